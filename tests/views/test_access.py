import re

import pytest
from django.contrib.auth.models import User
from django.urls import URLResolver, get_resolver, reverse

from evaluations import urls
from evaluations.views.accounts import first_admin_path
from tests.builders import PASSWORD
from tests.library.roles import PAGES as LIBRARY_PAGES

STAFF, ENGINEERS, REVIEWERS, ADMINS = (
    {"admin", *roles} for roles in (("engineer", "reviewer", "assessor"), ("engineer",), ("reviewer",), ())
)
# Each view, with its method and the roles that may use it.
VIEWS = {
    "home": ("get", STAFF | {"no role"}),
    **dict.fromkeys(
        [
            "devices",
            "template",
            "device",
            "results",
            "reports",
            "history",
            "export",
            "draft",
            "draft_word",
            "declaration_form",
            "report_word",
            "progress",
            "queue",
            "report",
            "report_pdf",
            "verify",
            "quick_check",
            "check_exhibit",
            "compare",
            "together",
            "reports_zip",
            "page_picture",
            "document_place",
            "documents",
            "document",
            "picture",
            "report_picture",
            "sources",
            "source",
            "query_document",
            "filing",
            "draft_filing",
            "report_paper",
        ],
        ("get", STAFF),
    ),
    **dict.fromkeys(["new_device", "import_new", "import_into"], ("get", ENGINEERS)),
    **dict.fromkeys(["take_into", "take_into_new"], ("post", ENGINEERS)),
    **dict.fromkeys(
        ["add_sample", "duplicate", "archive", "submit", "submit_ready", "withdraw", "evaluate", "evaluate_new"],
        ("post", ENGINEERS),
    ),
    "what_would_change": ("get", STAFF),
    "start_revision": ("post", ENGINEERS),
    **dict.fromkeys(["mark_elsewhere", "correct_elsewhere", "check_elsewhere"], ("post", ENGINEERS)),
    "old_jobs": ("get", STAFF),
    "answer_old_job": ("get", ENGINEERS),
    **dict.fromkeys(["send_old_jobs", "allow_copying", "load_apart"], ("post", ENGINEERS)),
    "upload": ("post", ENGINEERS),
    **dict.fromkeys(["start_change", "describe_change"], ("get", ENGINEERS)),
    **dict.fromkeys(["record_query", "record_reply"], ("post", ENGINEERS | REVIEWERS)),
    **dict.fromkeys(["mapping_preview", "forget_mapping"], ("post", ENGINEERS)),
    **dict.fromkeys(["document_kind", "remove_document", "add_pictures", "change_picture"], ("post", ENGINEERS)),
    **dict.fromkeys(["decide", "decide_together", "withdraw_issued"], ("post", REVIEWERS)),
    **dict.fromkeys(["where_used", "used_item", "used_revision"], ("get", STAFF)),
    **dict.fromkeys(["used_document", "used_rules", "used_value"], ("get", STAFF)),
    "audit_trail": ("get", REVIEWERS | {"assessor"}),
    **dict.fromkeys(["validation", "validation_pdf"], ("get", ADMINS)),
}
OPEN = {"/healthz", "/accounts/login/", "/accounts/session/", "/accounts/first-admin/1/", "/admin/login/"}
OPEN |= {"/help/", "/help/1", "/accounts/reset/", "/accounts/reset/1/1/", "/accounts/sso/", "/accounts/sso/callback/"}
# What these answer when they are given nothing to work on.
EMPTY = {"evaluate": 400, "evaluate_new": 400, "reports_zip": 404, "upload": 400, "page_picture": 404}
EMPTY |= {"document_place": 404, "document": 404}
EMPTY |= {"take_into": 400, "take_into_new": 400}
EMPTY |= {"mapping_preview": 404, "picture": 404, "report_picture": 404}
EMPTY |= {"record_reply": 404, "query_document": 404}
EMPTY |= {"correct_elsewhere": 404, "check_elsewhere": 404}
EMPTY |= {"answer_old_job": 404, "load_apart": 404}
EMPTY |= dict.fromkeys(["used_item", "used_revision", "used_document", "used_rules", "used_value"], 404)
PATTERNS = {pattern.name: pattern for pattern in urls.urlpatterns}


def test_every_view_is_in_the_table():
    assert set(VIEWS) == set(PATTERNS) - set(LIBRARY_PAGES)


@pytest.mark.parametrize("name", VIEWS)
def test_each_view_as_each_role(name, submitted, engineer, reviewer, admin, make_user, as_user, client):
    pk = submitted.pk if str(PATTERNS[name].pattern).startswith("reports") else submitted.evaluation.device_id
    values = {"pk": pk, "market": "fcc", "suffix": "csv", "sha256": "0" * 64, "page": 1, "query": 1}
    values["number"] = 1
    values["key"] = "fcc-manual-statement"
    path = reverse(name, kwargs={key: values[key] for key in PATTERNS[name].pattern.converters})
    method, allowed = VIEWS[name]
    assert getattr(client, method)(path).url.startswith("/accounts/login/")
    for role, user in {
        "no role": make_user("nobody"),
        "assessor": make_user("assessor", "Assessor"),
        "reviewer": reviewer,
        "engineer": engineer,
        "admin": admin,
    }.items():
        status = getattr(as_user(user), method)(path).status_code
        assert status in ((200, 302, 422, EMPTY.get(name)) if role in allowed else (403,)), role


def test_a_reviewer_cannot_save_or_import(device, reviewer, as_user):
    for path in (device.get_absolute_url(), reverse("new_device"), reverse("import_into", args=[device.pk])):
        assert as_user(reviewer).post(path).status_code == 403


def all_paths(patterns, prefix="/"):
    for each in patterns:
        path = prefix + re.sub(r"\(\?P<app_label>(\w+).*?\)", r"\1", str(each.pattern))
        path = re.sub(r"<hash:\w+>", "0" * 64, path)
        path = re.sub(r"\(\?P<\w+>.*?\)|<.*?>", "1", path).replace("^", "").replace("$", "")
        yield from all_paths(each.url_patterns, path) if isinstance(each, URLResolver) else [path]


def test_no_route_is_open_to_a_stranger_but_a_short_list(issued, client):
    paths = set(all_paths(get_resolver().url_patterns))
    assert len(paths) > 80
    reached = {
        path
        for path in paths
        for response in (client.get(path), client.post(path))
        if response.status_code != 302 or not re.match("/(accounts|admin)/login/", response.url)
    }
    api = {path for path in reached if path.startswith("/api/v1/")}
    assert reached - api == OPEN
    assert {each.status_code for path in api for each in (client.get(path), client.post(path))} == {401, 404, 405}


def test_each_role_lands_where_it_works(engineer, reviewer, as_user):
    assert [as_user(user).get("/").url for user in (engineer, reviewer)] == ["/devices/", "/reviews/"]


def test_the_first_admin_link_works_once(db, client):
    path, form = first_admin_path(), {"username": "first", "password1": PASSWORD, "password2": PASSWORD}
    assert client.post("/accounts/first-admin/guess/", form).status_code == 404
    assert client.post(path, form).status_code == 302
    assert client.post(path, {**form, "username": "second"}).status_code == 404
    assert list(User.objects.values_list("username", "is_superuser")) == [("first", True)]


@pytest.mark.parametrize("path", ["/accounts/login/", "/admin/login/"])
def test_sign_in_is_throttled_per_account(admin, reviewer, client, path):
    for _ in range(5):
        client.post(path, {"username": "admin", "password": "wrong"})
    assert client.post(path, {"username": "admin", "password": PASSWORD}).status_code == 429
    assert client.post("/accounts/login/", {"username": "reviewer", "password": PASSWORD}).status_code == 302


def test_a_user_changes_their_password(engineer, as_user):
    new = "another-long-password"
    as_user(engineer).post(
        reverse("password_change"), {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
    )
    engineer.refresh_from_db()
    assert engineer.check_password(new)


def test_pages_forbid_inline_script_and_caching(device, engineer, as_user):
    response = as_user(engineer).get(device.get_absolute_url())
    assert "script-src 'self';" in response["Content-Security-Policy"]
    assert "no-store" in response["Cache-Control"]
    assert not re.search(r"<script(?![^>]*(src=|application/json))|\son\w+=", response.text)


def test_a_fault_is_logged_and_explained(engineer, as_user, monkeypatch, caplog):
    monkeypatch.setattr("evaluations.views.device_list.matching", None)
    client = as_user(engineer)
    client.raise_request_exception = False
    response = client.get("/devices/")
    assert (response.status_code, "no record is damaged" in response.text) == (500, True)
    assert "TypeError" in caplog.text
    assert "There is no such page" in client.get(f"/devices/{10**25}/fcc/draft.pdf").text

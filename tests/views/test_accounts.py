import pytest
from django.contrib.auth.models import Group, Permission, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from tests.builders import PASSWORD
from tests.views.admin_pages import edit, form_values, page_of


@pytest.mark.parametrize("box", ["is_active", "is_staff", "is_superuser"])
def test_the_only_admin_stays_one_until_there_is_another(admin, make_user, as_user, box):
    make_user("away", is_staff=True, is_superuser=True, is_active=False)
    assert "the only admin" in edit(as_user(admin), admin, **{box: ""}).text
    make_user("second", is_staff=True, is_superuser=True)
    assert edit(as_user(admin), admin, **{box: ""}).status_code == 302
    assert getattr(User.objects.get(pk=admin.pk), box) is False


def test_the_only_admin_keeps_a_password_and_is_not_deleted(admin, make_user, as_user):
    unset = {"usable_password": "false", "unset-password": "1"}
    assert "the only admin" in as_user(admin).post(f"/admin/auth/user/{admin.pk}/password/", unset).text
    clerk = make_user("clerk", is_staff=True)
    clerk.user_permissions.set(Permission.objects.filter(codename__endswith="_user"))
    bulk = {"action": "delete_selected", "_selected_action": admin.pk, "post": "yes"}
    assert as_user(clerk).post(reverse("admin:auth_user_changelist"), bulk).status_code == 403
    assert User.objects.get(pk=admin.pk).check_password(PASSWORD)


@pytest.mark.parametrize("name", ["Engineer", "Reviewer", "Assessor"])
def test_our_roles_are_not_deleted_renamed_or_emptied(admin, as_user, name):
    client, role = as_user(admin), Group.objects.get(name=name)
    bulk = {"action": "delete_selected", "_selected_action": role.pk, "post": "yes"}
    assert client.post(page_of(role, "delete"), {"post": "yes"}).status_code == 403
    assert client.post(reverse("admin:auth_group_changelist"), bulk).status_code == 403
    assert "its name stays" in edit(client, role, name="Other").text
    assert "Can view device" in str(edit(client, role, permissions=[]).context["adminform"].errors)


def test_usernames_differ_in_more_than_case(admin, make_user, engineer, as_user):
    client, path = as_user(admin), reverse("admin:auth_user_add")
    make_user("Ölprüfer")
    assert "more than case" in edit(client, engineer, username="ADMIN").text
    new = {"username": "ölprüfer", "password1": PASSWORD, "password2": PASSWORD}
    assert "more than case" in client.post(path, form_values(client, path) | new).text
    assert edit(client, engineer, username="Engineer").status_code == 302


def sign_in(client, password, forwarded):
    return client.post("/accounts/login/", {"username": "admin", "password": password}, HTTP_X_FORWARDED_FOR=forwarded)


@pytest.mark.parametrize("guesser", ["10.0.0.9", "10.0.0.9:51234", "[2001:db8::9]:443", "2001:db8::9"])
def test_behind_the_proxy_only_the_guessers_address_is_locked_out(admin, client, settings, guesser):
    settings.PUBLIC_URL = "https://rf.example.com"
    for forged in ("10.0.0.1", "203.0.113.5", "unknown", "", "10.0.0.1, 10.0.0.2"):
        sign_in(client, "wrong", f"{forged}, {guesser}")
    assert sign_in(client, PASSWORD, f"198.51.100.7, {guesser}").status_code == 429
    assert sign_in(client, PASSWORD, "10.0.0.1").status_code == 302


def test_with_no_proxy_the_header_is_not_believed(admin, client):
    for at in range(5):
        sign_in(client, "wrong", f"10.0.0.{at}")
    assert sign_in(client, PASSWORD, "10.0.0.9").status_code == 429


@pytest.mark.parametrize(
    ("headers", "token", "cause"),
    [
        ({"Origin": "null"}, None, "The browser hid where this form came from"),
        ({"Origin": "https://rf.example.com"}, None, "This form came from another address"),
        ({}, "x" * 32, "This page was open for too long"),
    ],
)
def test_a_refused_form_names_the_true_cause(db, headers, token, cause):
    client = Client(enforce_csrf_checks=True)
    assert "sent no cookie" in client.post("/accounts/login/").text
    token = token or client.get("/accounts/session/").json()["csrf_token"]
    client.get("/accounts/login/")
    response = client.post("/accounts/login/", {"csrfmiddlewaretoken": token}, headers=headers)
    assert (response.status_code, f"<h1>{cause}" in response.text, response["X-Refusal"]) == (403, True, f"{cause}.")


@pytest.mark.parametrize("path", ["/accounts/login/", "/admin/login/", "/accounts/first-admin/x/", "/healthz"])
def test_a_signed_out_upload_is_refused_unread(db, path):
    client = Client(enforce_csrf_checks=True)
    client.get("/accounts/login/")
    response = client.post(path, {"file": SimpleUploadedFile("large", bytes(70_000))})
    assert (response.status_code, "Sign in first" in response.text) == (413, True)
    assert len(response.wsgi_request.read()) > 70_000

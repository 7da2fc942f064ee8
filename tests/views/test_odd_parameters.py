"""No number is too large, and no character too odd, for an address, a search or a form."""

import re
from urllib.parse import quote

import pytest
from django.contrib import admin as admin_site
from django.contrib.auth.models import Group
from django.urls import URLResolver, get_resolver, reverse
from django.utils.http import urlsafe_base64_encode

from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from tests.sourced_tag import SHA256, sourced_tag
from tests.views.admin_pages import form_values, page_of

HUGE = "9" * 30
# Beyond a column of 32 bits, one of 64, and what Python turns into a number.
ODD = ["9" * 18, "9" * 19, HUGE, f"-{HUGE}", "9" * 5000, "a\0b", "²"]
_PART = re.compile(r"\(\?P<(\w+)>.*?\)|<(?:\w+:)?(\w+)>")


@pytest.fixture
def client(admin, as_user):
    client = as_user(admin)
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {make_token(admin, 'Bench', None, COMMAND_LINE)}"
    client.raise_request_exception = False
    return client


def routes(patterns, prefix="/"):
    for each in patterns:
        route = prefix + str(each.pattern).removeprefix("^").removesuffix("$")
        yield from routes(each.url_patterns, route) if isinstance(each, URLResolver) else [route]


def filled(route, values):
    return _PART.sub(lambda part: quote(str(values.get(part[1] or part[2], 1))), route)


def failures(requests):
    return "\n".join(name[:100] for name, response in requests if response.status_code >= 500)


@pytest.mark.parametrize("odd", [HUGE, "9" * 18, "a\0b"], ids=["30 digits", "18 digits", "NUL"])
def test_each_part_of_each_address(client, odd):
    device = sourced_tag()
    real = {"pk": device.pk, "id": device.pk, "market": "fcc", "suffix": "pdf", "sha256": SHA256}
    paths = {
        filled(route, real | {name: urlsafe_base64_encode(odd.encode()) if name == "uidb64" else odd})
        for route in routes(get_resolver().url_patterns)
        for name in map("".join, _PART.findall(route))
    }
    assert len(paths) > 100
    sent = ((f"{way} {path}", client.generic(way, path)) for path in sorted(paths) for way in ("GET", "POST"))
    assert failures(sent) == ""


@pytest.mark.parametrize("path", ["devices/{}", "devices/{}/fcc/draft.pdf", "reports/{}/report.pdf"])
def test_the_api_has_nothing_with_an_id_of_30_digits(client, path):
    response = client.get(f"/api/v1/{path.format(HUGE)}")
    assert (response.status_code, response.json()["message"]) == (404, "There is no such device, market or report.")


def test_each_parameter_of_the_pages(client, submitted):
    device = f"/devices/{sourced_tag().pk}"
    asked = {
        "/devices/": "q verdict market review page",
        "/devices/compare/?of=device-1": "of",
        "/reviews/": "page",
        "/audit-trail/": "area person search since page",
        "/quick-check/": "frequency_mhz distance_mm",
        "/api/v1/devices": "search page page_size",
        f"/documents/{SHA256}/place/": "cells page box",
        f"{device}/results/": "market",
        f"{device}/history/": "page",
        f"{device}/sources/": "document page",
        f"{device}/source/?part=radio&field=gain_dbi": "key part field version",
        f"{device}/import/": "document revises",
        f"{device}/review/": "report",
        f"{device}/review/reports.zip": "report",
    }
    paths = [
        f"{path}{'&' if '?' in path else '?'}{name}={quote(odd)}"
        for path, names in asked.items()
        for name in names.split()
        for odd in ODD
    ]
    assert failures((path, client.get(path)) for path in paths) == ""


def test_each_field_of_the_forms(client, submitted):
    device = f"/devices/{sourced_tag().pk}"
    posted = {
        f"{device}/submit/": "version reason",
        f"{device}/fcc/submit/": "version reason",
        f"{device}/review/decide/": "chosen ticked comment",
        f"{device}/documents/{SHA256}/kind/": "kind",
        f"{device}/import/": "document version page confirm",
        f"/documents/{SHA256}/mapping/": "shown first_row page encoding",
        f"/reports/{submitted.pk}/decide/": "ticked comment",
        "/mappings/forget/": "key",
        "/accounts/": "name days",
        "/accounts/login/": "username password",
    }
    others = {"version": 1, "username": "someone", "password": "wrong", "name": "Bench"}
    sent = (
        (f"{path} {name}={odd!r}", client.post(path, others | {name: odd}))
        for path, names in posted.items()
        for name in names.split()
        for odd in (HUGE, "9" * 5000, "a\0b")
    )
    assert failures(sent) == ""


def test_each_list_of_the_admin(client):
    sourced_tag()
    paths = []
    for model in admin_site.site._registry:
        listed = reverse(f"admin:{model._meta.app_label}_{model._meta.model_name}_changelist")
        keys = [field.name for field in model._meta.fields if field.is_relation][:1]
        texts = [field.name for field in model._meta.fields if field.get_internal_type() == "CharField"][:1]
        paths += [f"{listed}?{name}={HUGE}" for name in ("p", "o", "q", "id__in", *keys)]
        paths += [f"{listed}?{name}=a%00b" for name in ("q", *texts)]
    paths.append(f"/admin/auth/user/?groups__id__exact={HUGE}")
    assert failures((path, client.get(path)) for path in paths) == ""


@pytest.mark.parametrize("odd", [HUGE, "9" * 5000, "a\0b"], ids=["30 digits", "5000 digits", "NUL"])
def test_the_keys_in_the_admins_forms(client, odd, engineer):
    device = sourced_tag()
    radio = device.radios.get()
    adding = reverse("admin:evaluations_mode_add")
    forms = [
        (page_of(radio, "delete"), {"post": "yes", "seen_version": odd}),
        (adding, form_values(client, adding) | {"radio": odd}),
        (f"{adding}?radio={quote(odd)}", {}),
        ("/admin/auth/user/", {"action": "delete_selected", "_selected_action": odd, "index": 0}),
    ]
    for edited in (device, radio, engineer, Group.objects.first()):
        values = form_values(client, page_of(edited))
        names = [name for name in values if re.search("(-0-id|version|groups|permissions|TOTAL_FORMS)$", name)]
        forms += [(page_of(edited), values | {name: odd}) for name in names if odd != HUGE or "FORMS" not in name]
    sent = ((f"{path} {[name for name in form if form[name] == odd]}", client.post(path, form)) for path, form in forms)
    assert failures(sent) == ""

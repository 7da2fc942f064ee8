import pytest
import requests
from django.contrib.auth.models import Group, User
from django.test import Client
from lxml import html

from evaluations.models import CompanyAccount, LabChange
from scripts.postgres import free_port
from tests.views.admin_pages import edit


def way_back(client, subject, start="/accounts/sso/", **form):
    return requests.post(client.get(start).url, {"sub": subject, **form}, allow_redirects=False).headers["Location"]


def sign_in(subject, client=None, **more):
    client = client or Client()
    page = client.get(way_back(client, subject, **more), follow=True)
    return page.context["user"], page


def roles(user):
    return sorted(user.groups.values_list("name", flat=True))


@pytest.mark.parametrize("verified", [True, False])
def test_an_address_or_a_name_never_opens_another_account(provider, admin, verified):
    User.objects.update(email="admin@lab.example")
    provider("s1", preferred_username="Admin", email="admin@lab.example", email_verified=verified, groups=["Engineer"])
    user, page = sign_in("s1")
    assert (user.username, user.is_staff, roles(user), user.has_usable_password()) == ("Admin-2", False, [], False)
    assert (bool(user.email), "You have no role yet" in page.text) == (verified, True)
    assert "You have no role yet" in page.client.get("/devices/").text


def test_a_subject_keeps_its_account_and_another_issuers_does_not_get_it(provider):
    provider("s1", preferred_username="first")
    first = sign_in("s1")[0].pk
    provider("s1", preferred_username="renamed")
    assert sign_in("s1")[0].pk == first
    CompanyAccount.objects.update(issuer="https://other.example")
    assert sign_in("s1")[0].pk != first


def test_roles_follow_the_groups_and_an_admins_gift_stays(provider):
    provider("s1", groups=["rf-team", "staff"])
    user = sign_in("s1")[0]
    assert roles(user) == ["Engineer"]
    user.groups.add(Group.objects.get(name="Reviewer"))
    for groups, held in ((["rf-leads"], ["Reviewer"]), ("rf-team", ["Engineer", "Reviewer"]), (None, ["Reviewer"])):
        provider("s1", groups=groups)
        assert roles(sign_in("s1")[0]) == held
    entry = LabChange.objects.first()
    assert (entry.user_name, entry.lines) == ("Single sign-on", ["Roles: Engineer, Reviewer → Reviewer"])


def test_someone_who_has_left_is_refused(provider):
    User.objects.filter(pk=sign_in("s1")[0].pk).update(is_active=False)
    user, page = sign_in("s1")
    assert (user.is_authenticated, "not active" in page.text) == (False, True)


def linking_url(client):
    return html.fromstring(client.get("/accounts/").text).xpath("//a[.='Link your company account']/@href")[0]


def test_a_user_links_their_account_and_an_admin_unlinks_it(provider, engineer, reviewer, admin, as_user):
    own, other = as_user(engineer), as_user(reviewer)
    sign_in("s1", own, start=linking_url(own))
    assert (sign_in("s1")[0], roles(engineer)) == (engineer, ["Engineer"])
    assert "is the user engineer" in sign_in("s1", other, start=linking_url(other))[1].text
    assert sign_in("s2", other, start="/accounts/sso/?link=guess")[0] != reviewer
    edit(as_user(admin), engineer, **{"companyaccount_set-0-DELETE": "on"})
    assert sign_in("s1")[0] != engineer


def test_it_leads_back_only_to_our_own_pages(provider):
    for asked, reached in (("/reviews/", "/reviews/"), ("//other.example/", "/"), ("logout", "/")):
        client = Client()
        assert client.get(way_back(client, "s1", f"/accounts/sso/?next={asked}")).url == reached


def test_an_answer_for_another_browser_or_a_refusal_signs_nobody_in(provider):
    stray = Client().get(way_back(Client(), "s1"), follow=True)
    assert "begun too long ago" in stray.text
    assert "did not allow it" in sign_in("s1", action="deny")[1].text
    assert not CompanyAccount.objects.exists()


@pytest.mark.parametrize("claim", ["iss", "aud", "nonce", "exp"])
def test_a_token_that_is_not_for_us_is_refused(provider, monkeypatch, claim):
    from joserfc import jwt

    encode, wrong = jwt.encode, 1 if claim == "exp" else "https://other.example"
    monkeypatch.setattr(
        jwt, "encode", lambda header, claims, *more, **named: encode(header, {**claims, claim: wrong}, *more, **named)
    )
    user, page = sign_in("s1")
    assert (user.is_authenticated, "was not accepted" in page.text) == (False, True)


def test_a_provider_that_is_away_is_named_as_the_cause(provider, settings, client):
    settings.SINGLE_SIGN_ON = {**settings.SINGLE_SIGN_ON, "issuer": f"http://127.0.0.1:{free_port()}"}
    assert "The provider could not be reached" in client.get("/accounts/sso/", follow=True).text


def test_it_does_not_use_up_the_first_admins_link(provider):
    User.objects.all().delete()
    assert ("no admin yet" in sign_in("s1")[1].text, User.objects.count()) == (True, 0)


def test_it_is_off_unless_it_is_set(db, client):
    assert (client.get("/accounts/sso/").status_code, "company" in client.get("/accounts/login/").text) == (404, False)

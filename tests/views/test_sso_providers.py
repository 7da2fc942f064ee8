"""Sign-on with the claims and habits that Entra ID, Keycloak and Google document."""

import io
import time
from urllib.parse import quote

import pytest
from django.contrib.auth.models import User
from django.core.management import call_command
from joserfc.jwk import ECKey

from evaluations.models import CompanyAccount, LabChange
from evaluations.records.accounts import sso_claims
from labsite import environment
from labsite.server import Server
from scripts.postgres import free_port
from tests.shaped_provider import CODE, ShapedProvider
from tests.views.test_sso import linking_url, roles

ENTRA = {"tid": "0a1b2c3d-0000-4000-8000-000000000001", "ver": "2.0", "preferred_username": "u123@corp.example"}
ANN = "ann@lab.example"


@pytest.fixture
def shaped(settings, monkeypatch, admin):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ShapedProvider() as provider:
        settings.SITE_URL = "http://testserver"
        settings.SINGLE_SIGN_ON = {
            "issuer": provider.issuer,
            "client_id": provider.client[0],
            "client_secret": provider.client[1],
            "scope": "openid profile email",
            "groups_claim": "groups",
            "roles": [("rf-team", "Engineer"), ("/lab/leads", "Reviewer")],
            "google_domains": [],
        }
        yield provider
        provider.shutdown()


@pytest.fixture
def google(shaped, monkeypatch):
    monkeypatch.setattr(sso_claims, "GOOGLE", shaped.issuer)
    return shaped


@pytest.mark.parametrize(
    ("claims", "address"),
    [
        (ENTRA | {"email": ANN, "xms_edov": True}, ANN),
        (ENTRA | {"email": ANN}, ANN),
        (ENTRA, "u123@corp.example"),
        (ENTRA | {"preferred_username": "+15550100", "upn": ANN}, ANN),
        (ENTRA | {"email": ANN, "xms_edov": False}, "u123@corp.example"),
        (ENTRA | {"email": ANN, "xms_edov": False, "preferred_username": ANN, "upn": "a#EXT#@corp.example"}, ""),
        ({"email": ANN, "preferred_username": ANN}, ""),
        ({"email": f"{'a' * 250}@lab.example", "email_verified": True}, ""),
    ],
)
def test_entras_users_get_an_address(shaped, caplog, claims, address):
    assert shaped.sign_in(**claims)[0].email == address
    assert ("gets no mail" in caplog.text) == (not address)


def test_an_unverified_address_gets_neither_another_users_account_nor_their_address(shaped, admin, caplog):
    User.objects.update(email=ANN)
    user = shaped.sign_in(**ENTRA, email=ANN.upper())[0]
    assert (user != admin, user.email, "another user has it" in caplog.text) == (True, "", True)


def test_only_a_verified_address_can_get_a_link_for_a_password(shaped, engineer, as_user):
    own = as_user(engineer)
    assert shaped.sign_in(own, linking_url(own), **ENTRA, email=ANN)[0].email == ""
    user = shaped.sign_in(**ENTRA, email=ANN, xms_edov=True)[0]
    assert (user, user.email) == (engineer, ANN)


@pytest.mark.parametrize("claims", [ENTRA, {"email_verified": True}])
def test_a_changed_address_is_taken_and_audited_and_an_admins_correction_stands(shaped, claims):
    shaped.sign_in(**claims, email=ANN)
    user = shaped.sign_in(**claims, email="new@lab.example")[0]
    entry = LabChange.objects.first()
    assert (entry.user_name, entry.lines) == ("Single sign-on", [f"Email address: {ANN} → new@lab.example"])
    User.objects.filter(pk=user.pk).update(email="typed@lab.example")
    assert shaped.sign_in(**claims, email="new@lab.example")[0].email == "typed@lab.example"
    assert shaped.sign_in(**ENTRA, email="third@lab.example")[0].email == "typed@lab.example"


def test_user_info_gives_an_address_and_vouches_for_no_other(shaped):
    shaped.answers["/userinfo"] = 200, {"sub": "s1", "email": ANN, "email_verified": True}
    assert shaped.sign_in(email="other@lab.example")[0].email == ""
    assert shaped.sign_in(name="Ann", groups=[])[0].email == ANN


def test_user_info_that_fails_stops_a_sign_in_only_if_the_groups_depend_on_it(shaped):
    shaped.answers["/userinfo"] = 503, "Away"
    assert shaped.sign_in(groups=["rf-team"])[0].is_authenticated
    assert not shaped.sign_in()[0].is_authenticated


@pytest.mark.parametrize("overage", [{"_claim_names": {"groups": "src1"}}, {"hasgroups": True}])
def test_too_many_groups_are_not_no_groups(shaped, caplog, overage):
    shaped.sign_in(**ENTRA, groups=["rf-team"])
    assert roles(shaped.sign_in(**ENTRA, **overage)[0]) == ["Engineer"]
    assert "groups that are assigned to the application" in caplog.text
    assert roles(shaped.sign_in(**ENTRA)[0]) == []
    assert "sent no groups for u123@corp.example in 'groups'" in caplog.text


def test_an_app_role_goes_however_many_groups_there_are(shaped, settings):
    settings.SINGLE_SIGN_ON["groups_claim"] = "roles"
    assert roles(shaped.sign_in(roles=["rf-team"], hasgroups=True)[0]) == ["Engineer"]
    assert roles(shaped.sign_in(hasgroups=True, _claim_names={"groups": "src1"})[0]) == []


def test_keycloaks_paths_match_whole_and_the_rest_are_logged(shaped, caplog):
    assert roles(shaped.sign_in(groups=["/rf-team", "/lab/leads", "/canteen"])[0]) == ["Engineer", "Reviewer"]
    assert "not in RFLAB_OIDC_ROLES: ['/canteen']" in caplog.text
    assert roles(shaped.sign_in(groups=["/other/rf-team", "/rf-team/guests", "leads", "/lab", {}])[0]) == []


@pytest.mark.parametrize(
    ("name", "claims"),
    [
        ("realm_access.roles", {"realm_access": {"roles": ["offline_access", "rf-team"]}}),
        ("resource_access.rf.lab.roles", {"resource_access": {"rf": {}, "rf.lab": {"roles": ["rf-team"]}}}),
        ("https://lab.example/groups", {"https://lab.example/groups": ["rf-team"]}),
    ],
)
def test_the_groups_claim_may_lie_within_another(shaped, settings, name, claims):
    settings.SINGLE_SIGN_ON["groups_claim"] = name
    assert roles(shaped.sign_in(**claims)[0]) == ["Engineer"]


def test_keycloaks_roles_are_read_from_an_access_token_that_it_signed_for_this_person(shaped, settings):
    settings.SINGLE_SIGN_ON["groups_claim"] = "realm_access.roles"
    access = {"aud": "account", "realm_access": {"roles": ["rf-team"]}}
    for token in ("opaque", shaped.signed(access | {"sub": "s2"}), shaped.signed(access, ECKey.generate_key())):
        shaped.access_token = token
        user = shaped.sign_in()[0]
        assert (user.is_authenticated, roles(user)) == (True, [])
    shaped.access_token = shaped.signed(access)
    assert roles(shaped.sign_in()[0]) == ["Engineer"]


@pytest.mark.parametrize(("domain", "is_let_in"), [("Lab.example", True), ("other.example", False), (None, False)])
def test_google_lets_in_only_the_companys_domains(google, settings, domain, is_let_in):
    settings.SINGLE_SIGN_ON["google_domains"] = ["lab.example"]
    user, page = google.sign_in(email=ANN, email_verified=True, **({"hd": domain} if domain else {}))
    assert (user.is_authenticated, CompanyAccount.objects.exists()) == (is_let_in, is_let_in)
    assert ("not one of the company" in page.text) != is_let_in


def test_with_no_domains_google_opens_known_accounts_and_makes_none(google, settings, engineer, as_user):
    assert "until an admin sets RFLAB_OIDC_GOOGLE_DOMAINS" in google.sign_in(hd="lab.example")[1].text
    own = as_user(engineer)
    google.sign_in(own, linking_url(own))
    assert google.sign_in(iss=google.issuer.removeprefix("http://"))[0] == engineer
    settings.SINGLE_SIGN_ON["google_domains"] = ["*"]
    assert google.sign_in(sub="s2")[0].is_authenticated


@pytest.mark.parametrize(
    ("client", "offered", "expected", "tries"),
    [
        (("urn:rf lab", "a+b/c=%41:&é€"), None, "basic", ["basic"]),
        (("urn:rf lab", "a+b/c=%41:&é€"), ["client_secret_post"], "post", ["post"]),
        (("rflab", "plain"), ["client_secret_post", "client_secret_basic"], "basic", ["basic"]),
        (("rflab", "plain"), ["client_secret_post", "client_secret_basic"], "post", ["basic", "post"]),
        (("rflab", "a+b"), ["client_secret_basic"], "undecoded", ["basic", "basic"]),
        (("rflab", "plain"), ["client_secret_post"], "basic", ["post", "basic"]),
    ],
)
def test_the_secret_is_sent_as_the_provider_takes_it(shaped, settings, client, offered, expected, tries):
    settings.SINGLE_SIGN_ON.update(client_id=client[0], client_secret=client[1])
    vars(shaped).update(client=client, offered=offered, expected=expected)
    assert (shaped.sign_in()[0].is_authenticated, shaped.tries) == (True, tries)


def test_a_wrong_secret_is_named_and_not_logged_though_the_provider_repeats_it(shaped, settings, caplog):
    secret = settings.SINGLE_SIGN_ON["client_secret"] = "wr0ng+s3cret/="
    assert "was not accepted" in shaped.sign_in()[1].text
    assert ("RFLAB_OIDC_CLIENT_SECRET" in caplog.text, "invalid_client: Not known" in caplog.text) == (True, True)
    # The last is "rflab:" in Base64.
    assert not [each for each in (secret, quote(secret, safe=""), CODE, "cmZsYWI6") if each in caplog.text]


def test_a_bad_code_is_tried_once_and_the_providers_words_make_one_line(shaped, caplog):
    words = f"AADSTS70008: expired.\r\nTrace ID: 7 {shaped.signed({})}"
    shaped.answers["/token"] = 400, {"error": "invalid_grant", "error_description": words}
    shaped.sign_in()
    assert shaped.tries == ["basic"]
    assert caplog.messages[0].endswith("invalid_grant: AADSTS70008: expired.  Trace ID: 7 [hidden]")


def test_a_refusal_at_the_providers_page_is_logged(shaped, client, caplog):
    client.get("/accounts/sso/callback/", {"error": "access_denied", "error_description": "AADSTS50105: unassigned"})
    assert "access_denied: AADSTS50105: unassigned" in caplog.text


@pytest.mark.parametrize(("claim", "offset_s"), [("iat", 3500), ("nbf", 3500), ("exp", -3500)])
def test_a_wrong_clock_is_named(shaped, caplog, claim, offset_s):
    assert not shaped.sign_in(**{claim: int(time.time()) + offset_s})[0].is_authenticated
    assert (f"its {claim} is {offset_s:+}"[:-3] in caplog.text, "Check that clock" in caplog.text) == (True, True)


def test_a_wrong_issuer_is_named(shaped, caplog):
    assert not shaped.sign_in(iss="https://sts.example/tenant/")[0].is_authenticated
    assert "iss is 'https://sts.example/tenant/', which is not RFLAB_OIDC_ISSUER" in caplog.text


def test_a_fault_of_tls_is_named(shaped, settings, client, caplog):
    settings.SINGLE_SIGN_ON["issuer"] = shaped.issuer.replace("http:", "https:")
    assert "could not be reached securely" in client.get("/accounts/sso/", follow=True).text
    assert ("TLS failed" in caplog.text, "[SSL" in caplog.text) == (True, True)


@pytest.mark.parametrize("answer", [(404, "Not found"), (200, "<html>"), (200, []), (200, {})])
def test_an_address_that_is_no_provider_is_not_called_unreachable(shaped, client, answer):
    shaped.answers["/.well-known/openid-configuration"] = answer
    assert "gave an answer that was not accepted" in client.get("/accounts/sso/", follow=True).text


def test_a_refusal_that_is_not_in_oauths_words_is_still_a_refusal(shaped, caplog):
    shaped.answers["/token"] = 401, {"message": "Unauthorized"}
    shaped.sign_in()
    assert (shaped.tries, "RFLAB_OIDC_CLIENT_SECRET" in caplog.text, "401" in caplog.text) == (
        ["basic", "post"],
        True,
        True,
    )


def test_an_admins_correction_outlasts_an_upgrade(shaped, make_user, caplog):
    user = make_user("ann", email="typed@lab.example")
    # As a release that kept no address of the provider's left it.
    CompanyAccount.objects.create(user=user, issuer=shaped.issuer, subject="s1")
    for _ in range(2):
        assert shaped.sign_in(email=ANN, email_verified=True)[0].email == "typed@lab.example"
    assert caplog.text.count(f"keeps the address 'typed@lab.example', though the provider has '{ANN}'") == 1
    assert shaped.sign_in(email="new@lab.example", email_verified=True)[0].email == "new@lab.example"


@pytest.mark.parametrize(
    ("issuer", "domains", "is_warned"),
    [
        ("https://accounts.google.com", "", True),
        ("https://accounts.google.com/", "", True),
        ("https://accounts.google.com", "*", False),
        ("https://login.example", "", False),
    ],
)
def test_the_start_says_that_google_needs_its_domains(
    settings, monkeypatch, transactional_db, issuer, domains, is_warned
):
    given = {"ISSUER": issuer, "CLIENT_ID": "rflab", "CLIENT_SECRET": "secret", "GOOGLE_DOMAINS": domains}
    for name, value in given.items():
        monkeypatch.setenv(f"RFLAB_OIDC_{name}", value)
    settings.SINGLE_SIGN_ON = environment.single_sign_on()
    monkeypatch.setattr(Server, "run", lambda server: None)
    said = io.StringIO()
    call_command("serve", bind=f"127.0.0.1:{free_port()}", stderr=said)
    assert ("RFLAB_OIDC_GOOGLE_DOMAINS" in said.getvalue()) == is_warned

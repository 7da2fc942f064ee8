"""Port 465, and a company's own authority for mail and for sign-on."""

import pytest
from cryptography.hazmat.primitives.serialization import Encoding
from django.core.exceptions import ImproperlyConfigured

from labsite import environment
from tests.smtp import Mailbox
from tests.tls import Authority, HttpsServer


@pytest.fixture
def trust(settings, monkeypatch):
    def set_file(file):
        monkeypatch.setenv("RFLAB_CA_FILE", str(file))
        settings.CA_CERTIFICATES = environment.ca_certificates()

    return set_file


@pytest.mark.parametrize(
    ("port", "security", "expected"),
    [
        ("465", "", ("tls", 465)),
        ("465", "starttls", ("tls", 465)),
        ("", "tls", ("tls", 465)),
        ("", "", ("starttls", 587)),
    ],
)
def test_port_465_means_tls_from_the_first_byte(monkeypatch, port, security, expected):
    monkeypatch.setenv("RFLAB_MAIL_PORT", port)
    monkeypatch.setenv("RFLAB_MAIL_SECURITY", security)
    assert (environment.mail_security(), environment.mail_port()) == expected


@pytest.mark.parametrize(("security", "option"), [("tls", "ssl_context"), ("starttls", "tls_context")])
def test_mail_waits_until_the_companys_authority_is_trusted(serve, send, authority, trust, security, option):
    box = serve(Mailbox(**{option: authority.server_context()}), security)
    assert "set RFLAB_CA_FILE" in send("a@lab.example")[0].fault
    trust(authority.file)
    assert (send(), len(box.take())) == ([], 1)


def test_a_server_that_greets_in_the_clear_on_the_port_for_tls_gets_starttls(serve, send, authority, trust):
    box = serve(Mailbox(tls_context=authority.server_context(), require_starttls=True), "tls")
    assert "set RFLAB_CA_FILE" in send("a@lab.example")[0].fault
    trust(authority.file)
    assert (send(), len(box.take())) == ([], 1)


def test_such_a_server_gets_no_mail_in_the_clear(serve, send):
    box = serve(Mailbox(), "tls")
    assert ("STARTTLS" in send("a@lab.example")[0].fault, box.take()) == (True, [])


def test_the_authority_vouches_only_for_the_name_in_a_certificate(serve, send, authority, trust):
    serve(Mailbox(tls_context=authority.server_context("127.0.0.2")), "starttls")
    trust(authority.file)
    assert "mismatch" in send("a@lab.example")[0].fault


def test_mail_still_trusts_the_systems_roots(serve, send, authority, trust, tmp_path, monkeypatch):
    public = Authority(tmp_path, "public")
    monkeypatch.setenv("SSL_CERT_FILE", str(public.file))
    trust(authority.file)
    box = serve(Mailbox(tls_context=public.server_context()), "starttls")
    assert (send("a@lab.example"), len(box.take())) == ([], 1)


@pytest.mark.parametrize("form", ["der", "bundle"])
def test_the_file_may_be_der_or_a_bundle_and_need_not_hold_the_root(serve, send, authority, trust, tmp_path, form):
    issuing = Authority(tmp_path, "issuing", above=authority)
    bundle = f"\ufeffPrüflabor\n{Authority(tmp_path, 'other').pem}Issuing\n{issuing.pem}".replace("\n", "\r\n")
    issuing.file.write_bytes(issuing.certificate.public_bytes(Encoding.DER) if form == "der" else bundle.encode())
    trust(issuing.file)
    box = serve(Mailbox(tls_context=issuing.server_context()), "starttls")
    assert (send("a@lab.example"), len(box.take())) == ([], 1)


def test_a_file_that_is_no_authority_stops_the_start(trust, authority, tmp_path):
    for content in ("", "Some text", authority.pem[:300], authority.pem[:100] + authority.pem[200:]):
        authority.file.write_text(content)
        with pytest.raises(ImproperlyConfigured, match=r"RFLAB_CA_FILE .* is not a certificate"):
            trust(authority.file)
    for file, cause in ((tmp_path / "missing.pem", "No such file"), (tmp_path, "Is a directory")):
        with pytest.raises(ImproperlyConfigured, match=f"RFLAB_CA_FILE .* cannot be read: {cause}"):
            trust(file)


class Discovery(HttpsServer):
    def answer(self, form):
        endpoints = {f"{name}_endpoint": f"{self.origin}/{name}" for name in ("authorization", "token")}
        return 200, {"issuer": self.origin, "jwks_uri": f"{self.origin}/keys", **endpoints}


@pytest.mark.parametrize(
    ("issued_by", "variables", "is_trusted"),
    [
        ("company", {}, False),
        ("company", {"RFLAB_CA_FILE": "company"}, True),
        ("company", {"REQUESTS_CA_BUNDLE": "company"}, True),
        ("company", {"RFLAB_CA_FILE": "company", "REQUESTS_CA_BUNDLE": "public"}, True),
        ("public", {"RFLAB_CA_FILE": "company", "REQUESTS_CA_BUNDLE": "public"}, True),
        ("public", {"RFLAB_CA_FILE": "company", "SSL_CERT_FILE": "public"}, True),
        ("public", {"RFLAB_CA_FILE": "company"}, False),
    ],
)
def test_sign_on_trusts_the_company_beside_the_others(
    admin, client, settings, monkeypatch, tmp_path, issued_by, variables, is_trusted
):
    authorities = {name: Authority(tmp_path, name) for name in ("company", "public")}
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    for variable, name in variables.items():
        monkeypatch.setenv(variable, str(authorities[name].file))
    with Discovery(authorities[issued_by].server_context()) as provider:
        monkeypatch.setenv("RFLAB_OIDC_ISSUER", provider.origin)
        monkeypatch.setenv("RFLAB_OIDC_CLIENT_ID", "rflab")
        monkeypatch.setenv("RFLAB_OIDC_CLIENT_SECRET", "secret")
        settings.SITE_URL = "http://testserver"
        settings.SINGLE_SIGN_ON = environment.single_sign_on()
        settings.CA_CERTIFICATES = environment.ca_certificates()
        assert client.get("/accounts/sso/").url.startswith(f"{provider.origin}/authorization?") == is_trusted

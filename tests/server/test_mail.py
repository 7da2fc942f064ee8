import socket

import pytest
from aiosmtpd.smtp import AuthResult

from scripts.installation import Client, payload
from tests.smtp import ExchangeOnline, Mailbox
from tests.tls import Authority
from tests.token_endpoint import CLIENT_ID, CLIENT_SECRET, TokenEndpoint

ADDRESSES = "from django.contrib.auth.models import User; User.objects.update(email='staff@lab.example')"


def submit(site, server):
    site.add_users({"engineer": "Engineer", "reviewer": "Reviewer"})
    site.python(ADDRESSES)
    client = Client(server.url, "engineer")
    return client.submit(client.create(payload(3)), 1)


def mail_settings(port, **more):
    names = {"HOST": "127.0.0.1", "PORT": str(port), "FROM": "RF Lab <rflab@lab.example>", **more}
    return {"RFLAB_SITE_URL": "http://rflab.example"} | {f"RFLAB_MAIL_{name}": text for name, text in names.items()}


def test_the_server_sends_by_itself_over_starttls_with_a_password(site, tmp_path):
    authority = Authority(tmp_path)
    box = Mailbox(
        tls_context=authority.server_context(),
        require_starttls=True,
        auth_required=True,
        authenticator=lambda *sent: AuthResult(success=tuple(sent[-1]) == (b"lab", b"$ecret/#")),
    )
    site.settings = mail_settings(box.port, USER="lab", PASSWORD="$ecret/#") | {"SSL_CERT_FILE": str(authority.file)}
    box.start()
    try:
        with site.serving() as server:
            submit(site, server)
            ((_, subject, text),) = box.wait()
    finally:
        box.stop()
    assert (subject, "http://rflab.example/devices/1/review/" in text) == ("Waiting for review: 2ABCD-TEST", True)


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_an_issue_ends_while_the_mail_server_has_still_not_answered(site):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        site.settings = mail_settings(silent.getsockname()[1], SECURITY="none")
        with site.serving() as server:
            report = submit(site, server)
            assert Client(server.url, "reviewer").issue(report).status_code == 302
            waiting = "from evaluations.models import Mail; print(Mail.objects.filter(sent_at=None, tries=0).count())"
            assert int(site.python(waiting)) >= 1


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_the_manuals_settings_for_microsoft_365_send_mail_behind_a_companys_authority(site, tmp_path):
    authority = Authority(tmp_path)
    with TokenEndpoint(authority.server_context()) as endpoint:
        box = ExchangeOnline(authority.server_context(), endpoint.tokens)
        site.settings = mail_settings(
            box.port,
            FROM="Example Labs, Inc. <rflab@lab.example>",
            TOKEN_URL=endpoint.url,
            CLIENT_ID=CLIENT_ID,
            CLIENT_SECRET=CLIENT_SECRET,
        ) | {"RFLAB_CA_FILE": str(authority.file), "no_proxy": "127.0.0.1"}
        box.start()
        try:
            with site.serving() as server:
                submit(site, server)
                ((_, subject, _),) = box.wait()
        finally:
            box.stop()
    assert subject == "Waiting for review: 2ABCD-TEST"

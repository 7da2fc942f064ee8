import socket
import ssl
import subprocess

import pytest
from aiosmtpd.smtp import AuthResult

from scripts.installation import Client, payload
from tests.smtp import Mailbox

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
    files = [tmp_path / "certificate.pem", tmp_path / "key.pem"]
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=mail -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-out", files[0], "-keyout", files[1]], check=True, capture_output=True)
    tls = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    tls.load_cert_chain(*files)
    box = Mailbox(
        tls_context=tls,
        require_starttls=True,
        auth_required=True,
        authenticator=lambda *sent: AuthResult(success=tuple(sent[-1]) == (b"lab", b"$ecret/#")),
    )
    site.settings = mail_settings(box.port, USER="lab", PASSWORD="$ecret/#") | {"SSL_CERT_FILE": str(files[0])}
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

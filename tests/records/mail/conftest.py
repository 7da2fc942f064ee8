import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from evaluations.models import Mail
from evaluations.records.mail import outbox
from tests.smtp import Mailbox
from tests.tls import Authority


@pytest.fixture
def serve(db, settings, monkeypatch):
    """Starts a mail server, and points the product at it."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    started = []

    def start(box, security="none"):
        settings.EMAIL_HOST = "127.0.0.1"
        settings.EMAIL_PORT = box.port
        settings.EMAIL_USE_TLS = security == "starttls"
        settings.EMAIL_USE_SSL = security == "tls"
        settings.SITE_URL = "http://rflab.example"
        settings.DEFAULT_FROM_EMAIL = "rflab@lab.example"
        box.start()
        started.append(box)
        return box

    yield start
    for box in started:
        box.stop()


@pytest.fixture
def mailbox(serve):
    return serve(Mailbox())


@pytest.fixture
def authority(tmp_path):
    return Authority(tmp_path)


@pytest.fixture
def send():
    """Mails the addresses, tries again whatever waits, and gives what is still unsent."""

    def run(*addresses, subject="Subject", text="Text"):
        outbox.queue([User(email=address) for address in addresses], subject, text)
        Mail.objects.exclude(due_at=None).update(due_at=timezone.now())
        outbox.send_due()
        return list(outbox.unsent())

    return run

import time

import pytest
from django.core.exceptions import ImproperlyConfigured

from evaluations.models import Mail
from evaluations.records.mail import access_token
from labsite import environment
from tests.smtp import ExchangeOnline, Mailbox
from tests.token_endpoint import CLIENT_ID, CLIENT_SECRET, TokenEndpoint

ADDRESSES = ("a@lab.example", "b@lab.example")


@pytest.fixture
def endpoint(authority, settings, monkeypatch):
    access_token.forget()
    with TokenEndpoint(authority.server_context()) as server:
        monkeypatch.setenv("RFLAB_MAIL_HOST", "127.0.0.1")
        monkeypatch.setenv("RFLAB_MAIL_FROM", "RF Lab <rflab@lab.example>")
        monkeypatch.setenv("RFLAB_MAIL_TOKEN_URL", server.url)
        monkeypatch.setenv("RFLAB_MAIL_CLIENT_ID", CLIENT_ID)
        monkeypatch.setenv("RFLAB_MAIL_CLIENT_SECRET", CLIENT_SECRET)
        settings.MAIL_OAUTH = environment.mail_oauth()
        settings.CA_CERTIFICATES = authority.pem
        yield server


@pytest.fixture
def exchange(serve, authority, endpoint):
    return serve(ExchangeOnline(authority.server_context(), endpoint.tokens), "starttls")


def test_one_token_serves_until_shortly_before_it_expires(exchange, endpoint, send, monkeypatch):
    start = time.time()
    for later_s, requests in ((0, 1), (3000, 1), (3500, 2)):
        monkeypatch.setattr(time, "time", lambda now=start + later_s: now)
        assert (send(*ADDRESSES), len(exchange.take()), endpoint.requests) == ([], 2, requests)


def test_a_password_reset_goes_the_same_way(exchange, send, engineer, client):
    engineer.email = "engineer@lab.example"
    engineer.save()
    client.post("/accounts/reset/", {"email": engineer.email})
    assert send() == []
    assert "http://rflab.example/accounts/" in exchange.take()[0][2]


def test_the_mailbox_may_differ_from_the_sender(exchange, send, settings, monkeypatch):
    exchange.user = "robot@lab.example"
    monkeypatch.setenv("RFLAB_MAIL_USER", exchange.user)
    settings.MAIL_OAUTH = environment.mail_oauth()
    assert (send(*ADDRESSES), len(exchange.take())) == ([], 2)


def test_a_revoked_token_is_replaced_at_once(exchange, endpoint, send):
    send(ADDRESSES[0])
    endpoint.tokens.clear()
    assert (send(ADDRESSES[1]), len(exchange.take()), endpoint.requests) == ([], 2, 2)


@pytest.mark.parametrize("reason", [None, b'{"status":"401","schemes":"bearer"}'])
def test_a_refused_token_is_fetched_afresh_once_and_the_mail_is_kept(
    exchange, endpoint, send, caplog, admin, as_user, reason
):
    exchange.tokens = []
    exchange.reason = reason
    kept = send(*ADDRESSES)
    cause = "refused the token for rflab@lab.example: 535 5.7.3 Authentication unsuccessful"
    page = as_user(admin).get("/admin/evaluations/mail/").text
    assert (endpoint.requests, page.count(cause), cause in caplog.text) == (2, 2, True)
    assert kept[0].fault.endswith(reason.decode() if reason else "unsuccessful")
    assert not any(secret in page + caplog.text for secret in ("s3cret", *endpoint.tokens))
    exchange.tokens = endpoint.tokens
    assert (send(), len(exchange.take())) == ([], 2)


def test_a_server_that_cannot_check_a_token_costs_no_new_one(exchange, endpoint, send):
    exchange.tokens = []
    exchange.refusal = "454 4.7.0 Temporary authentication failure"
    assert "for now: 454 4.7.0" in send(ADDRESSES[0])[0].fault
    exchange.tokens = endpoint.tokens
    assert (send(), endpoint.requests) == ([], 1)


def test_a_wrong_secret_is_named_in_the_providers_words(exchange, send, settings):
    settings.MAIL_OAUTH = {**settings.MAIL_OAUTH, "client_secret": "wrong"}
    (kept,) = send(ADDRESSES[0])
    assert "HTTP 401 invalid_client AADSTS7000215: Invalid client secret provided. Trace ID" in kept.fault


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ((503, "<html>Down</html>"), "HTTP 503, and no JSON"),
        ((307, ""), "HTTP 307"),
        ((200, []), "no JSON object"),
        ((200, {"access_token": "two\r\nlines"}), "gave no token"),
        ((400, {"error": "invalid_request", "error_description": f"Not {CLIENT_SECRET}"}), "Not (the secret)"),
    ],
)
def test_an_answer_with_no_token_keeps_the_mail(exchange, endpoint, send, caplog, fault, cause):
    endpoint.fault = fault
    assert [cause in mail.fault for mail in send(*ADDRESSES)] == [True, True]
    assert (endpoint.requests, "s3cret" in caplog.text + str(list(Mail.objects.values()))) == (1, False)
    endpoint.fault = None
    assert (send(), len(exchange.take())) == ([], 2)


def test_an_endpoint_that_is_not_trusted_is_not_given_the_secret(exchange, endpoint, send, settings):
    settings.CA_CERTIFICATES = ""
    (kept,) = send(ADDRESSES[0])
    assert "RFLAB_MAIL_TOKEN_URL could not be reached: its certificate was not accepted" in kept.fault
    assert endpoint.requests == 0


def test_a_server_without_xoauth2_is_named(serve, endpoint, send):
    serve(Mailbox())
    assert "does not offer XOAUTH2" in send(ADDRESSES[0])[0].fault


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"CLIENT_SECRET": ""}, "RFLAB_MAIL_TOKEN_URL needs RFLAB_MAIL_CLIENT_SECRET"),
        ({"TOKEN_URL": ""}, "needs RFLAB_MAIL_TOKEN_URL"),
        ({"TOKEN_URL": "http://login.example/token"}, "starting with https://"),
        ({"PASSWORD": "old"}, "not both"),
        ({"SECURITY": "none", "HOST": "smtp.example"}, "read the token"),
    ],
)
def test_half_or_unsafe_settings_stop_the_start(endpoint, monkeypatch, changes, message):
    for name, value in changes.items():
        monkeypatch.setenv(f"RFLAB_MAIL_{name}", value)
    with pytest.raises(ImproperlyConfigured, match=message):
        environment.mail_oauth()

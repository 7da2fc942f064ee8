"""A new password ends a lock-out, and no page promises a link that may not come."""

import getpass

import pytest
from django.contrib.auth.models import User
from django.contrib.auth.tokens import default_token_generator
from django.core.management import call_command
from django.test import Client
from django.urls import reverse
from django.utils.http import urlsafe_base64_encode
from lxml import html

from evaluations.models import Mail
from tests.builders import PASSWORD

NEW = "chosen-by-the-user"


@pytest.fixture
def with_mail(settings):
    settings.EMAIL_HOST = "127.0.0.1"
    settings.SITE_URL = "http://testserver"


def sign_in(user, password):
    return Client().post("/accounts/login/", {"username": user.username, "password": password})


def lock_out(user):
    for _ in range(5):
        sign_in(user, "wrong")
    return sign_in(user, PASSWORD)


@pytest.mark.parametrize("way", ["link", "admin", "command", "own"])
def test_a_new_password_lifts_its_own_lock_out_only(engineer, reviewer, admin, as_user, client, monkeypatch, way):
    assert (lock_out(engineer).status_code, lock_out(reviewer).status_code) == (429, 429)
    typed = dict.fromkeys(("new_password1", "new_password2", "password1", "password2"), NEW)
    if way == "link":
        code = urlsafe_base64_encode(str(engineer.pk).encode()), default_token_generator.make_token(engineer)
        client.post(client.get(reverse("password_set", args=code)).url, typed)
    elif way == "admin":
        as_user(admin).post(f"/admin/auth/user/{engineer.pk}/password/", typed)
    elif way == "own":
        as_user(engineer).post("/accounts/password/", typed | {"old_password": PASSWORD})
    else:
        monkeypatch.setattr(getpass, "getpass", lambda prompt: NEW)
        call_command("changepassword", engineer.username)
    assert (sign_in(engineer, NEW).status_code, sign_in(reviewer, PASSWORD).status_code) == (302, 429)


def test_asking_for_a_link_lifts_nothing(with_mail, engineer, client):
    User.objects.update(email="ann@lab.example")
    assert "reset it by mail" in lock_out(engineer).text
    client.post("/accounts/reset/", {"email": "ann@lab.example"})
    assert (Mail.objects.count(), sign_in(engineer, PASSWORD).status_code) == (1, 429)


def test_without_mail_every_page_sends_people_to_an_admin(engineer, client):
    for page in (client.get("/accounts/reset/"), client.get("/accounts/reset/x/y/"), lock_out(engineer)):
        assert ("an admin to set" in page.text, "by mail" in page.text, "for a link" in page.text) == (
            True,
            False,
            False,
        )


def test_every_address_gets_the_same_answer_which_names_the_conditions(with_mail, make_user, client):
    make_user("ann", email="ann@lab.example")
    make_user("left", email="left@lab.example", is_active=False)
    User.objects.create_user("company", "company@lab.example")
    answers = set()
    for name in ("ann", "ann", "left", "company", "nobody"):
        page = client.post("/accounts/reset/", {"email": f"{name}@lab.example"}, follow=True)
        answers.add(html.fromstring(page.text).xpath("string(//main//*[@role='alert'])"))
    (answer,) = answers
    assert (Mail.objects.count(), "on its way" in answer) == (1, False)
    assert all(words in answer for words in ("only if", "five minutes", "If no mail comes"))


def test_the_page_says_that_a_company_account_gets_no_link(with_mail, db, settings, client):
    settings.SINGLE_SIGN_ON = {"issuer": "https://login.example"}
    assert "gets no link" in client.get("/accounts/reset/").text

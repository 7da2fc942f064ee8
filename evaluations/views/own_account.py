"""A user's own page: how they sign in, and their API tokens."""

from datetime import timedelta

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from ..forms.tokens import TokenForm
from ..models import ApiToken, CompanyAccount
from ..records.accounts.tokens import make_token, revoke, secret_for, token_of
from ..records.devices.changes import Actor
from ..records.once import current_attempt
from .once import answers_repeats
from .sso import linking_url

# Long enough to send a form again whose answer was lost, and too short for whoever finds the tab later.
_SHOWN_AGAIN = timedelta(minutes=10)


@answers_repeats
def account(request: HttpRequest) -> HttpResponse:
    actor = Actor.of(request.user)
    secret = ""
    assert actor.user
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        # Shown in this answer, since a redirect would have to store it.
        secret = _make_once(request, form, actor)
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": ApiToken.objects.filter(user=actor.user)}
    if settings.SINGLE_SIGN_ON and not CompanyAccount.objects.filter(user=actor.user).exists():
        context["linking_url"] = linking_url(request)
    return render(request, "registration/account.html", context)


def _make_once(request: HttpRequest, form: TokenForm, actor: Actor) -> str:
    """Gives the secret, or nothing if it may no longer be shown."""
    assert actor.user
    attempt = current_attempt()
    secret = secret_for(attempt) if attempt else ""
    made = token_of(secret) if secret else None
    if made is None:
        return make_token(actor.user, form.cleaned_data["name"], form.cleaned_data["days"], actor, secret)
    if made.ended or made.created_at < timezone.now() - _SHOWN_AGAIN:
        messages.info(request, f"The token “{made}” was made before, and is not shown again. No other was made.")
        return ""
    return secret


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken, pk=pk, user=request.user)
    revoke(token, Actor.of(request.user))
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("account")

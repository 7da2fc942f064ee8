"""A user's own page: how they sign in, and their API tokens."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from ..forms.tokens import TokenForm
from ..models import ApiToken, CompanyAccount
from ..records.accounts.tokens import make_token, revoke
from ..records.devices.changes import Actor
from .sso import linking_url


def account(request: HttpRequest) -> HttpResponse:
    actor, secret = Actor.of(request.user), ""
    assert actor.user
    form = TokenForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        # Shown in this answer, since a redirect would have to store it.
        secret = make_token(actor.user, form.cleaned_data["name"], form.cleaned_data["days"], actor)
        form = TokenForm()
    context = {"form": form, "secret": secret, "tokens": ApiToken.objects.filter(user=actor.user)}
    if settings.SINGLE_SIGN_ON and not CompanyAccount.objects.filter(user=actor.user).exists():
        context["linking_url"] = linking_url(request)
    return render(request, "registration/account.html", context)


@require_POST
def revoke_token(request: HttpRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(ApiToken, pk=pk, user=request.user)
    revoke(token, Actor.of(request.user))
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("account")

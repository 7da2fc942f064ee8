"""Choose a password through a link that was mailed."""

from typing import Any

from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy

from ..forms.accounts import ResetForm
from ..records.accounts.lockout import lift_lockout
from ..records.audit.lab_history import recorded
from ..records.devices.changes import Actor
from ..records.mail.notices import offer_reset
from ..records.mail.outbox import is_on

# The same for every address, so that it tells a stranger nothing.
_ASKED = (
    "A link is mailed only if an active account with a password has that address, and at most once in five minutes; "
    "an earlier link still works if it is unused. If no mail comes, ask an admin to set a new password."
)


@login_not_required
def reset(request: HttpRequest) -> HttpResponse:
    if not is_on():
        return render(request, "registration/reset.html", status=404)
    form = ResetForm(request.POST or None)
    if form.is_valid():
        offer_reset(form.cleaned_data["email"])
        messages.info(request, _ASKED)
        return redirect("login")
    return render(request, "registration/reset.html", {"form": form})


class SetPassword(SuccessMessageMixin, auth.PasswordResetConfirmView):
    template_name = "registration/set_password.html"
    success_url = reverse_lazy("login")
    success_message = "Your password is set. Sign in with it."

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if isinstance(user, User) and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        with recorded(Actor.of(form.user)):
            lift_lockout(form.user.username)
            return super().form_valid(form)

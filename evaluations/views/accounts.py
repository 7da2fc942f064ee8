from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.middleware.csrf import get_token
from django.shortcuts import redirect, render
from django.urls import reverse, reverse_lazy
from django.utils.crypto import constant_time_compare, salted_hmac

from ..forms.accounts import FirstAdminForm
from ..records.accounts.lockout import lift_lockout
from ..records.audit.lab_history import recorded
from ..records.devices.changes import Actor
from ..records.locks import exclusive


class SignIn(auth.LoginView):
    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return {**super().get_context_data(**kwargs), "no_accounts": not User.objects.exists()}


class ChangePassword(SuccessMessageMixin, auth.PasswordChangeView):
    template_name = "registration/password.html"
    success_url = reverse_lazy("home")
    success_message = "Your password was changed."

    def form_valid(self, form: Any) -> HttpResponse:
        with recorded(Actor.of(self.request.user)):
            lift_lockout(form.user.username)
            return super().form_valid(form)


@login_not_required
def session(request: HttpRequest) -> HttpResponse:
    """Pages ask this before they send a form, so that an expired sign-in loses nothing."""
    answer = {"signed_in": request.user.is_authenticated, "csrf_token": get_token(request)}
    return JsonResponse(answer | ({"sso_url": reverse("sso_start")} if settings.SINGLE_SIGN_ON else {}))


def first_admin_path() -> str:
    """The link that creates the first admin; empty once any account exists."""
    if User.objects.exists():
        return ""
    return reverse("first_admin", args=[salted_hmac("first-admin", "", algorithm="sha256").hexdigest()[:40]])


@login_not_required
def first_admin(request: HttpRequest, token: str) -> HttpResponse:
    form = FirstAdminForm(request.POST or None)
    with exclusive("first-admin"):
        if not constant_time_compare(request.path, first_admin_path()):
            raise Http404
        if form.is_valid():
            form.instance.is_staff = form.instance.is_superuser = True
            with recorded(Actor.of(form.instance)):
                form.save()
            login(request, form.instance, "django.contrib.auth.backends.ModelBackend")
            messages.success(request, "You are the admin. Add your colleagues and the lab's details under Admin.")
            return redirect("home")
    return render(request, "registration/first_admin.html", {"form": form})

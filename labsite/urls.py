from django.contrib import admin
from django.contrib.auth import views as auth
from django.urls import include, path
from django.views.generic import RedirectView

from evaluations import api
from evaluations.views import accounts, health, help, own_account, passwords, sso

from . import failures

admin.site.site_header = admin.site.site_title = "RF Exposure Lab admin"

handler400 = failures.bad_request
handler403 = failures.forbidden
handler404 = failures.not_found
handler500 = failures.server_error

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("api/v1/", api.urls),
    path("accounts/", own_account.account, name="account"),
    path("accounts/tokens/<int:pk>/revoke/", own_account.revoke_token, name="revoke_token"),
    path("accounts/login/", accounts.SignIn.as_view(), name="login"),
    path("accounts/logout/", auth.LogoutView.as_view(), name="logout"),
    path("accounts/password/", accounts.ChangePassword.as_view(), name="password_change"),
    path("accounts/reset/", passwords.reset, name="password_reset"),
    path("accounts/reset/<uidb64>/<token>/", passwords.SetPassword.as_view(), name="password_set"),
    path("accounts/sso/", sso.start, name="sso_start"),
    path("accounts/sso/callback/", sso.callback, name="sso_callback"),
    path("accounts/session/", accounts.session, name="session"),
    path("accounts/first-admin/<token>/", accounts.first_admin, name="first_admin"),
    path("help/", help.page, name="help"),
    path("help/<path:name>", help.page),
    path("favicon.ico", RedirectView.as_view(url="/static/rflab/icon.svg")),
    # One way to change a password, and so one that is recorded.
    path("admin/password_change/", accounts.ChangePassword.as_view()),
    path("admin/", admin.site.urls),
    path("", include("evaluations.urls")),
]

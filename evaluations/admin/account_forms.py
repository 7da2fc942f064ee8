from typing import Any

from django import forms
from django.contrib.auth import forms as auth
from django.contrib.auth.models import Permission

from ..forms.printed_text import PrintedNames
from ..records.accounts.lockout import lift_lockout
from ..records.accounts.safeguards import ROLES, is_last_admin, namesake_of
from ..records.mail.outbox import is_on as mail_is_on

_LAST_ADMIN = "This is the only admin, and the lab needs one. Make another user an admin first."


class _DistinctName(PrintedNames):
    def clean_username(self) -> str:
        username: str = self.cleaned_data["username"]
        if username != self.instance.username and (namesake := namesake_of(username, self.instance)):
            raise forms.ValidationError(f"There is a user “{namesake}”. Usernames must differ in more than case.")
        return username


class NewUserForm(_DistinctName, auth.AdminUserCreationForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if mail_is_on():
            self.fields["email"].help_text = "Leave the password empty, and an invitation to choose one is sent here."

    def clean(self) -> dict[str, Any] | None:
        typed = self.cleaned_data
        if mail_is_on() and typed.get("email") and not (typed.get("password1") or typed.get("password2")):
            typed["usable_password"] = "false"
        return super().clean()


class UserForm(_DistinctName, auth.UserChangeForm):
    def clean(self) -> dict[str, Any] | None:
        if is_last_admin(self.instance):
            for name in ("is_active", "is_staff", "is_superuser"):
                if self.cleaned_data.get(name) is False:
                    self.add_error(name, _LAST_ADMIN)
        return super().clean()


class PasswordForm(auth.AdminPasswordChangeForm):
    def clean(self) -> dict[str, Any] | None:
        if self.cleaned_data.get("usable_password") == "false" and is_last_admin(self.user):
            self.add_error("usable_password", _LAST_ADMIN)
            return self.cleaned_data
        return super().clean()

    def save(self, commit: bool = True) -> Any:
        lift_lockout(self.user.get_username())
        return super().save(commit)


class RoleForm(forms.ModelForm):
    def clean_name(self) -> str:
        if self.instance.name in ROLES and self.cleaned_data["name"] != self.instance.name:
            raise forms.ValidationError(f"The product relies on the role {self.instance.name}, so its name stays.")
        return str(self.cleaned_data["name"])

    def clean_permissions(self) -> Any:
        chosen = self.cleaned_data["permissions"]
        needed = Permission.objects.filter(codename__in=ROLES.get(self.instance.name, ()))
        if lost := [f"“{each.name}”" for each in needed if each not in chosen]:
            raise forms.ValidationError(f"The role {self.instance.name} needs {' and '.join(lost)}.")
        return chosen

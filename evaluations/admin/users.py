from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin, UserAdmin
from django.contrib.auth.models import Group, User
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from ..models import ApiToken, CompanyAccount, LabChange, Mail
from ..records.accounts.safeguards import ROLES, is_last_admin
from ..records.devices.changes import Actor
from ..records.mail.notices import invite
from ..records.mail.outbox import is_on as mail_is_on
from .account_forms import NewUserForm, PasswordForm, RoleForm, UserForm
from .audited import AuditedAdmin, audited
from .permanent import NoAdding

_ABOUT_ROLES = "Engineers enter devices. Reviewers issue reports. Assessors only read, the audit trail too."

admin.site.unregister([User, Group])


class _CompanyAccounts(NoAdding, admin.TabularInline):
    """A link can be removed here. Only its own user makes one."""

    model = CompanyAccount
    fields = readonly_fields = ("issuer", "subject")


@admin.register(User)
class StaffAdmin(AuditedAdmin, UserAdmin):
    """Name and role on the first form: without them, an account can see nothing and signs reports with no name."""

    area = LabChange.Area.USER
    form, add_form, change_password_form = UserForm, NewUserForm, PasswordForm
    add_fieldsets = (
        (None, {"fields": ("username", "first_name", "last_name", "email", "password1", "password2")}),
        ("Role", {"fields": ("groups",), "description": _ABOUT_ROLES}),
    )
    list_display = ("username", "first_name", "last_name", "roles", "is_superuser", "is_active")
    filter_horizontal = ("user_permissions",)
    actions = ("send_invitations",)

    def get_inlines(self, request: HttpRequest, obj: Any) -> Any:
        return [_CompanyAccounts] if obj and CompanyAccount.objects.filter(user=obj).exists() else []

    def save_model(self, request: HttpRequest, obj: User, form: Any, change: bool) -> None:
        super().save_model(request, obj, form, change)
        if not change and not obj.has_usable_password() and self.has_invite_permission(request):
            self.send_invitations(request, User.objects.filter(pk=obj.pk))

    def has_invite_permission(self, request: HttpRequest) -> bool:
        return mail_is_on() and self.has_change_permission(request)

    @admin.action(description="Mail the selected users a link to choose a password", permissions=["invite"])
    def send_invitations(self, request: HttpRequest, users: QuerySet[User]) -> None:
        for user in users:
            if user.email and user.is_active:
                invite(user, Actor.of(request.user).name)
                self.message_user(request, f"An invitation is on its way to {user.email}.")
            else:
                self.message_user(request, f"The user {user} has no email address, or is not active.", "warning")

    def formfield_for_manytomany(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        if db_field.name == "groups":
            return db_field.formfield(widget=forms.CheckboxSelectMultiple, label="Roles", help_text="")
        return super().formfield_for_manytomany(db_field, request, **kwargs)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        # With no account left, the link for the first admin would work again.
        if obj is not None and (obj == request.user or is_last_admin(obj)):
            return False
        return super().has_delete_permission(request, obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        deleted, counts, forbidden, protected = super().get_deleted_objects(objs, request)
        # These cannot be deleted by themselves, and yet they go with their user.
        return deleted, counts, forbidden - {each._meta.verbose_name for each in (ApiToken, Mail)}, protected

    def user_change_password(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponse:
        return audited(super().user_change_password, request, *args, **kwargs)

    def get_queryset(self, request: HttpRequest) -> QuerySet[User]:
        return super().get_queryset(request).prefetch_related("groups")

    def roles(self, user: User) -> str:
        return ", ".join(group.name for group in user.groups.all())


@admin.register(Group)
class _RoleAdmin(AuditedAdmin, GroupAdmin):
    area = LabChange.Area.ROLE
    form = RoleForm

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not (obj and obj.name in ROLES) and super().has_delete_permission(request, obj)

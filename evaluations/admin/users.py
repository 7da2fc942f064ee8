from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.auth.admin import GroupAdmin, UserAdmin
from django.contrib.auth.models import Group, User
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse

from ..models import ApiToken, LabChange
from ..records._accounts import ROLES, is_last_admin
from ._account_forms import NewUserForm, PasswordForm, RoleForm, UserForm
from ._audited import AuditedAdmin, audited

_ABOUT_ROLES = "Engineers enter devices. Reviewers issue reports. Assessors only read, the audit trail too."

admin.site.unregister([User, Group])


@admin.register(User)
class StaffAdmin(AuditedAdmin, UserAdmin):
    """Name and role on the first form: without them, an account can see nothing and signs reports with no name."""

    area = LabChange.Area.USER
    form, add_form, change_password_form = UserForm, NewUserForm, PasswordForm
    add_fieldsets = (
        (None, {"fields": ("username", "first_name", "last_name", "password1", "password2")}),
        ("Role", {"fields": ("groups",), "description": _ABOUT_ROLES}),
    )
    list_display = ("username", "first_name", "last_name", "roles", "is_superuser", "is_active")
    filter_horizontal = ("user_permissions",)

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
        # Nobody deletes a token by itself, and yet it goes with its user.
        return deleted, counts, forbidden - {ApiToken._meta.verbose_name}, protected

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

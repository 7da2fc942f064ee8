from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest

from ..models import ApiToken
from ..records.accounts.tokens import revoke
from ..records.devices.changes import Actor
from .permanent import ReadOnlyAdmin


@admin.register(ApiToken)
class TokenAdmin(ReadOnlyAdmin):
    list_display = ("name", "user", "created_at", "used_at", "expires_at", "revoked_at")
    list_select_related = ("user",)
    actions: Any = ("revoke_tokens",)

    def has_revoke_permission(self, request: HttpRequest) -> bool:
        return request.user.has_perm("evaluations.change_apitoken")

    @admin.action(description="Revoke the selected tokens", permissions=["revoke"])
    def revoke_tokens(self, request: HttpRequest, tokens: QuerySet[ApiToken]) -> None:
        for token in tokens:
            revoke(token, Actor.of(request.user))

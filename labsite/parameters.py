"""What a database would choke on is kept from every view, Django's own admin included."""

import re
from typing import Any

from django.core.exceptions import BadRequest, ValidationError
from django.http import HttpRequest, QueryDict
from django.utils.deprecation import MiddlewareMixin

# PostgreSQL takes no text with a NUL in it, not even to search for.
_NUL = re.compile("%00|\0")


class FitForTheDatabase(MiddlewareMixin):
    def process_request(self, request: HttpRequest) -> None:
        # A space, so that the digits on either side do not become another number.
        query, count = _NUL.subn("+", request.META.get("QUERY_STRING", ""))
        if count:
            request.META["QUERY_STRING"] = query
            request.GET = QueryDict(query.encode("latin-1"))

    def process_view(self, request: HttpRequest, view: Any, *arguments: Any) -> None:
        if not (model_admin := getattr(view, "model_admin", None)):
            return
        # The admin looks up the rows that were ticked without checking their keys.
        try:
            for key in request.POST.getlist("_selected_action"):
                model_admin.opts.pk.to_python(key)
        except ValidationError as error:
            raise BadRequest("A row that was ticked has no such key.") from error

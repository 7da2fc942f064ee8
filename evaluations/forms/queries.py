from typing import Any

from django import forms
from django.http import HttpRequest

from ..models import Reply
from ..records.devices.attachments import document_name
from ..records.documents.store import keep_document
from ..records.refusals import RefusedError
from ..records.reports.queries import LONGEST_NAME, LONGEST_TEXT, Written
from .review import StepForm


class LetterForm(StepForm):
    """A browser cannot fill a file in again, so the file is kept at once, and a refused form names it."""

    text = forms.CharField(required=False, max_length=LONGEST_TEXT)
    dated = forms.DateField(label="Date", required=False, input_formats=["%Y-%m-%d"])
    kept_sha256 = forms.RegexField("^[0-9a-f]{64}$", required=False)
    kept_name = forms.CharField(required=False)

    def __init__(self, request: HttpRequest, query_id: int | None = None) -> None:
        """`query_id` is that of the query which it replies to."""
        self.sent: Any = request.POST.copy()
        self.file = request.FILES.get("file")
        self.query_id = query_id
        super().__init__(self.sent)

    def written(self) -> Written:
        if self.file is not None:
            name = document_name(self.file.name or "")
            try:
                self.sent["kept_sha256"] = keep_document(self.file).sha256
            except RefusedError as error:
                raise RefusedError(f"“{name}”: {error}") from None
            self.sent["kept_name"] = name
        typed = self.accepted()
        return Written(typed["text"], typed["dated"], typed["kept_sha256"], typed["kept_name"])


class QueryForm(LetterForm):
    asked_by = forms.CharField(label="Who asked", required=False, max_length=LONGEST_NAME)
    reference = forms.CharField(label="Their reference", required=False, max_length=LONGEST_NAME)


class ReplyForm(LetterForm):
    kind = forms.ChoiceField(choices=Reply.Kind.choices)
    revision = forms.IntegerField(required=False)

"""The import page's form for an old job, which is under the rule sets that its exhibits cite."""

from collections.abc import Sequence
from dataclasses import replace

from django import forms
from django.utils.datastructures import MultiValueDict

from ..checking.recognising import exhibit_rules
from ..forms.checking import CheckForm
from ..forms.import_document import DocumentPreview
from ..forms.import_radios import Posted
from ..forms.importing import LabImportForm
from ..intake.answers import Answers, Stored
from ..intake.citations import rules_cited
from ..intake.proposal import Proposal
from ..models import OldJob
from ..reader.grid import TableError
from ..rules.rule_set import RuleSet
from .entries import MOST_JOB_FILES


class OldJobForm(LabImportForm):
    rules: forms.Field = CheckForm.base_fields["rules"]  # type: ignore[assignment]
    most_files = MOST_JOB_FILES

    def _documents(self) -> list[DocumentPreview]:
        # An exhibit that gives no channel still cites its rules.
        self._read_or_not = super()._documents()
        return self._read_or_not

    def _proposal(self, documents: Sequence[DocumentPreview], answers: Answers, stored: Stored | None) -> Proposal:
        cited = () if stored else _cited(self._read_or_not, answers.rules)
        return super()._proposal(documents, replace(answers, cited=cited), stored)


def rules_as_exhibit(document: DocumentPreview) -> RuleSet | None:
    """None for any other document, and for one that did not open."""
    return exhibit_rules(document.reading) if document.reading.grids else None


def _cited(documents: Sequence[DocumentPreview], chosen: RuleSet | None) -> tuple[RuleSet, ...]:
    """One for each market. What the other documents cite counts only in a job with no exhibit."""
    exhibits = [document for document in documents if rules_as_exhibit(document)]
    by_market: dict[str, tuple[RuleSet, str]] = {}
    for document in exhibits or [document for document in documents if not document.is_only_attached]:
        found = rules_cited(document.reading)
        own = found.cited or ((found.rules,) if exhibits else ())
        # Within a document, the likeliest comes first.
        for market, rules in {rules.market.key: rules for rules in reversed(own)}.items():
            other, name = by_market.setdefault(market, (rules, document.name))
            if other is not rules and not chosen:
                raise TableError(f"{name} cites {other.name}, and {document.name} {rules.name}. Choose the rule set.")
    return tuple(rules for rules, _ in by_market.values())


def with_permission(posted: Posted, job: OldJob) -> Posted:
    """Whoever sent the job may have said that they may read its flagged PDFs."""
    whole = MultiValueDict(dict(posted.lists()))
    for file in job.files.filter(no_copying=True) if job.may_copy else ():
        whole[f"{file.sha256}/may_copy"] = "on"
    return whole

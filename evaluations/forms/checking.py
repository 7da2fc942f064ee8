"""The form of Check an exhibit: the import's, with the rule set and the distance taken from the document."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from django import forms

from ..checking import Report, check, readable_part, stated_distance_mm
from ..intake.citations import Cited, rules_cited
from ..reader.grid import Progress
from ..rules.inputs import InputError, plain
from ..rules.registry import RULE_SETS
from .import_document import DocumentPreview
from .importing import ImportForm, Preview


@dataclass
class Checked:
    # What an import of the document would store, and the questions on the way there.
    preview: Preview
    data: bytes = b""
    # None where the file could not be opened.
    report: Report | None = None
    cited: Cited | None = None
    # The distance that was taken as the document's own claim.
    stated_mm: Decimal | None = None

    @property
    def distance_note(self) -> str:
        return "" if self.stated_mm is None else f"We use {plain(self.stated_mm)} mm, the one distance that it states."

    @property
    def why_these_rules(self) -> str:
        if not self.report or not self.cited:
            return ""
        if self.report.rules is self.cited.rules:
            return self.cited.why
        return f"Chosen in place of {self.cited.rules.name}. {self.cited.why}"


class CheckForm(ImportForm):
    rules = forms.ChoiceField(
        label="Rule set",
        required=False,
        choices=[("", "As the document cites"), *ImportForm.base_fields["rules"].choices[1:]],  # type: ignore[attr-defined]
    )

    def _uploaded(self) -> Iterator[DocumentPreview]:
        """Whoever may check an exhibit need not be someone who may open the lab's documents."""
        return iter(())

    def checked(self, confirmed: frozenset[str], on_progress: Callable[[Progress], None] | None = None) -> Checked:
        preview = self.preview(None, confirmed, on_progress)
        if self.errors or not preview.reading.grids:
            return Checked(preview)
        cited = rules_cited(preview.reading)
        rules = RULE_SETS.get(self.cleaned_data["rules"], cited.rules)
        stated_mm = stated_distance_mm(preview.reading) if self.cleaned_data["distance_mm"] is None else None
        # A device that is made from an export keeps the export's markets.
        if not preview.reading.whole.markets:
            self.cleaned_data["rules"] = rules.key
        if stated_mm is not None:
            self.cleaned_data["distance_mm"] = stated_mm
            self.distance_is_stated = True
        if stated_mm is not None or (preview.record and preview.record.setups[0].rules != rules.key):
            preview = self.preview(None, confirmed)
        document = preview.first
        problems = [*preview.job_problems, *document.problems]
        checked = Checked(preview, document.data, cited=cited)
        reading = preview.reading
        unread = [problem for problem in problems if problem not in reading.problems]
        if reading.problems and (rest := readable_part(checked.data, reading, document.choices)):
            reading = rest
            unread = problems
        # The preview met the same inputs, and its problems say what is wrong with them.
        with suppress(InputError):
            checked.report = check(reading, rules, document.choices, unread, confirmed)
        if stated_mm is not None and any(not radio.distances_mm for radio in reading.radios):
            checked.stated_mm = stated_mm
        return checked

"""The import page's form: the file, the boxes above the preview, and the answers given in it."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from urllib.parse import unquote

from django import forms
from django.utils.datastructures import MultiValueDict

from ..intake.answers import Answers, Document, Kept, Stored
from ..intake.appraisal import Appraisal
from ..intake.merging.channels import Keep
from ..intake.merging.matching import SourceNames
from ..intake.proposal import Proposal, propose
from ..notation import tidy
from ..reader.choices import Choices, Picked
from ..reader.files import grids_of, is_pdf
from ..reader.grid import MAX_FILE_BYTES, EncodingError, NoCopyingError, Pages, Progress, TableError
from ..reader.places import pages_in
from ..reader.problems import Code, Problem
from ..reader.read import NoTableError, read
from ..records.devices.imports import Imported
from ..records.devices.record import Record
from ..rules import inputs
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from .figures import FigureField
from .import_preview import Preview as Preview
from .import_radios import Arrangement, Posted, groups_in, simultaneous_in


class ImportForm(forms.Form):
    text = forms.CharField(required=False, strip=False)
    file = forms.FileField(required=False, allow_empty_file=True)
    fcc_id = forms.CharField(label="FCC ID", required=False, max_length=40)
    rules = forms.ChoiceField(
        label="Rule set",
        required=False,
        choices=[
            ("", f"{DEFAULT_RULES.name}, or the file's"),
            *((key, f"{rules.market.name}: {rules.name}") for key, rules in RULE_SETS.items()),
        ],
    )
    distance_mm = FigureField("distance_mm", label="Distance (mm), if none given")
    gain_dbi = FigureField("gain_dbi", label="Gain (dBi), if none given")
    decimal_mark = forms.ChoiceField(
        required=False, choices=[("", "As the table shows"), (".", "Point: 2.5"), (",", "Comma: 2,5")]
    )
    encoding = forms.CharField(required=False, max_length=40)
    # Besides those that are ticked, which are posted as `page`.
    pages = forms.CharField(label="Other pages", required=False, max_length=1000)
    may_copy = forms.BooleanField(required=False)
    bandwidth_mhz = FigureField("bandwidth_mhz")
    bands_together = forms.BooleanField(required=False)
    keep = forms.CharField(required=False, max_length=40)
    distance_is_stated = False

    @property
    def _posted(self) -> Posted:
        if isinstance(self.data, MultiValueDict):
            return self.data
        return MultiValueDict({name: [value] for name, value in self.data.items()})

    def _choices(self) -> Choices:
        """A box that was refused counts as empty, so that the table stays on the page while it is corrected."""
        columns = {
            (int(place[1]), int(place[2])): tidy(self.data[name])
            for name in self.data
            if (place := re.fullmatch(r"column-(\d{1,4})-(\d{1,5})", name)) and self.data[name]
        }
        arrangement = Arrangement(self._posted)
        typed = self.cleaned_data
        picked = Picked(*(tidy(self.data.get(f"pick-{name}", "")) for name in Picked._fields))
        return Choices(
            columns=columns,
            decimal_mark=typed.get("decimal_mark", ""),
            radio_names=arrangement.radio_names(),
            distance_mm=typed.get("distance_mm"),
            gain_dbi=typed.get("gain_dbi"),
            set_aside=tuple(dict.fromkeys(filter(None, self._posted.getlist("set_aside")))),
            mode_radios=arrangement.mode_radios(),
            encoding=typed.get("encoding", ""),
            bandwidth_mhz=typed.get("bandwidth_mhz"),
            bands_together=typed.get("bands_together", False),
            may_copy=typed.get("may_copy", False),
            picked=picked if picked.power else None,
            bands={
                unquote(name.removeprefix("band:")): tidy(self.data[name])
                for name in self.data
                if name.startswith("band:") and tidy(self.data[name])
            },
        )

    def _pages(self) -> tuple[int, ...]:
        pages = pages_in(",".join([*self._posted.getlist("page"), self.cleaned_data.get("pages", "")]))
        if "page" in self.data and not pages:
            raise TableError("No page is chosen. Tick one, or type its number.")
        return pages

    def _data(self) -> bytes:
        upload = self.cleaned_data["file"]
        text = self.cleaned_data["text"]
        if upload is not None and text.strip():
            raise TableError("There is both a file and pasted text. Remove one of them.")
        if upload is None and not text.strip():
            raise TableError("Paste a table, or choose a file.")
        if upload is None:
            return bytes(text.encode())
        upload.seek(0)
        return bytes(upload.read(MAX_FILE_BYTES + 1))

    def _proposal(self, preview: Preview, stored: Stored | None, confirmed: frozenset[str]) -> Proposal:
        keep, _, digest = self.cleaned_data["keep"].partition(" ")
        unasked = Answers(
            choices=preview.choices,
            rules=RULE_SETS.get(self.cleaned_data["rules"]),
            identity={"fcc_id": tidy(self.cleaned_data["fcc_id"]).upper()},
            kept=Kept(Keep(keep), digest) if keep in set(Keep) else None,
            confirmed=confirmed,
        )
        groups = groups_in(self._posted, preview.reading)
        answers = replace(unasked, simultaneous=simultaneous_in(self._posted), groups=groups)
        documents = [Document(preview.reading)]
        proposal = propose(documents, answers, stored)
        if len(proposal.device.radios) == 1 and answers != unasked:
            # The question has left the page, so its answer no longer counts.
            return propose(documents, unasked, stored)
        return proposal

    def preview(
        self,
        current: Record | None,
        confirmed: frozenset[str],
        on_progress: Callable[[Progress], None] | None = None,
        source_names: SourceNames | None = None,
    ) -> Preview:
        preview = Preview(distance_is_stated=self.distance_is_stated)
        for name, errors in self.errors.items():
            preview.refuse(Problem(Code.REFUSED, f"{self[name].label}: {errors[0]}"))
        if "text" in self.errors or "file" in self.errors:
            return preview
        upload = self.cleaned_data["file"]
        preview.choices = self._choices()
        preview.imported = Imported(upload.name if upload else "")
        data = b""
        try:
            preview.data = data = self._data()
            preview.is_pdf = is_pdf(data)
            preview.choices = replace(preview.choices, pages=self._pages())
            preview.reading = reading = read(data, preview.choices, on_progress)
            preview.refuse(*reading.problems)
            preview.appraisal = Appraisal([], list(reading.questions), dict(reading.ledger.fates), {})
            if not preview.problems:
                stored = Stored(current, source_names or {}) if current else None
                preview.show(self._proposal(preview, stored, confirmed), current, Arrangement(self._posted))
        except EncodingError as error:
            preview.refuse(Problem(Code.REFUSED, str(error)))
            preview.samples = error.samples
        except NoTableError as error:
            preview.refuse(error.problem)
            preview.reading = error.reading
        except (TableError, inputs.InputError) as error:
            preview.refuse(Problem(Code.REFUSED, str(error)))
            preview.no_copying = isinstance(error, NoCopyingError)
        preview.pages = preview.reading.pages
        if preview.is_pdf and not preview.pages and ("page" in self.data or self.cleaned_data.get("pages")):
            preview.pages = _pages_found(data, preview.choices.may_copy)
        return preview


def _pages_found(data: bytes, may_copy: bool) -> Pages | None:
    """The list stays on the page when a choice of pages is refused, so that the choice can be corrected."""
    with suppress(TableError):
        grid, *_ = grids_of(data, "", (), may_copy, None)
        return grid.pages._replace(read=()) if grid.pages else None
    return None

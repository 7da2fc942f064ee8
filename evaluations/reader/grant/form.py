"""The parts of each grant in a file: its labelled fields, its rows, and the text under them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...notation import fold
from ..grid import Grid, Line
from .rows import Row, row_at
from .text import Text

_LABELS = {
    "fcc_id": r"fcc identifier",
    "grantee": r"name of grantee",
    "equipment_class": r"equipment class",
    "product": r"notes",
    "modular_type": r"modular type",
}
_LABEL = re.compile("|".join(rf"(?P<{name}>\b{label} ?(?::|$)|^{label}\b)" for name, label in _LABELS.items()), re.I)
_HEADER = re.compile(
    r"(?:(?:grant|notes|fcc|rule|parts|frequency|range|\(mhz\)|output|watts|tolerance|emission|designator) ?)+"
)
_TITLE = re.compile(r"^tcb\b|^grant of equipment|^issued under the authority")
# What a browser prints around the page.
_FURNITURE = re.compile(
    r"https?:|\.cfm\b|form 731|^(?:page )?\d ?(?:/|of) ?\d$|^\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b"
    r"|^(?:mail to:|copy$|ea\d+$)"
)
_FIGURE = re.compile(r"\d ?(?:db|[cm]m\b|mw\b|w(?:atts?)?\b(?!\.| \w+ (?:road|rd|street|st|ave)))")
_MOST_LINES_OF_A_TITLE = 45
_MOST_LINES_OF_FIELDS = 25
_MOST_WORDS_OF_FURNITURE = 6


@dataclass
class Form:
    # By the keys of `_LABELS`.
    fields: dict[str, Text] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    conditions: list[Line] = field(default_factory=list)
    # Those that give no input: the title, the addresses, the table's header, a browser's headers and footers.
    other_lines: list[Line] = field(default_factory=list)

    def value(self, name: str) -> str:
        return self.fields[name].text if name in self.fields else ""


def forms_in(grids: Sequence[Grid]) -> list[Form]:
    """A line that none of them holds is left to the ledger."""
    forms: list[Form] = []
    for grid in grids:
        if grid.hidden:
            continue
        for form in _forms(grid):
            if forms and _goes_on(forms[-1], form):
                forms[-1].rows += form.rows
                forms[-1].conditions = form.conditions
                forms[-1].other_lines += form.other_lines
            else:
                forms.append(form)
    return forms


def _goes_on(form: Form, following: Form) -> bool:
    """A long grant repeats its head on each page, and has its conditions on the last."""
    return not form.conditions and all(form.value(name) == following.value(name) for name in _LABELS)


def _forms(grid: Grid) -> Iterator[Form]:
    starts = [at for at, line in enumerate(grid.lines) if any("fcc identifier" in cell.lower() for cell in line.cells)]
    starts = [at for at in starts if _has_form_labels(grid.lines[at : at + _MOST_LINES_OF_FIELDS])]
    if not starts:
        return
    titles = [_title_before(grid, earlier, at) for earlier, at in pairwise([-1, *starts])]
    for start, (title, end) in zip(starts, pairwise([*titles, len(grid.lines)]), strict=True):
        form = Form(other_lines=[line for line in grid.lines[title:start] if _is_plain(line)])
        lines = [line for line in grid.lines[start:end] if line.filled and not line.hidden]
        header = next((at for at, line in enumerate(lines) if _is_header(line) or row_at(lines, at)), len(lines))
        _add_fields(form, [line for line in lines[:header] if not _is_in_doubt(line)])
        _add_table(form, lines[header:], is_pdf=bool(grid.pages))
        yield form


def _has_form_labels(lines: list[Line]) -> bool:
    text = fold(" ".join(line.text for line in lines))
    return "name of grantee" in text and "equipment class" in text and "rule parts" in text


def _title_before(grid: Grid, earlier: int, start: int) -> int:
    """Where a form starts: at the top of its page or its file, or else at the first line of its title."""
    above = range(max(earlier + 1, start - _MOST_LINES_OF_A_TITLE), start)
    if grid.on_page:
        pages = [grid.on_page[grid.lines[at].number].page for at in (*above, start)]
        if pages[0] < pages[-1]:
            return above.start + pages.index(pages[-1])
    if earlier < 0:
        return above.start
    return next((at for at in above if _TITLE.search(fold(grid.lines[at].text))), start)


def _is_plain(line: Line) -> bool:
    return not _is_in_doubt(line) and not _FIGURE.search(fold(line.text))


def _is_in_doubt(line: Line) -> bool:
    """The FCC's seal is a picture."""
    return any(not cell.picture for cell in line.unreadable.values())


def _is_header(line: Line) -> bool:
    text = fold(line.text)
    return bool(_HEADER.fullmatch(text)) and text != "notes"


def _add_fields(form: Form, lines: list[Line]) -> None:
    text = Text.of(line for line in lines if not line.unreadable)
    labels: dict[str, tuple[int, int]] = {}
    at = 0
    for piece in text.pieces:
        for label in _LABEL.finditer(piece.text):
            labels.setdefault(str(label.lastgroup), (at + label.start(), at + label.end()))
        at += len(piece.text) + 1
    ends = [*(start for start, _ in labels.values()), len(text.text)][1:]
    for (name, (_, start)), end in zip(labels.items(), ends, strict=True):
        if (value := text.part(start, end)).text:
            form.fields[name] = value
    form.other_lines += lines


def _add_table(form: Form, lines: list[Line], *, is_pdf: bool) -> None:
    at = 0
    while at < len(lines):
        line = lines[at]
        # A PDF's row whose columns could not be told apart still has all of its words, in their order.
        found = row_at(lines, at)
        if found and (is_pdf or not any(part.unreadable for part in lines[at : at + found[1]])):
            form.rows.append(found[0])
            at += found[1]
            continue
        if _is_plain(line) and (line.unreadable or _is_header(line) or _is_furniture(line)):
            form.other_lines.append(line)
        elif not line.unreadable and not _is_figures(line):
            form.conditions.append(line)
        at += 1


def _is_furniture(line: Line) -> bool:
    text = fold(line.text)
    is_a_sentence = "form 731" not in text and sum(map(str.isalpha, text.split())) > _MOST_WORDS_OF_FURNITURE
    return bool(_FURNITURE.search(text)) and not is_a_sentence


def _is_figures(line: Line) -> bool:
    """It may be a row that we cannot read."""
    text = fold(line.text)
    has_band = re.search(r"\d\.\d+ ?- ?\d+\.\d+ +\d*\.\d", text)
    return bool(has_band) or not re.search(r"(?<!\d)[a-z]{3}|\d ?(?:db|[cm]m\b|m?w\b|[mg]hz)|\.$", text)

"""The lines that are in no table: which are text, to be searched for statements, and which are bare figures."""

import re
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ...notation import fold, is_numeric
from ...rules.inputs import technologies_in
from ..grid import Line
from ..headings import Heading, Meaning, heading_of, words
from ..ledger import Fate, Ledger
from .lines import has_figures
from .statements import Passage
from .table import Layout, Table

_LINES_OF_CONTEXT = 12
_LINES_OF_A_SENTENCE = 3
_FULL_LINE = 45
_STATED = (*words.POWERS, Meaning.GAIN, Meaning.DISTANCE, Meaning.EXTREMITY_DISTANCE, Meaning.SAR_1G, Meaning.SAR_10G)
_DATE = re.compile(r"\d{1,4}([-./])\d{1,2}\1\d{2,4}(?: .*)?")
_DATES = re.compile(
    r"\d{1,4}([-./])\d{1,2}\1\d{1,4} ?(?:[-~]|to) ?\d{1,4}\1\d{1,2}(?:\1\d{1,4})?|20\d\d([-./])1?\d\2\d"
)
_MONTH = (
    r"(?:jan|ene|fe[bv]|m[aä]r|a[pb]r|ma[iy]|ju[nl]|aug|ago|se[pt]|o[ck]t|out|nov|de[cz]|dic)"
    r"(?:uary?|ruary?|ch|il|e|y|ust|t|t?ember|ober|z|i|e?iro|r?ero|ereiro|[zç]o|o|[ih]o|sto|t?i?embr[eo]|ubr[eo])?\.?"
)
_DAYS = r"(?:[0-3]?\d(?:st|nd|rd|th|\.)?(?: ?(?:[-~]|to) ?)?){1,2}"
_WRITTEN_DATE = re.compile(rf"\b(?:{_DAYS} (?:de |of )?{_MONTH}|{_MONTH} {_DAYS}|{_MONTH}),? (?:de )?(?:19|20)\d\d\b")
_NUMBER = re.compile(r"[-+±<]?\d[\d.,]*(?:[±~][-+]?[\d.,]+)?")


def passages_of(layout: Layout, ledger: Ledger) -> Iterator[Passage]:
    """What is yielded gets its fate from its statements. A figure that is neither yielded nor recorded is unread."""
    for line in layout.quoted:
        ledger.excuse(line.spots)
    ledger.record(layout.spare, Fate.HARMLESS)
    lines = [line for line, _ in layout.loose]
    header: Line | None = None
    for at, (line, table) in enumerate(layout.loose):
        above = lines[max(0, at - _LINES_OF_CONTEXT) : at]
        if not has_figures(line) and (line.fresh or len(set(line.filled)) > 1):
            header = line if len(set(line.filled)) > 1 else None
        worded = Passage(line, tuple(line.spots), line.text, run_in=_run(lines, at, -1), run_on=_run(lines, at, 1))
        if not ledger.lacking(line):
            if all(ledger.fates.get(spot) in (None, Fate.SET_ASIDE) for spot in line.spots):
                yield worded
        elif markers := line.unreadable.values():
            if all(each.picture for each in markers) and not _announces_a_table(above, len(lines), layout):
                ledger.excuse(line.spots)
        elif table and re.fullmatch(words.SUMMARY_WORDS, fold(line.filled[0])):
            _check_summary(line, table, ledger)
        elif (text := _as_text(line, header, table)) and not _is_one_of_a_list(lines, at):
            before = " ".join(earlier.text[-200:] for earlier in above)
            yield replace(worded, spots=tuple(ledger.lacking(line)), text=text, before=before)


def _run(lines: list[Line], at: int, step: int) -> str:
    """The lines next to this one that are of one sentence with it, as far as a page's broken lines show."""
    texts: list[str] = []
    while len(texts) < _LINES_OF_A_SENTENCE and 0 <= at + step < len(lines):
        upper, lower = (lines[index] for index in sorted((at, at + step)))
        is_full = len(upper.text) > _FULL_LINE and len(upper.filled) == len(lower.filled) == 1
        starts_anew = re.match(r"[A-Z][a-z]+ ?:|\d[.)] [A-Z]", lower.text) or lower.number > upper.number + 1
        if not is_full or starts_anew or (lower.fresh and lower.text[0].isupper()) or upper.text.endswith((".", "。")):
            break
        at += step
        texts.append(lines[at].text)
    return " ".join(texts[::step])


def _announces_a_table(above: list[Line], count: int, layout: Layout) -> bool:
    """Whether a picture stands where a table should be: under a radio's name or a word for power, or alone."""
    if not above:
        return count == 1 and not layout.tables
    caption = fold(above[-1].text)
    if len(caption.split()) > 10 or re.search(r"photo|plot|set-?up|diagram|label|formula|equation|logo|\[", caption):
        return False
    return bool(technologies_in(caption) or re.search(r"power|tune|gain|table|result|功率", caption))


def _check_summary(line: Line, table: Table, ledger: Ledger) -> None:
    """A row of maxima or totals is derived from its columns."""
    for index, cell in enumerate(line.cells):
        column = [value for row in table.rows if (value := _leading(row.line.cell(index))) is not None]
        if column and (value := _leading(cell)) is not None:
            digit = Decimal(1).scaleb(int(value.as_tuple().exponent))
            # A sum of results says that its rows transmit together, which is checked once the radios are known.
            is_total = len(column) > 1 and value == sum(column) and index not in table.indexes(Meaning.RESULT)
            if min(column) - digit / 2 <= value <= max(column) + digit / 2 or is_total:
                ledger.record([line.spot(index)], Fate.CHECKED)


def _leading(cell: str) -> Decimal | None:
    found = re.fullmatch(r"(-?\d+(?:[.,]\d+)?) ?[a-z]*", fold(cell)[:40])
    return Decimal(found[1].replace(",", ".")) if found else None


def _is_one_of_a_list(lines: list[Line], at: int) -> bool:
    """A number alone on its line is a page's. Several in a row are a table that has lost its shape."""
    alone = [bool(_NUMBER.fullmatch(line.text)) for line in lines[max(0, at - 2) : at + 3]]
    frequency = any(re.match(r"\d{3,4}\b", line.text) for line in lines[max(0, at - 4) : at + 5])
    return bool(_NUMBER.fullmatch(lines[at].text)) and sum(alone) > 1 and frequency


def _is_a_row_in_one_cell(text: str) -> bool:
    tokens = _WRITTEN_DATE.sub("date", fold(text)).split()
    figures = [token for token in tokens if _NUMBER.fullmatch(token)]
    frequency = any(re.fullmatch(r"[2-9]\d\d(\.\d+)?|[1-7]\d{3}(\.\d+)?|[25]\.\d{3}|13\.56", each) for each in figures)
    titled = re.search(rf"[:=]|\btel\b|\bfax\b|road|street|\bkdb\b|\b(en|iec|etsi)\b|{words.TITLE_WORDS}", fold(text))
    return frequency and len(figures) > 1 and len(tokens) - len(figures) <= 4 and not titled


def _as_text(line: Line, header: Line | None, table: Table | None) -> str:
    """The line as a sentence, each figure with its unit. Empty if a figure in it has no word that explains it."""
    if len(set(line.filled)) == 1:
        return "" if _is_a_row_in_one_cell(line.text) else line.text
    pieces: list[str] = []
    label = ""
    for index, cell in enumerate(line.cells):
        if not cell or (index and cell == line.cells[index - 1] and not is_numeric(cell)):
            continue
        if not is_numeric(cell) or _DATE.fullmatch(cell) or _DATES.fullmatch(fold(cell)):
            label = cell if len(cell) > 1 or not label else label
            pieces.append(cell)
            continue
        heading = _explanation(line, index, label, header, table)
        if heading is None:
            return ""
        if heading.meaning in _STATED and not re.search(r"\d ?(db|[mu]?w|[cm]?m\b)", fold(cell)):
            if not heading.unit or "|" in heading.unit or heading.meaning in (Meaning.SAR_1G, Meaning.SAR_10G):
                return ""
            cell = f"{cell} {heading.unit}"
        elif header and (unit := re.search(r"[(\[](db[mid]|m?w|[cm]m)[)\]]", fold(header.cell(index)))):
            cell = f"{cell} {unit[1]}" if cell[-1].isdigit() else cell
        pieces.append(cell)
        label = label if heading.meaning in _STATED else ""
    return " ".join(pieces)


def _explanation(line: Line, index: int, label: str, header: Line | None, table: Table | None) -> Heading | None:
    """What says what a figure is: the label on its left, its own unit, or the heading above it."""
    beside = heading_of(label)
    over = heading_of(header.cell(index)) if header and len(header.cells) == len(line.cells) else Heading()
    if over.meaning is Meaning.IGNORED and over.says(r"serial|model|asset|\b(no|id|sn)\b"):
        return over
    in_a_column = table and index in table.indexes(*words.POWERS)
    if label and beside.meaning in _STATED and not (in_a_column and len(line.filled) > 2):
        return beside
    if in_a_column and not beside.says(words.TITLE_WORDS) and not (beside.known and beside.meaning is Meaning.IGNORED):
        return None
    if over.known:
        return over if over.meaning not in (*_STATED, Meaning.RESULT, Meaning.THRESHOLD) else None
    if label and (beside.known or len(set(line.filled)) == 2 or label.endswith((":", "："))):
        return beside
    return Heading() if re.search(r"\d ?([kmg]?hz|[cm]m|%|db[mid]|mw)$", fold(line.cells[index])) else None

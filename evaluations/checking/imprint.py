"""A report's own number and date of issue, where it states them."""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from ..notation import tidy
from ..reader.grid import Grid, Line
from ..reader.read import Reading
from .written_dates import date_at_start

_NO = r"(?:no|nr|num(?:ber)?|id|ref(?:erence)?)\b\.?|#"
_LABEL = re.compile(
    rf"(?P<number>\b(?:report(?: ref(?:erence|\.)?| serial)?|reference|ref\.?) ?(?:{_NO})|\breport(?= ?:)"
    r"|\b(?:prüf)?bericht(?:s?-? ?(?:nr\b\.?|nummer))|\brapport n[°o]|[报報]告[编編][号號]|报告号"
    r"|報告書番号|성적서 ?번호)"
    rf"|(?P<some_number>\b(?:document|doc\.?|file|project|job) ?(?:{_NO})|文件编号)"
    r"|(?P<issue>\bdate of (?:report )?issu(?:e|ance)\b|\b(?:issued?|issuing|issuance|report|release) date\b"
    r"|\bdate (?:issued|of (?:the )?report)\b|\bissued(?: on)?\b|ausstellungsdatum|date d['’]émission"
    r"|(?:[签簽][发發]|[发發][布行]|[报報]告)日期|発行日|발행일자?)"
    r"|(?P<test>\bdate(?:s|\(s\))? of (?:test(?:s|ing)?|evaluation|receipt)\b"
    r"|\b(?:test(?:ed|ing)?|receipt|received?) dates?\b"
    r"|\bdate (?:tested|received)\b|(?:测试|检测|收样)日期)"
    r"|(?P<some_date>\bdated?\b|日期)",
    re.IGNORECASE,
)
# Before a label, these make it another document's.
_OF_ANOTHER = re.compile(
    r"\b(?:refer\w*|see|from|in|to|per|of the|on|by|with|cit\w+|original|previous|earlier|former|prior"
    r"|supersed\w+|replac\w+|modul\w+|based|source|related|referenced"
    r"|template|form|trf|standard|calibration|cal|certificate|grant|accreditation"
    r"|sample|customer|client|your|emc|sar test|rf test|radio|wi-?fi|wlan|bluetooth|ble?|bt|lte|part 15\w*|dts|dss|nii"
    r"|notes?|remarks?|kdb|rss|en|iec|ieee|ansi)\b|参[见考照]|引用|[详来][见自]|原|模块",
    re.IGNORECASE,
)
_HEADS_ANOTHER = re.compile(r"modul|original|referenced|source|notes?\b|remark|data|power", re.IGNORECASE)
_ON_EXPOSURE = re.compile(r"exposure|\bmpe\b", re.IGNORECASE)
_LEADER = re.compile(r"(?:[ .:…_·|)-]|\([^()\d]{0,30}\))*")
_NUMBER = re.compile(r"[A-Z0-9][A-Z0-9_./()#+-]*", re.IGNORECASE | re.ASCII)
_NUMBER_GOES_ON = re.compile(
    r"(?: (?:(?i:rev(?:ision)?\.? ?)[A-Z0-9]{1,3}|[A-Z0-9][A-Z0-9_./-]*)(?= |$|[,;])(?! ?:)){0,3}"
)
_PAGE = re.compile(r"\bpage:? ?\d+(?: ?(?:of|/) ?\d+)?|\b\d+ (?:of|/) \d+\b|第 ?\d+ ?页", re.IGNORECASE)
_OWN_HEADER = re.compile(r"^(?:.* \| )?Report ([^|]*\d[^|]*?)(?: \(a sample.*)?$")
LONGEST_NUMBER = 100
_MOST_OFFERS = 12
_LONGEST_CELL = 1000


class Candidate(NamedTuple):
    # A date is in the form 2021-04-03.
    value: str
    where: str
    # Why it may not be the report's own. Empty where its label says that it is.
    doubt: str = ""


class Imprint(NamedTuple):
    # What is certain, and all that there is to choose from.
    number: Candidate | None
    issued_on: Candidate | None
    numbers: list[Candidate]
    dates: list[Candidate]


class _Labelled(NamedTuple):
    # The name of a group of `_LABEL`.
    kind: str
    label: str
    value: str
    where: str
    is_of_another: bool


def imprint_of(reading: Reading) -> Imprint:
    """One is taken only where every label that names it gives the same."""
    numbers: list[Candidate] = []
    meanings: list[list[Candidate]] = []
    for grid in (grid for grid in reading.grids if not grid.hidden):
        for found in _labelled_in(grid):
            if found.kind.endswith("number"):
                numbers.append(Candidate(_number_at_start(found.value), found.where, _doubt(found, "number")))
            else:
                days = date_at_start(found.value)[1]
                meanings.append([Candidate(day.isoformat(), found.where, _doubt(found, "issue")) for day in days])
        if reading.is_own_exhibit:
            headers = ((line, _OWN_HEADER.search(" | ".join(line.filled))) for line in grid.lines)
            numbers += [Candidate(header[1], grid.where(line)) for line, header in headers if header]
    issued_on, dates = _date_among(meanings)
    own = _distinct([number for number in numbers if not number.doubt])
    return Imprint(own[0] if len(own) == 1 else None, issued_on, _distinct(numbers), dates)


def _date_among(meanings: list[list[Candidate]]) -> tuple[Candidate | None, list[Candidate]]:
    """Each written date comes as the days that it may mean. A plain one settles another that may mean the same."""
    own = [days for days in meanings if not days[0].doubt]
    plain = next((days[0] for days in own if len(days) == 1), None)
    is_agreed = plain and all(plain.value in {day.value for day in days} for days in own)
    offers = [
        day._replace(doubt=day.doubt or "it can be read in more than one way") if len(days) > 1 else day
        for days in meanings
        for day in days
    ]
    return (plain if is_agreed else None), _distinct(offers)


def _distinct(candidates: list[Candidate]) -> list[Candidate]:
    """The first of each value, those without a doubt before the rest."""
    by_value: dict[str, Candidate] = {}
    for candidate in sorted(candidates, key=lambda candidate: bool(candidate.doubt)):
        by_value.setdefault(candidate.value.upper(), candidate)
    return list(by_value.values())[:_MOST_OFFERS]


def _doubt(found: _Labelled, own_kind: str) -> str:
    if found.is_of_another:
        return "it may be another document's"
    return "" if found.kind == own_kind else f"it is labelled “{found.label}”"


def _number_at_start(text: str) -> str:
    text = _PAGE.split(text)[0]
    first = _NUMBER.match(text)
    if first is None:
        return ""
    rest = _NUMBER_GOES_ON.match(text, first.end())
    more = re.split(r" (?:FCC|IC|ISED)\b", rest[0])[0] if rest and not first[0].endswith(".") else ""
    if date_at_start(more.strip())[1]:
        more = ""
    number = (first[0] + more).rstrip("./-(")
    number = number if "(" in number else number.rstrip(")")
    return number if re.search(r"\d", number) and 3 <= len(number) <= LONGEST_NUMBER else ""


def _cells(line: Line) -> list[str]:
    return [tidy(unicodedata.normalize("NFKC", cell[:_LONGEST_CELL])) for cell in line.cells]


def _labelled_in(grid: Grid) -> Iterator[_Labelled]:
    lines = [line for line in grid.lines if line.filled and not line.hidden]
    for at, line in enumerate(lines):
        text = " | ".join(dict.fromkeys(filter(None, _cells(line))))
        labels = list(_LABEL.finditer(text))
        is_citing = at > 0 and _leads_on(lines[at - 1], line)
        for index, label in enumerate(labels):
            kind = label.lastgroup or ""
            before = text[labels[index - 1].end() if index else 0 : label.start()]
            after = text[label.end() : labels[index + 1].start() if index + 1 < len(labels) else None]
            is_citing = is_citing or _cites(before)
            if value := _value_in(after, kind):
                yield _Labelled(kind, label[0], value, grid.where(line), is_citing)
            elif not re.search(r"\d", after):
                for below, value in _values_below(lines, at, label[0], kind):
                    yield _Labelled(kind, label[0], value, grid.where(below), is_citing or _lists_others(line))


def _value_in(text: str, kind: str) -> str:
    """The text from where its value starts, or nothing."""
    leader = _LEADER.match(text)
    value = text[leader.end() if leader else 0 :]
    is_value = _number_at_start(value) if kind.endswith("number") else date_at_start(value)[1]
    return value if is_value else ""


def _values_below(lines: list[Line], at: int, label: str, kind: str) -> Iterator[tuple[Line, str]]:
    """Of a label that heads a column, as in a history of revisions, or that ends its line."""
    cells = _cells(lines[at])
    column = next((index for index, cell in enumerate(cells) if label in cell), 0)
    for below in lines[at + 1 : at + 1 + _MOST_OFFERS]:
        value = _value_in(_cells(below)[column], kind) if len(below.cells) == len(cells) else ""
        if not value:
            return
        yield below, value
        if len(cells) == 1:
            return


def _cites(before: str) -> bool:
    words = _PAGE.sub("", before)
    own_cell = words.rpartition("|")[2]
    if _ON_EXPOSURE.search(own_cell) and not re.search(
        r"\b[a-z]{2,} [a-z]{2,} |(?i:original|previous|modul|see )", words
    ):
        return False
    is_in_a_sentence = bool(re.search(r"(?:\b[a-z]{2,}[ ,(]+){3}", own_cell))
    return is_in_a_sentence or bool(_OF_ANOTHER.search(own_cell) or _HEADS_ANOTHER.match(words))


def _leads_on(before: Line, line: Line) -> bool:
    """Whether a sentence runs on into this line, or a heading of other documents stands over it."""
    if re.fullmatch(
        r"(?i)[\d. ]*(?:references?|(?:referenced?|related|source) (?:documents?|reports?)):?", before.text
    ):
        return True
    ends_open = re.search(r"\b(?:the|to|in|from|see|of|test|per|and)$", before.text)
    return bool(ends_open) and len(set(line.filled)) == 1


def _lists_others(header: Line) -> bool:
    return bool(re.search(r"(?i)modul|fcc id|technology|radio|band|power|equipment|standard|title", header.text))

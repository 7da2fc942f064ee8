"""Every figure in the text that has a unit of power, gain or length. It is found by its unit, not by its wording."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from enum import Enum, auto

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import InputError, TuneUp
from ..grid import Line, Spot
from .wording import Wording


class Kind(Enum):
    POWER = auto()
    GAIN = auto()
    TOLERANCE = auto()
    # A length that is called a distance, and any other.
    DISTANCE = auto()
    LENGTH = auto()
    DUTY = auto()
    # A loss, a factor or a gain in plain dB, which the powers may not include yet.
    LOSS = auto()
    # A figure whose value cannot be made out.
    OTHER = auto()


@dataclass(frozen=True, eq=False)
class Passage:
    line: Line
    spots: tuple[Spot, ...]
    text: str
    # The lines before it.
    before: str = ""
    # On a page, a sentence runs over several lines: its start on those above, and its end on those below.
    run_in: str = ""
    run_on: str = ""
    # Whether it is a table's heading or a row's name.
    is_name: bool = False

    def sentence_at(self, text: str, start: int, end: int) -> tuple[str, str]:
        """What stands before and after a part of `text` in its sentence. `text` is this passage's, folded."""
        before = _SENTENCE_END.split(f"{fold(self.run_in)} {text[:start]}")[-1]
        return before.lstrip(), _SENTENCE_END.split(f"{text[end:]} {fold(self.run_on)}")[0].rstrip()


@dataclass(frozen=True, eq=False)
class Statement:
    passage: Passage
    kind: Kind
    text: str
    # The words that go with the figure, which may name its radio.
    clause: str = ""
    # A gain in dBi, a length in mm, a duty cycle in percent, a tolerance's upper side in dB, or a power in `unit`.
    value: Decimal = Decimal(0)
    unit: str = ""
    tolerance: TuneUp | None = None
    wording: Wording = field(default_factory=Wording)
    # Whether it is given as a rule's limit. That it is one remains to be checked.
    is_quoted: bool = False
    # What it plainly is, if that is no figure of the radio's.
    other_kind: str = ""

    @property
    def is_own(self) -> bool:
        return not self.is_quoted and not self.other_kind

    @property
    def as_written(self) -> str:
        found = re.search(re.escape(self.text), self.passage.text, re.I)
        return found[0] if found else self.text

    @property
    def shown(self) -> str:
        """The figure as it is written, with the words before it."""
        text = self.passage.text
        end = fold(text).find(self.text) + len(self.text)
        return text if len(text) <= 80 or end <= 75 else f"…{text[end - 70 : end + 5]}"


_SENTENCE_END = re.compile(r"(?<!\bmax)(?<!\bmin)(?<!\bno)(?<!\bincl)(?<!\.[a-z])[.!?] |。")
_POWER_UNITS = {
    "dbuv/m": "dbuv/m",
    "dbm": r"dbm|d[eé][cz]ibel[- ]?milliwatts?|分[贝貝]毫瓦|дбм",
    "dbw": "dbw",
    "mw": r"mw|mill?i[- ]?(?:watt|vat)[a-z]*|毫瓦|ミリワット|밀리와트|мвт|милливатт",
    "uw": r"uw|mi[ck]ro[- ]?(?:watt|vat)[a-z]*|微瓦",
    "kw": r"kw|kilo[- ]?(?:watt|vat)[a-z]*|千瓦",
    # Not the W of West in an address.
    "w": r"w(?!\.? (?:\w+ ){1,3}(?:road|rd|street|st|ave|avenue|blvd)\b)|watts?(?![- ]hour)|"
    r"vatios?|瓦(?!时)|ワット|와트|вт|ватт",
}
_LENGTH_UNITS = {
    "mm": r"mm|mill?[ií]m[eè]t[a-z]*|毫米|公[厘釐]|ミリ|밀리미터|мм",
    "cm": r"cm|[cz]ent[ií]m[eè]t[a-z]*|[厘釐]米|公分|センチ|센티미터|см",
    "m": r"m|m[eè]t(?:er|re|ro)[ns]?|米|メートル|미터",
    "in": r"inch(?:es)?|in\.|in(?= from| away|$)|′′|zoll|pulgadas?|pouces?|英寸",
    "ft": "ft|feet",
}
_MILLIMETRES: dict[str, int | Decimal] = {"mm": 1, "cm": 10, "m": 1000, "in": Decimal("25.4"), "ft": Decimal("304.8")}
_UNITS = _POWER_UNITS | _LENGTH_UNITS | {"dbi": "dbi[cl]?|дби", "dbd": "dbd", "%": "%|per ?cent"}
_UNITS |= {"numeric": r"\(?(?:numeric|linear)", "db": r"db|d[eé][cz]ib[eé][il][a-z]*|分[贝貝]|デシベル|데시벨|дб"}
_UNIT = "(?:" + "|".join(_UNITS.values()) + r")(?![a-z^]|\d(?<![a-z]\d)|(?<=m)\d| ?/ ?(?:[cm]?m|k?g|s)(?![a-z]))"
_IN_WORDS = {"one": 1, "two": 2, "three": 3, "four": 4, "five": 5, "ten": 10, "twenty": 20, "fifty": 50}
_NUMBER_WORD = (
    rf"(?:(?<![a-z])(?:{'|'.join(_IN_WORDS)}|six|seven|eight|nine|eleven|twelve|\w+teen|thirty|forty|sixty|seventy|eighty"
    r"|ninety|\w*hundr?e\w+|thousand|half|quarter|few|several|an?|eine?[mn]?|zwei|drei|vier|fünf\w*|zehn|halbe\w*"
    r"|un[eo]?|dos|deux|tres|trois|cin[cq]\w*|diez|dix|\w*cient?\w*|cents?|medio|demi)[- ]"
    r"|[一二两三四五六七八九十百千半])"
)
_N = r"(?:\d{1,2} \d00\b|\d+(?:[.,]\d+)*|(?<![\w.])\.\d+)"
_SIGNED = rf"(?:(?<![\w)])[-+] ?)?{_N}"
# Not within a number, and not the exponent in 4.49/f^0.5 W.
_START = r"(?<![\d^_])(?<!\d[.,])(?<!\bf)(?<!\bf )"
# What a reviewer writes in a comment on a cell.
_A_CORRECTION = r"(?:(?:should|must) (?:be|read)|(?:changed?|corrected|raised?) to)(?= \d{1,2}(?:\.\d+)?\W*$)"
_FIGURE = re.compile(
    rf"(?P<tune_up>{_START}{_SIGNED} ?(?:dbm ?\(?)?(?:± ?{_N} ?dbm|dbm ?± ?{_N}(?: ?db)?)(?![a-z]))"
    rf"|(?P<tolerance>(?:± ?{_N}|\+ ?{_N} ?(?:db)? ?/ ?- ?{_N})(?: ?dbm?(?![a-z])|(?![\d.,]* ?[a-z%°])))"
    rf"|{_START}(?P<number>{_SIGNED})[- ]?(?P<unit>{_UNIT})"
    rf"|(?P<words>{_NUMBER_WORD}+)(?:(?<!\ba )(?=db[mi]|mw|[cm]m)|(?![a-z]{{1,3}}\b|met|lin|num|per|feet|%))"
    rf"(?P<unit_word>{_UNIT})"
    rf"|(?:numeric|linear)\b[a-z :=)]{{0,40}}(?P<numeric>{_N})(?![\d.,]* ?(?:db|[a-z]*[wm]\b|[kmg]hz))"
    rf"|(?:(?:gain|增益|toleran\w*)(?: ?\([^()\d]{{6,30}}\))?(?: (?:is|of))?|{_A_CORRECTION}) ?[:=]? ?"
    rf"(?P<bare>{_SIGNED}(?![\d.,]* ?[^\W\d]|[\d.,]* ?[(±:%])(?![.,]?\d)|[±+] ?{_N} ?%)"
)
# "Output power (dBm): 30" has its unit before its figures, and "500/100 mW" has one for both.
_UNIT_FIRST = re.compile(
    rf"(?:[(\[]|\bin |/ ?)(db[mwid]?|[mu]?w|watts|[cm]m|%)[)\]]? ?([:=]?)"
    rf"((?: ?[/,;]? ?±?{_SIGNED}(?![\d.,]*(?: ?|-)(?!(?:for|with|when) )[a-z%)])(?![.,]?\d))+)"
)
_UNIT_SHARED = re.compile(
    rf"(?<![\w.,/-])(\d{{1,3}}(?:[.,]\d+)?)(?=(?:(?:/| or | and ){_N})+ ?(db[mid]|[mu]?w|[cm]m)(?![\w/])"
    rf"| ?(?:[-~]|to) ?{_N} ?([cm]m)\b)"
)


def statements_in(passage: Passage, mark: str = "") -> Iterator[Statement]:
    """`mark` has the decimal marks that the file may use."""
    text = _with_units_last(passage)
    found = list(_FIGURE.finditer(text))
    last: Statement | None = None
    for at, match in enumerate(found):
        start = match.start("bare" if match["bare"] else "numeric" if match["numeric"] else 0)
        before, after = passage.sentence_at(text, start, match.end())
        lead = text[found[at - 1].end() : start] if at else before
        tail = text[match.end() : found[at + 1].start()] if at + 1 < len(found) else after
        wording = Wording(before[-400:], after[:400], min(lead, before, key=len)[-120:], tail[:60])
        blank = Statement(passage, Kind.OTHER, text[start : match.end()], wording.clause, wording=wording)
        try:
            statement = _parsed(blank, match, Style(mark=mark))
        except InputError:
            statement = blank
        if statement:
            last = _described(statement, last)
            yield last


def _with_units_last(passage: Passage) -> str:
    def unit_last(match: re.Match[str]) -> str:
        unit, sign, figures = match.groups()
        if match[0][0] not in "([" and not sign:
            return match[0]
        return sign + re.sub(rf"{_N}(?![\d.,]* ?±)", rf"\g<0> {unit}", figures)

    text = fold(passage.text)
    if text[-1:].isdigit() and (wrapped := re.match(_UNIT, fold(passage.run_on))):
        text += f" {wrapped[0]}"
    return _UNIT_SHARED.sub(lambda match: f"{match[1]} {match[2] or match[3]}", _UNIT_FIRST.sub(unit_last, text))


def _described(statement: Statement, last: Statement | None) -> Statement:
    wording = statement.wording
    if statement.passage.line.hidden and statement.kind is not Kind.LENGTH:
        # Text that a reader does not see is no evidence.
        return replace(statement, kind=Kind.OTHER)
    if last and last.kind is statement.kind and not wording.lead.strip(" (/=or") and last.unit != statement.unit:
        # In "13 dBm (20 mW)" the second is what the first is.
        return replace(statement, clause=last.clause, is_quoted=last.is_quoted, other_kind=last.other_kind)
    if statement.kind is Kind.POWER:
        return replace(statement, is_quoted=wording.quotes_a_power, other_kind=wording.other_power(statement.unit))
    if statement.kind in (Kind.DISTANCE, Kind.LENGTH):
        is_quoted = wording.quotes_a_distance(statement.value)
        return replace(statement, is_quoted=is_quoted, other_kind=wording.other_length)
    if statement.kind is Kind.GAIN or statement.value == Decimal("2.15"):
        return replace(statement, is_quoted=wording.quotes_a_gain(statement.value))
    # A table of uncertainties says what it is only at its top.
    is_listed = statement.text.startswith("±") or len(statement.passage.spots) < len(statement.passage.line.filled)
    return replace(statement, other_kind=wording.other_decibels(fold(statement.passage.before) if is_listed else ""))


def _parsed(blank: Statement, match: re.Match[str], style: Style) -> Statement | None:
    wording = blank.wording
    if match["tune_up"]:
        top_dbm = notation.tune_up(blank.text, Style("dbm")).top_dbm or Decimal(0)
        return replace(blank, kind=Kind.POWER, value=top_dbm, unit="dbm")
    if match["bare"]:
        return blank
    if match["tolerance"]:
        return _in_decibels(blank, blank.text)
    spelling = match["unit"] or match["unit_word"] or "numeric"
    unit = next(name for name, pattern in _UNITS.items() if re.fullmatch(pattern, spelling))
    figure = match["number"] or match["numeric"] or str(_IN_WORDS.get(match["words"].strip("- "), "unknown"))
    if wording.is_within_a_name(blank.text) or (unit == "%" and not wording.follows("duty")):
        return None
    if unit == "numeric" and not re.search("gain|gewinn|增益|이득|dbi", wording.sentence):
        return None
    return _in_unit(blank, figure, unit, style)


def _in_unit(blank: Statement, figure: str, unit: str, style: Style) -> Statement | None:
    wording = blank.wording
    if unit in _LENGTH_UNITS:
        length_mm = notation.number(figure.lstrip("-+ "), Style(mark=",." if "." not in figure else ""))
        kind = Kind.DISTANCE if wording.says_distance and not wording.is_upper_bound else Kind.LENGTH
        return replace(
            blank, kind=kind, value=Decimal(format((length_mm * _MILLIMETRES[unit]).normalize(), "f")), unit=unit
        )
    figure = figure.replace("- ", "-") if unit == "db" and not wording.follows("gain") else figure
    if figure.startswith("- "):
        raise InputError("A dash or a minus sign?")
    if (
        unit == "dbm"
        and wording.follows("toleran")
        and not re.search("with|incl", wording.lead)
        and re.fullmatch(r"[0-3](\.\d+)?", figure)
    ):
        raise InputError("A tolerance or a power?")
    if unit in _POWER_UNITS:
        value = notation.number(figure, style, 200 if unit.startswith("db") else 10**9)
        return replace(blank, kind=Kind.POWER, value=value.scaleb(3 * (unit == "kw")), unit=unit.replace("kw", "w"))
    if unit == "%":
        return replace(blank, kind=Kind.DUTY, value=notation.quantity("duty_percent", figure, Style("%")))
    if unit == "db" and (not wording.follows("gain") or re.search("reduc|beam ?form|array", wording.sentence)):
        return _in_decibels(blank, f"{figure} db")
    return replace(blank, kind=Kind.GAIN, value=notation.quantity("gain_dbi", figure, Style(unit)), unit=unit)


def _in_decibels(blank: Statement, text: str) -> Statement | None:
    is_tolerance = blank.wording.says_tolerance and not text.startswith("-")
    if not is_tolerance and "db" not in text:
        return None
    has_sides = re.match(r"±|\+.*/", text)
    tolerance = notation.tune_up(text if has_sides else f"±{text.lstrip('+-')}", Style("dbm"))
    value = tolerance.plus_db or Decimal(0)
    if is_tolerance:
        return replace(blank, kind=Kind.TOLERANCE, value=value, unit="db", tolerance=tolerance)
    return replace(blank, kind=Kind.LOSS, value=value, unit="db")

"""What sentences state: each figure with a unit of power, gain, tolerance, distance or duty cycle."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from enum import Enum, auto

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import InputError, TuneUp
from ...rules.inputs.units import from_db
from ..grid import Line, Spot


class Kind(Enum):
    POWER = auto()
    GAIN = auto()
    TOLERANCE = auto()
    DISTANCE = auto()
    DUTY = auto()
    # A loss or a factor in dB, which a measurement may not include yet.
    LOSS = auto()
    # A band that the device is said to use, by its middle in MHz, or with no figure a technology.
    BAND = auto()
    # That the powers have their duty cycle in them already.
    AVERAGED = auto()
    # That several bands transmit at the same time.
    TOGETHER = auto()
    # Decibels that may raise a power or a gain, and figures that cannot be parsed.
    OTHER = auto()


@dataclass(frozen=True, eq=False)
class Passage:
    line: Line
    spots: tuple[Spot, ...]
    text: str
    # The lines before it, since a sentence may run over several.
    before: str = ""


@dataclass(frozen=True, eq=False)
class Statement:
    passage: Passage
    kind: Kind
    text: str
    # The words that go with the figure, which may name its radio.
    clause: str = ""
    # A gain in dBi, a distance in mm, a duty cycle in percent, a tolerance's upper side in dB, or a power in `unit`.
    value: Decimal = Decimal(0)
    unit: str = ""
    tolerance: TuneUp | None = None

    @property
    def shown(self) -> str:
        """The figure as it is written, with the words before it."""
        text = self.passage.text
        end = fold(text).find(self.text) + len(self.text)
        return text if len(text) <= 80 or end <= 75 else f"…{text[end - 70 : end + 5]}"


_N = r"\d+(?:[.,]\d+)*"
_SIGNED = rf"(?:(?<![\w)])[-+] ?)?{_N}"
_START = r"(?<![a-z\d.,^_])"
_FIGURE = re.compile(
    rf"(?P<power>{_START}{_SIGNED} ?(?:dbm ?\(?)?(?:± ?{_N} ?dbm|dbm ?± ?{_N}(?: ?db)?)(?![a-z])"
    rf"|{_START}{_SIGNED} ?(?:dbm|dbw|[mu]?w|watts?|dbuv/m)(?![a-z\d])(?! ?/ ?(?:[cm]?m|kg|g\b|\d* ?[km]?hz)))"
    rf"|(?P<gain>{_START}{_SIGNED} ?db[id](?![a-z])|{_START}{_N} ?\(?(?:numeric|linear)\b)"
    rf"|(?:numeric|linear)\b[a-z :=)]{{0,22}}(?P<numeric>{_N})(?![\d.,]* ?(?:db|[a-z]*[wm]\b|[kmg]hz))"
    rf"|(?P<tolerance>(?:± ?{_N}|\+ ?{_N} ?(?:db)? ?/ ?- ?{_N})(?: ?dbm?(?![a-z])|(?![\d.,]* ?[a-z%°])))"
    rf"|(?P<decibels>{_START}{_SIGNED} ?db(?![a-z]))"
    rf"|(?P<distance>{_START}{_N} ?(?:[cm]?m|centimet\w+|millimet\w+|inch(?:es)?)(?![a-z\d^/]))"
    rf"|(?P<percent>{_START}{_N} ?%)"
    rf"|(?:gain|增益)(?: ?\([^()\d]{{6,30}}\))?(?: (?:is|of))? ?[:=]? ?"
    rf"(?P<bare_gain>{_SIGNED})(?![\d.,]* ?[a-z(±:])(?![.,]?\d)"
    rf"|toleran\w*(?: (?:is|of))? ?[:=]? ?(?P<bare_tolerance>{_N}(?![\d.,]* ?[a-z(±:])(?![.,]?\d)|[±+] ?{_N} ?%)"
)
# "Output power (dBm): 30" has its unit before its figures.
_UNIT_FIRST = re.compile(
    rf"(?:[(\[]|\bin )(db[mwid]?|[mu]?w|[cm]m|%)[)\]]? ?([:=]?)"
    rf"((?: ?[/,;]? ?±?{_SIGNED}(?![\d.,]*(?: ?|-)[a-z%)])(?![.,]?\d))+)"
)
_TOLERANCE_WORDS = r"toleran|tune|turn[- ]?up|variation|公差|容差|误差|誤差|오차"
_DEVICE_WORDS = rf"{_TOLERANCE_WORDS}|declar|rated|target"
_LIMIT_WORDS = r"limits?\b|threshold|exempt|exclusion|low[- ]power|\bp ?(?:max|th)\b|限值|grenzwert"
_COMPARISON = r"less than|lower than|greater than|more than|below|under|above|exceed|up to|within|[<≤>≥]"
_SUPPLY_WORDS = r"model|supply|adapt[eo]r|charger|battery|speaker|rating|consumption|\d ?v(?:[ad]c)?\b"
_DISTANCE_WORDS = (
    r"distance|separation|\baway\b|from (?:the |a |any )?(?:user|body|person|head)|\b[rd] ?=|abstand|距离|距離|거리"
)
_MM_PER_INCH = Decimal("25.4")
# The powers, in mW, that the rules themselves name.
_EXEMPT_POWERS_MW = (1, 20)
_RULE_POWERS_MW = (1, 20, 40, 100, 200, 600, 1000, 1500, 2040, 2500, 3000, 3060, 4000, 5000)


def _unit_last(match: re.Match[str]) -> str:
    unit, sign, figures = match.groups()
    if match[0].startswith("in") and not sign:
        return match[0]
    return sign + re.sub(rf"{_N}(?![\d.,]* ?±)", rf"\g<0> {unit}", figures)


def figures_in(passage: Passage) -> Iterator[Statement]:
    text, end, of_rule = _UNIT_FIRST.sub(_unit_last, fold(passage.text)), 0, False
    found = list(_FIGURE.finditer(text))
    for at, match in enumerate(found):
        lead = text[end : match.start(match.lastgroup or 0)]
        if not end and not re.search(r"[.:]$", passage.before):
            lead = f"{fold(passage.before[-60:])} {lead}" if text[:1].isalpha() and passage.text[0].islower() else lead
        tail = text[match.end() : found[at + 1].start() if at + 1 < len(found) else None]
        wording = _Wording(passage, text, lead[-120:], tail[:60])
        # In "13 dBm (20 mW)" the second is what the first is.
        of_rule = (of_rule and len(lead.strip(" (/=or")) == 0) or wording.quotes_a_rule(match)
        if not of_rule and (statement := wording.statement(match)):
            # Text that a reader does not see is no evidence.
            yield replace(statement, kind=Kind.OTHER) if passage.line.hidden else statement
        end = match.end()


@dataclass
class _Wording:
    """The words around one figure."""

    passage: Passage
    line: str
    lead: str
    tail: str

    @property
    def clause(self) -> str:
        """ "2 dBi for BT" and "2 dBi (BT)" name the radio after the figure; otherwise it comes before."""
        after = re.match(r" ?(?:(?:for|at|in|on) ([^,;]*?)(?:,|;| and |$)|\(([^()]*)\))", self.tail)
        named_after = (after[1] or after[2] or "") if after else ""
        before = (
            re.split(r"[,;] | and (?=\S+ ?\S* ?$)", self.lead)[-1]
            if self.lead != self.line[: len(self.lead)]
            else self.lead
        )
        return f"{before} {named_after}"

    def quotes_a_rule(self, match: re.Match[str]) -> bool:
        near = " ".join(self.lead.split()[-8:])
        if match["gain"]:
            of_dipole = re.match(r"-? ?(2\.15|1\.64|0 ?dbd)", match[0]) and re.search(
                r"half[- ]?wave|\berp\b|dbd.*dbi", self.line
            )
            return bool(of_dipole or (re.match(r"6(\.0)? ?dbi", match[0]) and re.search(_COMPARISON, near)))
        if match["distance"]:
            bound = re.search(r"(?:[<≤]=?|within|up to|less than|than|beyond|and|to) ?$", near)
            applied = re.match(r" ?(?:is|should be|shall be) (?:applied|used to)", self.tail)
            of_antennas = re.search(
                r"between (?:the |any |two )*(?:\w+ )?(?:antennas|radiating)|apart|metal", self.line
            )
            return bool(bound and "least" not in near and ":" not in near[-4:]) or bool(
                applied
                or of_antennas
                or (re.match(r"50 ?mm", match[0]) and re.search(f"{_COMPARISON}|{_LIMIT_WORDS}", self.line))
            )
        if not match["power"]:
            return False
        bounded = re.search(r"(?:equal to or less than|less than or equal to) ?$", near)
        under_limit = re.match(r"limits? ?:", self.lead) and not re.search("measured|result|actual", self.lead)
        if (bounded or under_limit) and _is_one_of(match[0], _RULE_POWERS_MW):
            return True
        if re.search(_DEVICE_WORDS, near):
            return False
        if re.search(_SUPPLY_WORDS, near) and "db" not in match[0]:
            return True
        if re.search(rf"(?:{_LIMIT_WORDS})\w*(?: (?!power\b|output\b)\w+){{0,3}} ?(?:\(\w+\))? ?[:=≤<(]? ?$", near):
            return True
        if re.match(r" ?\)? ?(?:limit|threshold|exempt|exclusion|test exempt)", self.tail):
            return True
        context = f"{fold(self.passage.before[-200:])} {self.line}"
        stated = re.search(r"(?:\bis|\bwas|[:=]) ?$", near)
        if stated or re.search(r"up to ?$|limited", near):
            return False
        if _is_one_of(match[0], _EXEMPT_POWERS_MW) and re.search(_COMPARISON, context):
            return True
        return _is_one_of(match[0], _RULE_POWERS_MW) and bool(re.search(f"{_LIMIT_WORDS}|shall|§|15\\.\\d", context))

    def statement(self, match: re.Match[str]) -> Statement | None:
        try:
            return self._parsed(match)
        except InputError:
            return Statement(self.passage, Kind.OTHER, match[0])

    def _parsed(self, match: re.Match[str]) -> Statement | None:
        name = match.lastgroup or ""
        text = match[name]

        def stating(
            kind: Kind, value: Decimal = Decimal(0), unit: str = "", tolerance: TuneUp | None = None
        ) -> Statement:
            return Statement(self.passage, kind, text, self.clause, value, unit, tolerance)

        about_gain = re.search(r"gain|gewinn|增益|이득", self.line)
        if name == "power":
            if re.search(r"\b(ant|antenna|chain|port) ?$", self.lead) and re.match(r"\d ", text):
                return None
            if re.search(r"toleran\w*(?: is| of)? ?[:=]? ?$", self.lead) and re.fullmatch(r"[0-3](\.\d+)? ?dbm", text):
                return stating(Kind.OTHER)
            if "±" in text:
                return stating(Kind.POWER, notation.tune_up(text, Style("dbm")).top_dbm or Decimal(0), "dbm")
            return stating(Kind.POWER, *notation.figures(re.sub("watts?", "w", text), Style())[0])
        if text.startswith("- ") and name in ("gain", "bare_gain"):
            raise InputError("A dash or a minus sign?")
        if name == "numeric" or (name == "gain" and "db" not in text):
            figure = re.sub(r"[^\d.,]", "", text)
            gain = notation.quantity("gain_dbi", figure, Style("numeric"))
            return stating(Kind.GAIN, gain, "numeric") if about_gain or "dbi" in self.line else None
        if name == "gain" or (
            name == "decibels" and re.search(r"gain\D{0,12}$", self.lead) and "reduc" not in self.line
        ):
            return stating(Kind.GAIN, notation.quantity("gain_dbi", text, Style()))
        if name == "bare_tolerance" and re.search(r"freq|volt|temp", self.lead):
            return None
        if name in ("bare_gain", "bare_tolerance"):
            return stating(Kind.OTHER)
        if name in ("tolerance", "decibels"):
            kind = self._kind_of_decibels(text)
            if kind is Kind.LOSS:
                return stating(kind, abs(notation.figures(text, Style())[0].value), "db")
            if kind is not Kind.TOLERANCE:
                return stating(kind) if kind else None
            tolerance = notation.tune_up(text if name == "tolerance" else f"±{text.lstrip('+')}", Style("dbm"))
            return stating(kind, tolerance.plus_db or Decimal(0), "db", tolerance)
        if name == "distance" and re.search(_DISTANCE_WORDS, f"{self.lead} {self.tail}"):
            if inches := re.fullmatch(r"(.+?) ?inch(?:es)?", text):
                return stating(Kind.DISTANCE, notation.number(inches[1], Style()) * _MM_PER_INCH)
            figure = re.sub(r"(?<=[cm])(?:ent|ill)imet\w+", "m", text)
            return stating(Kind.DISTANCE, notation.quantity("distance_mm", figure, Style()))
        if name == "percent" and re.search(r"duty\D{0,40}$", self.lead):
            return stating(Kind.DUTY, notation.quantity("duty_percent", text, Style()))
        return None

    def _kind_of_decibels(self, text: str) -> Kind | None:
        of_tolerance = re.search(_TOLERANCE_WORDS, f"{self.lead} {self.tail}")
        if re.search(r"freq|ppm|temp|volt", self.lead[-30:]) and "db" not in text:
            return None
        if re.search(
            r"uncertain|accura|不确定", self.lead[-40:] if of_tolerance else f"{fold(self.passage.before)} {self.line}"
        ):
            return None
        if of_tolerance and not text.startswith("-"):
            if re.search(r"gain|dbi", self.lead) or not self.lead.strip():
                return Kind.OTHER if re.search(r"gain|dbi", self.line) else Kind.TOLERANCE
            included = re.search(r"includ|incl\b", self.line) and not re.search(r"\bnot\b|exclud|without", self.line)
            return None if included else Kind.TOLERANCE
        raises = re.search(r"\badd|higher|increas|boost|\bplus\b|\bmore\b|beam ?form|array", self.line)
        included = re.search(r"includ|incl\b|compensat|was (?:added|entered)", self.line) and "not" not in self.line
        if included or "db" not in text:
            return None
        if text.startswith(("±", "+")) or raises or re.search(r"not (?:yet )?(?:been )?includ|exclud", self.line):
            return Kind.OTHER
        return (
            Kind.LOSS if re.search(r"loss|factor|correction|attenuat", f"{self.lead[-30:]} {self.tail[:20]}") else None
        )


def _is_one_of(text: str, powers_mw: tuple[int, ...]) -> bool:
    try:
        level_dbm = float(notation.quantity("peak_dbm", re.sub("watts?", "w", text), Style()))
    except InputError:
        return False
    return any(abs(from_db(level_dbm) / each - 1) < 0.006 for each in powers_mw)

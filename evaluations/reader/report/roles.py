"""What a column of a test report holds, by its heading; or a row, where the channels run across."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import Basis
from ..grid import TableError
from ..headings import Heading, Meaning
from ..headings import report_words as words


class Role(Enum):
    UNKNOWN = auto()
    # Plainly something else: a margin, a density, a temperature.
    OTHER = auto()
    FREQUENCY = auto()
    CHANNEL = auto()
    MODE = auto()
    PORT = auto()
    LIMIT = auto()
    GAIN = auto()
    CORRECTION = auto()
    TEST_DISTANCE = auto()
    POWER = auto()
    TUNE_UP = auto()
    FIELD = auto()
    # Only a person gives a column these.
    DUTY = auto()
    DISTANCE = auto()


LEVELS = (Role.POWER, Role.TUNE_UP, Role.FIELD)


class Label(NamedTuple):
    role: Role
    unit: str = ""
    # Folded.
    text: str = ""
    # What an instrument showed, before its corrections.
    is_reading: bool = False
    chosen: Heading | None = None


_UNITS = {
    "dbuv/m": r"db ?\(?uv ?/ ?m",
    "dbuv": r"db ?\(?uv",
    "dbm": r"d ?b ?m(?![a-z/])",
    "dbw": "dbw",
    "dbi": "dbi",
    "dbd": "dbd",
    "numeric": "numeric|linear",
    "mw": r"\bm(?:illi)?w(?:atts?)?\b",
    "w": r"[(\[]w[)\]]|\bwatts?\b|\bw$",
    "db": r"\bdb\b",
    **{unit: rf"(?<![\d.] )(?<!\d){unit}" for unit in ("mhz", "ghz", "khz")},
}
POWER_UNITS = ("dbm", "mw", "w", "dbw")
_INCLUDED = r"(?:\bwith\b|\bw/|incl\w*\.?|\+|\bplus\b|after) ?(?:the )?(?:duty|d\.?f|cable|ant|gain)[a-z .]*"
# "Power (dBm), limit: 30 dBm" heads no column of limits.
_OWN_LIMIT = r"(?:\(limit ?:?|limit ?[:=<≤]) ?[<≤=]? ?\d[\d.]* ?(?:dbm|m?w)\b\)?"
_SETTING = r"setting|\bset\b|power index|target"
NO_POWER = (
    r"margin|\bover\b(?! (?!lim)[a-z]{3})|densit|spectral|\bp?psd\b"
    r"|(?:dbm|m?w) ?/ ?\d* ?[km]hz|\bratio|\bpap?r\b|to[- ]average|uncertaint"
    rf"|{_SETTING}|\bmpr\b|deviation|error|ppm|\bdelta\b|dbc"
    r"|[mu]v ?/ ?m(?<!dbuv/m)|dbua|/ ?[ck][mg]|threshold|blocking|wanted|interfer|\bref\b"
)
_NO_LEVEL = (
    r"\brb\b|\bru\b|tones?\b|rate|[km]bps|mcs|temp|volt|°c|\(v(?:[ad]c)?\)|humid|\bno\b|item|ntx|nss|%|\(ms\)"
    r"|height|angle|azimuth|degree|\bpos\b|table|\bpol|detector|remark|note|verdict|clause|section|slots?\b|burst"
    r"|\bcal\b|serial|model|version|date|index|spacing|separation|tolerance|\bsize\b|offset|plot|page|time"
)
_READING = r"\bread(?:ing)?\b|\bmeter\b|\braw\b|receiver|analy[sz]er|\bspa?\b|\blvl\b"
_OF_A_LEVEL = r"level|result|measure|emission|field"
_CORRECTED = r"correct|corr'?d|final|result|total"
_PLAIN_ROLES = {
    Meaning.FREQUENCY: Role.FREQUENCY,
    Meaning.CHANNEL: Role.CHANNEL,
    Meaning.FIELD: Role.FIELD,
    Meaning.FIELD_DISTANCE: Role.TEST_DISTANCE,
    Meaning.OUTPUT_LIMIT: Role.LIMIT,
    Meaning.DUTY: Role.DUTY,
    Meaning.DISTANCE: Role.DISTANCE,
    Meaning.IGNORED: Role.OTHER,
    **dict.fromkeys((Meaning.MODE, Meaning.DETAIL, Meaning.RADIO), Role.MODE),
    **dict.fromkeys((Meaning.ANTENNA, Meaning.PORT), Role.PORT),
    **dict.fromkeys((Meaning.GAIN, Meaning.RADIO_GAIN), Role.GAIN),
    **dict.fromkeys((Meaning.MEASURED, Meaning.PEAK, Meaning.AVERAGE), Role.POWER),
    **dict.fromkeys((Meaning.TUNE_UP, Meaning.TUNE_UP_MAX), Role.TUNE_UP),
}


@lru_cache(maxsize=4096)
def unit_in(text: str) -> str:
    return next((unit for unit, pattern in _UNITS.items() if re.search(pattern, text)), "")


@lru_cache(maxsize=2048)
def label_of(heading: str) -> Label:
    # A narrow column breaks its words.
    text = re.sub(r"\(([^()]{1,9})\)", lambda short: short[0].replace(" ", ""), fold(heading))
    if re.search("power|e.?i?.?r.?p", rest := re.sub(_OWN_LIMIT, " ", text)):
        text = rest
    unit = unit_in(text)
    is_reading = bool(re.search(_READING, text)) and not re.search(_CORRECTED, text)
    return Label(
        _role(re.sub(_INCLUDED, " ", text), unit),
        unit,
        text,
        is_reading or (unit == "dbuv" and not re.search(_OF_A_LEVEL, text)),
    )


def as_measured(label: Label, cell: str) -> Label:
    """A setting goes in quarters of a dB. Under "Power at setting 17 (dBm)", a finer figure was measured."""
    is_finer = re.fullmatch(r"-?\d\d?[.,](?!00|25|50|75)\d\d", cell)
    if label.role is Role.OTHER and label.unit == "dbm" and is_finer and re.search(_SETTING, label.text):
        return label_of(re.sub(_SETTING, " ", label.text))
    return label


def chosen_label(heading: Heading, text: str) -> Label:
    if heading.meaning not in _PLAIN_ROLES:
        raise TableError(f"A column of a test report cannot be read as “{heading.meaning}”. Give that in the editor.")
    return Label(_PLAIN_ROLES[heading.meaning], heading.unit, fold(text), chosen=heading)


def heading_for(label: Label) -> Heading:
    """As the import page shows the column."""
    if label.chosen:
        return label.chosen
    meaning = next((meaning for meaning, role in _PLAIN_ROLES.items() if role is label.role), Meaning.IGNORED)
    if label.role is Role.POWER:
        return Heading(detector_in(label.text) or meaning, label.unit or "dbm", known=True, basis=basis_in(label.text))
    if label.role is Role.FIELD:
        return Heading(meaning, "dbuv/m", known=True)
    units = {Role.FREQUENCY: "mhz", Role.GAIN: "dbi", Role.TUNE_UP: "dbm"}
    if label.role in units:
        return Heading(meaning, label.unit or units[label.role], known=True)
    return Heading(Meaning.IGNORED if label.role is Role.LIMIT else meaning, known=True)


def _role(text: str, unit: str) -> Role:
    has_power = unit in POWER_UNITS or bool(re.search(rf"power|\bpwr\b|{words.EIRP}|{words.ERP}", text))
    if re.search(r"tune[- ]?up", text) and unit != "db":
        return Role.TUNE_UP
    if re.search(NO_POWER, text) or (
        not unit and re.fullmatch(r"(?:\w+ )?power (?:control )?(?:level|class|step)", text)
    ):
        return Role.OTHER
    if re.search(r"limit|\blim\b|\bspec\b|requirement|permi[st]|allow", text):
        return Role.LIMIT
    if unit in POWER_UNITS and re.search(rf"power|{words.EIRP}|{words.ERP}", text):
        return Role.POWER
    if re.search(r"gain|\bdg\b", text) or unit in ("dbi", "dbd"):
        return Role.CORRECTION if re.search(r"amp|beam|\bbf\b|array", text) else Role.GAIN
    if re.search(r"loss|factor|atten|\bamp\b|pre-?amp|\bcf\b", text) or (unit == "db" and re.search("corr|duty", text)):
        return Role.CORRECTION
    if unit in ("dbuv/m", "dbuv"):
        return Role.FIELD
    if has_power:
        return Role.POWER
    return _role_of_a_key(text, unit)


def _role_of_a_key(text: str, unit: str) -> Role:
    if re.search(r"band ?width|\b[oe]?bw\b", text):
        return Role.OTHER if re.search(r"\d ?db|99|occupied|[oe]bw", text) else Role.MODE
    if re.search(r"^(?:\w+ |channel ?[/&]? ?)?fre", text) or unit.endswith("hz"):
        return Role.OTHER if re.search("spacing|separation|offset|drift|span|[rv]bw", text) else Role.FREQUENCY
    if re.search(r"\bdist", text):
        return Role.TEST_DISTANCE
    if re.search(
        r"\bmod(?:e|ulation)?\b|testmode|\bband\b|protocol|technology|^system$|\btype\b(?<!detector type)|packet", text
    ):
        return Role.MODE
    if re.fullmatch(r"(?:test |eut |tx )?(?:chann?e?l?|ch)\.?(?: ?(?:no|number|#)\.?)?|u?e?arfcn", text):
        return Role.CHANNEL
    if re.fullmatch(r"(?:tx |test )?(?:ant(?:enna)?|chain|port)\.?(?: (?:no\.?|port))?", text):
        return Role.PORT
    return Role.OTHER if unit == "db" or re.search(_NO_LEVEL, text) else Role.UNKNOWN


@lru_cache(maxsize=1024)
def detector_in(text: str) -> Meaning | None:
    """None for words that name both, or neither."""
    is_peak = re.search(r"peak|\bpk\b", text)
    is_average = re.search(r"average|\bavg?\b|\brms\b|\bmean\b", text)
    if bool(is_peak) == bool(is_average):
        return None
    return Meaning.PEAK if is_peak else Meaning.AVERAGE


@lru_cache(maxsize=1024)
def basis_in(text: str, *, is_under_1_ghz: bool = True) -> Basis | None:
    """Under "ERP/EIRP" or "radiated power", the rules have bands below 1 GHz give an ERP, and others an EIRP."""
    is_eirp = re.search(words.EIRP, text)
    is_erp = re.search(words.ERP, text)
    if not is_eirp and not is_erp and re.search("radiated (?:\\w+ ){0,2}power|power\\W+radiated", text):
        return Basis.ERP if is_under_1_ghz else Basis.EIRP
    if is_erp and (is_under_1_ghz or not is_eirp):
        return Basis.ERP
    if is_eirp:
        return Basis.EIRP
    return Basis.CONDUCTED if re.search(r"conducted|\bcond\b", text) else None

"""The words around a figure, where they show that it is a rule's or of another kind. A nearby word is not enough."""

import re
from dataclasses import dataclass
from decimal import Decimal

from ...rules.inputs import FLOOR_MM, MOBILE_FROM_MM, Basis

_LIMIT = r"(?:limits?\b|threshold|exemption|exclusion|low[- ]power level|\bp ?(?:max|th)\b|限值|grenzwert)"
_RULE = (
    r"\bshall\b|must not|may not|threshold|exempt|exclu[sd]|§|\b(?:kdb|cfr|rss|etsi|15\.[24]\d\d|2\.109|1\.13)"
    r"|(?:mobile|portable) device|are (?:mobile|portable)|defined|classif|^limits? ?:|\bp ?(?:max|th)\b|\berp ?20|不得"
)
_RSS_102_TERMS = "source-based|adjusted for tune-up"
_UNDER = r"(?:[<≤]=?|(?:less|lower|smaller|closer) than(?: or equal to)?|below|under|within|not exceed|no more than)"
# What says that the device has the figure, whatever else it is called.
_ASSERTED = (
    r"\b(?:set|limited|capped|runs?|uses?|at (?:the|its)|up to|full)\b|configur|adjust|firmware|software|tune|declar"
    r"|\brated|target|reach|deliver|actual|measured|boost|raise|equals?\b(?! to or)|customer|user"
)
_THIS = r"\b(?:this|its|our|eut|dut|product|model|module|unit|the device|the radio)\b"
_OF_A_RADIO = r"transmi|\b(?:rf|tx|pa)\b|radio|radiat|antenna|e\.?i?\.?r\.?p|conducted|emit|send|wireless|inducti"
_ELECTRIC = r"(?<![a-z\d])\d[\d.,]* ?(?:v(?:[ad]c)?|volts?|m?a|amps?|amperes?|ohms?|ω|lm|lumens?)(?![a-z])"
_BETWEEN = r"(?:[ ,/(~=⎓*×]|\b(?:[ad]c|max|at|into|and|\d+(?:/\d+)? ?hz)\b\.?)*"
_APPLIANCE = (
    r"(?:adapt[eo]r|(?:power )?supply|psu|charger|(?:loud)?speaker|audio|led|lamp|bulb|motor|heater|load|solar)"
)
_CONSUMED = r"(?:consum|\bdraws?\b|dissipat|input power|power input|aufnahme|verbrauch|功耗)[^,;]*$"
_BY = r" ?(?:\(?[lwhd]\)? ?)?[x×*] ?"
_SIZE = (
    r"long|wide|high|tall|thick|deep|diagonal|diameter|across|length|width|height|size|dimensions?|display|screen|jack"
    r"|screws?|bolts?"
)
_NO_MORE_POWER = r" ?(?:bandwidth|bw|below|down|lower|less|margin)"
_DISTANCE = (
    r"distance|separation|\baway\b|from (?:the |a |any )?(?:user|body|person|head)"
    r"|\b[rd] ?=|abstand|距[离離]|거리"
)
_OF_PEOPLE = r"body|skin|user|person|people|head\b|wrist|\bear\b|separat|körper|haut"
_BASES = {
    Basis.EIRP: r"\be\.?i\.?r\.?p|isotropic",
    Basis.ERP: r"\be\.?r\.?p\b|effective radiated",
    Basis.CONDUCTED: "conduct",
}


@dataclass(frozen=True)
class Wording:
    # The rest of its sentence, and of that only what lies between it and the figures next to it.
    before: str = ""
    after: str = ""
    lead: str = ""
    tail: str = ""

    @property
    def sentence(self) -> str:
        return f"{self.before} {self.after}"

    @property
    def clause(self) -> str:
        """ "2 dBi for BT" and "2 dBi (BT)" name the radio after the figure; otherwise it comes before."""
        after = re.match(r" ?(?:(?:for|at|in|on) ([^,;]*?)(?:,|;| and |$)|\(([^()]*)\))", self.tail)
        before = self.lead if self.lead == self.before else re.split(r"[,;] | and (?=\S+ ?\S* ?$)", self.lead)[-1]
        return f"{before} {after[1] or after[2] or '' if after else ''}"

    @property
    def basis(self) -> Basis | None:
        """The word right after the figure, or else the last one before it."""
        for basis, pattern in _BASES.items():
            if re.match(rf" ?\(?(?:{pattern})\w*\.?(?: ?[),;.]| and|$)", self.after):
                return basis
        # In "conducted power = EIRP - gain = 3 dBm" the first word says what is worked out.
        clause = re.split(r"[,;] ", self.before)[-1]
        for words in (clause.split("=")[0], clause):
            named = [(at.start(), basis) for basis, pattern in _BASES.items() for at in re.finditer(pattern, words)]
            if named:
                return max(named)[1]
        return None

    def follows(self, word: str) -> bool:
        return bool(re.search(rf"{word}\D{{0,{40 if word == 'duty' else 12}}}$", self.lead))

    def is_within_a_name(self, figure: str) -> bool:
        """L2-10W, 2ATM7160M and the 1M of Bluetooth; and the 1 of "Ant 1 mW"."""
        if re.search(r"\b(?:ant|antenna|chain|port) $", self.lead) and re.match(r"\d (?:dbm|mw)", figure):
            return True
        is_short = re.fullmatch(r"\d+[wm]", figure)
        return bool(is_short and (figure[-1] == "m" or re.search(r"[a-z][\w-]*$", self.before)))

    @property
    def says_distance(self) -> bool:
        return bool(re.search(_DISTANCE, f"{self.lead} {self.tail}"))

    @property
    def is_upper_bound(self) -> bool:
        return bool(re.search(rf"(?<!which is )(?:{_UNDER}|up to)(?: an? (?:\w+ )?distance of)? ?$", self.lead))

    @property
    def says_worked_out(self) -> bool:
        """The distance at which the limit is met."""
        return bool(re.search(r"(?:safe|compliance|calculated) (?:\w+ )?distance|limit is (?:reached|met)", self.lead))

    @property
    def says_tolerance(self) -> bool:
        words = r"toleran|tune|turn[- ]?up|variation|公差|容差|[误誤]差|오차"
        return bool(re.search(words, f"{self.lead} {self.tail}")) and not re.search(
            "gain|dbi", self.lead or self.before
        )

    @property
    def says_correction(self) -> bool:
        """To a measured value. One that is still to be added may be lacking in a tune-up too."""
        is_one = re.search(r"loss|factor|correction|attenuat|offset", f"{self.lead[-30:]} {self.tail[:20]}")
        return bool(is_one) and not re.search(r"\badd\b|be added|\bnot\b|before|prior to", self.sentence)

    @property
    def says_limbs(self) -> bool:
        return bool(re.search(r"extremit|limb|hand|wrist", self.sentence))

    @property
    def per_mhz(self) -> float | None:
        found = re.match(r" ?(?:/|per) ?([1-9]\d*)? ?mhz", self.after)
        return float(found[1] or 1) if found else None

    @property
    def quotes_a_power(self) -> bool:
        near = " ".join(self.lead.split()[-8:])
        if re.search(r"(?:equal to or less than|less than or equal to) ?$", near):
            return True
        if re.search(r"(?:exemption|exclusion) (?:limit|threshold)", self.lead) and not re.search(_THIS, self.sentence):
            return True
        if re.search(_ASSERTED, near) or re.search(rf"(?:{_ASSERTED})\w* (?:it|this|that)\b", self.tail):
            return False
        is_called_so = re.search(rf"{_LIMIT}(?: (?!power|output)[\w.§()/]+){{0,6}} ?[:=≤<(]? ?$|{_UNDER} ?$", self.lead)
        is_called_so = is_called_so or re.match(rf" ?\)? ?(?:\w+ )?{_LIMIT}", self.tail)
        return bool(is_called_so or (re.search(_RULE, self.sentence) and not re.search(_THIS, self.lead)))

    @property
    def names_a_rule(self) -> bool:
        """Without one, "less than 1 W" is the device's own figure, unless it follows that."""
        if re.search(_LIMIT, self.sentence) or self.lead != self.before or re.search("[<≤]=? ?$", self.lead):
            return True
        of_a_rule = rf"{_RULE}|\b(?:if|when|where|whose|provided|must|should|deemed)\b|compl[iy]|{_RSS_102_TERMS}"
        return bool(re.search(of_a_rule, self.sentence)) and not re.search(r"\b(?:this|our) |[ed]ut's", self.sentence)

    def quotes_a_distance(self, distance_mm: Decimal) -> bool:
        """The floor of 5 mm, and the distances at which a rule begins or ends."""
        if distance_mm == FLOOR_MM:
            floor = rf"{_UNDER} ?(?:5 ?mm|0\.5 ?cm)\b.*\b(?:5 ?mm|0\.5 ?cm)|0\.5 ?cm (?:to|and|-) 40"
            return bool(re.search(floor, f"{self.before}{'0.5 cm' if 'to 40' in self.after else '5 mm'}{self.after}"))
        is_general = re.search(_RULE, self.sentence) and not re.search(_THIS, self.lead)
        is_an_edge = distance_mm in (50, 400) or (distance_mm == MOBILE_FROM_MM and not self.is_own_distance)
        return is_an_edge and bool(is_general)

    @property
    def is_own_distance(self) -> bool:
        return self.says_distance and bool(re.search(r"(?:\bis|\bof|[:=]) ?$", self.lead))

    def quotes_a_gain(self, gain_dbi: Decimal) -> bool:
        """The 6 dBi of the FCC's output limits, and the gain of the dipole that ERP refers to."""
        if round(gain_dbi, 2) == Decimal("2.15"):
            return bool(re.search(r"half[- ]?wave|\berp\b|db[id].*=|=.*db[id]", self.sentence))
        return gain_dbi == 6 and bool(re.search(rf"(?:{_UNDER}|exceeds?|than|above|[>≥]) ?$", self.lead))

    def other_power(self, unit: str) -> str:
        if re.match(r" ?/ ?\d* ?khz", self.tail):
            return "a spectral density"
        if unit.startswith("db") or re.search(_OF_A_RADIO, f"{self.lead} {re.split('[,;]', self.tail)[0]}"):
            return ""
        is_beside = re.search(rf"{_ELECTRIC}{_BETWEEN}$", self.before) or re.match(_BETWEEN + _ELECTRIC, self.after)
        is_beside = is_beside or re.search(rf"{_APPLIANCE} ?\([^()]*{_ELECTRIC}[^()]*$", self.before)
        if is_beside and "output power" not in self.lead:
            return "watts beside volts, amperes or ohms"
        is_named = re.match(rf" (?:\w+ )?{_APPLIANCE}", self.tail) or re.search(
            rf"{_APPLIANCE}[\w ]{{0,14}}:[^,;]*$", self.lead
        )
        is_consumed = re.search(_CONSUMED, self.lead) or re.match(
            r" (?:in|when|on) (?:stand-?by|idle|sleep)", self.tail
        )
        if is_consumed or (unit == "w" and is_named and not re.search(r"\bis\b|\bwith\b", self.clause[-6:])):
            return "electrical power"
        return ""

    @property
    def other_length(self) -> str:
        if re.search(rf"\d ?(?:[cm]m)?{_BY}$", self.before) or re.match(rf"{_BY}\d", self.after):
            return "a size"
        if re.search("☐[^☐☒☑■✓✔√]*$", self.before):
            return "in an option that is not ticked"
        if re.search(_OF_PEOPLE, self.sentence.replace("separation", "")):
            return ""
        if re.search(r"between (?:the |any |two )*(?:\w+ )?(?:antennas|radiating)|apart|metal", self.sentence):
            return "a distance between parts"
        if re.search(r"(?:far|near)[- ]field|wavelength|λ", self.lead):
            return "a bound of the near field"
        is_size = re.match(rf" ?(?:in |\w+ )?(?:{_SIZE})\b", self.tail) or re.search(
            rf"\b(?:{_SIZE})\b\D{{0,16}}$", self.lead
        )
        if is_size and not self.says_distance:
            return "a size"
        return "a test range" if re.match(r" ?(?:semi|full|anechoic|chamber|test site)", self.tail) else ""

    def other_decibels(self, lines_above: str) -> str:
        context = self.lead[-40:] if self.says_tolerance else f"{lines_above} {self.sentence}"
        if re.search(r"uncertain|accura|不确定|unsicher", context):
            return "an uncertainty of measurement"
        is_of_another_kind = re.search(r"freq|ppm|temp|volt|reduc|back.?off", self.lead[-30:])
        if (is_of_another_kind and " after " not in self.lead) or re.match(_NO_MORE_POWER, self.tail):
            return "no addition to a power"
        is_included = re.search(r"includ|incl\b|compensat|already|was (?:added|entered)", self.sentence)
        is_correction = re.search(r"loss|offset|factor|attenuat|correct|toleran|tune", self.sentence)
        is_denied = re.search(r"\bnot\b|exclud|without|before|prior to", self.sentence)
        return "said to be included in the powers" if is_included and is_correction and not is_denied else ""

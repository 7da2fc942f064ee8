"""Our exhibit's lines to its tables, and to what its captions and sentences declare."""

import re
from collections import defaultdict
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import pairwise

from ...notation import fold, is_numeric, name_key
from ...rules.inputs import Basis, Exposure, Group, Population
from ..assembly.values import Values
from ..grid import Grid, Line, TableError
from ..layout import Table, TableRow
from ..surveys.found import Surveyed
from .declared import ANTENNAS, CONSTANTS, Declarations, is_declared_header
from .extent import Extent, extent_in
from .foreign import foreign
from .further import DENSITIES, densities_in, exposure_names_in, housings_in, names_in
from .lab_words import model_names, on_modules, remarks_and_changes
from .source_list import source_list
from .surveys import FIELDS, surveys_in
from .unfolding import unfolded, unstacked

MEASURED, CONVERTED, EVALUATION = "Maximum measured transmitter power", "Power evaluated", "Evaluation"
_SIMULTANEOUS, _END = "Simultaneous transmission", "— End of report —"
# What these sections print follows from the others.
TOGETHER, _MATRIX = "Antennas together", "Faces and edges"
_EXPOSURES = {"Exposure General population, uncontrolled", "Exposure Occupational, controlled"}
_FACTS = re.compile(
    r"(?:(.+? \(\d+ channels?\)) )?(?:(.+? \([\d,]+ readings?\)) )?(.+) "
    r"(General population, uncontrolled|Occupational, controlled) ?(.*)"
)
GAINS = "Antenna gain"
# Among the opening facts of a report for several.
COUNTRIES = "Countries"
_DISTANCES = ("Distance for each antenna", "Distances for workers and bystanders")
_AFTER_EVALUATION = (_SIMULTANEOUS, "Highest antenna gain", *_DISTANCES, "Notes", "Result")
_FIRST_HEADING = re.compile(r"Mode|Test channel|Alternative antenna|(f|Frequency) \([MG]Hz\)")
_ON_CONVERSION = r"The top of the tune-up range, .* 2\.15\."
_EIRP_AS_POWER = r" For (.+), the EIRP stands for the conducted power\."
_NEVER = (
    r"The (?:radios|coils| and )+ are declared never to transmit together\."
    r"|Within one unit, the (?:radios|coils| and )+ are declared to transmit one at a time\."
)
_UNMEASURED = ": no measured power is given."
_NO_ANTENNA = "the highest that each mode may have, since no antenna is supplied"
_WORDED_GAINS = ("not given", "given for each antenna below", _NO_ANTENNA)
_AS_A_NUMBER = r"(?:, or [\d.e-]+ as a number(?:, before a cable loss of ([\d.]+) dB)?(?:; it varies by channel)?)?"
_GAIN = rf"({'|'.join(_WORDED_GAINS)}|[-−]?[\d.]+)(?: dBi)?(?: \((.*?)\))?{_AS_A_NUMBER}\."


@dataclass
class OwnTable:
    table: Table
    section: str
    radio: str
    # What its caption says after the radio's name.
    about: str
    # The columns that stand under its caption, by heading, and that line.
    constants: dict[str, str] = field(default_factory=dict)
    constants_line: Line | None = None

    @property
    def exposure(self) -> Exposure:
        return Exposure.EXTREMITY if re.search(r"(?:^:|;) extremity", self.about) else Exposure.BODY

    @property
    def declared_mm(self) -> Decimal | None:
        found = re.search(r"declared at (\d+(?:\.\d+)?) mm", self.about)
        return Decimal(found[1]) if found else None

    @property
    def basis(self) -> Basis | None:
        found = re.search(r"power stated as (conducted|EIRP|ERP)", self.about)
        return Basis(found[1].lower()) if found else None


@dataclass
class OwnExhibit:
    tables: list[OwnTable] = field(default_factory=list)
    radios: list[str] = field(default_factory=list)
    # By radio: its gain in dBi, if it has one, and the type of its antenna.
    antennas: dict[str, tuple[Decimal | None, str]] = field(default_factory=dict)
    # The method, the worked lines, the sums and the conclusion, which follow from the tables.
    derived: list[Line] = field(default_factory=list)
    # The lines that captions and the remark on gain stand in.
    declaring: list[Line] = field(default_factory=list)
    groups: tuple[Group, ...] = ()
    never_together: bool = False
    population: Population = Population.GENERAL
    declarations: Declarations = field(default_factory=Declarations)
    # How many channels it says that its tables have, if it says.
    channels: int | None = None
    extent: Extent = field(default_factory=Extent)
    # The lines that state no figure of this device: its cited documents, its models, and an earlier report's.
    sources: list[Line] = field(default_factory=list)
    # By radio, the inputs that stand in a sentence or a table of their own.
    further: dict[str, Values] = field(default_factory=lambda: defaultdict(Values))
    survey: Surveyed = field(default_factory=Surveyed)
    exposure_names: dict[str, str] = field(default_factory=dict)

    @property
    def members(self) -> list[str]:
        return [*self.radios, *(coil.name for coil in self.survey.coils)]


def own_exhibit(grids: list[Grid]) -> OwnExhibit | None:
    """None for any other document, and for one of ours that does not read as we print it."""
    lines = [line for grid in grids[:1] for line in grid.lines if line.filled]
    remarks, changes = remarks_and_changes(lines)
    sources = [*source_list(lines), *model_names(lines), *on_modules(lines), *changes]
    apart = set(map(id, [*sources, *remarks]))
    lines = [part for line in lines if id(line) not in apart for part in _parted(line)]
    starts = {line.text: at for at, line in reversed(list(enumerate(lines)))}
    exposure = min((starts[text] for text in starts.keys() & _EXPOSURES), default=None)
    if len(grids) > 1 or exposure is None:
        return None
    opening = "\n".join(line.text for line in lines[: exposure + 4])
    if joint := re.search(rf"^{COUNTRIES} (.+; .+)\nRules ", opening, re.M):
        raise TableError(
            f"This report covers {joint[1].replace('; ', ' and ')}, and its tables are not those of one market. "
            "Use the device's export, or the draft exhibit of one country."
        )
    has_coils = bool(re.search(r"^Coils .*?\sreadings?\)\nRules ", opening, re.M | re.S))
    has_radios = not has_coils or bool(re.search("^Radios ", opening, re.M))
    needed = [name for name, is_needed in ((EVALUATION, has_radios), (FIELDS, has_coils), (_END, True)) if is_needed]
    if lacking := [name for name in needed if name not in starts]:
        raise TableError(f"This exhibit has no section “{lacking[0]}”. Is a page missing?")
    end = starts[_END]
    after = (at for at in range(starts[needed[0]], end) if lines[at].text in _AFTER_EVALUATION)
    has_sums = _SIMULTANEOUS in starts
    simultaneous = starts[_SIMULTANEOUS] = next(after, end)
    names = (MEASURED, GAINS, ANTENNAS, CONVERTED, TOGETHER, DENSITIES, EVALUATION, _MATRIX, FIELDS, _SIMULTANEOUS)
    present = [name for name in names if exposure < starts.get(name, -1) <= simultaneous]
    measured = min(starts[name] for name in present)
    # A Word file's headers and footers come after its end.
    exhibit = OwnExhibit(derived=[*lines[:measured], *remarks, *lines[simultaneous:]], sources=sources)
    _take_scope(exhibit, lines[:measured])
    # Before a section that is cut short can be taken for someone else's, and again once the coils are known.
    _check_sums(exhibit, has_sums=has_sums)
    exhibit.exposure_names = exposure_names_in(opening)
    for name, following in pairwise(sorted(present, key=starts.__getitem__)):
        heading, *section = lines[starts[name] : starts[following]]
        exhibit.derived.append(heading)
        if not _read_section(exhibit, grids[0], name, section, opening):
            return None
    _check_sums(exhibit, has_sums=has_sums)
    _take_housings(exhibit, lines[simultaneous:end])
    if any(re.match(r"Exposure Occupational", line.text) for line in lines[:measured]):
        exhibit.population = Population.OCCUPATIONAL
    _take_groups(exhibit, lines[simultaneous:end])
    exhibit.derived = [line for line in exhibit.derived if not line.unreadable]
    added = foreign(lines, exhibit.derived, end)
    exhibit.derived = [line for line in exhibit.derived if id(line) not in added]
    evaluated = {each.radio for each in exhibit.tables if each.section == EVALUATION}
    if exhibit.channels is not None and (absent := [name for name in exhibit.radios if name not in evaluated]):
        raise TableError(f"This exhibit has no results for {absent[0]}. Is a page missing?")
    return exhibit if exhibit.members and evaluated == set(exhibit.radios) else None


def _parted(line: Line) -> list[Line]:
    """A narrow table right below the opening facts can make a PDF give those as one row."""
    is_merged = len(line.cells) == 2 and re.match("(?:Radios |Coils )+Rules Exposure", line.cells[0])
    if not is_merged or not (found := _FACTS.fullmatch(line.cells[1])):
        return [line]
    labels = ("Radios", "Coils", "Rules", "Exposure", "Conditions of use")
    return [replace(line, cells=[label, text]) for label, text in zip(labels, found.groups(), strict=True) if text]


def _check_sums(exhibit: OwnExhibit, *, has_sums: bool) -> None:
    if len(exhibit.members) > 1 and not has_sums:
        raise TableError(f"This exhibit has no section “{_SIMULTANEOUS}”. Is a page missing?")


def _read_section(exhibit: OwnExhibit, grid: Grid, name: str, section: list[Line], opening: str) -> bool:
    """Whether every line is one that we print."""
    if name in (TOGETHER, _MATRIX):
        exhibit.derived += section
    elif name == ANTENNAS:
        exhibit.declarations.read(grid, list(unfolded(section, is_declared_header)))
        exhibit.declaring += section
    elif name == DENSITIES:
        for radio, values in densities_in(grid, section, exhibit.radios):
            exhibit.further[radio] |= values
        exhibit.declaring += section
    elif name == FIELDS:
        exhibit.survey = surveys_in(grid, section, opening, exhibit.extent.readings)
        exhibit.declaring += [line for line in section if line.spots[0] in exhibit.survey.spots]
        exhibit.derived += [line for line in section if line.spots[0] not in exhibit.survey.spots]
    elif exhibit.extent.is_short_form:
        exhibit.declaring += filter(_is_header, section)
        return _Section(exhibit, grid, name).read(list(unfolded(list(unstacked(section, _is_header)), _is_header)))
    else:
        return _Section(exhibit, grid, name).read(section)
    return True


def _is_header(line: Line) -> bool:
    is_row = len(set(line.filled)) > 1
    return is_row and bool(_FIRST_HEADING.fullmatch(line.cells[0])) and not any(map(is_numeric, line.filled))


def _take_housings(exhibit: OwnExhibit, lines: list[Line]) -> None:
    housings = housings_in(lines, exhibit.members)
    for radio in housings.keys() & exhibit.radios:
        exhibit.further[radio]["housing"] = housings[radio]
    coils = tuple(replace(coil, housing=housings.get(coil.name, "")) for coil in exhibit.survey.coils)
    exhibit.survey = replace(exhibit.survey, coils=coils)


def _take_scope(exhibit: OwnExhibit, opening: list[Line]) -> None:
    """The first release's exhibits name their radios only in the section of measured powers."""
    text = "\n".join(line.text for line in opening)
    exhibit.extent = extent_in(opening)
    if found := re.search(r"^Radios (.*?)\s\((\d+)\schannels?\)\n(?:Rules|Coils) ", text, re.M | re.S):
        exhibit.radios = found[1].replace("\n", " ").split("; ")
        exhibit.channels = int(found[2]) if exhibit.extent.has_all_channels else exhibit.extent.channels


@dataclass
class _Section:
    exhibit: OwnExhibit
    grid: Grid
    name: str
    own: OwnTable | None = None
    mode: str = ""

    def read(self, lines: list[Line]) -> bool:
        """Whether every line is one that we print."""
        text: list[Line] = []
        for line in lines:
            if len(set(line.filled)) == 1:
                text.append(line)
            elif _is_header(line):
                if not self._start_table(line, text):
                    return False
                text = []
            elif self.own and len(line.cells) == len(self.own.table.headings):
                self.mode = " ".join(each.text for each in text).replace("No mode name", "") if text else self.mode
                self.own.table.rows.append(TableRow(line, self.own.radio, self.mode))
                self.exhibit.declaring += text
                text = []
            else:
                return False
        return not self._after_sentences(text)

    def _start_table(self, header: Line, text: list[Line]) -> bool:
        if self.own and not text and header.cells == self.own.table.headings:
            self.own.table.header_lines.append(header)
            return True
        split = next((at for at, line in enumerate(text) if line.text.startswith(CONSTANTS)), len(text))
        constants = " ".join(line.text for line in text[split:]).removeprefix(CONSTANTS).removesuffix(".")
        self.exhibit.declaring += text[split:]
        caption = " ".join(line.text for line in self._after_sentences(text[:split]))
        if self.name == MEASURED:
            self._add_radio(re.sub(r" \(from .*\)$", "", caption))
        names = (name for name in self.exhibit.radios if re.match(rf"{re.escape(name)}(?:$|: | \()", caption))
        if not (radio := max(names, key=len, default="")):
            return False
        table = Table(self.grid, header, list(header.cells), names_radio=True, header_lines=[header])
        self.own, self.mode = OwnTable(table, self.name, radio, caption.removeprefix(radio)), ""
        if constants:
            self.own.constants = dict(pair.partition(" = ")[::2] for pair in constants.split("; "))
            self.own.constants_line = text[split]
        self.exhibit.tables.append(self.own)
        return True

    def _add_radio(self, name: str) -> None:
        if name not in self.exhibit.radios:
            self.exhibit.radios.append(name)

    def _after_sentences(self, text: list[Line]) -> list[Line]:
        """Takes the sentences that we print between the tables, and gives the lines that are left."""
        start = 0
        for end in range(1, len(text) + 1):
            following = text[end].text if end < len(text) else ""
            sentence = " ".join(each.text for each in text[start:end])
            if sentence.endswith(_UNMEASURED):
                self._add_radio(sentence.removesuffix(_UNMEASURED))
            elif not following and re.match("Remark(?::| on) the maximum antenna gain", sentence):
                if not self._take_gains(sentence):
                    break
            elif _goes_on(sentence, text[end:]) or not _is_derived(
                sentence, not following, self._is_caption(text[end:])
            ):
                continue
            elif named := re.search(_EIRP_AS_POWER, sentence):
                for radio in names_in(named[1], ", ", self.exhibit.radios):
                    self.exhibit.further[radio]["eirp_as_power"] = True
            self.exhibit.derived += text[start:end]
            start = end
        self.exhibit.declaring += text[start:]
        return text[start:]

    def _is_caption(self, lines: list[Line]) -> bool:
        caption = " ".join(line.text for line in lines)
        return any(re.fullmatch(rf"{re.escape(name)}(?:: .*)?", caption) for name in self.exhibit.radios)

    def _take_gains(self, remark: str) -> bool:
        radios, found = self.exhibit.radios, []
        if sole := re.fullmatch(rf"Remark: the maximum antenna gain is {_GAIN}", remark):
            found = [(radios, sole[1], sole[2], sole[3])]
        for each in re.finditer(rf" For (.+?) it is {_GAIN}(?= For |$)", remark):
            found.append((names_in(each[1], ", ", radios), each[2], each[3], each[4]))
        for names, gain, kind, loss_db in found:
            for name in names if loss_db else ():
                self.exhibit.further[name]["cable_loss_db"] = Decimal(loss_db)
            self.exhibit.antennas |= dict.fromkeys(
                names, (None if gain in _WORDED_GAINS else Decimal(fold(gain)), kind or "")
            )
            self.exhibit.declarations.modules += names if gain == _NO_ANTENNA else []
        return self.exhibit.antennas.keys() == set(radios)


def _goes_on(sentence: str, lines: list[Line]) -> bool:
    """Whether this is the paragraph on converting powers, and the lines that follow hold more of it."""
    text = " " + " ".join(line.text for line in lines)
    return bool(re.match(_ON_CONVERSION, sentence) and re.match(f" The power is first lowered |{_EIRP_AS_POWER}", text))


def _is_derived(sentence: str, is_last: bool, before_caption: bool) -> bool:
    if sentence.startswith("Separation distance: "):
        return before_caption
    if sentence.startswith(("► Worst case: ", "Worst under ")):
        return is_last
    conversion = rf"{_ON_CONVERSION}(?: The power is first lowered by .* antenna\.)?(?:{_EIRP_AS_POWER})?"
    return bool(re.fullmatch(rf"A field strength E at .* is nominal\.|{conversion}", sentence))


def _take_groups(exhibit: OwnExhibit, lines: list[Line]) -> None:
    exhibit.never_together = any(re.fullmatch(_NEVER, line.text) for line in lines)
    apart: dict[tuple[str, ...], bool] = {}
    names: list[str] = []
    for line in lines:
        if len(set(line.filled)) == 1 and (named := re.fullmatch(r"(.+) \(.+\)", line.text)):
            names = names_in(named[1], " + ", exhibit.members)
        if len(names) > 1:
            is_total = name_key(line.cells[0]) == "together"
            apart[tuple(names)] = apart.get(tuple(names), False) or (is_total and "2 cm" in fold(line.text))
    exhibit.groups = tuple(Group(radios, is_apart) for radios, is_apart in apart.items())

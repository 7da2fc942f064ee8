"""The options of the command and of the API's `/evaluate`, as `argparse` takes them, and the answers that they give."""

from argparse import ArgumentTypeError
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..notation import Style, name_key, quantity, tidy, typed
from ..reader.choices import COLUMN_CHOICES, Choices, chosen_heading
from ..reader.grid import TableError
from ..reader.mapping.codec import mapping_in
from ..reader.mapping_data import Mapping as ByHand
from ..reader.places import pages_in
from ..rules.inputs import FLOOR_MM, Basis, InputError, Population, Separation
from ..rules.inputs.identifiers import FILING_NUMBERS, IDENTITY
from ..rules.registry import DEFAULT_RULES, RULE_SETS
from .answers import Answers, Simultaneous, Ticks

_LONGEST_LIST_OF_RADIOS = 10_000
_TEXTS = (*IDENTITY, "job_number")


def _figure(name: str) -> Callable[[str], object]:
    def parse(text: str) -> object:
        try:
            return typed(name, text)
        except InputError as error:
            raise ArgumentTypeError(f"“{text}”: {error}") from None

    return parse


def _answer(text: str) -> tuple[str, str]:
    heading, _, meaning = text.rpartition("=")
    if not heading or not chosen_heading(meaning.strip()):
        raise ArgumentTypeError(f"“{text}”: write HEADING=MEANING. The meanings are: {'; '.join(COLUMN_CHOICES)}.")
    return heading, meaning.strip()


def _pages(text: str) -> tuple[int, ...]:
    try:
        return pages_in(text)
    except TableError as error:
        raise ArgumentTypeError(str(error)) from None


def _mapping(text: str) -> tuple[str, ByHand]:
    """After its file's name, which may be empty."""
    name, parted, rest = ("", "", "") if text.lstrip().startswith("{") else text.partition("/")
    try:
        return name if parted else "", mapping_in(rest if parted else text)
    except TableError as error:
        raise ArgumentTypeError(str(error)) from None


def _switch(about: str) -> dict[str, Any]:
    return {"action": "store_true", "default": False, "help": about}


def _repeated(about: str, **more: Any) -> dict[str, Any]:
    return {"action": "append", "default": [], "help": about, **more}


OPTIONS: dict[str, dict[str, Any]] = {
    "rules": {
        "choices": list(RULE_SETS),
        "help": f"default: those that our own exhibit or export names, or {DEFAULT_RULES.key}",
    },
    "distance_mm": {"type": _figure("distance_mm"), "help": f"for radios with no distance (default {FLOOR_MM})"},
    "gain_dbi": {"type": _figure("gain_dbi"), "help": "for radios with no gain"},
    "bandwidth_mhz": {"type": _figure("bandwidth_mhz"), "help": "for levels per bandwidth with no bandwidth"},
    "survey_frequency_mhz": {"type": _figure("frequency_mhz"), "help": "for a survey with no single frequency"},
    "bands_together": _switch("a radio's bands transmit together, so that each is a radio"),
    "grant_watts": {"choices": list(map(str, Basis)), "default": "", "help": "for a grant that does not say"},
    "population": {"choices": list(map(str, Population))},
    "together": _repeated("radios and coils that transmit together", metavar="RADIO,RADIO"),
    "antennas_apart": _switch("in every group, the antennas are at least 2 cm apart"),
    "never_together": _switch("no radios transmit together"),
    "peak_separation": _repeated("between two SAR peaks", metavar="RADIO,RADIO=MM"),
    "highest_gain": _switch("evaluate radios with no gain at the highest that they may have"),
    "power_transfer": {"choices": ["yes", "no"], "default": "", "help": "for radios below 30 MHz that do not say"},
    "option": _repeated(
        "an option of the rule set", choices=sorted({key for rules in RULE_SETS.values() for key in rules.options})
    ),
    "decimal_mark": {"choices": [".", ","], "default": "", "help": "settles a figure such as 2,402"},
    "encoding": {"default": "", "help": "settles the encoding of a text file"},
    "pages": {"type": _pages, "default": (), "help": "the pages of a PDF to read, such as 2,5-7"},
    "may_copy": _switch("you may read this PDF, although it is flagged “no copying”"),
    "column": _repeated("what a column is", type=_answer, metavar="HEADING=MEANING"),
    "set_aside": _repeated("cells or a heading that do not count; with several files, FILE/PLACE", metavar="PLACE"),
    "prefer": _repeated("the file whose figures stand where files disagree; the first named wins", metavar="FILE"),
    "mapping": _repeated("how to read it by hand; with several files, FILE/JSON", type=_mapping, metavar="JSON"),
    **{name: {"type": tidy, "default": ""} for name in _TEXTS},
}

FILING_OPTIONS: dict[str, dict[str, Any]] = {
    **OPTIONS,
    "rules": _repeated(f"once for each market of a filing; {OPTIONS['rules']['help']}", choices=list(RULE_SETS)),
    "short": _switch("print the short form of the exhibit"),
    "joint": _switch("in a filing, one report covers Australia and New Zealand"),
}


def choices_of(options: Mapping[str, Any]) -> Choices:
    named_alike = {name: options[name] for name in OPTIONS if name in Choices.__annotations__ and name != "mapping"}
    return replace(Choices(**named_alike), headings=dict(options["column"]), set_aside=tuple(options["set_aside"]))


def answers_of(options: Mapping[str, Any], radios: Sequence[str]) -> Answers:
    """`radios` has the names of the documents' radios and coils."""
    groups = tuple(Ticks(_radios_named(text, radios), (), options["antennas_apart"]) for text in options["together"])
    simultaneous = None
    if groups and options["never_together"]:
        raise InputError("Radios cannot both be in a group and never transmit together.", "groups")
    if groups:
        simultaneous = Simultaneous.GROUPS
    elif options["never_together"]:
        simultaneous = Simultaneous.NEVER
    identity = {name: options.get(name, "") for name in _TEXTS}
    return Answers(
        choices=choices_of(options),
        rules=RULE_SETS.get(options["rules"]),
        options=tuple(options["option"]),
        population=Population(options["population"]) if options["population"] else None,
        identity=identity | {name: identity[name].upper() for name in FILING_NUMBERS},
        simultaneous=simultaneous,
        groups=groups or None,
        separations=tuple(_separation(text, radios) for text in options["peak_separation"]),
        power_transfer=options["power_transfer"],
        at_highest_gain=options["highest_gain"],
    )


def _separation(text: str, names: Sequence[str]) -> Separation:
    named, _, distance = text.rpartition("=")
    radios = _radios_named(named, names)
    if len(radios) != 2:
        why = f"--peak-separation “{text}”: name two radios and the millimetres, as in “WWAN,Wi-Fi=60”."
        raise InputError(why, "peak_separation")
    return Separation((radios[0], radios[1]), quantity("peak_separation_mm", distance, Style("mm")))


def _radios_named(text: str, names: Sequence[str]) -> tuple[str, ...]:
    """A radio's name may itself hold a comma, so take the longest run of pieces that is a name."""
    if len(text) > _LONGEST_LIST_OF_RADIOS:
        raise InputError(f"A list of radios can have {_LONGEST_LIST_OF_RADIOS:,} characters.", "groups")
    known = {name_key(name): name for name in names}
    pieces = text.split(",")
    most_pieces = 1 + max((name.count(",") for name in known), default=0)
    found = []
    while pieces:
        ends = range(min(len(pieces), most_pieces), 1, -1)
        fitting = (end for end in ends if name_key(",".join(pieces[:end])) in known)
        end = next(fitting, 1)
        typed_name = tidy(",".join(pieces[:end]))
        found.append(typed_name if typed_name in names else known.get(name_key(typed_name), typed_name))
        pieces = pieces[end:]
    return tuple(found)

"""The options for evaluating a file, as `argparse` takes them. The command and the HTTP API both offer these."""

from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any

from ..notation import tidy, typed
from ..reader.choices import COLUMN_CHOICES, chosen_heading
from ..reader.grid import TableError
from ..reader.places import pages_in
from ..rules.inputs import FLOOR_MM, InputError, Population
from ..rules.inputs.identifiers import IDENTITY
from ..rules.registry import DEFAULT_RULES, RULE_SETS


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


def _switch(about: str) -> dict[str, Any]:
    return {"action": "store_true", "default": False, "help": about}


def _repeated(about: str, **more: Any) -> dict[str, Any]:
    return {"action": "append", "default": [], "help": about, **more}


OPTIONS: dict[str, dict[str, Any]] = {
    "rules": {"choices": list(RULE_SETS), "help": f"default: those of our own exhibit, or {DEFAULT_RULES.key}"},
    "distance_mm": {"type": _figure("distance_mm"), "help": f"for radios with no distance (default {FLOOR_MM})"},
    "gain_dbi": {"type": _figure("gain_dbi"), "help": "for radios with no gain"},
    "bandwidth_mhz": {"type": _figure("bandwidth_mhz"), "help": "for levels per bandwidth with no bandwidth"},
    "bands_together": _switch("a radio's bands transmit together, so that each is a radio"),
    "population": {"choices": list(map(str, Population))},
    "together": _repeated("radios that transmit together", metavar="RADIO,RADIO"),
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
    "set_aside": _repeated("cells or a heading that do not count", metavar="PLACE"),
    **{name: {"type": tidy, "default": ""} for name in IDENTITY},
}

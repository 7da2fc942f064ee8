"""A device with the markets that it is evaluated for, as plain data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from . import inputs
from .registry import DEFAULT_RULES, RULE_SETS

_SWITCHES = {"formal": "formal", "worst-only": "worst_only", "short": "short", "joint": "joint"}


@dataclass(frozen=True)
class Setup:
    """How a device is evaluated and printed for one market."""

    rules: str = DEFAULT_RULES.key
    options: tuple[str, ...] = ()
    formal: bool = False
    worst_only: bool = False
    short: bool = False
    # Australia's report then covers New Zealand too, if the device has both.
    joint: bool = False
    # For this market's report alone.
    paragraphs: str = ""

    @property
    def market(self) -> str:
        return RULE_SETS[self.rules].market.key

    def as_words(self) -> list[str]:
        """As an export has it."""
        return [self.rules, *self.options, *(word for word, name in _SWITCHES.items() if getattr(self, name))]

    @classmethod
    def from_words(cls, words: Sequence[str]) -> "Setup":
        key, *rest = words
        if key not in RULE_SETS:
            raise inputs.InputError(f"The file names the rule set “{key}”. Those on offer are {', '.join(RULE_SETS)}.")
        if unknown := set(rest) - {*RULE_SETS[key].options, *_SWITCHES}:
            raise inputs.InputError(f"The file gives {key} the option “{min(unknown)}”, which it does not have.")
        options = tuple(each for each in RULE_SETS[key].options if each in rest)
        switches: dict[str, Any] = {name: word in rest for word, name in _SWITCHES.items()}
        return cls(key, options, **switches)


@dataclass(frozen=True)
class Record:
    device: inputs.Device
    setups: tuple[Setup, ...] = (Setup(),)
    archived: bool = False

    def __post_init__(self) -> None:
        if not self.setups:
            raise inputs.InputError("Choose at least one market.", "markets")

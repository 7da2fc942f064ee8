"""A device's whole record as plain inputs, and its way to and from the database."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ... import models
from ...rules import inputs
from ...rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS
from .rows import DEVICE_FIELDS as DEVICE_FIELDS
from .rows import Rows
from .rows import texts as texts
from .writing import write_parts

_SWITCHES = {"formal": "formal", "worst-only": "worst_only"}


@dataclass(frozen=True)
class Setup:
    """How a device is evaluated and printed for one market."""

    rules: str = DEFAULT_RULES.key
    options: tuple[str, ...] = ()
    formal: bool = False
    worst_only: bool = False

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
        return cls(key, options, **{name: word in rest for word, name in _SWITCHES.items()})


@dataclass(frozen=True)
class Record:
    device: inputs.Device
    setups: tuple[Setup, ...] = (Setup(),)
    archived: bool = False

    def __post_init__(self) -> None:
        if not self.setups:
            raise inputs.InputError("Choose at least one market.", "markets")


def setup_of(evaluation: models.Evaluation) -> Setup:
    return Setup(evaluation.rules, tuple(evaluation.options), evaluation.formal, evaluation.worst_only)


def in_market_order(evaluations: Any) -> list[models.Evaluation]:
    order = list(MARKETS)
    return sorted((each for each in evaluations if each.active), key=lambda each: order.index(each.market))


def load(device: models.Device, stored: Rows | None = None) -> Record:
    """`stored`, here and in `store`, saves reading the device's rows again."""
    evaluations = in_market_order(models.Evaluation.objects.filter(device=device).defer("summary"))
    return Record((stored or Rows.of(device)).as_inputs, tuple(map(setup_of, evaluations)), device.archived)


def load_inputs(device: models.Device) -> inputs.Device:
    return Rows.of(device).as_inputs


def store(device: models.Device, record: Record, stored: Rows | None = None) -> None:
    """Write what differs, in a few queries whatever the size."""
    write_parts(stored or Rows.of(device), record.device)
    for name in DEVICE_FIELDS:
        setattr(device, name, getattr(record.device, name))
    device.archived = record.archived
    active = models.Evaluation.objects.filter(device=device, active=True).defer("summary")
    old = {each.market: setup_of(each) for each in active}
    active.filter(market__in=old.keys() - {setup.market for setup in record.setups}).update(active=False)
    changed = [setup for setup in record.setups if old.get(setup.market) != setup]
    models.Evaluation.objects.bulk_create(
        [models.Evaluation(device=device, market=setup.market, **vars(setup)) for setup in changed],
        update_conflicts=True,
        unique_fields=["device", "market"],
        update_fields=["active", *vars(Setup())],
    )

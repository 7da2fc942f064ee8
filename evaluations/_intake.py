"""What a file's reading means for the device made from it. The import page and `evaluate` both come through here."""

from collections.abc import Mapping
from dataclasses import dataclass

from .rules.inputs import Device, Place
from .rules.printed import printed_findings
from .rules.results import Finding
from .rules.rule_set import RuleSet
from .tables.grid import Spot
from .tables.ledger import Fate, Question
from .tables.reader import Reading


@dataclass(frozen=True)
class Appraisal:
    # Warnings that stay with the device: printed-mismatch and set-aside.
    findings: list[Finding]
    # Each is the error unread-figure until it is settled.
    questions: list[Question]
    fates: dict[Spot, Fate]
    # For a cell that is wrong, what it should be.
    remarks: dict[Spot, str]


def appraise(
    reading: Reading, device: Device, rules: RuleSet, places: Mapping[Place, Place] | None = None
) -> Appraisal:
    """`places` says where each of the file's channels stands in `device`, if that is not as in the file."""
    printed = [(places[place] if places else place, figure) for place, figure in reading.printed]
    return Appraisal(printed_findings(device, rules, printed), reading.questions, reading.ledger.fates, {})

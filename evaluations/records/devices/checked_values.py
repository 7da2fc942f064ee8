"""The values that a lab checks against their originals, and which of them an evaluation rests on."""

from collections.abc import Iterable

from ...rules.engine import Assessment
from ...rules.entered_table import TABLE_12, TABLE_12_CLAUSE
from ...rules.markets import ISED
from ...rules.registry import ISED_FORMS, UNCONFIRMED
from ...rules.results import Verdict
from ...rules.route import Unconfirmed

VALUES = UNCONFIRMED | {TABLE_12: Unconfirmed(TABLE_12, "the lab's entry of Table 12", TABLE_12_CLAUSE)}


def keys_in(entries: Iterable[str]) -> set[str]:
    """Without the figures that an entered table's key carries."""
    return {entry.partition("=")[0] for entry in entries}


def values_behind(assessment: Assessment) -> list[str]:
    """Their keys, checked or not. Canada's forms are filled in only for a device that passes."""
    keys = keys_in(value.key for value in assessment.unconfirmed)
    if assessment.rules.market is ISED and assessment.verdict is Verdict.PASS:
        keys.add(ISED_FORMS.key)
    return sorted(keys)


def as_column(keys: Iterable[str]) -> str:
    """With a space on both sides of each, so that no key is found within another."""
    return "".join(f" {key} " for key in keys)

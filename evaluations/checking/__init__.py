"""A reading of someone's exhibit in, a report on it out: what is wrong, what agrees, and what was not checked."""

from ..intake.citations import Cited as Proposal
from ..intake.citations import default_rules
from ..intake.citations import rules_cited as propose
from ..intake.declared import declared_in, options_in
from .checker import check
from .reading import readable_part, stated_distance_mm
from .report import Cell, CheckedRow, CheckedTable, Fault, Gap, Kind, Report, State

__all__ = [
    "Cell",
    "CheckedRow",
    "CheckedTable",
    "Fault",
    "Gap",
    "Kind",
    "Proposal",
    "Report",
    "State",
    "check",
    "declared_in",
    "default_rules",
    "options_in",
    "propose",
    "readable_part",
    "stated_distance_mm",
]

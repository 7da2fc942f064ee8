"""Names that were released and have moved. Importing an old module gives the contents of its new homes.

The other modules here hold what only old callers use. Such a module stands last in its row, so that its names win.
"""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_ROOT = "evaluations"
# Both within that package. A module that was split has several new homes.
MOVED = {
    "records.backup": ["records.backups.archive"],
    "records.changes": ["records.devices.changes", "compat.changes"],
    "records.diff": ["records.devices.diff"],
    "records.evaluating": ["records.devices.evaluating"],
    "records.pdfs": ["records.reports.documents"],
    "records.record": ["records.devices.record"],
    "records.review": ["records.reports.review"],
    "records.sample": ["records.samples.reference"],
    "records.snapshots": ["records.reports.snapshots"],
    "rules.result_findings": ["rules.findings_on_results", "compat.findings"],
    "rules.sets.output_power": ["rules.output_power"],
    "tables": ["reader"],
    "tables.assembly": ["reader.assembly", "compat.assembly"],
    "tables.captions": ["reader.layout.captions", "reader.layout.fcc_ids", "compat.stated_figures"],
    "tables.cells": ["notation.parsing"],
    "tables.choices": ["reader.choices"],
    "tables.column": ["reader.columns.column"],
    "tables.columns": ["reader.columns"],
    "tables.decoding": ["reader.files.decoding"],
    "tables.delimited": ["reader.files.delimited"],
    "tables.entries": ["reader.assembly.entries", "reader.assembly.entry", "compat.assembly"],
    "tables.export": ["intake.export"],
    "tables.files": ["reader.files", "compat.grids"],
    "tables.files.copied": ["reader.unruled"],
    "tables.grid": ["reader.grid", "compat.grids"],
    "tables.headings": ["reader.headings"],
    "tables.joining": ["reader.assembly.joins"],
    "tables.layout": ["reader.layout", "compat.stated_figures"],
    "tables.ledger": ["reader.ledger", "compat.ledger"],
    "tables.lines": ["reader.layout.lines"],
    "tables.merge": ["compat.merging"],
    "tables.own": ["reader.own"],
    "tables.power_columns": ["reader.columns.powers"],
    "tables.reader": ["reader.read", "compat.reader"],
    "tables.row_shapes": ["reader.assembly.row_shapes", "compat.assembly"],
    "tables.spelling": ["notation.spelling"],
    "tables.transposed": ["reader.layout.transposed"],
    "tables.vocabulary": ["reader.headings.vocabulary"],
    "tables.word": ["reader.files.word", "compat.grids"],
    "tables.workbook": ["reader.files.workbook", "compat.grids"],
    "views.chart": ["templatetags.chart"],
}


class _OldNames(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, within = name.partition(".")
        if package != _ROOT or within not in MOVED:
            return None
        return ModuleSpec(name, self, is_package=any(old.startswith(f"{within}.") for old in MOVED))

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.partition(".")[2]
        for home in MOVED[old]:
            for name, value in vars(import_module(f"{_ROOT}.{home}")).items():
                if not name.startswith("_") and f"{old}.{name}" not in MOVED:
                    setattr(module, name, value)


def keep_old_names() -> None:
    sys.meta_path.append(_OldNames())

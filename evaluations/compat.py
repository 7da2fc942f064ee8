"""Modules that were released under another name. Importing the old name gives the new module's contents."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

# Both within this package. A module that was split has several new homes.
MOVED = {
    "tables.captions": ["tables.layout._captions"],
    "tables.cells": ["notation._figures"],
    "tables.column": ["tables.columns._column"],
    "tables.decoding": ["tables.files._decoding"],
    "tables.delimited": ["tables.files._delimited"],
    "tables.entries": ["tables.assembly._entries", "tables.assembly._entry"],
    "tables.joining": ["tables.assembly._joins"],
    "tables.lines": ["tables.layout._lines"],
    "tables.merge": ["intake.merging"],
    "tables.power_columns": ["tables.columns._powers"],
    "tables.row_shapes": ["tables.assembly._row_shapes"],
    "tables.spelling": ["notation._spelling"],
    "tables.transposed": ["tables.layout._transposed"],
    "tables.vocabulary": ["tables.headings._vocabulary"],
    "tables.word": ["tables.files._word"],
    "tables.workbook": ["tables.files._workbook"],
    "views.chart": ["templatetags._chart"],
}


class _OldNames(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        package, _, within = name.partition(".")
        return ModuleSpec(name, self) if package == __package__ and within in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for home in MOVED[module.__name__.partition(".")[2]]:
            contents = vars(import_module(f"{__package__}.{home}"))
            vars(module).update({name: value for name, value in contents.items() if not name.startswith("_")})


def keep_old_names() -> None:
    sys.meta_path.append(_OldNames())

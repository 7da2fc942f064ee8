"""A grant as plain data: whose it is, its bands with their watts, and its conditions."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from ..layout import fcc_ids_in
from ..loci import Loci
from .conditions import Conditions, Quote, conditions_in
from .form import Form
from .rows import Row
from .text import Text


@dataclass(frozen=True)
class Grant:
    fcc_id: str
    # Those that it fills in, of "fcc_id", "grantee", "equipment_class", "product" and "modular_type".
    fields: Mapping[str, Quote]
    # For each band and rule part, the row of its emission designator with the highest watts.
    bands: tuple[Row, ...]
    conditions: Conditions

    @property
    def is_modular(self) -> bool:
        return "modular" in self.value("modular_type").lower()

    def value(self, name: str) -> str:
        return self.fields[name].sentence if name in self.fields else ""


def grant_of(form: Form, loci: Loci) -> tuple[Grant, list[Text]]:
    """With it come the sentences that may say more than it holds."""
    fields = {name: Quote(text.text, loci.of(text.all_spots), text.all_spots) for name, text in form.fields.items()}
    highest: dict[object, Row] = {}
    for row in form.rows:
        band = (row.rule_parts, row.low_mhz, row.high_mhz)
        if band not in highest or (row.watts or 0) > (highest[band].watts or 0):
            highest[band] = row
    conditions, rest = conditions_in(form.conditions, loci)
    fcc_id = next(iter(fcc_ids_in([f"FCC ID: {form.value('fcc_id')}"])), "")
    return Grant(fcc_id, MappingProxyType(fields), tuple(highest.values()), conditions), rest

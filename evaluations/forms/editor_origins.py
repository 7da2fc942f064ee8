"""A radio's module and antenna on the editor's page. The page holds a name and keys, and the rest is looked up."""

import re
from collections.abc import Mapping
from typing import Any

from ..models import LibraryItem, LibraryRevision
from ..records.library.hosting import as_antenna, as_module
from ..rules.hosts.copying import Module
from ..rules.inputs import InputError, Radio
from ..rules.inputs.origins import AntennaCopy, ModuleCopy

# After the name: the keys of the item and the revision; and for a module, its unit and which of its radios this is.
_OF_ANTENNA = re.compile(r"\[\d+\.(\d{1,9})\]\Z")
_OF_MODULE = re.compile(r"\[\d+\.(\d{1,9})\.(\d{1,4})\.(\d{1,4})\]\Z")
_UNKNOWN = "The library has no such checked revision. Detach the radio from it."


def origin_texts(radio: Radio) -> dict[str, str]:
    texts = {}
    if module := radio.module:
        index = module.radios.index(module.own.name)
        texts["module"] = f"{module} [{module.item}.{module.revision}.{module.unit}.{index}]"
    if antenna := radio.library_antenna:
        texts["library_antenna"] = f"{antenna} [{antenna.item}.{antenna.revision}]"
    return texts


def library_choices() -> list[dict[str, Any]]:
    """What can be added to a device, in one query that loads no content."""
    columns = ("pk", "number", "item_id", "item__kind", "item__name", "item__fcc_id", "item__ised_number")
    names = ("revision", "number", "item", "kind", "name", "fcc_id", "ised_number")
    rows = LibraryRevision.objects.addable().order_by("item__name", "item_id").values_list(*columns)
    return [dict(zip(names, row, strict=True)) for row in rows]


class Origins:
    """For the radios of one page. It reads each revision once."""

    def __init__(self) -> None:
        self._modules: dict[int, Module] = {}
        self._antennas: dict[int, AntennaCopy] = {}
        self._taken: set[tuple[int, int, int]] = set()

    def of(self, texts: Mapping[str, str]) -> dict[str, Any]:
        return {
            "module": self._module(text) if (text := texts.get("module")) else None,
            "library_antenna": self._antenna(text) if (text := texts.get("library_antenna")) else None,
        }

    def _module(self, text: str) -> ModuleCopy:
        key, unit, index = _keys_in(text, _OF_MODULE, "module")
        if key not in self._modules:
            self._modules[key] = as_module(_checked(key, LibraryItem.Kind.MODULE, "module"))
        module = self._modules[key]
        if index >= len(module.device.radios):
            raise InputError(_UNKNOWN, "module")
        # A radio that was copied on the page is in a further module of that kind.
        while (module.item, unit, index) in self._taken:
            unit += 1
        self._taken.add((module.item, unit, index))
        return module.copy_of(index, unit)

    def _antenna(self, text: str) -> AntennaCopy:
        (key,) = _keys_in(text, _OF_ANTENNA, "library_antenna")
        if key not in self._antennas:
            self._antennas[key] = as_antenna(_checked(key, LibraryItem.Kind.ANTENNA, "library_antenna"))
        return self._antennas[key]


def _keys_in(text: str, pattern: re.Pattern[str], field: str) -> list[int]:
    if not (found := pattern.search(text)):
        raise InputError(_UNKNOWN, field)
    return list(map(int, found.groups()))


def _checked(key: int, kind: LibraryItem.Kind, field: str) -> LibraryRevision:
    revision = LibraryRevision.objects.checked().filter(pk=key, item__kind=kind).first()
    if revision is None:
        raise InputError(_UNKNOWN, field)
    return revision

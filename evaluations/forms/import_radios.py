"""The import page's answers about radios: their names, merges and splits.

A radio is known by a key that outlasts its name: `radio:NAME` as the file has it, or `mode:RADIO/MODE` for one that
the user split off with that mode. The fields are:

    radio:NAME, name:KEY    its new name
    merge:KEY               the key of the radio that it is merged into
    mode:RADIO/MODE         the key of the radio that the mode is moved to
"""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import unquote

from django.utils.datastructures import MultiValueDict

from ..notation import tidy
from ..reader.assembly import UNNAMED_RADIO

Posted = MultiValueDict[str, str]


def _escaped(name: str) -> str:
    """Browsers rewrite quotes in a field's name, and the slash parts a radio from its mode."""
    return re.sub(r'[%"\\/]', lambda match: f"%{ord(match[0]):02X}", name)


def radio_key(found: str) -> str:
    return f"radio:{_escaped(found)}"


def mode_key(found: str, mode: str) -> str:
    return f"mode:{_escaped(found)}/{_escaped(mode)}"


def band_key(name: str) -> str:
    return f"band:{_escaped(name)}"


def _radio_and_mode(key: str) -> tuple[str, str]:
    found, _, mode = key.removeprefix("mode:").partition("/")
    return unquote(found), unquote(mode)


def origin_of(key: str) -> str:
    """The key of the file's radio that it is, or was split off."""
    return radio_key(_radio_and_mode(key)[0]) if key.startswith("mode:") else key


def name_field(key: str) -> str:
    return key if key.startswith("radio:") else f"name:{key}"


def default_name(key: str) -> str:
    if key.startswith("radio:"):
        return unquote(key.removeprefix("radio:"))
    found, mode = _radio_and_mode(key)
    return mode if mode and found == UNNAMED_RADIO else f"{found} {mode or '2'}"


class Arrangement:
    """How the user named, merged and split the file's radios."""

    def __init__(self, posted: Posted) -> None:
        prefixes = ("radio:", "name:", "merge:", "mode:")
        typed = {name: tidy(posted.getlist(name)[-1]) for name in posted if name.startswith(prefixes)}
        self._typed = {name: value for name, value in typed.items() if value}
        self._moves = {name: key for name, key in self._typed.items() if name.startswith("mode:")}
        self._merges = {
            name.removeprefix("merge:"): key for name, key in self._typed.items() if name.startswith("merge:")
        }

    def keys(self, found_names: Sequence[str]) -> list[str]:
        return list(dict.fromkeys([*map(radio_key, found_names), *self._moves.values(), *self._merges.values()]))

    def merged_into(self, key: str) -> str:
        """The radio that takes this one's channels in the end; itself, if it is not merged."""
        passed: list[str] = []
        while key in self._merges and key not in passed:
            passed.append(key)
            key = self._merges[key]
        # Radios that were merged into each other in a ring are one.
        return min(passed[passed.index(key) :]) if key in passed else key

    def name_of(self, key: str) -> str:
        key = self.merged_into(key)
        return self._typed.get(name_field(key)) or default_name(key)

    def radio_names(self) -> dict[str, str]:
        return {
            default_name(key): self.name_of(key) for key in (*self._typed, *self._merges) if key.startswith("radio:")
        }

    def mode_radios(self) -> dict[tuple[str, str], str]:
        return {_radio_and_mode(mode): self.name_of(key) for mode, key in self._moves.items()}

    def sentences(self) -> Iterator[tuple[str, str]]:
        """Each merge and move, after the field that holds it."""
        for key in self._merges:
            yield f"merge:{key}", f"“{default_name(key)}” is merged into the radio “{self.name_of(key)}”."
        for field, key in self._moves.items():
            found, mode = _radio_and_mode(field)
            yield field, f"The mode “{mode}” of “{found}” is moved to the radio “{self.name_of(key)}”."

"""The import page's answers about radios: their names, merges and splits, and which transmit together.

A radio is known by a key that outlasts its name: `radio:NAME` as the file has it, or `mode:RADIO/MODE` for one that
the user split off with that mode. The fields are:

    radio:NAME, name:KEY    its new name
    merge:KEY               the key of the radio that it is merged into
    mode:RADIO/MODE         the key of the radio that the mode is moved to
    together                never, all or groups
    group-N, apart-N        the keys of a group's radios, and whether their antennas are apart
    offered                 the keys of the radios that could be ticked then
"""

import re
from collections.abc import Iterator, Sequence
from urllib.parse import unquote

from django.utils.datastructures import MultiValueDict

from ..intake.answers import Simultaneous, Ticks
from ..notation import tidy
from ..reader.assembly import UNNAMED_RADIO
from ..reader.reading import Reading

Posted = MultiValueDict[str, str]
MOST_GROUPS = 50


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


def simultaneous_in(posted: Posted) -> Simultaneous | None:
    if "together" not in posted:
        return None
    return {choice.value: choice for choice in Simultaneous}.get(str(posted["together"]), Simultaneous.UNSAID)


def groups_in(posted: Posted, reading: Reading) -> tuple[Ticks, ...] | None:
    """A radio that has gone loses its ticks, and one that was split off since has those of its origin."""
    if "group-0" not in posted:
        return None
    arrangement = Arrangement(posted)
    present = {radio.name for radio in reading.radios}
    names = {key: arrangement.name_of(key) for key in arrangement.keys(reading.found_names)}
    offered = posted.getlist("offered") or names
    split_since = [key for key in names if key.startswith("mode:") and key not in offered]
    groups = []
    for number in range(MOST_GROUPS):
        keys = posted.getlist(f"group-{number}")
        keys += [key for key in split_since if radio_key(_radio_and_mode(key)[0]) in keys]
        in_file = tuple(names[key] for key in keys if names.get(key) in present)
        in_device = tuple(key.removeprefix("device:") for key in keys if key.startswith("device:"))
        groups.append(Ticks(in_file, in_device, any(posted.getlist(f"apart-{number}"))))
    return tuple(groups)

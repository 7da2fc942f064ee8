"""How much of its device one of our exhibits prints."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from ..grid import Line

_SOME = re.compile(r"All (\d+) (channels|readings) were evaluated, and (\d+) (?:is|are) printed: ")
_PER_MODE = re.compile(r"All \d+ channels were evaluated\. The tables ")
_REST = "The others are neither read nor checked, and under other rules one of them may be the worst."


@dataclass(frozen=True)
class Extent:
    is_short_form: bool = False
    # How many it prints, where it says so and they are not all.
    channels: int | None = None
    readings: int | None = None
    has_all_channels: bool = True
    notes: tuple[str, ...] = ()


def extent_in(lines: Iterable[Line]) -> Extent:
    text = " ".join(word for line in lines for word in line.text.split())
    if _PER_MODE.search(text):
        note = f"This exhibit holds only the worst channel of each mode. {_REST}"
        return Extent(has_all_channels=False, notes=(note,))
    printed = {}
    notes = []
    for count, noun, some in _SOME.findall(text):
        printed[noun] = int(some)
        notes.append(f"This exhibit is a short form, and holds only {some} of the device's {count} {noun}. {_REST}")
    is_short_form = bool(re.search(r"Short form\. (?:All \d+|The one) ", text))
    return Extent(is_short_form, printed.get("channels"), printed.get("readings"), "channels" not in printed, (*notes,))

"""A radio stays a copy of its module, and keeps its library antenna, until a person says otherwise."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from ...rules.inputs import Device, Radio
from ...rules.inputs.origins import ORIGINS
from .part_matching import paired_parts
from .parts import RADIOS

_NOUNS = {"module": "the module", "library_antenna": "the library's antenna"}


class Detached(NamedTuple):
    # As the changed device names it.
    radio: str
    # One of `ORIGINS`.
    origin: str


def with_origins_kept(stored: Device, changed: Device, detached: Collection[Detached] = ()) -> Device:
    """A file or an older program knows nothing of origins, so a radio that comes with none has its stored ones."""
    if not any(radio.module or radio.library_antenna for radio in stored.radios):
        return changed
    radios = []
    for old, new in paired_parts(RADIOS, stored.radios, changed.radios):
        if old and new:
            lacking = (name for name in ORIGINS if not getattr(new, name) and (new.name, name) not in detached)
            radios.append(replace(new, **{name: getattr(old, name) for name in lacking}))
        elif new:
            radios.append(new)
    return replace(changed, radios=tuple(radios))


def origin_changes(old: Radio | None, new: Radio) -> Iterator[str]:
    """For the history."""
    for name, noun in _NOUNS.items():
        was = getattr(old, name, None)
        now = getattr(new, name)
        if was and not now:
            yield f"Detached {new.name} from {noun} {was}"
        elif was and was != now:
            yield f"Moved {new.name} from {noun} {was} to {now}"
        elif now and not was:
            yield f"{new.name} is copied from {noun} {now}" if name == "module" else f"{new.name} has {noun} {now}"

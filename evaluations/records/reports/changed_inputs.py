"""The inputs that differ between two devices, as a permissive change prints them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ... import models
from ...exhibit.blocks import tune_up_text, with_minus
from ...exhibit.permissive import InputChange
from ...rules.inputs import Device, Mode, Radio, TuneUp, plain
from ...rules.inputs.family import models_of
from ...rules.inputs.parts import FIGURES, own_fields
from ...rules.inputs.paths import defaults_of, text_of
from ...rules.inputs.wording import noun_of, with_unit
from ...rules.registry import RULE_SETS
from ...rules.summary_data import Summary
from ..devices.diff import device_fields
from ..devices.part_matching import paired_parts
from ..devices.parts import CHANNELS, COILS, MODES, RADIOS, Kind, kinds_in

# They speak of the report, and not of the product.
_NOT_COMPARED = ("job_number", "paragraphs")
_NOUNS = {"label": "name"}


def renamed_members(before: Device, after: Device) -> dict[str, str]:
    """By its earlier name, the present one of each radio and coil that is in both."""
    pairs = (pair for kind in (RADIOS, COILS) for pair in paired_parts(kind, kind.within(before), kind.within(after)))
    return {old.name: new.name for old, new in pairs if old and new}


def changed_inputs(before: Device, after: Device) -> list[InputChange]:
    skipped = (*_NOT_COMPARED, "never_together", "family_models")
    changes = [_change("Device", name, before, after) for name in _differing(before, after) if name not in skipped]
    changes += _changed_family(before, after)
    changes += _changed_links(before, after)
    return changes + list(_changed_parts(kinds_in(models.Device), before, after))


def changed_options(before: Summary, after: Summary) -> list[InputChange]:
    if set(before["options"]) == set(after["options"]):
        return []
    return [{"part": "Rules", "name": "Options", "before": _options(before), "after": _options(after)}]


def _options(summary: Summary) -> str:
    labels = RULE_SETS[summary["rules"]].options
    return "; ".join(labels.get(key, key) for key in summary["options"]) or "None"


def _changed_family(before: Device, after: Device) -> Iterator[InputChange]:
    """Nobody would find one new name in two lists of twenty, and their order is no change."""
    old = models_of(before)
    new = models_of(after)
    if added := [name for name in new if name not in old]:
        yield {"part": "Family of models", "name": "Added", "before": "None", "after": ", ".join(added)}
    if removed := [name for name in old if name not in new]:
        yield {"part": "Family of models", "name": "Removed", "before": ", ".join(removed), "after": "None"}


def _links(device: Device, renamed: dict[str, str]) -> dict[str, object]:
    """By their labels in `device_fields`. Neither an order nor a new name of a radio changes them."""

    def named(radios: Sequence[str]) -> tuple[str, ...]:
        return tuple(sorted(renamed.get(name, name) for name in radios))

    groups = {(named(group.radios), group.antennas_apart) for group in device.groups}
    separations = {(named(one.radios), one.position, one.peak_separation_mm) for one in device.separations}
    return {
        "Radios that transmit together": (groups, device.never_together),
        "Distances between SAR peaks": separations,
    }


def _changed_links(before: Device, after: Device) -> Iterator[InputChange]:
    old = _links(before, renamed_members(before, after))
    for label, new in _links(after, {}).items():
        if new != old[label]:
            was, now = (device_fields(device)[label] or "Not given" for device in (before, after))
            yield {"part": "Device", "name": label, "before": was, "after": now}


def _differing(old: object, new: object) -> list[str]:
    """By value, so 2 and 2.0 are the same."""
    kind: type = type(new)
    return [name for name in own_fields(kind) if getattr(old, name) != getattr(new, name)]


def _shown(name: str, part: object) -> str:
    value = getattr(part, name)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if not (text := plain(value)):
        return "Not given"
    if isinstance(value, TuneUp):
        return with_minus(with_unit(name, text).replace(text, tune_up_text(value), 1))
    return with_minus(with_unit(name, text)).strip() if name in FIGURES and name != "mimo" else text


def _noun(name: str, kind_name: str) -> str:
    return _NOUNS.get(name) or noun_of(name, kind_name)


def _change(title: str, name: str, old: object, new: object, kind_name: str = "") -> InputChange:
    noun = _noun(name, kind_name)
    return {"part": title, "name": noun[0].upper() + noun[1:], "before": _shown(name, old), "after": _shown(name, new)}


def _whole(title: str, kind: Kind, part: object, *, is_added: bool) -> Iterator[InputChange]:
    given = (name for name, default in defaults_of(part).items() if text_of(getattr(part, name)) != default)
    text = ", ".join(f"{_noun(name, kind.name)} {_shown(name, part)}" for name in given)
    # The rows of its channels name a mode.
    if kind is MODES and not text:
        return
    if is_added:
        yield {"part": title, "name": "Added", "before": "None", "after": text or "Present"}
    else:
        yield {"part": title, "name": "Removed", "before": text or "Present", "after": "None"}


def _changed_origins(title: str, old: Radio | None, new: Radio) -> Iterator[InputChange]:
    """Another revision may have only another grant, which no figure would show."""
    for name, noun in (("module", "Module"), ("library_antenna", "Antenna")):
        was, now = (str(getattr(radio, name, None) or "None") for radio in (old, new))
        if was != now:
            yield {"part": title, "name": noun, "before": was, "after": now}


def _changed_parts(kinds: Sequence[Kind], before: object, after: object, *holders: Any) -> Iterator[InputChange]:
    for kind in kinds:
        changes = []
        for old, new in paired_parts(kind, kind.within(before), kind.within(after)):
            either = new or old
            title = kind.title(*holders, either)
            if old and new:
                changes += [_change(title, name, old, new, kind.name) for name in _differing(old, new)]
            else:
                changes += _whole(title, kind, either, is_added=new is not None)
            if kind is RADIOS and new:
                changes += _changed_origins(title, old, new)
            changes += _changed_parts(kinds_in(kind.model), old, new, *holders, either)
        yield from _merged(changes, len(kind.within(after)), *holders) if kind is CHANNELS else changes


def _merged(changes: Sequence[InputChange], channel_count: int, radio: Radio, mode: Mode) -> Iterator[InputChange]:
    """What changed alike in every channel of a mode takes one row."""
    alike = defaultdict(list)
    for change in changes:
        alike[change["name"], change["before"], change["after"]].append(change)
    for rows in alike.values():
        if len(rows) == channel_count > 1:
            yield {**rows[0], "part": ", ".join(filter(None, (radio.name, mode.name, "every channel")))}
        else:
            yield from rows

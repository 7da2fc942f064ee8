"""What a PUT keeps of a stored device: the later inputs that it does not name, which its sender may not know of."""

from collections.abc import Callable, Hashable, Sequence
from typing import Any

from ..notation import tidy, typed
from ..records.devices.later_inputs import LATER_INPUTS
from ..records.devices.part_matching import Pairs, paired
from ..rules.inputs import Antenna, Device, Housing, InputError, NamedFigures, Radio
from ..rules.inputs.codec import encode_typed
from ..rules.inputs.origins import ORIGINS
from ..rules.inputs.radio import OPTION_FIGURES
from ..rules.market_view import has_marks
from .errors import BadFields
from .kept_marks import with_marks_kept
from .schemas import AntennaJson, DeviceJson


def with_unnamed_kept(sent: Any, stored: Device) -> Any:
    """`sent` is a device's JSON, and so is what comes back. Where it is not clear what to keep, it is refused."""
    _check_origins(sent, stored)
    parts: list[tuple[type, object]] = [(Device, stored), *((Radio, radio) for radio in stored.radios)]
    parts += [(Antenna, antenna) for radio in stored.radios for antenna in radio.antennas]
    parts += [(Housing, housing) for housing in stored.housings]
    if not has_marks(stored) and not any(_given(kind, part) for kind, part in parts):
        return sent
    old = DeviceJson.model_validate(encode_typed(stored))
    pairs = _paired(Radio, old.radios, sent.radios, "device.radios", _frequencies)
    gone = [was for was, now in pairs if not now]
    paths = ((was, now, f"device.radios.{at}") for at, (was, now) in enumerate(pairs) if now)
    radios = tuple(with_marks_kept(was, _radio(was, now, path), gone, path) for was, now, path in paths)
    kept = _unnamed(Device, old, sent)
    if sent.housings:
        units = _paired(Housing, old.housings, sent.housings, "device.housings")
        kept["housings"] = tuple(now.model_copy(update=_unnamed(Housing, was, now)) for was, now in units if now)
    if "coils" in kept:
        kept["groups"] = _groups(old, sent, pairs)
    return sent.model_copy(update={**kept, "radios": radios})


def _check_origins(sent: Any, stored: Device) -> None:
    """A radio keeps its origin only if it can be recognised, by its name or by its frequencies."""
    copies = {radio.name for radio in stored.radios if radio.module or radio.library_antenna}
    if not copies:
        return
    old = DeviceJson.model_validate(encode_typed(stored))
    pairs = paired(old.radios, sent.radios, lambda radio: tidy(radio.name), _frequencies)
    gone = [was.name for was, now in pairs if was and not now and was.name in copies]
    new = [at for at, (was, now) in enumerate(pairs) if now and not was]
    if gone and new:
        why = (
            f"This radio is new and “{gone[0]}”, which is from the library, is gone, so it is not clear whether they "
            "are one. Change the name and the frequencies in two requests, or remove or detach that one first."
        )
        raise BadFields({f"device.radios.{new[0]}": why})


def _given(kind: type, part: Any) -> dict[str, Any]:
    values = {name: getattr(part, name) for name in LATER_INPUTS[kind] if name not in ORIGINS}
    return {name: value for name, value in values.items() if value is not False and value not in (None, "", ())}


def _unnamed(kind: type, old: Any, sent: Any) -> dict[str, Any]:
    given = _given(kind, old) if old else {}
    return {name: value for name, value in given.items() if name not in sent.model_fields_set}


def _frequencies(radio: Any) -> Hashable:
    return tuple(channel.frequency_mhz for mode in radio.modes for channel in mode.channels) or None


def _paired(
    kind: type, old: Sequence[Any], sent: Sequence[Any], path: str, *signs: Callable[[Any], Hashable]
) -> Pairs[Any]:
    """A part that is gone beside one that is new may be the same part, renamed."""
    pairs = paired(old, sent, lambda part: tidy(part.name), *signs)
    gone = [was for was, now in pairs if was and not now]
    new = [(at, now) for at, (was, now) in enumerate(pairs) if now and not was]
    for at, now in new:
        for other in gone:
            if lost := _unnamed(kind, other, now):
                why = (
                    f"“{now.name}” is new and “{other.name}” is gone, so it is not clear whether they are one. "
                    f"“{other.name}” has {', '.join(f'`{name}`' for name in lost)}. Send each of those for "
                    f"“{now.name}”, empty if it has none."
                )
                raise BadFields({f"{path}.{at}": why})
    return pairs


def _radio(old: Any, sent: Any, path: str) -> Any:
    if old is None:
        return sent
    kept = _unnamed(Radio, old, sent)
    if sent.antenna_list_dbi != old.antenna_list_dbi and (options := [name for name in OPTION_FIGURES if name in kept]):
        _check_options(sent, {name: kept[name] for name in options}, path)
    if any(_given(Antenna, antenna) for antenna in old.antennas):
        ports = dict.fromkeys(tidy(channel.antenna_port) for mode in sent.modes for channel in mode.channels)
        antennas = sent.antennas or [AntennaJson(name=port) for port in ports if port]
        pairs = _paired(Antenna, old.antennas, antennas, f"{path}.antennas")
        kept["antennas"] = tuple(now.model_copy(update=_unnamed(Antenna, was, now)) for was, now in pairs if now)
    return sent.model_copy(update=kept)


def _check_options(sent: Any, kept: dict[str, str], path: str) -> None:
    try:
        listed = typed("antenna_list_dbi", tidy(sent.antenna_list_dbi or ""))
    except InputError:
        # It is refused at its own field, with the rest.
        return
    for field, text in kept.items():
        for name, _ in NamedFigures.from_notation(text):
            if not isinstance(listed, NamedFigures) or listed.get(name) is None:
                why = f"This is stored as “{text}”, and “{name}” is no longer in `antenna_list_dbi`. Send this too."
                raise BadFields({f"{path}.{field}": why})


def _groups(old: Any, sent: Any, radios: Pairs[Any]) -> tuple[Any, ...]:
    """A sender that names a coil in none of its groups has not said that the coils now run alone."""
    coils = {coil.name for coil in old.coils}
    own: tuple[Any, ...] = sent.groups
    with_coils = [group for group in old.groups if coils.intersection(group.radios)]
    if not with_coils or any(tidy(name) in coils for group in own for name in group.radios):
        return own
    names = {name: name for name in coils} | {was.name: now.name for was, now in radios if was and now}
    is_any_new = any(was is None for was, _ in radios)
    kept = []
    for group in with_coils:
        members = tuple(names[name] for name in group.radios if name in names)
        if sent.never_together or (is_any_new and len(members) < len(group.radios)):
            why = (
                f"{' + '.join(group.radios)} are stored as running together, and this would end that. "
                "If that is meant, send `coils` too, with the groups as they should be."
            )
            raise BadFields({"device.groups": why})
        if len(members) > 1:
            kept.append(group.model_copy(update={"radios": members}))
    return (*own, *kept)

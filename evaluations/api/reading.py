"""JSON of the right shape to the rules' input types, through the checks that the editor makes."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import MISSING, fields, replace
from typing import Any

from ..forms.device import DeviceForm
from ..forms.editor import NO_MODE
from ..notation import name_key, tidy, tidy_lines, typed
from ..records.devices.later_inputs import LATER_INPUTS
from ..records.devices.record import Record, Setup
from ..records.devices.storable import as_stored, check_storable
from ..rules import inputs
from ..rules.inputs import InputError
from ..rules.inputs.coil import MAGNETIC_FIELDS
from ..rules.inputs.glossary import check_name
from ..rules.inputs.identifiers import FILING_NUMBERS
from ..rules.inputs.marks import markets_in, normal_mark
from ..rules.inputs.parts import FIGURES, lists_in
from ..rules.joint import JOINED
from ..rules.registry import MARKETS, RULE_SETS
from ..rules.surveys.spots import folded
from .errors import BadFields
from .keeping import with_unnamed_kept
from .schemas import CHOICES, MOST_ERRORS, Market, Measured, NewDevice, Surveyed

_OF_SEVERAL_LINES = ("family_models", "family_differences", "paragraphs")


def _value(kind: type, name: str, sent: Any, path: str, errors: dict[str, str]) -> Any:
    if isinstance(sent, tuple):
        return tuple(
            tidy(item) if isinstance(item, str) else _part(lists_in(kind)[name], item, f"{path}.{at}", errors)
            for at, item in enumerate(sent)
        )
    if name == "name" and tidy(sent) == NO_MODE:
        raise InputError("A dash stands for no name. Leave the name out, or give another.")
    if name in FIGURES:
        return typed(name, tidy(sent or ""))
    if name in _OF_SEVERAL_LINES:
        return tidy_lines(sent)
    if name == "markets":
        return normal_mark(check_name(name, tidy(sent)))
    return tidy(sent) if isinstance(sent, str) and name not in CHOICES else sent


def _values(kind: type, sent: Any, path: str, errors: dict[str, str]) -> dict[str, Any]:
    """Of the fields that were sent. A figure that is null has its default."""
    values = {}
    for field in (each for each in fields(kind) if each.name in sent.model_fields_set):
        here = f"{path}.{field.name}"
        try:
            value = _value(kind, field.name, getattr(sent, field.name), here, errors)
            values[field.name] = field.default if value is None else value
            if values[field.name] is MISSING:
                errors[here] = "This is required."
        except InputError as error:
            errors[here] = str(error)
    return values


def _part(kind: type, sent: Any, path: str, errors: dict[str, str]) -> Any:
    """None once anything has an error. The rest is still read, so that one answer names every bad figure."""
    if len(errors) >= MOST_ERRORS:
        return None
    values = _values(kind, sent, path, errors)
    if kind is inputs.Mode and not sent.channels:
        errors[f"{path}.channels"] = "A mode needs a channel."
    if kind is inputs.Radio and not errors and not values.get("antennas"):
        # As in the editor, the ports that the channels name become the antennas.
        ports = (channel.antenna_port for mode in values.get("modes", ()) for channel in mode.channels)
        values["antennas"] = tuple(inputs.Antenna(port) for port in dict.fromkeys(ports) if port)
    if kind is inputs.Device:
        form = DeviceForm({"population": inputs.Population.GENERAL, **values})
        errors |= {f"{path}.{name}": str(problems[0]) for name, problems in form.errors.items()}
        values |= {name: text for name, text in form.values().items() if name != "population"}
    try:
        return None if errors else kind(**values)
    except InputError as error:
        errors[f"{path}.{error.field}" if hasattr(sent, error.field) else path] = str(error)
        return None


def _setups(markets: list[Market], stored: tuple[Setup, ...], errors: dict[str, str]) -> tuple[Setup, ...]:
    setups: dict[str, Setup] = {}
    for at, each in enumerate(markets):
        rules = RULE_SETS[each.rules]
        if unknown := set(each.options) - set(rules.options):
            errors[f"markets.{at}.options"] = f"{rules.key} has no option “{min(unknown)}”."
        if rules.market.key in setups:
            errors[f"markets.{at}.rules"] = f"A device has one rule set for {rules.market.name}."
        options = tuple(key for key in rules.options if key in each.options)
        if each.joint and rules.market.key not in JOINED:
            errors[f"markets.{at}.joint"] = "Only Australia's report can cover another market, which is New Zealand."
        old = next((setup for setup in stored if setup.market == rules.market.key), Setup())
        later = {name: getattr(each if name in each.model_fields_set else old, name) for name in LATER_INPUTS[Setup]}
        later["paragraphs"] = tidy_lines(later["paragraphs"])
        setups[rules.market.key] = Setup(rules.key, options, each.formal, each.worst_only, **later)
    return tuple(setups[key] for key in MARKETS if key in setups)


def record_of(sent: NewDevice, stored: Record | None = None) -> Record:
    errors: dict[str, str] = {}
    stored = stored or Record(inputs.Device())
    device = _part(inputs.Device, with_unnamed_kept(sent.device, stored.device), "device", errors)
    setups = stored.setups if sent.markets is None else _setups(sent.markets, stored.setups, errors)
    if errors:
        raise BadFields(errors)
    record = Record(device, setups)
    try:
        check_storable(stored.device, device)
        return as_stored(record)
    except InputError as error:
        field = "housings" if error.field in FILING_NUMBERS else error.field
        raise BadFields({f"device.{field}": str(error)}) from None


def with_measured(record: Record, sent: Measured) -> Record:
    radios = list(record.device.radios)
    names = [each.name for each in radios]
    if tidy(sent.radio) not in names:
        raise BadFields({"radio": f"The device has no such radio. It has: {', '.join(names)}."})
    at = names.index(tidy(sent.radio))
    modes, name = {each.name: each for each in radios[at].modes}, "" if tidy(sent.mode) == NO_MODE else tidy(sent.mode)
    if name not in modes and (alike := [each for each in modes if name_key(each) == name_key(name)]):
        raise BadFields({"mode": f"The radio has a mode “{alike[0]}”. Spell it so, or give the new one another name."})
    try:
        mode = modes.get(name) or inputs.Mode(name)
    except InputError as error:
        raise BadFields({"mode": str(error)}) from None
    modes[name] = replace(mode, channels=_merged(radios[at], mode.channels, sent))
    try:
        radios[at] = replace(radios[at], modes=tuple(modes.values()))
        return replace(record, device=replace(record.device, radios=tuple(radios)))
    except InputError as error:
        raise BadFields({"channels": str(error)}) from None


def _merged(radio: inputs.Radio, stored: tuple[inputs.Channel, ...], sent: Measured) -> tuple[inputs.Channel, ...]:
    channels, errors, seen = list(stored), dict[str, str](), set[Hashable]()
    for at, each in enumerate(sent.channels):
        if len(errors) >= MOST_ERRORS:
            break
        path = f"channels.{at}"
        values = _values(inputs.Channel, each, path, errors)
        if errors:
            continue
        place = values["frequency_mhz"], values.get("antenna_port", "")
        used_in = markets_in(values.get("markets", ""))
        try:
            same = _rows_meant(stored, place, values.get("markets"))
            if any((place, key) in seen for key in used_in) or len(same) > 1:
                raise InputError("The mode would have this frequency and antenna twice. Which is meant is not clear.")
            if place[1] and not radio.antenna(place[1]):
                raise InputError(f"{radio.name} has no such antenna. Add it to the device first.", "antenna_port")
            seen |= {(place, key) for key in used_in}
            if same:
                del values["frequency_mhz"]
                channels[same[0]] = replace(stored[same[0]], **values)
            else:
                channels.append(inputs.Channel(**_as_in_its_mode(stored, values), **values))
        except InputError as error:
            errors[f"{path}.{error.field or 'frequency_mhz'}"] = str(error)
    if errors:
        raise BadFields(errors)
    return tuple(channels)


def _rows_meant(stored: tuple[inputs.Channel, ...], place: Hashable, mark: str | None) -> list[int]:
    """The indexes of those at that frequency and antenna; and with that mark, if one was sent."""
    same = [index for index, old in enumerate(stored) if (old.frequency_mhz, old.antenna_port) == place]
    if mark is not None:
        return [index for index in same if markets_in(stored[index].markets) == markets_in(mark)]
    if len({stored[index].markets for index in same}) > 1:
        raise InputError("The channel has a row for each of several markets. Say which is meant.", "markets")
    return same


def _as_in_its_mode(stored: tuple[inputs.Channel, ...], values: dict[str, Any]) -> dict[str, Any]:
    """A bench knows only what it measured. Without what the mode declares, a new channel would be evaluated too low."""
    alike = [each for each in stored if each.antenna_port == values.get("antenna_port", "")] or stored
    marks = {each.markets for each in alike}
    shared: dict[str, Any] = {"markets": marks.pop()} if len(marks) == 1 and "markets" not in values else {}
    used_in = markets_in(values.get("markets", ""))
    alike = [each for each in alike if used_in & markets_in(each.markets)]
    for name in (name for name in ("tune_up", "gain_dbi") if name not in values):
        declared = {getattr(each, name) for each in alike}
        if len(declared) > 1:
            raise InputError("The mode's channels differ in this. Give it for the new one, or null for none.", name)
        shared[name] = next(iter(declared), None)
    return shared


def with_surveyed(record: Record, sent: Surveyed) -> Record:
    coils = {coil.name: coil for coil in record.device.coils}
    name = tidy(sent.coil)
    if name not in coils:
        raise BadFields({"coil": f"The device has no such coil. It has: {', '.join(coils) or 'none'}."})
    coils[name] = replace(coils[name], readings=_merged_readings(coils[name].readings, sent))
    try:
        return replace(record, device=replace(record.device, coils=tuple(coils.values())))
    except InputError as error:
        raise BadFields({"readings": str(error)}) from None


def _spot_of(reading: inputs.Reading) -> Hashable:
    return reading.frequency_mhz, folded(reading.probe_position), folded(reading.load), reading.probe_distance_mm


def _merged_readings(stored: tuple[inputs.Reading, ...], sent: Surveyed) -> tuple[inputs.Reading, ...]:
    readings = list(stored)
    errors: dict[str, str] = {}
    by_spot = defaultdict(list)
    for index, old in enumerate(stored):
        by_spot[_spot_of(old)].append(index)
    seen = set()
    for at, each in enumerate(sent.readings):
        new = _part(inputs.Reading, each, f"readings.{at}", errors)
        if new is None:
            continue
        same = by_spot[_spot_of(new)]
        if _spot_of(new) in seen or len(same) > 1:
            why = "The coil would have this frequency, position, load and distance twice. Which is meant is not clear."
            errors[f"readings.{at}"] = why
        elif same:
            named = each.model_fields_set & {"e_v_m", *MAGNETIC_FIELDS}
            # A magnetic field in one unit takes the place of that in another.
            named |= set(MAGNETIC_FIELDS if new.magnetic_field else ())
            readings[same[0]] = replace(stored[same[0]], **{name: getattr(new, name) for name in named})
        else:
            readings.append(new)
        seen.add(_spot_of(new))
    if errors:
        raise BadFields(errors)
    return tuple(readings)

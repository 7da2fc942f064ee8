"""What changed between two records, in the user's terms."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from ... import models
from ...rules.inputs import GLOSSARY, Device, plain
from ...rules.inputs.codec import encode
from ...rules.inputs.wording import noun_of
from ...rules.registry import MARKETS, RULE_SETS
from .origins import origin_changes
from .part_matching import paired, paired_parts
from .parts import RADIOS, READINGS, Kind, kinds_in
from .record import DEVICE_FIELDS, Record, Setup, texts

_LABELS = {
    "tune_up": "tune-up",
    "power_report": "test report",
    "sar_report": "SAR report",
    "positions_mm": "faces and edges (mm)",
    "position_sar_w_kg": "reported SAR by position (W/kg)",
    "antenna_list_dbi": "alternative antennas (dBi)",
    "at_highest_gain": "evaluated at its highest gain",
    "power_transfer": "wireless charger",
    "mimo": "signals",
    "streams": "spatial streams",
    "antenna_port": "antenna",
    "option_loss_db": "cable loss by alternative antenna (dB)",
    "option_reduction_db": "power reduction by alternative antenna (dB)",
    "option_distance_mm": "distance by alternative antenna (mm)",
    "eirp_as_power": "EIRP taken as the power",
    "density_report": "power density report",
    "client_touches": "client touches the charger",
    "fcc_inquiry": "answered FCC inquiry",
    "with_all_coils": "measured with all coils at full load",
    "probe_calibrated": "probe calibrated on",
    "probe_position": "position",
    "uncertainty": "measurement uncertainty",
    "fcc_id": "FCC ID",
    "ised_number": "IC number",
    "pmn": "PMN",
    "hvin": "HVIN",
    "fvin": "FVIN",
    "hmn": "HMN",
}
_IN_TITLES = ("name", "label", "antenna_port")
_IN_A_READINGS_TITLE = ("frequency_mhz", "probe_position", "load", "probe_distance_mm")


def label_of(name: str, part: str = "") -> str:
    """`part` is the name of the list that its holder is in."""
    if name in GLOSSARY and name not in _LABELS:
        return f"{noun_of(name, part) if part == 'coils' else GLOSSARY[name].noun} ({GLOSSARY[name].unit})"
    return _LABELS.get(name, name.replace("_", " "))


def _shown(value: object) -> str:
    return ("yes" if value else "no") if isinstance(value, bool) else plain(value) or "(empty)"


def _changed(
    place: str, old: Mapping[str, Any], new: Mapping[str, Any], label: Callable[[str], str] = label_of
) -> list[str]:
    return [
        f"{place} {label(name)}: {_shown(old[name])} → {_shown(new[name])}".strip()
        for name in new
        if old[name] != new[name]
    ]


def _listed(kind: Kind, values: Mapping[str, str]) -> str:
    told = _IN_A_READINGS_TITLE if kind is READINGS else _IN_TITLES
    return ", ".join(
        f"{label_of(name, kind.name)} {text}" for name, text in values.items() if text and name not in told
    )


def _with_marks(title: str, old: dict[str, str], new: dict[str, str]) -> tuple[str, dict[str, str], dict[str, str]]:
    """A channel may have a row for each market, and one with no mark is not for none."""
    if old.get("markets") == new.get("markets"):
        return (f"{title} ({new['markets']})" if new.get("markets") else title), old, new
    return title, old | {"markets": old["markets"] or "all"}, new | {"markets": new["markets"] or "all"}


def _parts(kinds: Sequence[Kind], before: object, after: object, *holders: object) -> Iterator[str]:
    for kind in kinds:
        for old, new in paired_parts(kind, kind.within(before), kind.within(after)):
            either = new or old
            title = kind.title(*holders, either)
            if old and new:
                yield from _changed(*_with_marks(title, texts(old), texts(new)), partial(label_of, part=kind.name))
            else:
                yield f"{'Added' if new else 'Removed'} {title}: {_listed(kind, texts(either))}".removesuffix(": ")
            if kind is RADIOS and new:
                yield from origin_changes(old, new)
            yield from _parts(kinds_in(kind.model), old, new, *holders, either)


def _together(device: Device) -> str:
    groups = (" + ".join(group.radios) + (" (2 cm apart)" if group.antennas_apart else "") for group in device.groups)
    return "; ".join(groups) or ("never" if device.never_together else "not declared")


def device_fields(device: Device) -> dict[str, Any]:
    names = (name for name in DEVICE_FIELDS if name != "never_together")
    labelled = {str(models.Device._meta.get_field(name).verbose_name): getattr(device, name) for name in names}  # type: ignore[union-attr]
    separations = "; ".join(
        f"{' and '.join(each.radios)} {each.position}".strip() + f" {plain(each.peak_separation_mm)} mm"
        for each in device.separations
    )
    return labelled | {"Radios that transmit together": _together(device), "Distances between SAR peaks": separations}


def _setup_fields(setup: Setup) -> dict[str, Any]:
    rules = RULE_SETS[setup.rules]
    return {
        "rule set": rules.name,
        "options": "; ".join(rules.options.get(key, key) for key in setup.options),
        "formal front page": setup.formal,
        "worst channel per mode only": setup.worst_only,
        "short form": setup.short,
        "one report with New Zealand": setup.joint,
        "paragraphs": setup.paragraphs,
    }


def differences(before: Record | None, after: Record) -> list[str]:
    old_device, old_setups = (before.device, before.setups) if before else (Device(), ())
    lines = _changed(
        "", device_fields(old_device), device_fields(after.device), lambda name: name[0].upper() + name[1:]
    )
    for old, new in paired(old_setups, after.setups, lambda setup: setup.market):
        either = new or old
        assert either
        market = MARKETS[either.market].name
        if new is None or old is None:
            lines.append(f"{'Added' if new else 'Removed'} the market {market}: {RULE_SETS[either.rules].name}")
        if new:
            lines += _changed(market, _setup_fields(old or Setup(new.rules)), _setup_fields(new), str)
    lines += _parts(kinds_in(models.Device), old_device, after.device)
    if not lines and encode(old_device) != encode(after.device):
        is_of_radios = (old_device.coils, old_device.housings) == (after.device.coils, after.device.housings)
        parts = "radios, modes or channels" if is_of_radios else "coils, readings or housings"
        lines.append(f"Changed the order of {parts}")
    if after.archived != bool(before and before.archived):
        lines.append("Archived" if after.archived else "Brought back from the archive")
    return lines

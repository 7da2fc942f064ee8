"""The editor's JSON: a record as the grid's text, and that text back as a record or as errors by cell."""

from collections import defaultdict
from dataclasses import fields
from decimal import Decimal
from typing import Any

from ..models import Device
from ..notation import tidy, typed
from ..records._storable import check_count
from ..records.record import Record, texts
from ..rules import inputs
from ..rules.inputs import GLOSSARY, InputError, plain
from ..rules.inputs.glossary import check_name
from ..rules.registry import MARKETS
from .device import DeviceForm, MarketForm

# A blank mode cell continues the mode above, so this stands for a mode with no name.
NO_MODE = "-"
_RADIO_FIELDS = [field.name for field in fields(inputs.Radio) if field.name not in ("modes", "key")]
_CHANNEL_FIELDS = [field.name for field in fields(inputs.Channel) if field.name != "key"]


def state_of(device: inputs.Device) -> dict[str, Any]:
    names = [radio.name for radio in device.radios]
    return {
        "radios": [{**texts(radio), "key": plain(radio.key), "rows": _rows_of(radio)} for radio in device.radios],
        "together": "groups" if device.groups else "never" if device.never_together else "undeclared",
        "groups": [
            {"radios": [names.index(name) for name in group.radios], "antennas_apart": group.antennas_apart}
            for group in device.groups
        ],
    }


def _rows_of(radio: inputs.Radio) -> list[dict[str, str]]:
    """A mode that the admin left without channels is shown too, so that a save does not drop it unseen."""
    return [
        *map(_row_texts, radio.rows()),
        *({"mode": mode.name or NO_MODE} for mode in radio.modes if not mode.channels),
    ]


def _row_texts(row: inputs.Row) -> dict[str, str]:
    cells = {
        **texts(row.channel),
        "key": plain(row.channel.key),
        "mode": row.mode.name or (NO_MODE if len(row.radio.modes) > 1 else ""),
        "duty_percent": plain(row.mode.duty_percent)
        if any(plain(mode.duty_percent) != "100" for mode in row.radio.modes)
        else "",
    }
    return {name: text for name, text in cells.items() if text}


def _key_in(cells: dict[str, str]) -> int | None:
    return int(cells["key"]) if cells.get("key") else None


class EditorInput:
    """Reads all of the page before it answers, so that every bad cell is marked at once.

    `data` of another shape than the editor sends raises KeyError, TypeError, AttributeError or IndexError.
    """

    def __init__(self, data: dict[str, Any], stored: Device | None = None) -> None:
        self.errors: dict[str, str] = {}
        self.record: Record | None = None
        try:
            for what in ("radios", "groups"):
                check_count(what, len(data[what]), getattr(stored, what).count() if stored else 0)
        except InputError as error:
            self.errors[error.field] = str(error)
            return
        plain_fields = {name: tidy(text) for name, text in data["fields"].items()}
        form, markets = DeviceForm(plain_fields), [MarketForm(key, plain_fields) for key in MARKETS]
        for each in (form, *markets):
            self.errors |= {
                each.add_prefix(name): " ".join(map(str, problems)) for name, problems in each.errors.items()
            }
        radios = [self._radio(f"radios.{at}", radio) for at, radio in enumerate(data["radios"])]
        names = [tidy(radio.get("name", "")) for radio in data["radios"]]
        for at, name in enumerate(names):
            if name and name in names[:at]:
                self.errors[f"radios.{at}.name"] = "Another radio has this name. Give each its own."
        together = data["together"] if len(radios) > 1 else "undeclared"
        ticked = data["groups"] if together == "groups" else []
        members = [[names[at] for at in sorted(set(group["radios"]))] for group in ticked]
        if together == "groups" and (not members or any(len(group) < 2 for group in members)):
            self.errors["groups"] = "Tick two or more radios in each group."
        if self.errors:
            return
        try:
            groups = (
                inputs.Group(tuple(names), bool(group["antennas_apart"]))
                for names, group in zip(members, ticked, strict=True)
            )
            device = inputs.Device(
                radios=tuple(filter(None, radios)),
                groups=tuple(groups),
                never_together=together == "never",
                **form.values() | {"population": inputs.Population(form.instance.population)},
            )
            self.record = Record(device, tuple(filter(None, (market.setup() for market in markets))))
        except InputError as error:
            self.errors[error.field] = str(error)

    def _values(self, path: str, cells: dict[str, str], names: list[str]) -> dict[str, Any]:
        values = {}
        for name in names:
            text = tidy(cells.get(name, ""))
            try:
                values[name] = typed(name, text) if name in GLOSSARY or name == "tune_up" else check_name(name, text)
            except InputError as error:
                self.errors[f"{path}.{name}"] = str(error)
        return values

    def _radio(self, path: str, cells: dict[str, Any]) -> inputs.Radio | None:
        values, modes = self._values(path, cells, _RADIO_FIELDS), self._modes(path, cells["rows"])
        if values.get("name") == "":
            self.errors[f"{path}.name"] = "A radio needs a name."
        if values.get("power_basis") not in set(inputs.Basis):
            self.errors[f"{path}.power_basis"] = "Choose conducted, EIRP or ERP."
        if self.errors:
            return None
        values["power_basis"] = inputs.Basis(values["power_basis"])
        return inputs.Radio(modes=modes, **values, key=_key_in(cells))

    def _modes(self, radio_path: str, rows: list[dict[str, str]]) -> tuple[inputs.Mode, ...]:
        channels, mode = defaultdict(list), ""
        duties: dict[str, Decimal] = {}
        for at, cells in enumerate(rows):
            if not any(tidy(text) for name, text in cells.items() if name != "key"):
                continue
            path = f"{radio_path}.rows.{at}"
            of_mode = self._values(path, cells, ["mode", "duty_percent"])
            mode = "" if of_mode.get("mode") == NO_MODE else of_mode.get("mode") or mode
            duty = of_mode.get("duty_percent")
            if duty is not None and duties.setdefault(mode, duty) != duty:
                message = f"This mode has {plain(duties[mode])} % above. Give another duty cycle its own mode."
                self.errors[f"{path}.duty_percent"] = message
            if channel := self._channel(path, cells):
                channels[mode].append(channel)
        return tuple(
            inputs.Mode(name, tuple(each), *([duties[name]] if name in duties else []))
            for name, each in channels.items()
        )

    def _channel(self, path: str, cells: dict[str, str]) -> inputs.Channel | None:
        values = self._values(path, cells, _CHANNEL_FIELDS)
        if values.get("frequency_mhz", "") is None:
            self.errors[f"{path}.frequency_mhz"] = "Enter the frequency, or remove the row."
        elif len(values) == len(_CHANNEL_FIELDS):
            try:
                return inputs.Channel(**values, key=_key_in(cells))
            except InputError as error:
                self.errors[f"{path}.{error.field}"] = str(error)
        return None

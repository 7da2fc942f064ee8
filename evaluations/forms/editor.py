"""The editor's JSON: a record as the grid's text, and that text back as a record or as errors by cell."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any, TypeVar

from ..models import Device
from ..notation import tidy, typed
from ..records.devices.origins import Detached
from ..records.devices.record import Record, load_inputs, texts
from ..records.devices.storable import check_storable
from ..rules import inputs
from ..rules.inputs import InputError, plain
from ..rules.inputs.glossary import check_name
from ..rules.inputs.keyed import Keyed
from ..rules.inputs.origins import ORIGINS
from ..rules.inputs.parts import FIGURES, own_fields
from ..rules.registry import MARKETS
from .antenna_options import OPTION_FIELDS, option_errors
from .device import DeviceForm, MarketForm, tidy_fields
from .editor_origins import Origins, origin_texts
from .editor_schema import Cells, CoilCells, GroupTicks, Page, RadioCells, SeparationCells

T = TypeVar("T")
# A blank mode cell continues the mode above, so this stands for a mode with no name.
NO_MODE = "-"
# Enough for a whole column of the largest device.
MOST_ERRORS = inputs.MAX_CHANNELS
_LONGEST_QUOTED = 40
# These belong to a whole mode, and need stand on only one of its rows.
_MODE_FIELDS = [name for name in own_fields(inputs.Mode) if name != "name"]


def state_of(device: inputs.Device) -> dict[str, Any]:
    names = [member.name for member in device.members]
    return {
        "radios": [
            {
                **_boxes(radio),
                **origin_texts(radio),
                "rows": _rows_of(radio),
                "antennas": list(map(_boxes, radio.antennas)),
            }
            for radio in device.radios
        ],
        "coils": [{**_boxes(coil), "readings": list(map(_boxes, coil.readings))} for coil in device.coils],
        "housings": list(map(_boxes, device.housings)),
        "together": "groups" if device.groups else "never" if device.never_together else "undeclared",
        "groups": [
            {"radios": [names.index(name) for name in group.radios], "antennas_apart": group.antennas_apart}
            for group in device.groups
        ],
        "separations": [
            {
                "radios": [names.index(name) for name in each.radios],
                "position": each.position,
                "peak_separation_mm": plain(each.peak_separation_mm),
            }
            for each in device.separations
        ],
    }


def _boxes(part: Keyed) -> dict[str, str]:
    return {**texts(part), "key": plain(part.key)}


def _rows_of(radio: inputs.Radio) -> list[dict[str, str]]:
    """A mode that the admin left without channels is shown too, so that a save does not drop it unseen."""
    return [
        *map(_row_texts, radio.rows()),
        *({"mode": mode.name or NO_MODE} for mode in radio.modes if not mode.channels),
    ]


def _row_texts(row: inputs.Row) -> dict[str, str]:
    cells = {
        **texts(row.channel),
        **{name: plain(getattr(row.mode, name)) for name in _MODE_FIELDS},
        "key": plain(row.channel.key),
        "mode": row.mode.name or (NO_MODE if len(row.radio.modes) > 1 else ""),
        "duty_percent": plain(row.mode.duty_percent)
        if any(plain(mode.duty_percent) != "100" for mode in row.radio.modes)
        else "",
    }
    return {name: text for name, text in cells.items() if text}


class _EnoughErrors(Exception):
    pass


class EditorInput:
    """Reads all of the page before it answers, so that every bad cell is marked at once, up to `MOST_ERRORS`.

    `data` of another shape than the editor sends raises pydantic's `ValidationError`. With `stored`, the page must
    also be one that can replace that device.
    """

    def __init__(self, data: Page | dict[str, Any], stored: Device | None = None) -> None:
        self.errors: dict[str, str] = {}
        self.record: Record | None = None
        # For each radio's channels, in the record's order: the row of the grid that it was typed in.
        self.typed_rows: list[list[int]] = []
        # The keys that each text of a Markets cell stands for, where it is not written in them.
        self.spellings: dict[str, str] = {}
        # A box that is sent empty detaches its radio. A page of an earlier release sends none.
        self.detached: list[Detached] = []
        self._origins = Origins()
        page = Page.model_validate(data)
        try:
            record = self._record(page)
            if record and stored:
                check_storable(load_inputs(stored), record.device)
            self.record = record
        except InputError as error:
            self.errors[error.field] = str(error)
        except _EnoughErrors:
            pass
        self.errors = dict(islice(self.errors.items(), MOST_ERRORS))

    def _record(self, page: Page) -> Record | None:
        plain_fields = tidy_fields(page.fields)
        device_form = DeviceForm(plain_fields)
        markets = [MarketForm(key, plain_fields) for key in MARKETS]
        markets = [market for market in markets if market["on"].value()]
        for form in (device_form, *markets):
            for name, problems in form.errors.items():
                self.errors[form.add_prefix(name)] = " ".join(map(str, problems))
        radios = [self._radio(f"radios.{at}", radio) for at, radio in enumerate(page.radios)]
        coils = [self._coil(f"coils.{at}", coil) for at, coil in enumerate(page.coils)]
        housings = self._housings(page.housings)
        names = self._member_names(page)
        together = page.together if len(names) > 1 else "undeclared"
        groups = self._groups(page.groups, names) if together == "groups" else ()
        separations = [self._separation(f"separations.{at}", pair, names) for at, pair in enumerate(page.separations)]
        if self.errors:
            return None
        own: dict[str, Any] = device_form.values()
        own["population"] = inputs.Population(device_form.instance.population)
        device = inputs.Device(
            radios=tuple(filter(None, radios)),
            coils=tuple(filter(None, coils)),
            housings=housings,
            groups=groups,
            separations=tuple(filter(None, separations)),
            never_together=together == "never",
            **own,
        )
        return Record(device, tuple(market.setup() for market in markets))

    def _member_names(self, page: Page) -> list[str]:
        names: list[str] = []
        kinds = "radio or coil" if page.coils else "radio"
        for holder, members in (("radios", page.radios), ("coils", page.coils)):
            for at, cells in enumerate(members):
                name = tidy(cells.texts.get("name", ""))
                if name and name in names:
                    self.errors[f"{holder}.{at}.name"] = f"Another {kinds} has this name. Give each its own."
                names.append(name)
        return names

    def _groups(self, ticked: list[GroupTicks], names: list[str]) -> tuple[inputs.Group, ...]:
        if not ticked or any(len(set(group.radios)) < 2 for group in ticked):
            self.errors["groups"] = "Tick two or more radios in each group."
        if self.errors:
            return ()
        return tuple(
            inputs.Group(tuple(names[at] for at in sorted(set(group.radios))), group.antennas_apart) for group in ticked
        )

    def _values(self, path: str, cells: Cells, names: Sequence[str]) -> dict[str, Any]:
        if len(self.errors) >= MOST_ERRORS:
            raise _EnoughErrors
        values = {}
        for name in names:
            text = tidy(cells.texts.get(name, ""))
            try:
                values[name] = typed(name, text) if name in FIGURES else check_name(name, text)
            except InputError as error:
                self.errors[f"{path}.{name}"] = str(error)
        return values

    def _built(self, path: str, kind: Callable[..., T], values: dict[str, Any]) -> T | None:
        """None while any cell has an error."""
        try:
            return None if self.errors else kind(**values)
        except InputError as error:
            self.errors[f"{path}.{error.field}"] = str(error)
            return None

    def _checked(self, path: str, kind: type, cells: Cells, values: dict[str, Any]) -> Any:
        """As `_built`, but whatever errors the other parts have, so that its own are marked with them."""
        if any(name not in values for name in own_fields(kind)):
            return None
        try:
            return kind(**values, key=cells.stored_key)
        except InputError as error:
            self.errors[f"{path}.{error.field}"] = str(error)
            return None

    def _coil(self, path: str, cells: CoilCells) -> inputs.Coil | None:
        values = self._values(path, cells, own_fields(inputs.Coil))
        values["with_all_coils"] = bool(values.get("with_all_coils"))
        # The page sends no blank rows, so a reading has one index in the errors, the findings and the results.
        readings = [
            self._at_frequency(f"{path}.readings.{at}", inputs.Reading, row) for at, row in enumerate(cells.readings)
        ]
        values["readings"] = tuple(filter(None, readings))
        coil: inputs.Coil | None = self._checked(path, inputs.Coil, cells, values)
        return coil

    def _housings(self, listed: list[Cells]) -> tuple[inputs.Housing, ...]:
        housings: dict[str, inputs.Housing] = {}
        for at, cells in enumerate(listed):
            path = f"housings.{at}"
            housing = self._checked(path, inputs.Housing, cells, self._values(path, cells, own_fields(inputs.Housing)))
            if housing and housings.setdefault(housing.name.casefold(), housing) is not housing:
                self.errors[f"{path}.name"] = "Another housing has this name. Give each its own."
        return tuple(housings.values())

    def _separation(self, path: str, cells: SeparationCells, names: list[str]) -> inputs.Separation | None:
        values = self._values(path, cells, ["position", "peak_separation_mm"])
        if values.get("peak_separation_mm", "") is None:
            self.errors[f"{path}.peak_separation_mm"] = "Enter the distance, or remove the pair."
        return self._built(path, inputs.Separation, {**values, "radios": tuple(names[at] for at in cells.radios)})

    def _radio(self, path: str, cells: RadioCells) -> inputs.Radio | None:
        of_options = option_errors(cells.texts)
        self.errors |= {f"{path}.{cell}": message for cell, message in of_options.items()}
        names = [name for name in own_fields(inputs.Radio) if not (of_options and name in OPTION_FIELDS)]
        values = self._values(path, cells, names)
        modes = self._modes(path, cells.rows)
        if values.get("name") == "":
            self.errors[f"{path}.name"] = "A radio needs a name."
        if values.get("power_basis") in set(inputs.Basis):
            values["power_basis"] = inputs.Basis(values["power_basis"])
        else:
            self.errors[f"{path}.power_basis"] = "Choose conducted, EIRP or ERP."
        values |= {"modes": modes, "antennas": self._antennas(path, cells), "key": cells.stored_key}
        self.detached += [Detached(values.get("name", ""), name) for name in ORIGINS if cells.texts.get(name) == ""]
        try:
            values |= self._origins.of(cells.texts)
        except InputError as error:
            self.errors[f"{path}.name"] = str(error)
        ticks = {name: bool(values.get(name)) for name in ("at_highest_gain", "eirp_as_power")}
        return self._built(path, inputs.Radio, values | ticks)

    def _antennas(self, radio_path: str, radio: RadioCells) -> tuple[inputs.Antenna, ...]:
        """With none listed, the ports that the rows name become the antennas."""
        ports = [tidy(row.texts.get("antenna_port", "")) for row in radio.rows]
        listed = radio.antennas or [Cells.model_validate({"name": port}) for port in dict.fromkeys(ports) if port]
        names = [tidy(cells.texts.get("name", "")) for cells in listed]
        antennas = []
        for at, cells in enumerate(listed):
            path = f"{radio_path}.antennas.{at}"
            if not names[at] or names.index(names[at]) < at:
                self.errors[f"{path}.name"] = "Give each antenna a name of its own."
            values = self._values(path, cells, own_fields(inputs.Antenna))
            antennas.append(self._built(path, inputs.Antenna, {**values, "key": cells.stored_key}))
        known = ", ".join(name[:_LONGEST_QUOTED] for name in names[:20])
        for at, port in enumerate(ports):
            if port and port not in names:
                self.errors[f"{radio_path}.rows.{at}.antenna_port"] = f"The antennas are: {known}."
        return tuple(filter(None, antennas))

    def _modes(self, radio_path: str, rows: list[Cells]) -> tuple[inputs.Mode, ...]:
        channels = defaultdict(list)
        mode = ""
        settings: dict[str, dict[str, Any]] = defaultdict(dict)
        paths: dict[str, str] = {}
        typed_rows = defaultdict(list)
        # A saved mode repeats its values on every row, so one correction would mark all the others.
        marked = set()
        for at, cells in enumerate(rows):
            if not any(map(tidy, cells.texts.values())):
                continue
            path = f"{radio_path}.rows.{at}"
            of_mode = self._values(path, cells, ["mode", *(name for name in _MODE_FIELDS if cells.texts.get(name))])
            named = of_mode.pop("mode", "")
            mode = "" if named == NO_MODE else named or mode
            paths.setdefault(mode, path)
            for name, value in of_mode.items():
                differs = value not in (None, "") and settings[mode].setdefault(name, value) != value
                if differs and (mode, name, value) not in marked:
                    marked.add((mode, name, value))
                    above = plain(settings[mode][name]) + (" %" if name == "duty_percent" else "")
                    self.errors[f"{path}.{name}"] = f"This mode has {above} above. Give another its own mode."
            if channel := self._at_frequency(path, inputs.Channel, cells):
                channels[mode].append(channel)
                typed_rows[mode].append(at)
                if (typed_markets := cells.texts.get("markets", "")) != channel.markets:
                    self.spellings[typed_markets] = channel.markets
        self.typed_rows.append([at for of_one_mode in typed_rows.values() for at in of_one_mode])
        modes = (
            self._built(paths[name], inputs.Mode, {"name": name, "channels": tuple(own), **settings[name]})
            for name, own in channels.items()
        )
        return tuple(filter(None, modes))

    def _at_frequency(self, path: str, kind: type, cells: Cells) -> Any:
        """A channel or a reading."""
        values = self._values(path, cells, own_fields(kind))
        if values.get("frequency_mhz", "") is None:
            self.errors[f"{path}.frequency_mhz"] = "Enter the frequency, or remove the row."
            return None
        return self._checked(path, kind, cells, values)

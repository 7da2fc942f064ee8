"""Where a host's radio is no longer as the library has its module or its antenna."""

from collections.abc import Iterator
from decimal import Decimal

from ..input_findings import ERROR, WARNING, row_finding
from ..inputs import GLOSSARY, Basis, Device, Place, Radio, Row, plain
from ..inputs.origins import AntennaCopy, ModuleCopy
from ..market_view import MarketView, is_used_in
from ..markets import Market
from ..results import Finding
from ..undeclared import at_once
from .figures import Changed, changed_in, is_radiated, paired_rows

CHANGED = "module-changed"
OF_ANTENNA = ("antenna-changed", "antenna-band")
_NOUNS = {
    "tune_up": "tune-up",
    "power_basis": "kind of power",
    "mimo": "use of its antennas",
    "antenna_port": "antenna",
    "markets": "mark of its markets",
    "eirp_as_power": "choice to let the EIRP stand for the power",
}


def copy_findings(view: MarketView, market: Market) -> Iterator[Finding]:
    """With their places in the whole device. A change that only other markets see is left out."""
    in_market = {radio.name for radio in view.device.radios}
    for index, radio in enumerate(view.whole.radios):
        if radio.module and radio.name in in_market:
            yield from _changes(radio, radio.module, index, market)
            yield from _radiated(radio, radio.module, index, market)
        if radio.library_antenna:
            yield from _antenna_findings(radio, radio.library_antenna, index, market)
    yield from _of_whole_modules(view.device, view.whole, market)


def _shown(field: str, value: object) -> str:
    if value is None or value == "":
        return "not given"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Basis):
        return value.label
    unit = GLOSSARY[field].unit if field in GLOSSARY else "dBm" if field == "tune_up" else ""
    return plain(value) if plain(value).endswith(("W", "%")) else f"{plain(value)} {unit}".strip()


def _changed(holder: str, change: Changed, module: ModuleCopy, place: Place) -> Finding:
    field, own, now = change
    noun = _NOUNS.get(field) or (GLOSSARY[field].noun if field in GLOSSARY else field.replace("_", " "))
    message = f"{holder}: the {noun} is {_shown(field, now)} in this host. In {module} it is {_shown(field, own)}."
    return Finding(CHANGED, WARNING, message, place, field)


def _changes(radio: Radio, module: ModuleCopy, index: int, market: Market) -> Iterator[Finding]:
    radiated = is_radiated(module.own)
    for change in changed_in(module.own, radio, radiated=radiated):
        yield _changed(radio.name, change, module, Place(index))
    for port in radio.antennas:
        if own_port := module.own.antenna(port.name):
            for change in changed_in(own_port, port, radiated=radiated):
                yield _changed(f"{radio.name}, {port.name}", change, module, Place(index))
    yield from _row_changes(radio, module, index, market)


def _row_changes(radio: Radio, module: ModuleCopy, index: int, market: Market) -> Iterator[Finding]:
    radiated = is_radiated(module.own)
    of_modes = set()
    for own, now in paired_rows(module.own, radio, index):
        was_here = own is not None and is_used_in(own.channel, market.key)
        is_here = now is not None and is_used_in(now.channel, market.key)
        if own and now and was_here and is_here:
            for change in changed_in(own.channel.unmarked, now.channel.unmarked, radiated=radiated):
                yield _changed(now.name, change, module, now.place)
            for change in changed_in(own.mode, now.mode, radiated=radiated):
                if (now.mode.name, change) not in of_modes:
                    of_modes.add((now.mode.name, change))
                    yield _changed(f"{radio.name}, {now.mode.name}".rstrip(", "), change, module, now.place)
        elif now and is_here:
            message = f"this channel was added in this host. {module} does not have it."
            yield row_finding(CHANGED, WARNING, now, "frequency_mhz", message)
        elif own and was_here:
            message = f"{own._replace(radio=radio).name}: {module} has this channel, and this host leaves it out."
            yield Finding(CHANGED, WARNING, message, Place(index), "name")


def _highest_net_dbi(row: Row) -> Decimal | None:
    gains_dbi = [row.gain_dbi, *(row.radio.gain_of(antenna) for antenna in row.radio.antennas if not row.antenna)]
    return max((gain_dbi - row.loss_db for gain_dbi in gains_dbi if gain_dbi is not None), default=None)


def _radiated(radio: Radio, module: ModuleCopy, index: int, market: Market) -> Iterator[Finding]:
    """A higher gain would leave a radiated power as it is, and so show less exposure than there is."""
    for own, now in paired_rows(module.own, radio, index):
        if not own or not now or now.basis is Basis.CONDUCTED or not is_used_in(now.channel, market.key):
            continue
        was_dbi = _highest_net_dbi(own)
        now_dbi = _highest_net_dbi(now)
        is_raised = was_dbi is not None and now_dbi is not None and now_dbi > was_dbi
        if is_raised and (now.channel.level_mw or 0) <= (own.channel.level_mw or 0):
            message = (
                f"{radio.name}: the power of {module} is radiated, with its own antenna of {plain(was_dbi)} dBi. "
                f"Enter the power that it radiates with {plain(now_dbi)} dBi."
            )
            yield Finding("module-radiated", ERROR, message, Place(index), "gain_dbi")


def _of_whole_modules(device: Device, whole: Device, market: Market) -> Iterator[Finding]:
    """Radios of a module that the host leaves out, or keeps apart where the module sends them together."""
    units = {radio.module.fitted: radio.module for radio in device.radios if radio.module}
    for fitted, module in units.items():
        held = {
            radio.module.own.name: radio for radio in whole.radios if radio.module and radio.module.fitted == fitted
        }
        here = {radio.name for radio in device.radios}
        for name in module.radios:
            radio = held.get(name)
            own_rows = radio.module.own.rows() if radio and radio.module else []
            if not radio or (radio.name not in here and any(is_used_in(row.channel, market.key) for row in own_rows)):
                message = f"{module} also has the radio {name}, and this host leaves it out."
                yield Finding(CHANGED, WARNING, message, field="radios")
        for group in module.groups:
            names = [held[name].name for name in group if name in held and held[name].name in here]
            if len(names) > 1 and not any(set(names) <= set(own.radios) for own in at_once(device)):
                message = f"In {module}, {' and '.join(names)} transmit together. In this host no group has them all."
                yield Finding(CHANGED, WARNING, message, field="groups")


def _antenna_findings(radio: Radio, antenna: AntennaCopy, index: int, market: Market) -> Iterator[Finding]:
    is_typed = radio.gain_dbi is not None or any(port.gain_dbi is not None for port in radio.antennas)
    if is_typed and all(row.channel.gain_dbi is not None for row in radio.rows()):
        message = f"{radio.name}: its channels have their own gains, for {antenna}. The gain typed here is not used."
        yield Finding("antenna-changed", WARNING, message, Place(index), "antennas" if radio.antennas else "gain_dbi")
    for row in radio.rows(index):
        if not is_used_in(row.channel, market.key):
            continue
        own_dbi = antenna.gain_dbi_at(row.channel.frequency_mhz)
        if own_dbi is None:
            message = f"this is outside the bands of the antenna {antenna}, so the library gives no gain for it."
            yield row_finding("antenna-band", WARNING, row, "gain_dbi", message)
        elif (gain_dbi := radio.gain_of(row.antenna, row.channel.gain_dbi)) != own_dbi:
            message = f"the gain is {_shown('gain_dbi', gain_dbi)}. The antenna {antenna} has {plain(own_dbi)} dBi."
            yield row_finding("antenna-changed", WARNING, row, "gain_dbi", message)

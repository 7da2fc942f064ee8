"""Where a host's radio is no longer as the library has its module or its antenna."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..input_findings import ERROR, WARNING, row_finding
from ..inputs import GLOSSARY, Basis, Device, Place, Radio, Row, plain
from ..inputs.origins import AntennaCopy, ModuleCopy
from ..market_view import MarketView, is_used_in
from ..markets import Market
from ..results import Finding
from ..undeclared import at_once
from .figures import Changed, changed_in, is_radiated, paired_rows
from .grant_findings import limits_on

CHANGED = "module-changed"
RADIATED = "module-radiated"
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
    fact = f"{radio.name}: the power of {module} is radiated"
    errors = []
    doubts = []
    for own, now in paired_rows(module.own, radio, index):
        if not own or not now or now.basis is Basis.CONDUCTED or not is_used_in(now.channel, market.key):
            continue
        now_dbi = _highest_net_dbi(now)
        if now_dbi is None or (now.channel.level_mw or 0) > (own.channel.level_mw or 0):
            continue
        advice = f"Enter the power that it radiates with {plain(now_dbi)} dBi."
        was_dbi = _highest_net_dbi(own)
        # The module was not tested with more than its grant allows.
        most_dbi = min((limit.gain_dbi for limit in limits_on(own, module)), default=None)
        if was_dbi is not None:
            if now_dbi > was_dbi:
                errors.append(f"{fact}, with its own antenna of {plain(was_dbi)} dBi. {advice}")
        elif most_dbi is not None and now_dbi > most_dbi:
            errors.append(f"{fact}, with an antenna of at most {plain(most_dbi)} dBi. {advice}")
        else:
            doubts.append(
                f"{fact}, with an antenna whose gain the library does not give. The {plain(now_dbi)} dBi of this host "
                "does not raise it, so the result holds only if the module was tested with at least that gain."
            )
    for message in dict.fromkeys(errors or doubts):
        yield Finding(RADIATED, ERROR if errors else WARNING, message, Place(index), "gain_dbi")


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
    outside = []
    for row in radio.rows(index):
        if not is_used_in(row.channel, market.key):
            continue
        own_dbi = antenna.gain_dbi_at(row.channel.frequency_mhz)
        if own_dbi is None:
            outside.append(row)
        elif (gain_dbi := radio.gain_of(row.antenna, row.channel.gain_dbi)) != own_dbi:
            message = f"the gain is {_shown('gain_dbi', gain_dbi)}. The antenna {antenna} has {plain(own_dbi)} dBi."
            yield row_finding("antenna-changed", WARNING, row, "gain_dbi", message)
    if outside:
        yield _outside_bands(outside, antenna)


def _outside_bands(rows: Sequence[Row], antenna: AntennaCopy) -> Finding:
    first = rows[0]
    fact = f"outside the bands of the antenna {antenna}, so the library gives no gain for"
    if len(rows) == 1:
        return row_finding("antenna-band", WARNING, first, "gain_dbi", f"this is {fact} it.")
    frequencies_mhz = sorted(row.channel.frequency_mhz for row in rows)
    span = f"from {plain(frequencies_mhz[0])} to {plain(frequencies_mhz[-1])} MHz"
    message = f"{first.radio.name}: {len(rows)} channels, {span}, are {fact} them."
    return Finding("antenna-band", WARNING, message, first.place, "gain_dbi")

"""The modules that a host contains, as a market's filing names them."""

from ..inputs import Device
from ..inputs.identifiers import FILING_NUMBERS
from ..inputs.origins import ModuleCopy
from ..market_view import view_of
from ..markets import Market


def number_of(module: ModuleCopy, market: Market) -> str:
    """Its FCC ID or its IC number. Empty if it has none there."""
    field = market.identifiers[0].field
    return getattr(module, field) if field in FILING_NUMBERS else ""


def contained_numbers(device: Device, market: Market) -> list[str]:
    """`device` is as that market has it."""
    numbers = (number_of(radio.module, market) for radio in device.radios if radio.module)
    return list(dict.fromkeys(filter(None, numbers)))


def only_contains(device: Device, market: Market) -> bool:
    """Whether every transmitter is a module with a number of its own there, so that the host needs none."""
    has_numbers = all(radio.module and number_of(radio.module, market) for radio in device.radios)
    return has_numbers and bool(device.radios) and not device.coils


def lacking_identifier(whole: Device, market: Market) -> str:
    """The label of what its report is identified by, if that is not given yet."""
    device = view_of(whole, market).device
    first = market.identifiers[0]
    if first.of(device) or any(map(first.of, device.housings)):
        return ""
    if only_contains(device, market):
        return "" if device.model else "Model"
    return first.label

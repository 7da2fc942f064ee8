"""Whether a lab's "Cable loss" is that of the antenna's cable, which lowers the gain, or that of the test bench."""

import re

from ... import notation
from ...notation import Style, fold
from ...rules.inputs import MOBILE_FROM_MM, InputError
from ..headings import Heading, words
from ..headings import Meaning as M
from ..ledger import Fate
from .column import Column, Columns

ANTENNAS_LOSS = Heading(M.CABLE_LOSS, "db", known=True)
_ROUNDING_DB = 0.06
_NAMES_A_PORT = r"^(ant(enna)?|chain|port|tx|path)? ?[.#]? ?\w$|^(main|aux)"


def settle_cable_loss(columns: Columns, mark: str) -> None:
    """A loss that is not shown to be the antenna's is left to `settle_corrections`."""
    losses = [column for column in columns.undecided() if column.heading.says(words.CORRECTION)]
    gains = columns.inputs(M.GAIN)
    if not gains or any(gain.ports for gain in gains) or any(each.heading.says(words.SAYS_BENCH) for each in columns):
        return
    is_list = _take_as_list_of_antennas(columns, losses)
    if len(losses) != 1 or columns.inputs(M.CABLE_LOSS) or not _is_a_cables(losses[0], mark):
        return
    (loss,) = losses
    net = [gain for gain in gains if gain.heading.says(words.SAYS_NET_GAIN)]
    gross = [gain for gain in gains if gain not in net and not gain.linear]
    if net and gross and _is_net_of(net[0], gross[0], loss, mark):
        for column in net:
            column.skip(f"it is {gross[0].name} less {loss.name}", Fate.CHECKED)
        _apply(loss)
    elif net:
        if not gross and not columns.inputs(*words.MEASURED_POWERS):
            loss.skip(f"{net[0].name} may have it taken off already")
    elif is_list or loss.heading.says(words.SAYS_FEEDER) or _stands_as_the_antennas(loss, gains, columns, mark):
        _apply(loss)
    elif columns.inputs(M.DISTANCE, M.RESULT):
        loss.candidates = [ANTENNAS_LOSS]


def _apply(loss: Column) -> None:
    loss.become(meaning=M.CABLE_LOSS, unit="db")
    loss.note = "read as the loss of the antenna's cable, and taken from the gain."


def _is_a_cables(loss: Column, mark: str) -> bool:
    """Whether its heading names nothing else, and each cell is a whole cable's loss."""
    unit = "db" if loss.heading.says("<db>") else ""
    try:
        for cell in loss.cells:
            # A negative one is refused at its cell, since it may be an amplifier's gain.
            notation.quantity("cable_loss_db", type(cell)(cell.lstrip("-−")), Style(unit, mark))
    except InputError:
        return False
    return loss.heading.says_only(words.EXACT_CABLE_LOSS) and not loss.heading.says("<[cm]?m>")


def _is_net_of(net: Column, gross: Column, loss: Column, mark: str) -> bool:
    nets, grosses = net.numbers(mark), gross.numbers(mark)
    losses = [level or 0 for level in loss.levels(mark)]
    return len(nets) == len(grosses) == len(losses) and all(
        abs(float(high - low) - less) < _ROUNDING_DB for low, high, less in zip(nets, grosses, losses, strict=True)
    )


def _stands_as_the_antennas(loss: Column, gains: list[Column], columns: Columns, mark: str) -> bool:
    """A bench's loss goes with a measurement. An evaluation of a fixed antenna puts the cable's after its gain."""
    if not columns.inputs(*words.MEASURED_POWERS, M.FIELD):
        return bool(columns.inputs(*words.TUNE_UPS))
    follows_gain = any(gain.index + 1 == loss.index for gain in gains)
    powers = columns.inputs(*words.MEASURED_POWERS, M.FIELD)
    return follows_gain and all(power.index < loss.index for power in powers) and _is_far_off(columns, mark)


def _is_far_off(columns: Columns, mark: str) -> bool:
    distances_mm = [columns.stated_distance_mm or 0] if not columns.inputs(M.DISTANCE) else []
    for column in columns.inputs(M.DISTANCE):
        scale = {"cm": 10, "m": 1000}.get(column.heading.unit, 1)
        distances_mm += [figure * scale for figure in column.numbers(mark)]
    return min(distances_mm, default=0) >= MOBILE_FROM_MM


def _take_as_list_of_antennas(columns: Columns, losses: list[Column]) -> bool:
    """Whether the table lists the antennas that may be fitted. A test report lists ports, with the bench's cables."""
    reductions = [column for column in columns.undecided() if column.heading.says(words.REDUCTION)]
    if columns.inputs(*words.POWERS, M.PORT) or not (losses or reductions):
        return False
    names = columns.inputs(M.ANTENNA_TYPE, M.ANTENNA)
    if not columns.inputs(M.ANTENNA):
        named = [each for each in columns.inputs(M.IGNORED) if each.heading.says(words.NAMES_AN_OPTION)]
        for column in named[:1]:
            column.become(meaning=M.ANTENNA, known=True)
            names.append(column)
    has_models = any(not re.search(_NAMES_A_PORT, fold(cell)) for column in names for cell in column.cells)
    is_list = len(columns[0].by_row) > 1 and has_models
    if not (is_list or reductions or columns.inputs(M.DISTANCE)):
        return False
    if len(reductions) == 1 and reductions[0].heading.says("<db>"):
        reductions[0].become(meaning=M.OWN, own="power_reduction_db")
    return True

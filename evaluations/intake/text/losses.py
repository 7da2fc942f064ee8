"""The device as it would be if a loss that was taken from the gain is the test bench's, or is in the gain already."""

from dataclasses import replace

from ...reader.headings import Meaning
from ...reader.ledger import Answer
from ...rules.inputs import Radio
from .worse_readings import Reread, Said, Worse

_LOSS = r"(?:cable|feed\w*|line|path) loss"
_IN_A_FIGURE = r"includ|incl\.|\bnet\b|alread|deduct|subtract|compensat|offset|accounted|into account|correct"
_OF_THE_BENCH = r"\btest|measur|analy[sz]er|meter\b|sensor|attenuator|set-?up"
NOT_TO_BE_TAKEN = (
    rf"(?:{_IN_A_FIGURE}|{_OF_THE_BENCH})[^.;=]{{0,60}}{_LOSS}|{_LOSS}[^.;=]{{0,60}}(?:{_IN_A_FIGURE}|{_OF_THE_BENCH})"
    r"|\bnet (?:antenna )?gain|gains? (?:is|are) net\b"
)


def no_loss(reread: Reread, said: Said) -> Worse | None:
    columns = [pair for pair in reread.columns(Meaning.CABLE_LOSS) if not pair[1].heading.canonical]
    if not columns or "=" in said.sentence:
        return None

    def lossless(radio: Radio) -> Radio:
        antennas = tuple(replace(antenna, cable_loss_db=None) for antenna in radio.antennas)
        return replace(radio, cable_loss_db=None, option_loss_db=None, antennas=antennas)

    why = (
        "The cable loss was taken from the gain. It must not be if the gain is net of it, or if it is the test bench's."
    )
    answers = (Answer("Apply no cable loss", "column", Meaning.IGNORED),)
    return Worse(reread.with_radios(reread.rows_of(columns), lossless), why, answers, columns[0])

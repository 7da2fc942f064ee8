"""The reader as it was released: a reading can be changed, and its problems are sentences."""

from collections.abc import Callable, Mapping
from dataclasses import field, fields, make_dataclass
from functools import partial
from typing import Any

from ..reader import read as reader
from ..reader import reading as frozen
from ..reader.choices import Choices
from ..reader.grid import Progress
from ..reader.ledger import Fate
from ..reader.problems import Problem
from .grids import marked
from .ledger import Ledger

_POSITIONAL = "tables radios found_names printed stated notes problems fcc_ids gains_dbi distances_mm"
_NAMES = dict.fromkeys([*_POSITIONAL.split(), "declared", *(part.name for part in fields(frozen.Reading))])


class _Sentence(str):
    """It has its problem's code and place too, since an old caller may hand its reading on to a check."""

    def __init__(self, problem: Problem) -> None:
        vars(self).update(vars(problem))


def _thawed(reading: frozen.Reading, name: str) -> Any:
    value = getattr(reading, name)
    if name == "problems":
        return list(map(_Sentence, value))
    if name == "ledger":
        excused = {spot for spot, fate in value.fates.items() if fate is Fate.HARMLESS}
        return Ledger(dict(value.fates), list(value.asked), excused)
    if name == "whole":
        markets = list(map(list, value.markets))
        return value._replace(texts=dict(value.texts), markets=markets, paragraphs=dict(value.paragraphs))
    if isinstance(value, Mapping):
        return {key: list(item) if type(item) is tuple else item for key, item in value.items()}
    if isinstance(value, frozenset):
        return set(value)
    return list(value) if type(value) is tuple and name != "radios" else value


Reading = make_dataclass(
    "Reading",
    [(name, Any, field(default_factory=partial(_thawed, frozen.Reading(), name))) for name in _NAMES],
    namespace={"__module__": __name__, "pages": frozen.Reading.pages, "gain_from_text": frozen.Reading.gain_from_text},
)


def _released(reading: frozen.Reading) -> Any:
    marked(reading.grids)
    return Reading(*(_thawed(reading, name) for name in _NAMES))


def read(data: bytes, choices: Choices | None = None, on_progress: Callable[[Progress], None] | None = None) -> Any:
    try:
        return _released(reader.read(data, choices, on_progress))
    except frozen.NoTableError as error:
        error.reading = _released(error.reading)
        raise

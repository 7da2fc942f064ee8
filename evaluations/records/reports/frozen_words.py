"""The engineer's own words that a report prints, as its reviewer reads them."""

from typing import NamedTuple

from ...exhibit.blocks import lines_in
from ...models.snapshot import Snapshot
from ...rules.inputs.family import models_of
from .joint import market_of, parts_of
from .snapshots import record_in


class Piece(NamedTuple):
    text: str
    # "added", "removed" or empty.
    state: str


class Words(NamedTuple):
    label: str
    # A paragraph each, or a name each.
    pieces: tuple[Piece, ...]
    are_names: bool


_FAMILY = "Family of models"


def words_in(snapshot: Snapshot, earlier: Snapshot | None) -> list[Words]:
    """With what was added or removed since the earlier one marked."""
    new = _texts(snapshot)
    old = _texts(earlier) if earlier else new
    found = (Words(label, _marked(old.get(label, []), texts), label == _FAMILY) for label, texts in new.items())
    return [words for words in found if words.pieces]


def _texts(snapshot: Snapshot) -> dict[str, list[str]]:
    device = record_in(snapshot).device
    texts = {
        "Job number": lines_in(device.job_number),
        _FAMILY: models_of(device),
        "Tested model": lines_in(device.tested_model),
        "Differences": lines_in(device.family_differences),
        "Remarks": lines_in(device.paragraphs),
    }
    for part in parts_of(snapshot):
        texts[f"Remarks for {market_of(part).name} alone"] = lines_in(record_in(part).setups[0].paragraphs)
    return texts


def _marked(old: list[str], new: list[str]) -> tuple[Piece, ...]:
    removed = (Piece(text, "removed") for text in old if text not in new)
    return *removed, *(Piece(text, "" if text in old else "added") for text in new)

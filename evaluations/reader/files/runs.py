"""Formatted text to a cell: what is raised, struck through, deleted or hidden must not pass for plain digits."""

import re
from collections.abc import Iterable, Sequence
from enum import Enum
from typing import NamedTuple

from ...notation import tidy
from ..grid import Cell, Unreadable
from .unseen import change_note, has_digit, may_change_figure, partly_seen

# 5 above 100 is two figures. With a space between them it would be 5 100.
_LIKE_THOUSANDS = re.compile(r"(?<![\w.,])(\d{1,3}) *\n\s*(?=\d{3}(?:[.,]\d+)?(?![\d.,a-z]))")
# By the alignment that Word and Excel give a run.
LEVELS = {"superscript": 1, "subscript": -1}


class State(Enum):
    PLAIN = "plain"
    INSERTED = "inserted"
    DELETED = "deleted by a tracked change"
    STRUCK = "struck through"
    HIDDEN = "hidden"
    # Not marked as hidden, but white or too small.
    UNSEEN = "unseen"


class Run(NamedTuple):
    text: str
    # 1 for raised text, -1 for lowered.
    level: int = 0
    state: State = State.PLAIN


class Text(NamedTuple):
    cell: Cell
    # For the grid's notes, to follow the place.
    note: str = ""


def one_line(text: str) -> str:
    return tidy(_LIKE_THOUSANDS.sub(r"\1 / ", text) if "\n" in text else text)


def joined(runs: Iterable[Run]) -> str:
    """Raised text follows a caret. Digits on different levels never touch."""
    pieces, level = [""], 0
    for run in runs:
        if not run.text:
            continue
        new_level = run.level if run.text.strip() else 0
        if new_level != level:
            if new_level > 0 and run.text.lstrip()[0] not in "®™°⁰¹²³⁴⁵⁶⁷⁸⁹":
                pieces.append(" ^" if run.text[0].isspace() else "^")
                run = run._replace(text=run.text.lstrip())
            elif pieces[-1][-1:].isdigit() and run.text[0].isdigit():
                pieces.append("_" if new_level < 0 else " ")
        pieces.append(run.text)
        level = new_level
    return one_line("".join(pieces))


def in_state(runs: Sequence[Run], *states: State) -> str:
    return joined(run for run in runs if run.state in states)


def text_of(runs: Sequence[Run]) -> Text:
    # Most cells.
    if len(runs) == 1 and runs[0].state is State.PLAIN and not runs[0].level:
        return Text(one_line(runs[0].text))
    if all(run.state is State.PLAIN for run in runs):
        return Text(joined(runs))
    kept = in_state(runs, State.PLAIN, State.INSERTED)
    hidden = in_state(runs, State.HIDDEN, State.UNSEEN)
    whole = in_state(runs, State.PLAIN, State.INSERTED, State.HIDDEN, State.UNSEEN)
    if may_change_figure(hidden, whole):
        return Text(partly_seen(kept, hidden, whole))
    gone = [run for run in runs if run.state in (State.DELETED, State.STRUCK) and run.text.strip()]
    if not gone:
        return Text(kept)
    how = gone[0].state.value
    old = in_state(runs, State.PLAIN, State.DELETED, State.STRUCK)
    figure_left = any(
        has_digit(run.text) for run in runs if run.state in (State.PLAIN, State.INSERTED) and not run.level
    )
    if any(has_digit(run.text) for run in gone if not run.level) and not figure_left:
        why = f"This figure is {how}, with none in its place. Restore it, replace it, or remove it for good."
        return Text(Unreadable(f"[{how.split()[0]}: {old}]", why))
    if kept and not has_digit(old + kept):
        return Text(kept)
    return Text(kept, change_note(joined(gone), how, kept))

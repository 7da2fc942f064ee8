"""A file's row speaks only for its own markets. A stored row that is for others too goes on as it is there."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ...rules.inputs import Row
from ...rules.inputs.marks import EVERYWHERE, mark_of, markets_in


def used_in(row: Row) -> frozenset[str]:
    return markets_in(row.channel.markets)


def marked(row: Row, market_keys: Collection[str]) -> Row:
    if market_keys == used_in(row):
        return row
    mark = "" if market_keys == EVERYWHERE else mark_of(market_keys)
    return row._replace(channel=replace(row.channel, markets=mark))


def is_silent_on(stored: Row, *, file_has_marks: bool) -> bool:
    """A file with no marks leaves those of a saved device alone. Beside the marks of another file, it is for all."""
    return not file_has_marks and stored.channel.key is not None


def of_its_markets(new: Row, stored: Sequence[Row], *, file_has_marks: bool) -> list[Row]:
    """Those of a channel's stored rows that the file's may be. None if that is not clear, so that it is added."""
    if not new.channel.markets and not any(old.channel.markets for old in stored):
        return list(stored)
    choices = [[old for old in stored if used_in(old) == used_in(new)]]
    if all(is_silent_on(old, file_has_marks=file_has_marks) for old in stored):
        choices.insert(0, [old for old in stored if _repeats(new, old)])
    choices.append([old for old in stored if used_in(old) & used_in(new)])
    return next((rows for rows in choices if len(set(map(used_in, rows))) == 1), [])


def _repeats(new: Row, old: Row) -> bool:
    """Whether it has the tune-up of that row or, with none, its measured level."""
    if new.channel.tune_up:
        return new.channel.tune_up == old.channel.tune_up
    return new.channel.measured_dbm == old.channel.measured_dbm

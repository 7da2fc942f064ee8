"""Keep long work out of transactions. On SQLite, every writer waits for the one that is open.

The work is a pure function. It is done before the transaction, and asked for again within it, with the arguments as
they stand under the lock. So what is stored is never of other inputs: if they have changed, it is done anew.
"""

import contextlib
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, TypeVar

T = TypeVar("T")
# Enough for every market of a device.
_MOST_RESTARTS = 6


@dataclass
class _Work:
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    value: Any = None
    error: Exception | None = None

    def do(self) -> None:
        try:
            self.value = self.function(*self.arguments)
        except Exception as error:
            self.error = error

    def is_same(self, other: "_Work") -> bool:
        # As text, since 7.0 and 7 are equal and print differently.
        pairs = zip(self.arguments, other.arguments, strict=True)
        return self.function is other.function and all(ours is its or repr(ours) == repr(its) for ours, its in pairs)


@dataclass
class _Kept:
    done: list[_Work] = field(default_factory=list)
    restarts: bool = False


class _NotDoneError(Exception):
    def __init__(self, work: _Work) -> None:
        self.work = work


_kept: ContextVar[_Kept | None] = ContextVar("kept", default=None)


@contextlib.contextmanager
def keeping_work() -> Iterator[_Kept]:
    """Within this, `worked_out` does the same work only once."""
    kept = _kept.get() or _Kept()
    outer = _kept.set(kept)
    try:
        yield kept
    finally:
        _kept.reset(outer)


def worked_out(function: Callable[..., T], *arguments: Any) -> T:
    """Put small arguments first: they are compared in order."""
    kept = _kept.get() or _Kept()
    wanted = _Work(function, arguments)
    work = next(filter(wanted.is_same, kept.done), wanted)
    if work is wanted:
        if kept.restarts:
            raise _NotDoneError(work)
        work.do()
        kept.done.append(work)
    if work.error:
        raise work.error
    value: T = work.value
    return value


def restarting_for_work(transact: Callable[[], T]) -> T:
    """For a transaction that learns of its work only midway, as the admin's views do.

    It is rolled back there, and begun again once the work is done.
    """
    with keeping_work() as kept:
        for _ in range(_MOST_RESTARTS):
            kept.restarts = True
            try:
                return transact()
            except _NotDoneError as error:
                work = error.work
            finally:
                kept.restarts = False
            work.do()
            kept.done.append(work)
        return transact()

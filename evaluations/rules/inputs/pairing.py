"""Which item of one list is which of another."""

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

T = TypeVar("T")
Pairs = list[tuple[T | None, T | None]]


def paired(old: Sequence[T], new: Sequence[T], *keys: Callable[[T], Hashable]) -> Pairs[T]:
    """Pair by each key in turn; what is left was added or removed. A key of None pairs nothing."""
    partners: dict[int, T] = {}
    left = dict(enumerate(old))
    for key in keys:
        waiting: dict[Hashable, deque[int]] = defaultdict(deque)
        for at, item in left.items():
            waiting[key(item)].append(at)
        for at, item in enumerate(new):
            if at not in partners and key(item) is not None and waiting[key(item)]:
                partners[at] = left.pop(waiting[key(item)].popleft())
    return [*((partners.get(at), item) for at, item in enumerate(new)), *((item, None) for item in left.values())]

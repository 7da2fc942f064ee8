import os
import time
from decimal import Decimal

import psutil
import pytest

from evaluations._child import ChildError, LimitError, Limits, call

LIMITS = Limits(memory_mb=200, time_s=60, answer_mb=1)


def noisy_echo(value):
    print("a library's chatter", flush=True)
    return value


def count_pages(pages, progress):
    for page in range(pages):
        progress(page)
    return "done"


def wait(progress):
    progress(os.getpid())
    time.sleep(60)


def test_plain_data_comes_back_whatever_is_printed():
    value = {"pdf": b"\x00\xff" * 100_000, "rows": [(1, 2.5, None, "±")]}
    assert call(f"{__name__}:noisy_echo", value, limits=LIMITS) == value


def test_progress_arrives_in_order():
    pages = []
    assert call(f"{__name__}:count_pages", 3, limits=LIMITS, on_progress=pages.append) == "done"
    assert pages == [0, 1, 2]


@pytest.mark.parametrize(
    ("function", "argument", "limits", "limit"),
    [
        ("builtins:bytearray", 300 * 2**20, LIMITS, "memory"),
        ("builtins:bytes", 2 * 2**20, LIMITS, "answer"),
        ("time:sleep", 60, LIMITS._replace(time_s=0.5), "time"),
    ],
)
def test_limits(function, argument, limits, limit):
    with pytest.raises(LimitError) as raised:
        call(function, argument, limits=limits)
    assert raised.value.limit == limit


@pytest.mark.parametrize(
    ("function", "arguments", "cause"),
    [("builtins:int", ["x"], "ValueError"), ("os:abort", [], "status -6"), ("builtins:abs", [Decimal(1)], "not plain")],
)
def test_a_failure_names_its_cause(function, arguments, cause):
    with pytest.raises(ChildError, match=cause):
        call(function, *arguments, limits=LIMITS)


def test_the_child_ends_when_its_caller_gives_up():
    def give_up(pid):
        raise KeyError(pid)

    with pytest.raises(KeyError) as raised:
        call(f"{__name__}:wait", limits=LIMITS, on_progress=give_up)
    assert not psutil.pid_exists(raised.value.args[0])

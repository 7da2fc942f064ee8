import os
import signal
import time
from decimal import Decimal

import psutil
import pytest

from evaluations.sandbox.child import Child, ChildError, LimitError, Limits, call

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


def test_a_child_is_kept_for_so_many_calls():
    child = Child(LIMITS, calls=2)
    first, second, third, fourth = (child.call("os:getpid") for _ in range(4))
    assert (first == second != third == fourth, psutil.pid_exists(fourth)) == (True, False)


def test_a_stopped_child_is_given_up_even_with_a_request_that_fills_the_pipe():
    child = Child(LIMITS, calls=3)
    os.kill(child.call("os:getpid"), signal.SIGSTOP)
    with pytest.raises(LimitError):
        child.call("builtins:len", bytes(2**20), more_time_s=0.5 - LIMITS.time_s)
    assert child.call("builtins:len", "abc") == 3
    child.stop()

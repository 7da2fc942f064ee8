import os
import signal
import time
from decimal import Decimal

import psutil
import pytest

from evaluations.sandbox.child import Child, ChildError, LimitError, Limits, call
from evaluations.sandbox.waiting import BusyError, Places, Waiter, on_behalf_of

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


def work_in_snatches(count):
    """As on a machine so busy that a process gets a tenth of a core."""
    for _ in range(count):
        until = time.process_time() + 0.02
        while time.process_time() < until:
            pass
        time.sleep(0.18)
    return "finished"


def test_a_child_that_gets_little_of_the_cpu_is_let_finish():
    child = Child(LIMITS, calls=2)
    child.call(f"{__name__}:work_in_snatches", 0)
    child.limits = LIMITS._replace(time_s=1)
    assert child.call(f"{__name__}:work_in_snatches", 12) == "finished"


def test_a_child_is_ended_at_its_cpu_limit_even_in_native_code():
    with pytest.raises(LimitError, match="time"):
        call("builtins:sum", range(10**15), limits=LIMITS._replace(time_s=0.5))


def test_a_request_leaves_the_queue_for_a_child_once_its_client_has_gone():
    child = Child(LIMITS)
    places = Places()
    looks = iter([False, False, True])

    def queue_behind(page):
        with on_behalf_of(Waiter(places, 1, lambda: next(looks))), pytest.raises(BusyError):
            child.call("os:getpid")

    assert child.call(f"{__name__}:count_pages", 1, on_progress=queue_behind) == "done"
    assert (list(looks), places.taken) == ([], 0)

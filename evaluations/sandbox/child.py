"""Run one of our functions in a process apart, with limits on its memory, its time and the size of its answer.

A few bytes of a file can ask for gigabytes, and a native library may abort. Neither must reach the server.
This file is also the child's program, so the child imports nothing of ours through it.
"""

import contextlib
import gc
import io
import math
import os
import pickle
import resource
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from importlib import import_module
from pathlib import Path
from typing import IO, Any, NamedTuple

_MB = 1024 * 1024
_LENGTH_BYTES = 8
# However little of the CPU a child gets, it ends after this many times its limit by the clock.
_CLOCK_TIMES_LIMIT = 100


class Limits(NamedTuple):
    memory_mb: int
    # Of CPU time, so that a busy machine makes work slower and never makes it fail. A child that uses none at all for
    # this long has hung.
    time_s: float
    # For each message: the answer, or a report of progress.
    answer_mb: int
    niceness: int = 0


class ChildError(Exception):
    """The function raised, or its process died. The text is the traceback or the exit status, for a log."""


class LimitError(ChildError):
    """`limit` is "memory", "time" or "answer"."""

    def __init__(self, limit: str) -> None:
        super().__init__(f"The child process went over its {limit} limit.")
        self.limit = limit


class _Watch(threading.Thread):
    """Ends a process that has stopped using the CPU."""

    def __init__(self, process: subprocess.Popen[bytes], most_idle_s: float) -> None:
        super().__init__(daemon=True)
        self.process = process
        self.most_idle_s = most_idle_s
        self.is_answered = threading.Event()
        self.has_hung = False

    def run(self) -> None:
        import psutil

        with contextlib.suppress(psutil.Error):
            watched = psutil.Process(self.process.pid)
            used = watched.cpu_times()
            while not self.is_answered.wait(self.most_idle_s):
                before = used
                used = watched.cpu_times()
                if used == before:
                    self.has_hung = True
                    self.process.kill()
                    return


class Child:
    """A process that is started when needed, and answers up to `calls` calls in turn before another takes its place."""

    def __init__(self, limits: Limits, calls: int = 1, environment: Mapping[str, str] | None = None) -> None:
        self.limits, self.calls, self.environment = limits, calls, environment
        self.process: subprocess.Popen[bytes] | None = None
        self._calls_left = 0
        self._lock = threading.Lock()

    def call(
        self, function: str, *arguments: Any, on_progress: Callable[[Any], None] | None = None, more_time_s: float = 0
    ) -> Any:
        """What `function`, named as "package.module:name", returns.

        The answer is plain data: None, numbers, text, bytes, lists, tuples, sets and dicts, and no subclass of them.
        With `on_progress`, the function is also given `progress=`, and what it passes to that arrives here at once.
        """
        time_s = self.limits.time_s + more_time_s
        with self._turn():
            try:
                return self._ask(
                    (function, arguments, time_s, on_progress is not None), min(time_s, self.limits.time_s), on_progress
                )
            except BaseException:
                # It may be midway through an answer, which the next caller must not get.
                self._calls_left = 0
                raise
            finally:
                self._calls_left -= 1
                if self._calls_left <= 0:
                    self.stop()

    @contextlib.contextmanager
    def _turn(self) -> Iterator[None]:
        from .waiting import LOOK_EVERY_S, stop_if_gone, waiting

        with waiting():
            while not self._lock.acquire(timeout=LOOK_EVERY_S):
                stop_if_gone()
            try:
                yield
            finally:
                self._lock.release()

    def _ask(self, request: object, most_idle_s: float, on_progress: Callable[[Any], None] | None) -> Any:
        messages = [request]
        if self.process is None or self.process.poll() is not None:
            self._start()
            messages.insert(0, ([*sys.path, str(Path(__file__).parents[2])], tuple(self.limits)))
        process = self.process
        assert process and process.stdin and process.stdout
        watch = _Watch(process, most_idle_s)
        watch.start()
        try:
            with contextlib.suppress(BrokenPipeError):
                for message in messages:
                    pickle.dump(message, process.stdin)
                process.stdin.flush()
            return _answer(process.stdout, self.limits, on_progress)
        except EOFError:
            status = process.wait()
            is_overdue = watch.has_hung or status in (-signal.SIGPROF, -signal.SIGALRM)
            raise LimitError("time") if is_overdue else ChildError(f"Exit status {status}.") from None
        finally:
            watch.is_answered.set()

    def _start(self) -> None:
        self.stop()
        self._calls_left = self.calls
        self.process = subprocess.Popen(
            [sys.executable, "-P", __file__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=self.environment,
        )

    def stop(self) -> None:
        process, self.process = self.process, None
        if process:
            process.kill()
            with contextlib.suppress(BrokenPipeError), process:
                process.wait()


def call(function: str, *arguments: Any, limits: Limits, on_progress: Callable[[Any], None] | None = None) -> Any:
    """One call, in a process of its own."""
    return Child(limits).call(function, *arguments, on_progress=on_progress)


class _PlainData(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        raise ChildError(f"The answer is not plain data: it holds {module}.{name}.")


def _answer(stream: IO[bytes], limits: Limits, on_progress: Callable[[Any], None] | None) -> Any:
    while True:
        length = int.from_bytes(_exactly(stream, _LENGTH_BYTES))
        if length > limits.answer_mb * _MB:
            raise LimitError("answer")
        kind, value = _PlainData(io.BytesIO(_exactly(stream, length))).load()
        if kind == "answer":
            return value
        if kind == "memory":
            raise LimitError("memory")
        if kind == "raised":
            raise ChildError(value)
        if on_progress:
            on_progress(value)


def _exactly(stream: IO[bytes], length: int) -> bytes:
    data = stream.read(length)
    if len(data) < length:
        raise EOFError
    return data


def _confine(limits: Limits) -> None:
    # macOS refuses this limit.
    with contextlib.suppress(ValueError, OSError):
        resource.setrlimit(resource.RLIMIT_DATA, (limits.memory_mb * _MB, limits.memory_mb * _MB))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    os.nice(limits.niceness)


def _serve() -> None:
    # Whatever a library prints must not mix with the messages.
    out = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(kind: str, value: Any) -> None:
        message = pickle.dumps((kind, value))
        out.write(len(message).to_bytes(_LENGTH_BYTES))
        out.write(message)
        out.flush()

    sys.path[:], limits = pickle.load(sys.stdin.buffer)
    _confine(Limits(*limits))
    # The end of the input ends the process.
    while True:
        function, arguments, time_s, reports = pickle.load(sys.stdin.buffer)
        # Either signal ends the process, even in native code, and even if its parent was killed.
        signal.setitimer(signal.ITIMER_PROF, time_s)
        signal.alarm(math.ceil(_CLOCK_TIMES_LIMIT * time_s))
        options = {"progress": lambda value: send("progress", value)} if reports else {}
        _run(function, arguments, options, send)
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.alarm(0)
        gc.collect()


def _run(function: str, arguments: tuple[Any, ...], options: dict[str, Any], send: Callable[[str, Any], None]) -> None:
    module, _, name = function.partition(":")
    try:
        return send("answer", getattr(import_module(module), name)(*arguments, **options))
    except MemoryError:
        # Reported below, once the traceback has let go of the memory.
        pass
    except Exception:
        import traceback

        return send("raised", traceback.format_exc())
    send("memory", None)


if __name__ == "__main__":
    _serve()

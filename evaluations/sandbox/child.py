"""Run one of our functions in a process apart, with limits on its memory, its time and the size of its answer.

A few bytes of a file can ask for gigabytes, and a native library may abort. Neither must reach the server.
This file is also the child's program, so it imports nothing of ours.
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
from collections.abc import Callable, Mapping
from importlib import import_module
from pathlib import Path
from typing import IO, Any, NamedTuple

_MB = 1024 * 1024
_LENGTH_BYTES = 8


class Limits(NamedTuple):
    memory_mb: int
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
        with self._lock:
            try:
                return self._ask((function, arguments, time_s, on_progress is not None), time_s, on_progress)
            except BaseException:
                # It may be midway through an answer, which the next caller must not get.
                self._calls_left = 0
                raise
            finally:
                self._calls_left -= 1
                if self._calls_left <= 0:
                    self.stop()

    def _ask(self, request: object, time_s: float, on_progress: Callable[[Any], None] | None) -> Any:
        messages = [request]
        if self.process is None or self.process.poll() is not None:
            self._start()
            messages.insert(0, ([*sys.path, str(Path(__file__).parents[2])], tuple(self.limits)))
        process, overdue = self.process, threading.Event()
        assert process and process.stdin and process.stdout

        def give_up() -> None:
            overdue.set()
            process.kill()

        timer = threading.Timer(time_s, give_up)
        timer.start()
        try:
            with contextlib.suppress(BrokenPipeError):
                for message in messages:
                    pickle.dump(message, process.stdin)
                process.stdin.flush()
            return _answer(process.stdout, self.limits, on_progress)
        except EOFError:
            status = process.wait()
            raise LimitError("time") if overdue.is_set() else ChildError(f"Exit status {status}.") from None
        finally:
            timer.cancel()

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
        # The parent keeps the time. This ends a child whose parent was killed.
        signal.alarm(math.ceil(time_s) + 1)
        options = {"progress": lambda value: send("progress", value)} if reports else {}
        _run(function, arguments, options, send)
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

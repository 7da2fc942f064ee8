"""Run one of our functions in a process apart, with limits on its memory, its time and the size of its answer.

A few bytes of a file can ask for gigabytes, and a native library may abort. Neither must reach the server.
This file is also the child's program, so it imports nothing of ours.
"""

import contextlib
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


def call(
    function: str,
    *arguments: Any,
    limits: Limits,
    on_progress: Callable[[Any], None] | None = None,
    environment: Mapping[str, str] | None = None,
) -> Any:
    """What `function`, named as "package.module:name", returns.

    The answer is plain data: None, numbers, text, bytes, lists, tuples, sets and dicts, and no subclass of them.
    With `on_progress`, the function is also given `progress=`, and what it passes to that arrives here at once.
    """
    path = [*sys.path, str(Path(__file__).parent.parent)]
    request = (path, function, arguments, tuple(limits), on_progress is not None)
    with subprocess.Popen(
        [sys.executable, "-P", __file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=environment,
    ) as process:
        assert process.stdin and process.stdout
        overdue = threading.Event()

        def stop() -> None:
            overdue.set()
            process.kill()

        timer = threading.Timer(limits.time_s, stop)
        timer.start()
        try:
            with contextlib.suppress(BrokenPipeError), process.stdin:
                pickle.dump(request, process.stdin)
            return _answer(process.stdout, limits, on_progress)
        except EOFError:
            status = process.wait()
            raise LimitError("time") if overdue.is_set() else ChildError(f"Exit status {status}.") from None
        finally:
            timer.cancel()
            process.kill()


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
    # The parent keeps the time. This ends a child whose parent was killed.
    signal.alarm(math.ceil(limits.time_s) + 1)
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

    sys.path[:], function, arguments, limits, reports = pickle.load(sys.stdin.buffer)
    _confine(Limits(*limits))
    module, _, name = function.partition(":")
    options = {"progress": lambda value: send("progress", value)} if reports else {}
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

"""The reader as it was released: its problems are sentences."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..reader import read as reader
from ..reader.choices import Choices
from ..reader.grid import Progress
from ..reader.problems import Problem


class _Sentence(str):
    """It has its problem's code and place too, since an old caller may hand its reading on to a check."""

    problem: Problem

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "problem"), name)


def _sentence(problem: Problem) -> Any:
    sentence = _Sentence(problem)
    sentence.problem = problem
    return sentence


def read(data: bytes, choices: Choices | None = None, on_progress: Callable[[Progress], None] | None = None) -> Any:
    reading = reader.read(data, choices, on_progress)
    return replace(reading, problems=list(map(_sentence, reading.problems)))

"""Refusing a step of a review, and the text that such a step may carry."""

import re

from ..notation import tidy

# Control characters but for white space, those that turn the direction of text, and what is no character.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffe\uffff\ud800-\udfff]")


class RefusedError(Exception):
    """A step that cannot be taken. The message says why, for the user."""


def without_unprintable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def printable(text: str, name: str) -> str:
    if found := _UNPRINTABLE.search(text):
        raise RefusedError(
            f"The {name} has an invisible control character, U+{ord(found[0]):04X}, at position {found.end()}. "
            "Remove it, or type the text again."
        )
    return text.strip() if tidy(text) else ""

"""Fields that Word shows differently from the text that is saved as their result (ECMA-376 part 1, 17.16)."""

import re
from dataclasses import dataclass

from ....notation import is_numeric, tidy
from ..runs import Run
from ..symbols import SYMBOLS
from ..unseen import bears_on_exposure, brief, has_digit
from .stores import Stores

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_NEVER_SHOWN = ("SET", "ASK")
_BUTTONS = ("MACROBUTTON", "GOTOBUTTON")
# Word works these out as it draws them, or they are left for it to fill in.
_COMPUTED = ("EQ", "IF", "=")
_COPIED = ("REF", "LINK", "INCLUDETEXT")


@dataclass
class Field:
    # How its first run is set.
    style: Run
    face: str
    # The indexes of its first run and of the first run of its result, among those of its paragraph.
    start: int
    result_start: int | None = None
    instruction: str = ""
    # Word is told to update it on opening.
    is_stale: bool = False


class UnclearFieldError(Exception):
    """The text is why, with the remedy."""


def shown_for(field: Field, saved: str, stores: Stores) -> str | None:
    """None where the saved result stands."""
    words = [quoted or bare for quoted, bare in _WORD.findall(field.instruction.replace("=", "= ", 1))]
    kind, argument, *rest = [*words, "", ""]
    kind = kind.upper()
    if kind == "SYMBOL":
        return _symbol(argument, rest, field)
    if kind in _NEVER_SHOWN:
        return ""
    if kind in _BUTTONS:
        return " ".join(rest).strip()
    if kind in _COMPUTED and (field.is_stale or not saved.strip()) and has_digit(_without_layout(field.instruction)):
        raise _unclear(field)
    if kind in _COPIED and field.is_stale and is_numeric(saved):
        raise _unclear(field)
    updated = argument if kind == "QUOTE" else stores.named(kind, argument)
    if updated is not None and _differ(saved, updated):
        raise _unclear(field)
    return None


def _without_layout(instruction: str) -> str:
    """A phonetic guide is an EQ field whose only digits are sizes and distances."""
    return re.sub(r"\\\* *\w+|\\(?:up|do) *\d+", "", instruction)


def _differ(saved: str, updated: str) -> bool:
    if not any(is_numeric(text) or bears_on_exposure(text) for text in (saved, updated)):
        return False
    if _NUMBER.fullmatch(saved.strip()) and _NUMBER.fullmatch(updated.strip()):
        return float(saved) != float(updated)
    return tidy(saved) != tidy(updated)


def _symbol(number: str, switches: list[str], field: Field) -> str:
    if not re.fullmatch(r"\d{1,5}|0[xX][0-9A-Fa-f]{1,4}", number):
        raise _unclear(field)
    code = int(number, 16 if "x" in number.lower() else 10)
    face = switches[switches.index("\\f") + 1] if "\\f" in switches else field.face
    if face == "Symbol" and (code < 0x100 or code >> 8 == 0xF0):
        return SYMBOLS.get(code & 0xFF, "\ufffd")
    if "dings" in face.lower():
        # A tick or a bullet, whatever digit or sign has its code.
        return "•"
    return bytes([code]).decode("cp1252", "replace") if code < 0x100 else chr(code)


def _unclear(field: Field) -> UnclearFieldError:
    return UnclearFieldError(
        f"The Word field “{brief(tidy(field.instruction))}” may show something other than what was saved for it. "
        "Replace it with plain text."
    )

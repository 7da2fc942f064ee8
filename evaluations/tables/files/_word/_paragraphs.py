"""What a paragraph holds: runs of text, and the things that are anchored in it."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from .._package import Element, attribute, child, is_on, name_of, settings
from .._runs import Run, State
from .._symbols import PRIVATE_SYMBOLS, SYMBOLS
from ._styles import Styles, own_font

_STANDS_FOR = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_LEVELS = {"superscript": 1, "subscript": -1}
_TRACKED = {"ins": State.INSERTED, "moveTo": State.INSERTED, "del": State.DELETED, "moveFrom": State.DELETED}
# What an equation's parts are written between, so that the digits of 1 over 2 do not run together.
_AROUND = {"num": ("(", ")"), "den": ("/(", ")"), "rad": ("√(", ")"), "d": ("(", ")"), "mr": (" ", " ")}
_PASSED_OVER = frozenset(("rPr", "sdtPr", "sdtEndPr", "Fallback", "rt"))
# Less is the jitter that conversion from PDF leaves.
_LEAST_RAISE_HALF_POINTS = 2


@dataclass
class Content:
    runs: list[Run] = field(default_factory=list)
    # Drawings, pictures and objects.
    anchored: list[Element] = field(default_factory=list)
    has_unknown_symbol: bool = False


class Paragraphs:
    def __init__(self, styles: Styles) -> None:
        self._styles = styles
        self._marks: Counter[str] = Counter()
        self._content = Content()
        self._font: dict[str, str] = {}
        # How far each run is moved up, by its index.
        self._positions: dict[int, float] = {}

    def read(self, paragraph: Element, state: State = State.PLAIN) -> Content:
        self._content, self._font, self._positions = Content(), {}, {}
        self._walk(paragraph, state, 0)
        if self._positions:
            self._raise_by_position()
        return self._content

    def _walk(self, parent: Element, state: State, level: int) -> None:
        for each in parent:
            name = name_of(each)
            if name == "r":
                self._read_run(each, state, level)
            elif name == "pPr":
                self._font = self._styles.font(settings(each, "pStyle").get("pStyle", ""))
            elif name in _TRACKED:
                # What was inserted and then deleted never stood in the document.
                if state is not State.INSERTED or _TRACKED[name] is State.INSERTED:
                    self._walk(each, State.DELETED if state is State.DELETED else _TRACKED[name], level)
            elif name in _AROUND:
                self._content.runs.append(Run(_AROUND[name][0], level, state))
                self._walk(each, state, level)
                self._content.runs.append(Run(_AROUND[name][1], level, state))
            elif name in ("sup", "sub", "deg"):
                self._walk(each, state, -1 if name == "sub" else 1)
            elif name not in _PASSED_OVER:
                self._walk(each, state, level)
                if name == "e" and name_of(parent) in ("d", "mr", "eqArr") and each.getnext() is not None:
                    self._content.runs.append(Run("; ", level, state))

    def _read_run(self, run: Element, state: State, level: int) -> None:
        font = self._font
        # A run in an equation has two lists of properties.
        parts = []
        for each in run:
            if name_of(each) != "rPr":
                parts.append(each)
            elif own := own_font(each):
                font = font | self._styles.font(own.get("rStyle", "")) | own
        if not font:
            self._read_parts(parts, Run("", level, state), "")
            return
        if state is not State.DELETED:
            if is_on(font.get("vanish")):
                state = State.HIDDEN
            elif is_on(font.get("strike")) or is_on(font.get("dstrike")):
                state = State.STRUCK
        first = len(self._content.runs)
        self._read_parts(parts, Run("", _LEVELS.get(font.get("vertAlign", ""), level), state), font.get("face", ""))
        if position := re.fullmatch(r"(-?\d+(?:\.\d+)?)(pt)?", font.get("position", "")):
            half_points = float(position[1]) * (2 if position[2] else 1)
            self._positions.update(dict.fromkeys(range(first, len(self._content.runs)), half_points))

    def _read_parts(self, parts: Iterable[Element], style: Run, face: str) -> None:
        runs = self._content.runs
        for part in parts:
            name = name_of(part)
            if name in ("t", "delText"):
                text = (part.text or "").translate(SYMBOLS) if face == "Symbol" else part.text or ""
                runs.append(Run(text if text.isascii() else text.translate(PRIVATE_SYMBOLS), style.level, style.state))
            elif name in _STANDS_FOR:
                runs.append(style._replace(text=_STANDS_FOR[name]))
            elif name == "sym":
                runs.append(style._replace(text=self._symbol(part)))
            elif name in ("footnoteReference", "endnoteReference"):
                if not is_on(attribute(part, "customMarkFollows", "0")):
                    self._marks[name] += 1
                    runs.append(Run(str(self._marks[name]), 1, style.state))
            elif name == "fldChar":
                runs.append(style._replace(text=_chosen_entry(part)))
            elif name in ("drawing", "pict", "object"):
                if style.state is not State.DELETED:
                    self._content.anchored.append(part)
            elif name == "AlternateContent" and len(part):
                self._read_parts(part[0], style, face)
            elif name == "ruby":
                self._walk(part, style.state, style.level)
            elif name in _TRACKED:
                # In an equation the change is inside the run.
                self._read_parts(part, style._replace(state=_TRACKED[name]), face)

    def _symbol(self, symbol: Element) -> str:
        if not re.fullmatch(r"[0-9A-Fa-f]{1,4}", attribute(symbol, "char")):
            self._content.has_unknown_symbol = True
            return "\ufffd"
        code = int(attribute(symbol, "char"), 16)
        if attribute(symbol, "font", "Symbol") == "Symbol" and (code < 0x100 or code >> 8 == 0xF0):
            return SYMBOLS.get(code & 0xFF, chr(code))
        return chr(code)

    def _raise_by_position(self) -> None:
        """Text is raised only against other text: some documents move every run up to centre it."""
        runs = self._content.runs
        lowest = min((self._positions.get(at, 0) for at, run in enumerate(runs) if run.text.strip()), default=0)
        for at, position in self._positions.items():
            if position - max(lowest, 0) >= _LEAST_RAISE_HALF_POINTS:
                runs[at] = runs[at]._replace(level=1)
            elif position <= -2 * _LEAST_RAISE_HALF_POINTS:
                runs[at] = runs[at]._replace(level=runs[at].level or -1)


def _chosen_entry(form_field: Element) -> str:
    """A drop-down list of the older kind shows text that is in no run."""
    choices = child(child(form_field, "ffData"), "ddList")
    if choices is None:
        return ""
    entries = [attribute(each, "val") for each in choices.iterfind("{*}listEntry")]
    about = settings(choices, "result", "default")
    return entries[int(about.get("result") or about.get("default") or 0)] if entries else ""

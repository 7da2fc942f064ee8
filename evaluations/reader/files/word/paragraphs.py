"""What a paragraph holds: runs of text, and the things that are anchored in it."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..colours import WHITE, is_lost_on
from ..package import Element, attribute, child, is_on, name_of, settings
from ..runs import LEVELS, Run, State
from ..symbols import PRIVATE_SYMBOLS, SYMBOLS
from .controls import DOUBT
from .fields import Field, UnclearFieldError, shown_for
from .stores import Stores
from .styles import Font, Styles, is_unseen

_STANDS_FOR = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_TRACKED = {"ins": State.INSERTED, "moveTo": State.INSERTED, "del": State.DELETED, "moveFrom": State.DELETED}
# What an equation's parts are written between, so that the digits of 1 over 2 do not run together.
_AROUND = {"num": ("(", ")"), "den": ("/(", ")"), "rad": ("√(", ")"), "d": ("(", ")"), "mr": (" ", " ")}
_PASSED_OVER = frozenset(("pPr", "rPr", "sdtPr", "sdtEndPr", "rt"))
# Less is the jitter that conversion from PDF leaves.
_LEAST_RAISE_HALF_POINTS = 2
_UNKNOWN_SYMBOL = "A symbol here is damaged, and may be a sign or a unit. Type it again."


@dataclass
class Content:
    runs: list[Run] = field(default_factory=list)
    # Drawings, pictures and objects.
    anchored: list[Element] = field(default_factory=list)
    # Why it cannot be read, if it cannot.
    doubt: str = ""


class Paragraphs:
    def __init__(self, styles: Styles, stores: Stores) -> None:
        self._styles = styles
        self._stores = stores
        self._marks: Counter[str] = Counter()
        self._content = Content()
        self._font: Font = {}
        # How far each run is moved up, by its index.
        self._positions: dict[int, float] = {}
        # Those that have begun and not ended, the innermost last.
        self._fields: list[Field] = []

    def read(self, paragraph: Element, around: Font, state: State = State.PLAIN) -> Content:
        """`around` is what it inherits from the page, or from its cell."""
        self._content = Content()
        self._positions = {}
        self._fields = []
        properties = child(paragraph, "pPr")
        style = self._styles.or_default(settings(properties, "pStyle").get("pStyle", ""), "paragraph")
        self._font = around | self._styles.font(style) | self._styles.ground(properties)
        if self._font.get("ground") is None and self._has_dark_text(paragraph):
            self._font["ground"] = WHITE
        self._walk(paragraph, state, 0)
        if self._positions:
            self._raise_by_position()
        return self._content

    def _has_dark_text(self, paragraph: Element) -> bool:
        """Where the colour behind a paragraph is not known, this shows that it is light."""
        fonts = (self._font_of(run) for run in paragraph.iter("{*}r") if run.findtext("{*}t", "").strip())
        return any(not is_lost_on(font.get("ink"), WHITE) for font in fonts)

    def _walk(self, parent: Element, state: State, level: int) -> None:
        for element in parent:
            name = name_of(element)
            if name == "r":
                self._read_run(element, state, level)
            elif name in _TRACKED:
                # What was inserted and then deleted never stood in the document.
                if state is not State.INSERTED or _TRACKED[name] is State.INSERTED:
                    self._walk(element, State.DELETED if state is State.DELETED else _TRACKED[name], level)
            elif name == "fldSimple":
                self._read_simple_field(element, state, level)
            elif name not in _PASSED_OVER:
                self._read_group(element, state, level)

    def _read_group(self, group: Element, state: State, level: int) -> None:
        """A part of an equation, or anything else that holds runs."""
        name = name_of(group)
        runs = self._content.runs
        if name in _AROUND:
            runs.append(Run(_AROUND[name][0], level, state))
            self._walk(group, state, level)
            runs.append(Run(_AROUND[name][1], level, state))
        elif name in ("sup", "sub", "deg"):
            self._walk(group, state, -1 if name == "sub" else 1)
        else:
            self._walk(group, state, level)
            if name == "e" and name_of(group.getparent()) in ("d", "mr", "eqArr") and group.getnext() is not None:
                runs.append(Run("; ", level, state))

    def _font_of(self, run: Element) -> Font:
        font = self._font
        # A run in an equation has two lists of properties.
        for properties in run.iterchildren("{*}rPr"):
            if own := self._styles.own_font(properties):
                font = font | self._styles.font(own.get("rStyle", "")) | own
        return font

    def _read_run(self, run: Element, state: State, level: int) -> None:
        font = self._font_of(run)
        first = len(self._content.runs)
        style = Run("", LEVELS.get(font.get("vertAlign", ""), level), _state_in(font, state))
        self._read_parts(run, style, font.get("face", ""))
        if "position" in font and (position := re.fullmatch(r"(-?\d+(?:\.\d+)?)(pt)?", font["position"])):
            half_points = float(position[1]) * (2 if position[2] else 1)
            self._positions.update(dict.fromkeys(range(first, len(self._content.runs)), half_points))

    def _read_parts(self, parts: Iterable[Element], style: Run, face: str) -> None:
        for part in parts:
            name = name_of(part)
            if name in ("fldChar", "instrText", "delInstrText"):
                self._read_field_part(part, style, face)
            elif name in ("drawing", "pict", "object"):
                if style.state is not State.DELETED:
                    self._content.anchored.append(part)
            elif name == "ruby":
                self._walk(part, style.state, style.level)
            elif name in _TRACKED:
                # In an equation the change is inside the run.
                self._read_parts(part, style._replace(state=_TRACKED[name]), face)
            elif name != "rPr":
                self._read_text(part, style, face)

    def _read_text(self, part: Element, style: Run, face: str) -> None:
        runs = self._content.runs
        name = name_of(part)
        if name in ("t", "delText"):
            text = (part.text or "").translate(SYMBOLS) if face == "Symbol" else part.text or ""
            runs.append(Run(text if text.isascii() else text.translate(PRIVATE_SYMBOLS), style.level, style.state))
            self._content.doubt = part.get(DOUBT, self._content.doubt)
        elif name in _STANDS_FOR:
            runs.append(style._replace(text=_STANDS_FOR[name]))
        elif name == "sym":
            runs.append(style._replace(text=self._symbol(part)))
        elif name in ("footnoteReference", "endnoteReference") and not is_on(attribute(part, "customMarkFollows", "0")):
            self._marks[name] += 1
            runs.append(Run(str(self._marks[name]), 1, style.state))

    def _read_simple_field(self, element: Element, state: State, level: int) -> None:
        run = child(element, "r")
        font = self._font if run is None else self._font_of(run)
        start = len(self._content.runs)
        own = Field(Run("", level, _state_in(font, state)), font.get("face", ""), start, start)
        own.instruction = attribute(element, "instr")
        own.is_stale = is_on(attribute(element, "dirty", "0"))
        self._walk(element, state, level)
        self._close(own)

    def _read_field_part(self, part: Element, style: Run, face: str) -> None:
        runs = self._content.runs
        kind = attribute(part, "fldCharType")
        if kind == "begin":
            self._fields.append(Field(style, face, len(runs), is_stale=is_on(attribute(part, "dirty", "0"))))
        if name_of(part) == "fldChar" and (entry := _chosen_entry(part)):
            runs.append(style._replace(text=entry))
            if kind == "begin":
                self._fields[-1].start += 1
        if not self._fields:
            return
        if kind == "separate":
            self._fields[-1].result_start = len(runs)
        elif kind == "end":
            self._close(self._fields.pop())
        else:
            self._fields[-1].instruction += part.text or ""

    def _close(self, ended: Field) -> None:
        """Leaves of its runs what Word shows."""
        runs = self._content.runs
        result_start = len(runs) if ended.result_start is None else ended.result_start
        saved = "".join(run.text for run in runs[result_start:])
        try:
            shown = shown_for(ended, saved, self._stores)
        except UnclearFieldError as error:
            shown = None if ended.style.state is State.DELETED else f"[field: {saved or '?'}]"
            self._content.doubt = str(error) if shown else self._content.doubt
        # What the fields within its instruction give is not shown.
        for at in range(ended.start, result_start if shown is None else len(runs)):
            runs[at] = runs[at]._replace(text="")
        if shown:
            runs.append(ended.style._replace(text=shown))

    def _symbol(self, symbol: Element) -> str:
        if not re.fullmatch(r"[0-9A-Fa-f]{1,4}", attribute(symbol, "char")):
            self._content.doubt = _UNKNOWN_SYMBOL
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


def _state_in(font: Font, state: State) -> State:
    if state is State.DELETED:
        return state
    if is_on(font.get("vanish")):
        return State.HIDDEN
    if is_unseen(font):
        return State.UNSEEN
    return State.STRUCK if is_on(font.get("strike")) or is_on(font.get("dstrike")) else state


def _chosen_entry(form_field: Element) -> str:
    """A drop-down list of the older kind shows text that is in no run."""
    choices = child(child(form_field, "ffData"), "ddList")
    if choices is None:
        return ""
    entries = [attribute(each, "val") for each in choices.iterfind("{*}listEntry")]
    about = settings(choices, "result", "default")
    return entries[int(about.get("result") or about.get("default") or 0)] if entries else ""

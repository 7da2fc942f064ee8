"""The styles of an ods workbook, in the terms of the other formats."""

from ..package import DEEPEST_INHERITANCE, Element, attribute, child, name_of
from ..runs import Run, State
from .sheet import Look, Type

_DATE_LETTERS = {"year": "y", "month": "m", "day": "d", "hours": "h", "minutes": "m", "seconds": "s"}
_NUMBER_STYLES = ("number-style", "percentage-style", "currency-style", "date-style", "time-style", "text-style")


class Styles:
    def __init__(self, *roots: Element) -> None:
        self._styles: dict[tuple[str, str], Element] = {}
        self._formats: dict[str, Element] = {}
        self._looks: dict[str, Look] = {}
        for root in roots:
            for each in (*root.iterfind("{*}styles/*"), *root.iterfind("{*}automatic-styles/*")):
                if name_of(each) == "style":
                    self._styles[attribute(each, "family"), attribute(each, "name")] = each
                elif name_of(each) in _NUMBER_STYLES:
                    self._formats[attribute(each, "name")] = each

    def setting(self, family: str, name: str, setting: str) -> str:
        """An attribute of a style or of its properties, which it may inherit."""
        for _ in range(DEEPEST_INHERITANCE):
            if (style := self._styles.get((family, name))) is None:
                break
            for holder in (style, *style):
                if value := attribute(holder, setting):
                    return value
            name = attribute(style, "parent-style-name")
        return ""

    def look(self, name: str) -> Look:
        if name not in self._looks:
            struck = bool(self._is_struck("table-cell", name))
            self._looks[name] = Look(self._code(self.setting("table-cell", name, "data-style-name")), Type(struck))
        return self._looks[name]

    def within_span(self, name: str, outer: Run) -> Run:
        """How text is set in a span of this style."""
        if (struck := self._is_struck("text", name)) is not None:
            outer = outer._replace(state=State.STRUCK if struck else State.PLAIN)
        if position := self.setting("text", name, "text-position"):
            level = 0 if position.startswith("0") else 1
            outer = outer._replace(level=-1 if position.startswith(("sub", "-")) else level)
        return outer

    def _is_struck(self, family: str, name: str) -> bool | None:
        """None if the style does not say. LibreOffice writes either setting without the other."""
        said = {self.setting(family, name, f"text-line-through-{each}") for each in ("style", "type")} - {""}
        return "none" not in said if said else None

    def _code(self, name: str) -> str:
        """A number style as a format code."""
        if (style := self._formats.get(name)) is None:
            return "General"
        conditions, sections = [], []
        for each in style.iterfind("{*}map"):
            if (other := self._formats.get(attribute(each, "apply-style-name"))) is not None:
                conditions.append(attribute(each, "condition").removeprefix("value()").replace("!=", "<>"))
                sections.append(_section(other))
        # These choose the sections as a code without conditions does.
        if conditions not in ([">=0"], [">0", "<0"], [">0", "<0", "=0"]):
            sections = [f"[{condition}]{section}" for condition, section in zip(conditions, sections, strict=True)]
        return ";".join([*sections, _section(style)])


def _section(style: Element) -> str:
    code = ""
    for each in style:
        name = name_of(each)
        if name in ("number", "scientific-number", "fraction"):
            code += '0"-"0' if _has_text_among_digits(each) else "0"
            code += "," * attribute(each, "display-factor").partition(".")[0].count("000")
        elif name in ("text", "currency-symbol"):
            is_percent = name_of(style) == "percentage-style"
            code += "".join("%" if char == "%" and is_percent else f"\\{char}" for char in each.text or "")
        elif name == "text-content":
            code += "@"
        elif name == "text-properties" and attribute(each, "color"):
            code += "[Red]"
        else:
            code += _DATE_LETTERS.get(name, "")
    return code or '""'


def _has_text_among_digits(number: Element) -> bool:
    text = child(number, "embedded-text")
    return text is not None and bool((text.text or "").strip())

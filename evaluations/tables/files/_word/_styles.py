"""How a run of text is set, by its own properties and by the styles that it inherits."""

from .._package import Element, attribute, child, name_of

_DEEPEST_INHERITANCE = 20
_MATTER = frozenset(("vertAlign", "position", "strike", "dstrike", "vanish", "rStyle"))


def own_font(properties: Element | None) -> dict[str, str]:
    """Only the properties that change what text means."""
    font = {}
    for each in () if properties is None else properties:
        name = name_of(each)
        if name in _MATTER:
            font[name] = attribute(each, "val")
        elif name == "rFonts" and (face := attribute(each, "ascii")):
            font["face"] = face
    return font


class Styles:
    def __init__(self, roots: list[Element]) -> None:
        self._styles = {attribute(each, "styleId"): each for root in roots for each in root.iterfind("{*}style")}
        self._fonts: dict[str, dict[str, str]] = {}

    def font(self, name: str) -> dict[str, str]:
        if name not in self._fonts:
            font: dict[str, str] = {}
            style = self._styles.get(name)
            # Word's own styles for marks are raised even where the file does not define them.
            if style is None and name in ("FootnoteReference", "EndnoteReference"):
                font = {"vertAlign": "superscript"}
            for _ in range(_DEEPEST_INHERITANCE):
                if style is None:
                    break
                font = own_font(child(style, "rPr")) | font
                parent = child(style, "basedOn")
                style = None if parent is None else self._styles.get(attribute(parent, "val"))
            self._fonts[name] = font
        return self._fonts[name]

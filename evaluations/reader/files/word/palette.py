"""The colours of a document's text and of its shading (ECMA-376 part 1, 17.3.2.6 and 17.3.5)."""

import re

from ..colours import BLACK, WHITE, Colour, colour_of, mixed, named_colour, tinted
from ..package import Element, attribute, child, name_of

_IN_THEME = {
    **dict.fromkeys(("text1", "dark1", "tx1"), "dk1"),
    **dict.fromkeys(("text2", "dark2", "tx2"), "dk2"),
    **dict.fromkeys(("background1", "light1", "bg1"), "lt1"),
    **dict.fromkeys(("background2", "light2", "bg2"), "lt2"),
    "hyperlink": "hlink",
    "followedHyperlink": "folHlink",
}
# In thousandths of a per cent.
_MOST_TRANSPARENCY = 90_000


class Palette:
    """None stands for "automatic", or for no shading."""

    def __init__(self, theme: dict[str, Colour]) -> None:
        self._theme = theme

    def ink(self, colour: Element) -> Colour | None:
        return self._stated(colour, "val", ("themeColor", "themeTint", "themeShade"))

    def shading(self, shading: Element | None) -> Colour | None:
        if shading is None or attribute(shading, "val") == "nil":
            return None
        fill = self._stated(shading, "fill", ("themeFill", "themeFillTint", "themeFillShade"))
        pattern = re.fullmatch(r"solid|pct(\d\d?)", attribute(shading, "val"))
        if not pattern:
            return fill
        dots = self._stated(shading, "color", ("themeColor", "themeTint", "themeShade"))
        return mixed(dots or BLACK, fill or WHITE, int(pattern[1] or 100) / 100)

    def fill(self, properties: Element | None) -> Colour | None:
        """That of a shape, or of text with effects."""
        solid = child(properties, "solidFill")
        if solid is None or not len(solid):
            return None
        name = attribute(solid[0], "val")
        colour = self._theme.get(_IN_THEME.get(name, name)) or named_colour(name)
        changes = {name_of(change): attribute(change, "val") for change in solid[0]}
        if colour and changes.get("lumOff", "").isdecimal():
            return tinted(colour, int(changes["lumOff"]) / 100_000)
        if colour and changes.get("lumMod", "").isdecimal():
            return tinted(colour, min(int(changes["lumMod"]) / 100_000 - 1, 0))
        return colour

    def _stated(self, element: Element, plain: str, themed: tuple[str, str, str]) -> Colour | None:
        name, tint, shade = (attribute(element, key) for key in themed)
        colour = self._theme.get(_IN_THEME.get(name, name))
        if colour is None:
            return colour_of(attribute(element, plain))
        if re.fullmatch(r"[0-9A-Fa-f]{2}", tint or shade):
            return tinted(colour, (1 - int(tint or shade, 16) / 255) * (1 if tint else -1))
        return colour


def is_transparent(text_fill: Element) -> bool:
    """Here, unlike in a drawing, "alpha" is the transparency."""
    shares = (attribute(alpha, "val") for alpha in text_fill.iter("{*}alpha"))
    is_faint = any(share.isdecimal() and int(share) >= _MOST_TRANSPARENCY for share in shares)
    return is_faint or child(text_fill, "noFill") is not None

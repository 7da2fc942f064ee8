"""The colours of an Office file's theme (ECMA-376 part 1, 20.1.6.2)."""

from .colours import BLACK, WHITE, Colour, colour_of
from .package import Link, Package, name_of


def theme_colours(package: Package, links: dict[str, Link]) -> dict[str, Colour]:
    """By their names: dk1, lt1, accent1 and so on."""
    colours: dict[str, Colour] = {"dk1": BLACK, "lt1": WHITE}
    for part in package.linked(links, "theme"):
        for stated in package.root(part).iterfind("{*}themeElements/{*}clrScheme/*/*"):
            if colour := colour_of(stated.get("lastClr") or stated.get("val", "")):
                colours[name_of(stated.getparent())] = colour
    return colours

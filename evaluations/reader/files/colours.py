"""Colours, and whether a person can tell one from another."""

import colorsys
import re

# In any of red, green and blue, of 255. Grey on white that is any fainter is lost on paper and on most screens.
LEAST_CONTRAST = 28
Colour = tuple[int, ...]
BLACK = (0, 0, 0)
WHITE = (255, 255, 255)
_NAMED = {
    "black": "000000",
    "blue": "0000FF",
    "cyan": "00FFFF",
    "green": "00FF00",
    "magenta": "FF00FF",
    "red": "FF0000",
    "yellow": "FFFF00",
    "white": "FFFFFF",
    "darkBlue": "000080",
    "darkCyan": "008080",
    "darkGreen": "008000",
    "darkMagenta": "800080",
    "darkRed": "800000",
    "darkYellow": "808000",
    "darkGray": "808080",
    "lightGray": "C0C0C0",
}


def colour_of(code: str) -> Colour | None:
    """From RRGGBB. Office ignores an opacity before it."""
    match = re.fullmatch(r"#?(?:[0-9a-f]{2})?([0-9a-f]{6})", code.lower())
    return tuple(bytes.fromhex(match[1])) if match else None


def named_colour(name: str) -> Colour | None:
    return colour_of(_NAMED.get(name, name))


def is_lost_on(ink: Colour | None, ground: Colour | None) -> bool:
    """None is a colour that is not known."""
    if ink is None or ground is None:
        return False
    return all(abs(one - other) < LEAST_CONTRAST for one, other in zip(ink, ground, strict=True))


def tinted(colour: Colour, tint: float) -> Colour:
    """From -1 for black to 1 for white (ECMA-376 part 1, 18.8.19)."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*(part / 255 for part in colour))
    lightness = lightness * (1 + tint) if tint < 0 else lightness * (1 - tint) + tint
    return tuple(round(255 * part) for part in colorsys.hls_to_rgb(hue, lightness, saturation))


def mixed(ink: Colour, ground: Colour, share: float) -> Colour:
    return tuple(round(one * share + other * (1 - share)) for one, other in zip(ink, ground, strict=True))

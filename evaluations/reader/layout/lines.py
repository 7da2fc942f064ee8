"""What kind of line this is: part of a header, a label with its value, a line of figures."""

import re
from dataclasses import replace
from itertools import pairwise, zip_longest

from ...notation import fold, is_numeric
from ..grid import Line
from ..headings import Meaning, heading_of, words
from .captions import caption_of

_MOST_HEADER_LINES = 6
# "2 dBi (as declared)", "120 V, 9 W": a value with words after it.
_VALUE = re.compile(r"[-+]?\d[\d.,]* ?(?:dbm|db[id]|mw|w|v)\b")


def has_figures(line: Line) -> bool:
    return any(map(is_numeric, line.filled))


def is_single(line: Line) -> bool:
    return len(set(line.filled)) == 1


def names_mode(line: Line) -> bool:
    """Test mode | 802.11b"""
    texts = list(dict.fromkeys(line.filled))
    if len(texts) != 2 or heading_of(texts[0]).meaning is not Meaning.MODE:
        return False
    return (
        not heading_of(texts[1]).known
        and not is_numeric(texts[1])
        and len(texts[0].split()) < 3
        and not re.search(r"\d", texts[0])
    )


def is_run_together(line: Line, width: int) -> bool:
    """A row typed with another separator than its table's."""
    pieces = re.split(r"[ ,;|\t]+", line.text)
    figures = sum(map(is_numeric, pieces))
    return (
        figures > 1
        and len(pieces) <= width + 1
        and 2 * figures >= len(pieces)
        and not re.search(f"{words.TITLE_WORDS}|:", fold(line.text))
    )


def is_labelled(line: Line) -> bool:
    """A label with its value, or a note."""
    if names_mode(line):
        return True
    first = fold(line.filled[0])
    if len(set(line.filled)) == 2 and _VALUE.match(fold(line.filled[-1])) and not is_numeric(line.filled[-1]):
        return not is_numeric(first)
    return (first.endswith(":") and len(line.filled) < 5) or bool(re.match(words.NOTE_WORDS, first) and first != "#")


def joined(lines: list[Line]) -> list[str]:
    """One heading per column, from a header of several lines."""
    headings: list[list[str]] = []
    for parts in zip_longest(*(line.cells for line in lines), fillvalue=""):
        filled, own = list(parts), heading_of(" ".join(parts))
        vague = not own.known or own.meaning in (*words.MEASURED_POWERS, Meaning.GAIN)
        # Pasted text keeps a merged heading only in its first column.
        if any(parts) and headings and vague and not own.says("power|gain|eirp"):
            first = next(depth for depth, part in enumerate(parts) if part)
            if any(headings[-1][first:]) and (own.known or not parts[first][0].isalnum() or len(own.key) < 20):
                filled[:first] = headings[-1][:first]
        headings.append(filled)
    return [" ".join(dict.fromkeys(part for part in parts if part)) for parts in headings]


def meanings_in(headings: list[str]) -> set[Meaning]:
    return {heading_of(text).meaning for text in headings if len(text) < 120} - {Meaning.IGNORED}


def header_at(lines: list[Line], start: int) -> list[Line]:
    """The lines of the header that starts here, if one does."""
    top = lines[start]
    if top.is_reshaped:
        return [top] if top.fresh else []
    if has_figures(top) or is_labelled(top) or not meanings_in(top.filled):
        return []
    block = [top]
    for line in lines[start + 1 : start + 2 * _MOST_HEADER_LINES]:
        if line.fresh or has_figures(line) or line.unreadable or (line.filled and not _continues_header(line)):
            break
        if not line.filled and len(block) > 1 and not block[-1].filled:
            break
        if _is_own_header(line, top):
            return []
        block.append(line)
    left = min(index for line in block for index, cell in enumerate(line.cells) if cell)
    if is_single(top) and top.cell(left):
        return []
    known = meanings_in(joined(block))
    # "Side | Distance (mm)" heads a list, where "Antenna gain | See the report" does not.
    listed = meanings_in([each for each in top.filled[1:] if heading_of(each).unit]) & set(words.UNITS_OF)
    if len(known) < 2 and not listed and not (known & {Meaning.FREQUENCY, *words.POWERS} and len(top.filled) > 1):
        return []
    # "Tested by | A. N. | Mode | x" above the real header only blurs it.
    below = [line for line in block[1:] if line.filled]
    return [] if below and len(meanings_in(joined(below))) > len(known) else block


def _is_own_header(line: Line, above: Line) -> bool:
    """Whether `line` heads the same things again, in words and not in units alone. Then `above` is a title."""
    worded = meanings_in(
        [cell for cell in line.filled if heading_of(cell).says(r"^[a-z]{4}") and cell not in above.cells]
    )
    return Meaning.FREQUENCY in worded and len(worded & meanings_in(above.filled)) > 1


def _continues_header(line: Line) -> bool:
    if is_single(line):
        # A unit alone, or the rest of a broken heading; not a band row.
        heading = heading_of(line.text)
        return bool(re.match(r" *<", heading.key)) or (heading.known and not line.cell(0) and not caption_of(line.text))
    return not is_labelled(line) and not any(re.search(r"^[-+]?\d[\d.,OolI]*\w?$", cell) for cell in line.filled)


def is_threshold_header(line: Line, above: str = "") -> bool:
    """MHz | 5 | 10 | 15: the regulator's table of thresholds, which exhibits quote."""
    if not line.cell(0) and heading_of(above).meaning is Meaning.DISTANCE:
        return is_threshold_header(replace(line, cells=[above, *line.filled]))
    if is_numeric(line.filled[0]) and len(line.filled) > 1 and not line.filled[0].endswith(("mm", "cm")):
        return False
    text = fold(" ".join(line.filled)[:400])
    if not re.search(r"hz\b|[cm]m\b|distance", text):
        return False
    distances = [float(each) for each in re.findall(r"(?<![\w.])\d+(?:\.\d+)?", text)]
    steps = [far - near for near, far in pairwise(distances)][-3:]
    return len(distances) > 2 and len(set(steps)) == 1 and steps[0] in (0.5, 5, 10) and distances[-1] <= 200

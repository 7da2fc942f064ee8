"""Running headers and footers, which would otherwise stand between the rows of a table and pass for names."""

import re
from collections import defaultdict

from ....notation import fold
from ...headings import Meaning, heading_of, words
from ...unruled import is_figure, names_radio
from .pages import SCAN, Block, Marker, Sheet
from .ruled import Table
from .text import TextLine

_MARGIN = 0.13
_PAGE_NUMBER = re.compile(r"\bpage:? ?\d+(?: ?(?:of|/) ?\d+)?|\b\d+ ?(?:of|/) ?\d+$|第 ?\d+ ?页|^-? ?\d{1,3} ?-?$")


def without_running(sheets: list[Sheet]) -> list[Block]:
    """Takes them off the sheets. Gives the first of each kind, since it may hold the FCC ID."""
    alike = defaultdict(list)
    for sheet in sheets:
        for block in sheet.blocks:
            if _is_in_margin(block, sheet) and not _may_be_of_a_table(block):
                alike[_PAGE_NUMBER.sub("#page", _text(block))].append((sheet, block))
    firsts: list[Block] = []
    for text, found in alike.items():
        if "#page" in text or _is_picture(found[0][1]) or len({sheet.number for sheet, _ in found}) > 1:
            for sheet, block in found:
                sheet.blocks = [each for each in sheet.blocks if each is not block]
            if text != "#page" and not isinstance(found[0][1], Marker):
                firsts.append(found[0][1])
    for sheet in sheets:
        if sheet.blocks and all(map(_is_picture, sheet.blocks)) and _is_mostly_picture(sheet):
            sheet.blocks = [Marker(SCAN, sheet.surface.area)]
    return firsts


def _is_picture(block: Block) -> bool:
    return isinstance(block, Marker) and block.cell.picture


def _is_mostly_picture(sheet: Sheet) -> bool:
    page = sheet.surface.area
    return sum(block.area.width * block.area.height for block in sheet.blocks) > page.width * page.height / 4


def _is_in_margin(block: Block, sheet: Sheet) -> bool:
    page = sheet.surface.area
    return block.area.bottom < page.top + _MARGIN * page.height or block.area.top > page.bottom - _MARGIN * page.height


def _cells(block: Block) -> list[str]:
    if isinstance(block, Table):
        return [cell.text for row in block.rows for cell in row]
    return [phrase.text for phrase in block.phrases] if isinstance(block, TextLine) else [block.cell.text]


def _text(block: Block) -> str:
    return fold(" ".join(_cells(block)))


def _may_be_of_a_table(block: Block) -> bool:
    """A repeated header, a row or a caption."""
    cells, text = _cells(block), _text(block)
    if sum(map(is_figure, cells)) > 1 or re.search(r"\d ?(db[mi]|mw)\b", text):
        return True
    if re.search(rf"{words.TITLE_WORDS}|fcc ?id", text):
        return False
    headings = [heading_of(cell) for cell in cells if len(cell) < 40]
    if any(each.meaning is not Meaning.IGNORED and (len(cells) > 1 or each.unit) for each in headings):
        return True
    return names_radio(text) or any(re.fullmatch(r"\(\S+\)", cell) for cell in cells)

"""The named styles of the Word file. A template's own style of the same name is left as it is."""

from typing import Any, NamedTuple

from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt, RGBColor


class _Style(NamedTuple):
    name: str
    size_pt: float | None = None
    bold: bool = False
    centred: bool = False
    before_pt: float = 4
    after_pt: float = 4
    leads: bool = False
    italic: bool = False


# By the style of a piece.
_STYLES = {
    "": _Style("Body Text"),
    "title": _Style("RF Title", 15, bold=True, centred=True, before_pt=0, leads=True),
    "identifier": _Style("RF Identifier", 12, bold=True, centred=True, before_pt=0, after_pt=2, leads=True),
    "number": _Style("RF Report Number", centred=True, before_pt=0, after_pt=6),
    "summary": _Style("RF Summary", bold=True, centred=True, after_pt=8),
    "heading": _Style("Heading 1", 11, bold=True, before_pt=14, leads=True),
    "part": _Style("RF Part", 13, bold=True, before_pt=18, leads=True),
    "caption": _Style("Caption", 9.5, bold=True, before_pt=8, after_pt=3, leads=True),
    "citation": _Style("RF Citation", before_pt=0, leads=True, italic=True),
    "lead": _Style("RF Lead-in", leads=True),
    "formula": _Style("RF Formula", centred=True),
    "conclusion": _Style("RF Conclusion", bold=True),
    "small": _Style("RF Note", 8),
    "item": _Style("RF List Item", before_pt=1, after_pt=1),
    "end": _Style("RF End", centred=True, before_pt=10),
    "letterhead": _Style("RF Letterhead", 8.5, before_pt=0, after_pt=8),
    "constants": _Style("RF Table Note", 8.5, before_pt=0, after_pt=2, leads=True),
    "cell": _Style("RF Table Text", 8.5, before_pt=1.5, after_pt=1.5),
    # A little smaller, as in the PDF: the columns' widths count on that.
    "head": _Style("RF Table Heading", 8, before_pt=1.5, after_pt=1.5),
    "tight": _Style("RF Table Small Text", 7, before_pt=1.5, after_pt=1.5),
    "picture": _Style("RF Picture", centred=True, before_pt=6, after_pt=0, leads=True),
    "legend": _Style("RF Picture Caption", centred=True, after_pt=8),
    "fact": _Style("RF Fact", before_pt=1, after_pt=1),
}
_DENSE_SIZE = 0.86
_DENSE_ROOM = 0.45
_SMALLEST_PT = 7
_RULE = '<w:{} w:val="single" w:sz="{}" w:space="{}" w:color="000000"/>'
_TABLE = (
    f"<w:tblPr {nsdecls('w')}><w:tblBorders>{_RULE.format('top', 8, 0)}{_RULE.format('bottom', 2, 0)}"
    f'{_RULE.format("insideH", 2, 0)}</w:tblBorders><w:tblCellMar><w:left w:w="60" w:type="dxa"/>'
    '<w:right w:w="60" w:type="dxa"/></w:tblCellMar></w:tblPr>'
)
_SIDES = "".join(_RULE.format(side, 8, 4) for side in ("top", "left", "bottom", "right"))
_BOX = f"<w:pBdr {nsdecls('w')}>{_SIDES}</w:pBdr>"


def style_ids(word: Any) -> dict[str, str]:
    """Adds the styles that are missing. A style's id depends on the language of the Word that made the template."""
    styles, ids = word.styles, {}
    known = {(style.name or "").casefold(): style for style in styles}
    for key, wanted in _STYLES.items():
        ids[key] = (known.get(wanted.name.casefold()) or _added(styles, key, wanted)).style_id
    if not (table := known.get("rf table")):
        table = _new(styles, "RF Table", WD_STYLE_TYPE.TABLE)
        table.element.append(parse_xml(_TABLE))
    return {**ids, "table": table.style_id}


def _new(styles: Any, name: str, kind: WD_STYLE_TYPE) -> Any:
    taken = set(styles.element.xpath("w:style/@w:styleId"))
    style = styles.add_style(name, kind, builtin=not name.startswith("RF "))
    # A style that was renamed may have kept this id.
    while style.style_id in taken:
        style.style_id += "0"
    return style


def _added(styles: Any, key: str, wanted: _Style) -> Any:
    style = _new(styles, wanted.name, WD_STYLE_TYPE.PARAGRAPH)
    style.base_style, style.quick_style = styles.default(WD_STYLE_TYPE.PARAGRAPH), True
    font, layout = style.font, style.paragraph_format
    font.size = Pt(wanted.size_pt) if wanted.size_pt else None
    font.bold, font.italic, font.color.rgb = wanted.bold, wanted.italic, RGBColor(0, 0, 0)
    if key == "summary":
        style.element.get_or_add_pPr().append(parse_xml(_BOX))
    layout.keep_with_next, layout.line_spacing = wanted.leads, 1
    layout.space_before, layout.space_after = Pt(wanted.before_pt), Pt(wanted.after_pt)
    layout.left_indent, layout.first_line_indent = (Pt(14), Pt(-7)) if key == "item" else (Pt(0), Pt(0))
    layout.alignment = Align.CENTER if wanted.centred else Align.LEFT
    if key in ("heading", "part"):
        style.element.pPr.append(parse_xml(f'<w:outlineLvl {nsdecls("w")} w:val="0"/>'))
    return style


def tighten(word: Any) -> None:
    """For the short form, in a document that has only our own styles."""
    for style in (word.styles[name] for name in ("Normal", *(each.name for each in _STYLES.values()))):
        layout = style.paragraph_format
        if style.font.size:
            style.font.size = Pt(max(round(2 * _DENSE_SIZE * style.font.size.pt) / 2, _SMALLEST_PT))
        for side in ("space_before", "space_after"):
            setattr(layout, side, Pt(_DENSE_ROOM * (getattr(layout, side) or Pt(0)).pt))


def restyle_default(word: Any) -> None:
    """For the library's own empty document: our font, and none of its look."""
    ours = {each.name.casefold() for each in _STYLES.values()}
    for style in [each for each in word.styles if each.name.casefold() in ours]:
        style.delete()
    normal = word.styles["Normal"]
    normal.font.name, normal.font.size = "Arial", Pt(9.5)

"""A document's parts, paragraphs and tables to lines."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from ....notation import is_numeric
from ...grid import Cell, Grid, Line, Unreadable, text_in, too_large
from .. import markers
from ..package import Element, Package, attribute, child, is_on, name_of, settings
from ..runs import Run, State, in_state, one_line, text_of
from ..theme import theme_colours
from ..unseen import change_note, has_digit, may_change_figure, partly_seen
from .controls import fill_controls
from .objects import embedded_workbook, is_large_picture, lines_of_workbook, program_of
from .palette import Palette
from .paragraphs import Content, Paragraphs
from .stores import Stores
from .styles import Font, Styles
from .surroundings import TableFonts, box_font, page_font

_WIDEST_TABLE = 200
_MOST_CELLS_AS_TEXT = 8
_NOT_SEEN = (State.HIDDEN, State.UNSEEN)
_INSERTED_FILE = Unreadable(
    "[inserted file]", "A file is inserted here in another format. Open the document in Word and save it again."
)
_TABLE_IN_CELL = "A table is nested in this cell. Put the cell's figure in it, or move the table out."
_UNDER_MERGE = "This figure lies under a merged cell. Split the cell to see it."


@dataclass
class _TableRow:
    cells: list[Cell] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    hidden: bool = False


def grid_of_document(package: Package) -> Grid:
    links = package.links(package.main)
    palette = Palette(theme_colours(package, links))
    document = _Document(package, Styles([package.root(part) for part in package.linked(links, "styles")], palette))
    document.read_part(package.main)
    for part in package.linked(links, "footnotes", "endnotes", "comments"):
        document.read_part(part)
    document.in_margin = True
    seen = []
    for part in package.linked(links, "header", "footer"):
        lines = document.grid.lines
        start = len(lines)
        document.read_part(part)
        # Each section repeats them.
        texts = [line.cells for line in lines[start:] if line.filled]
        if not texts or texts in seen:
            del lines[start:]
        seen.append(texts)
    return document.grid


def _within(parent: Element, *names: str) -> Iterator[Element]:
    """The nearest descendants with these names, through any content controls."""
    for each in parent:
        name = name_of(each)
        if name in names:
            yield each
        elif not name.endswith("Pr"):
            yield from _within(each, *names)


def _own_parts(drawing: Element) -> Iterator[Element]:
    """A drawing's elements, without what its text boxes hold."""
    for part in drawing:
        yield part
        if name_of(part) != "txbxContent":
            yield from _own_parts(part)


def _raw_text(element: Element) -> str:
    return "".join(each.text or "" for each in element.iter("{*}t"))


def _is_frame(cells: list[Element]) -> bool:
    """Whether a row only lays out the tables or objects in it, and is no row of data itself."""
    objects = [each for cell in cells for each in cell.iter("{*}OLEObject")]
    if len(cells) < 3 and not all(markers.is_equation(program_of(each)) for each in objects):
        return True
    tables = [table for cell in cells for table in cell.iter("{*}tbl") if _has_rows_and_columns(table)]
    if not tables or len(cells) < 3:
        return bool(tables)
    if any(is_numeric(_raw_text(cell)) for cell in cells if cell.find(".//{*}tbl") is None):
        return False
    return any(is_numeric(_raw_text(cell)) for table in tables for cell in table.iter("{*}tc"))


def _is_all_hidden(contents: list[Content]) -> bool:
    runs = (run for content in contents for run in content.runs if run.text.strip())
    first = next(runs, None)
    return first is not None and first.state is State.HIDDEN and all(run.state is State.HIDDEN for run in runs)


def _hides_part_of_figure(runs: list[Run]) -> bool:
    """Whether a word is seen in part, or a unit is seen without its figure. Other hidden text stands apart."""
    text = "".join(run.text for run in runs if run.state not in (State.DELETED, State.STRUCK))
    states = [run.state for run in runs if run.state not in (State.DELETED, State.STRUCK) for _ in run.text]
    for word in re.finditer(r"(?i)[-−+±.,\d]*\d[-−+±~.,\d]*(?: ?(?:db[a-z]*|[mµ]?w|[cm]m)\b)?", text):
        letters = zip(word[0], states[word.start() : word.end()], strict=True)
        unseen = "".join(letter for letter, state in letters if state in _NOT_SEEN)
        if unseen.strip() != word[0].strip() and may_change_figure(unseen, word[0]):
            return True
    return False


def _has_rows_and_columns(table: Element) -> bool:
    widths = [len(list(_within(row, "tc"))) for row in _within(table, "tr")]
    return len(widths) > 1 and max(widths) > 1


def _doubted(cell: Cell, content: Content) -> Cell:
    return Unreadable(text_in(cell), content.doubt) if cell and content.doubt else cell


class _Document:
    def __init__(self, package: Package, styles: Styles) -> None:
        self.package = package
        self.styles = styles
        self.stores = Stores(package)
        self.paragraphs = Paragraphs(styles, self.stores)
        self.page_font: Font = {}
        # What the paragraphs in a cell or a text box inherit. A cell is here from when its row is reached.
        self.fonts: dict[Element, Font] = {}
        self.grid = Grid([])
        self.links = package.links(package.main)
        # In a header or a footer, where a picture is a letterhead.
        self.in_margin = False

    def read_part(self, part: str) -> None:
        self.links = self.package.links(part)
        root = self.package.root(part)
        fill_controls(root, self.stores)
        self.page_font = self.page_font or page_font(root, self.styles)
        for note in root.findall("{*}footnote") + root.findall("{*}endnote"):
            # The rules that separate notes from the text.
            if attribute(note, "type", "normal") != "normal":
                root.remove(note)
        self._read_blocks(root)

    def _add(self, cells: list[Cell], *, fresh: bool = True, hidden: bool = False) -> None:
        self.grid.lines.append(Line.of(len(self.grid.lines) + 1, cells, fresh=fresh, hidden=hidden))
        self.package.allowance.spend(self.grid.lines[-1].cells)

    def _note(self, note: str, line_index: int = -1) -> None:
        self.grid.notes.append(f"{self.grid.where(self.grid.lines[line_index])}: {note}")

    def _font_around(self, block: Element) -> Font:
        holder = next(block.iterancestors("{*}tc", "{*}txbxContent"), None)
        if holder is not None and name_of(holder) == "txbxContent":
            return box_font(holder, self.styles)
        return self.fonts.get(holder, self.page_font)

    def _rows_of(self, table: Element) -> Iterator[tuple[Element, list[Element]]]:
        """Each with its cells."""
        rows = list(_within(table, "tr"))
        fonts = TableFonts(table, len(rows), self._font_around(table), self.styles)
        for at, row in enumerate(rows):
            cells = list(_within(row, "tc"))
            self.fonts.update(zip(cells, fonts.of_row(at, row, cells), strict=True))
            yield row, cells
            # Only a cell with a table in it is needed again.
            for cell in cells:
                if cell.find("{*}tbl") is None:
                    del self.fonts[cell]

    def _read_blocks(self, parent: Element) -> None:
        for block in _within(parent, "p", "tbl", "altChunk"):
            self._read(block)

    def _read(self, element: Element | Unreadable) -> None:
        if isinstance(element, Unreadable):
            self._add([element])
        elif name_of(element) == "p":
            self._read_paragraph(element)
        elif name_of(element) == "tbl":
            self._read_table(element)
        elif name_of(element) == "altChunk":
            self._add([_INSERTED_FILE])
        else:
            self._read_anchored(element)

    def _read_paragraph(self, paragraph: Element) -> None:
        content = self.paragraphs.read(paragraph, self._font_around(paragraph))
        seen = in_state(content.runs, State.PLAIN, State.INSERTED)
        text: Cell = seen
        hidden = in_state(content.runs, *_NOT_SEEN)
        if hidden and _hides_part_of_figure(content.runs):
            text = partly_seen(seen, hidden, in_state(content.runs, State.PLAIN, State.INSERTED, *_NOT_SEEN))
            hidden = ""
        before = len(self.grid.lines)
        if text or not (hidden or content.anchored):
            self._add([_doubted(text, content)])
        if hidden:
            self._add([hidden], hidden=True)
        for each in content.anchored:
            self._read_anchored(each)
        if len(self.grid.lines) == before:
            self._add([""])
        for state in (State.DELETED, State.STRUCK):
            if has_digit(gone := in_state(content.runs, state)):
                self._note(change_note(gone, state.value, text_in(text)), before)

    def _read_anchored(self, drawing: Element) -> None:
        parts = list(_own_parts(drawing))
        objects = [each for each in parts if name_of(each) in ("OLEObject", "objectEmbed", "objectLink", "control")]
        for each in objects:
            if not markers.is_equation(program_of(each)):
                self._read_embedded(each)
        if not objects and not self.in_margin and is_large_picture(parts):
            self._add([markers.PICTURE])
        for each in parts:
            name = name_of(each)
            if name == "txbxContent":
                self._read_blocks(each)
            elif name == "chart":
                self._add([markers.CHART])
            elif name == "textpath" and each.get("string"):
                self._add([one_line(each.get("string"))])
            elif name == "relIds" and (diagram := self.links.get(attribute(each, "dm"))):
                for paragraph in self.package.root(diagram.part).iter("{*}p"):
                    self._add([one_line(_raw_text(paragraph))])

    def _read_embedded(self, embedded: Element) -> None:
        grids = embedded_workbook(self.package, self.links.get(attribute(embedded, "id")))
        if not grids:
            self._add([markers.OBJECT])
        for line in lines_of_workbook(grids):
            self._add(line.contents, fresh=line.fresh, hidden=line.hidden)
        self.grid.notes += [f"In an embedded workbook: {note}" for grid in grids for note in grid.notes]

    def _read_table(self, table: Element) -> None:
        above: list[Cell] = []
        # What the cells hold besides text follows the table, so as not to break it.
        later: list[Element | Unreadable] = []
        may_frame = next(table.iterdescendants("{*}tbl", "{*}OLEObject"), None) is not None
        for element, cells in self._rows_of(table):
            if may_frame and _is_frame(cells):
                for cell in cells:
                    self._read_blocks(cell)
                above = []
                continue
            row = self._row(element, cells, above, later)
            self._add(row.cells, fresh=not above, hidden=row.hidden)
            for note in row.notes:
                self._note(note)
            above = row.cells or [""]
        for block in later:
            self._read(block)

    def _row(self, element: Element, cells: list[Element], above: list[Cell], later: list[Element]) -> _TableRow:
        about = settings(child(element, "trPr"), "gridBefore", "del", "hidden")
        row = _TableRow([""] * min(int(about.get("gridBefore") or 0), _WIDEST_TABLE))
        layouts = [settings(child(cell, "tcPr"), "gridSpan", "vMerge", "hMerge", "cellDel") for cell in cells]
        contents = [
            self._content(cell, State.DELETED if "del" in about or "cellDel" in layout else State.PLAIN, later)
            for cell, layout in zip(cells, layouts, strict=True)
        ]
        row.hidden = is_on(about.get("hidden")) or _is_all_hidden(contents)
        for content, layout in zip(contents, layouts, strict=True):
            text = self._cell(content, row)
            if not text and content.anchored and any(is_numeric(_raw_text(cell)) for cell in cells):
                # However small, it stands where a figure would.
                text = markers.PICTURE if name_of(content.anchored[0]) != "object" else markers.OBJECT
            later += content.anchored
            merged = None
            if layout.get("vMerge") in ("", "continue") and len(row.cells) < len(above):
                merged = above[len(row.cells)]
            elif layout.get("hMerge") in ("", "continue") and row.cells:
                merged = row.cells[-1]
            if merged is not None:
                if text_in(text) != text_in(merged) and has_digit(text_in(text)):
                    later.append(markers.hidden(text_in(text), _UNDER_MERGE))
                text = merged
            row.cells += [text] * min(max(int(layout.get("gridSpan") or 1), 1), _WIDEST_TABLE)
            if len(row.cells) > self.package.allowance.cells:
                raise too_large()
        return row

    def _cell(self, content: Content, row: _TableRow) -> Cell:
        runs = content.runs
        if row.hidden:
            runs = [run._replace(state=State.PLAIN) if run.state is State.HIDDEN else run for run in runs]
        text, note = text_of(runs)
        if note:
            row.notes.append(note)
        return _doubted(text, content)

    def _content(self, cell: Element, state: State, later: list[Element]) -> Content:
        parts: list[Content] = []
        for block in _within(cell, "p", "tbl", "altChunk"):
            if name_of(block) == "p":
                parts.append(self.paragraphs.read(block, self._font_around(block), state))
            elif name_of(block) == "altChunk":
                parts.append(Content(anchored=[block]))
            elif len(block.findall(".//{*}tc")) <= _MOST_CELLS_AS_TEXT or not _has_rows_and_columns(block):
                parts += [self._content(inner, state, later) for _, cells in self._rows_of(block) for inner in cells]
            else:
                later.append(block)
                parts.append(Content([Run("[table in a cell]")], doubt=_TABLE_IN_CELL))
        whole = parts[0] if parts else Content()
        for part in parts[1:]:
            whole.runs += [Run("\n"), *part.runs]
            whole.anchored += part.anchored
            whole.doubt = whole.doubt or part.doubt
        return whole

"""Office files taken apart and put together, for what the libraries that write them cannot express."""

import io
import zipfile

from PIL import Image

from evaluations.reader.grid import Unreadable

WORD_NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart" '
    'xmlns:o="urn:schemas-microsoft-com:office:office" xmlns:v="urn:schemas-microsoft-com:vml"'
)
_ODF_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def archive_of(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(data, part, old, new):
    parts = parts_of(data)
    assert old.encode() in parts[part]
    return archive_of(parts | {part: parts[part].replace(old.encode(), new.encode())})


def links_to(**targets):
    """Each link's identifier is its kind, with any number after it."""
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    links = "".join(
        f'<Relationship Id="{name}" Type="{kinds}/{name.rstrip("0123456789")}" Target="{target}"/>'
        for name, target in targets.items()
    )
    return (
        f'<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">{links}</Relationships>'
    )


def docx_of(body, **linked):
    """`linked` holds other parts by their link: text for XML, bytes for an embedded file."""
    parts = {
        f"word/{name}": f"<w:part {WORD_NAMESPACES}>{content}</w:part>" if isinstance(content, str) else content
        for name, content in linked.items()
    }
    parts["word/document.xml"] = f"<w:document {WORD_NAMESPACES}><w:body>{body}</w:body></w:document>"
    parts["word/_rels/document.xml.rels"] = links_to(**{name: name for name in linked})
    return archive_of(parts)


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(content):
    """From plain text, from runs, or from blocks, which stay as they are."""
    if content.startswith(("<w:p>", "<w:tbl>", "<w:tcPr>")):
        return content
    return f"<w:p>{content if content.startswith('<') else run(content)}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) for row in rows)
    return f"<w:tbl>{''.join(f'<w:tr>{row}</w:tr>' for row in cells)}</w:tbl>"


def embedded(program="Excel.Sheet.12"):
    return f'<w:r><w:object><o:OLEObject ProgID="{program}" r:id="package"/></w:object></w:r>'


def ods_of(rows):
    body = f'<office:spreadsheet><table:table table:name="S">{rows}</table:table></office:spreadsheet>'
    content = f"<office:document-content {_ODF_NAMESPACES}><office:body>{body}</office:body></office:document-content>"
    return archive_of({"content.xml": content})


def picture():
    out = io.BytesIO()
    Image.new("RGB", (400, 100)).save(out, "PNG")
    out.seek(0)
    return out


def seen(grid):
    """The filled lines, with ! before each marker."""
    lines = (filter(None, line.contents) for line in grid.lines if line.filled)
    return [[f"!{cell.text}" if isinstance(cell, Unreadable) else cell for cell in line] for line in lines]

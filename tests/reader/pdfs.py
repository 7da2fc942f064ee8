"""PDFs in the styles that labs use, made with WeasyPrint from a table written on one line."""

import io
from html import escape

import weasyprint
from PIL import Image
from pypdf import PdfReader, PdfWriter

STYLES = {
    "ruled": "td { border: .5pt solid; text-align: center }",
    "shaded": "td { border: .5pt solid } tr:first-child td, td:first-child { background: #ccc }",
    "with no outer border": "td { border: .5pt solid } table { border-style: hidden }",
    "with rules under the rows": "td { border-bottom: .5pt solid }",
    "with rules between the columns": "td { border-right: .5pt solid } table, tr:first-child { border: .5pt solid }",
    "with three rules": "table { border-block: 1pt solid } tr:first-child td { border-bottom: .5pt solid }",
    "unruled": "td { padding: 2pt 9pt }",
    "unruled and centred": "td { padding: 2pt 9pt; text-align: center }",
    "striped": "td { padding: 2pt 9pt } tr:nth-child(odd) { background: #ddd }",
    "landscape": "@page { size: A4 landscape } td { border: .5pt solid }",
    "in a frame": "@page { border: 1pt solid; padding: 1cm } td { border: .5pt solid }",
}


def table(text):
    """A cell may start with its attributes: {rowspan=2}802.11b."""
    rows = []
    for row in text.split(" // "):
        parts = (cell[1:].split("}", 1) if cell.startswith("{") else ("", cell) for cell in row.split("|"))
        rows.append("".join(f"<td {attributes}>{cell}</td>" for attributes, cell in parts))
    return f"<table><tr>{'</tr><tr>'.join(rows)}</tr></table>"


def paragraphs(*texts):
    return "".join(f"<p>{escape(text)}</p>" for text in texts)


def pdf(*parts, style="ruled", css=""):
    base = "body { font: 9pt 'Liberation Sans' } table { border-collapse: collapse } td { padding: 2pt 5pt }"
    return weasyprint.HTML(string=f"<style>{base} {STYLES[style]} {css}</style>{''.join(parts)}").write_pdf()


def pages(*contents, **options):
    return pdf(*(f"<div style='break-after: page'>{each}</div>" for each in contents), **options)


def rewritten(data, change):
    writer = PdfWriter(clone_from=PdfReader(io.BytesIO(data)))
    change(writer)
    out = io.BytesIO()
    writer.write(out)
    return out.getvalue()


def scan():
    out = io.BytesIO()
    Image.new("L", (600, 850), 240).save(out, "PDF")
    return out.getvalue()

"""Invented grants, in the layouts in which browsers and TCBs print the FCC's form."""

from tests.reader.pdfs import pages, paragraphs, table

HEADER = (
    "Grant Notes|FCC Rule Parts|Frequency<br>Range (MHZ)|Output<br>Watts|Frequency<br>Tolerance|Emission<br>Designator"
)
TITLE = (
    "TCB GRANT OF EQUIPMENT AUTHORIZATION TCB",
    "Certification",
    "Issued Under the Authority of the Federal Communications Commission",
    "Example Certification Body, 12 Harbour Road, Salem, OR 97301",
    "Date of Grant: 03/04/2025",
    "NOT TRANSFERABLE",
)
BROWSER = (
    "@page { @top-left { content: '3/5/25, 9:41 AM FCC - OET TCB Form 731 Grant of Equipment Authorization' }"
    " @bottom-left { content: 'https://example.org/GrantForm.cfm?fcc_id=2ABCD-M1' }"
    " @bottom-right { content: counter(page) '/' counter(pages) } font: 7pt 'Liberation Sans' }"
)
LAYOUTS = {
    "unruled": {"style": "unruled"},
    "centred, from a browser": {"style": "unruled and centred", "css": BROWSER},
    "ruled": {"style": "ruled"},
    "in a frame": {"style": "in a frame", "css": "td { border: none; padding: 2pt 9pt }"},
    "tight": {"style": "unruled", "css": "td { padding: 0 2pt }"},
    "with broken bands": {"style": "unruled", "css": "td:nth-child(3) { max-width: 40pt } td { vertical-align: top }"},
    "with broken bands, centred": {"style": "unruled", "css": "td:nth-child(3) { max-width: 40pt }"},
}


def _fields(fcc_id, kind):
    return (
        f"FCC IDENTIFIER:|{fcc_id} // Name of Grantee:|Acme Radio, Inc. // Equipment Class:|{kind} // "
        "Notes:|M1 Radio Module // Modular Type:|Single Modular"
    )


def form(rows, conditions, fcc_id="2ABCD-M1", kind="PCS Licensed Transmitter"):
    return (
        paragraphs(*TITLE)
        + table(_fields(fcc_id, kind))
        + "<br>"
        + table(f"{HEADER} // {rows}")
        + paragraphs(conditions)
    )


def printed(*forms, layout="unruled"):
    return pages(*forms, **LAYOUTS[layout])


def copied(rows, conditions="", fcc_id="2ABCD-M1", kind="PCS Licensed Transmitter"):
    """As text that was copied from the form's web page."""
    lines = [*TITLE, *f"{_fields(fcc_id, kind)} // {HEADER} // {rows}".split(" // "), "", conditions]
    return "\n".join(lines).replace("|", "\t").replace("<br>", " ").encode() + b"\n"

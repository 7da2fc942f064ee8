"""Exhibits that another lab issued. Their figures are those of `tests.checking.exhibits`, worked by hand."""

import io

from evaluations.records.devices.changes import Actor
from evaluations.records.devices.filing import attach_files
from tests.checking.exhibits import BLE, CITES, COMPLIES, MPE, WIFI, changed
from tests.reader import office

INES = Actor(None, "Ines")
COVER = (("Report No.", "ACME-21-0042"), ("Date of Issue", "Sep. 21, 2021"))
METHOD = f"{CITES} The RF exposure is worked out as the power density at 20 cm."
# 40 dBm EIRP is 10 W, which gives 1.989 mW/cm². It prints a tenth of that.
TOO_STRONG = ("802.11b", "2437", "37", "3", "20", "0.1989", "1.0")
MISPRINTED = changed(WIFI, 5, "0.0197")


def word_exhibit(row=WIFI, cover=COVER, **margins):
    parts = [office.paragraph("RF Exposure Evaluation"), office.table(*cover), office.paragraph(METHOD)]
    parts += [office.table(MPE, row, changed(BLE, 0, "802.11g")), office.paragraph(COMPLIES)]
    return office.docx_of("".join(parts), **{name: office.paragraph(text) for name, text in margins.items()})


def attached(device, data, name="old.docx"):
    (filed,) = attach_files(device.pk, [(name, io.BytesIO(data))], "other", INES)
    return filed.attachment.document.sha256

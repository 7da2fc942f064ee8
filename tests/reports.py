"""Test reports as PDFs, for the import page."""

import io
from functools import cache

from pypdf import PdfWriter
from pypdf.constants import UserAccessPermissions
from weasyprint import HTML

_STYLE = """<style>
section { break-after: page }
table { border-collapse: collapse }
td, th { border: 1px solid; padding: 6px }
</style>"""


def _power_table(mode, frequency_mhz):
    return (
        f"<h2>{mode} output power</h2><table><tr><th>Mode<th>Frequency (MHz)<th>Tune-up power (dBm)"
        f"<tr><td>{mode}<td>{frequency_mhz}<td>3±1<tr><td>{mode}<td>{frequency_mhz + 20}<td>2±1</table>"
    )


@cache
def report(pages, ble_on, wifi_on=0):
    tables = {ble_on: _power_table("BLE", 2402), wifi_on: _power_table("802.11b", 2412)}
    bodies = (
        tables.get(page, "<p>Spurious emissions were measured in the chamber.</p>") for page in range(1, pages + 1)
    )
    return HTML(string=_STYLE + "".join(f"<section>{body}</section>" for body in bodies)).write_pdf()


def not_to_be_copied(pdf):
    writer, saved = PdfWriter(clone_from=io.BytesIO(pdf)), io.BytesIO()
    writer.encrypt("", "owner", permissions_flag=UserAccessPermissions.PRINT)
    writer.write(saved)
    return saved.getvalue()

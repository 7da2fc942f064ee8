"""A workbook in, a grid for each sheet out. Each format's reader fills a `Sheet`; the rest is common to them."""

from ...grid import Grid, TableError
from ..package import Package
from ..refusals import DAMAGED, Allowance
from ..refusals import PASSWORD as PASSWORD
from .ods import sheets_of_ods
from .sheet import grids_of_sheets
from .xlsx import sheets_of_xlsx


def grids_of_package(package: Package) -> list[Grid]:
    if package.main == "content.xml":
        return grids_of_sheets(sheets_of_ods(package), package.allowance)
    if package.main.endswith("workbook.bin"):
        raise TableError("This is a binary workbook (xlsb). Save it as xlsx.")
    if package.main.startswith("ppt/"):
        raise TableError("This is a presentation. Copy its tables and paste them.")
    if not package.main:
        raise TableError(DAMAGED)
    return grids_of_sheets(sheets_of_xlsx(package), package.allowance)


def grids_of_compound_file(data: bytes, allowance: Allowance) -> list[Grid]:
    from .default_password import decrypted
    from .xls import is_encrypted, sheets_of_xls, stream_of

    if stream := stream_of(data, "Workbook", "Book"):
        if is_encrypted(stream):
            stream = stream_of(decrypted(data), "Workbook") or b""
        return grids_of_sheets(sheets_of_xls(stream), allowance)
    # How Office wraps a newer workbook that is embedded in a document.
    if stream := stream_of(data, "Package", "package_stream"):
        return grids_of_package(Package(stream, allowance))
    raise TableError(DAMAGED)

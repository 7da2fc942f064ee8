"""Excel encrypts a workbook whose structure is protected with one fixed password, and opens it without asking."""

import io
import struct

import msoffcrypto
import olefile

from ...grid import TableError
from ..refusals import PASSWORD

_DEFAULT = "VelvetSweatshop"


def decrypted(data: bytes) -> bytes:
    """The xls or xlsx as Excel shows it. A file with a password of someone's own is refused."""
    plain = io.BytesIO()
    try:
        workbook = msoffcrypto.OfficeFile(_with_whole_records(data))
        workbook.load_key(password=_DEFAULT)
        workbook.decrypt(plain)
    except MemoryError:
        raise
    except Exception:
        # The library fails in many ways on a method of encryption that it does not know.
        raise TableError(PASSWORD) from None
    return plain.getvalue()


def _with_whole_records(data: bytes) -> io.BytesIO:
    """The zeros that pad an xls read as empty records. The library fails on a piece of one, so the last takes it."""
    file = io.BytesIO(data)
    container = olefile.OleFileIO(file, write_mode=True)
    if container.exists("Workbook"):
        stream = bytearray(container.openstream("Workbook").read())
        at = 0
        while at + 4 <= len(stream):
            at += 4 + struct.unpack_from("<H", stream, at + 2)[0]
        if at < len(stream) and not any(stream[at - 4 :]):
            struct.pack_into("<H", stream, at - 2, len(stream) - at)
            container.write_stream("Workbook", bytes(stream))
    file.seek(0)
    return file

"""Workbooks that Excel opens without a word, though a plain reader stumbles on them."""

import hashlib
import io
import struct

import msoffcrypto
import pytest
import xlwt
from cryptography.hazmat.decrepit.ciphers.algorithms import ARC4
from cryptography.hazmat.primitives.ciphers import Cipher
from xlwt.CompoundDoc import XlsDoc

from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from tests.reader.saved import as_xlsx, rows_of, through_libreoffice

TABLE = [["Frequency (MHz)", "Tune-up (dBm)"], *([2402 + step, step % 9] for step in range(79))]
CHANNELS = [f"{frequency} {power}" for frequency, power in TABLE[1:]]
BOF, FILE_PASS, INTERFACE, BOUND_SHEET, NAME, LINK, STYLE = 0x809, 0x2F, 0xE1, 0x85, 0x18, 0x1B8, 0x293


def channels_of(data):
    return rows_of(data, "frequency_mhz", "tune_up")


def plain_records():
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Sheet1")
    for down, row in enumerate(TABLE):
        for across, value in enumerate(row):
            sheet.write(down, across, value)
    stream = io.BytesIO(workbook.get_biff_data())
    records = []
    while head := stream.read(4):
        kind, length = struct.unpack("<HH", head)
        records.append((kind, stream.read(length)))
    return records


def stream_from(records):
    """The sheet's place in the stream is set anew."""
    sheet_index = [index for index, (kind, _) in enumerate(records) if kind == BOF][1]
    start = struct.pack("<I", sum(4 + len(body) for _, body in records[:sheet_index]))
    records = [(kind, start + body[4:] if kind == BOUND_SHEET else body) for kind, body in records]
    return b"".join(struct.pack("<HH", kind, len(body)) + body for kind, body in records)


def file_from(stream):
    out = io.BytesIO()
    XlsDoc().save(out, stream)
    return out.getvalue()


def encrypted_xls(password):
    """By [MS-OFFCRYPTO] 2.3.6 and [MS-XLS] 2.2.10."""
    salt = bytes(range(16))
    verifier = bytes(range(16, 32))
    secret = hashlib.md5((hashlib.md5(password.encode("utf-16-le")).digest()[:5] + salt) * 16).digest()[:5]

    def ciphered(block, data):
        key = hashlib.md5(secret + struct.pack("<I", block)).digest()
        return Cipher(ARC4(key), None).encryptor().update(data)

    records = plain_records()
    proof = ciphered(0, verifier + hashlib.md5(verifier).digest())
    records.insert(1, (FILE_PASS, struct.pack("<HHH", 1, 1, 1) + salt + proof))
    plain = stream_from(records)
    stream = bytearray().join(ciphered(at // 1024, plain[at : at + 1024]) for at in range(0, len(plain), 1024))
    at = 0
    for kind, body in records:
        clear = 4 + {BOF: len(body), FILE_PASS: len(body), INTERFACE: len(body), BOUND_SHEET: 4}.get(kind, 0)
        stream[at : at + clear] = plain[at : at + clear]
        at += 4 + len(body)
    return file_from(bytes(stream))


def encrypted_xlsx(password):
    out = io.BytesIO()
    msoffcrypto.OfficeFile(io.BytesIO(as_xlsx({"S": TABLE}))).encrypt(password, out)
    return out.getvalue()


@pytest.mark.parametrize("encrypted", [encrypted_xls, encrypted_xlsx])
def test_only_excels_own_password_is_tried(encrypted):
    assert channels_of(encrypted("VelvetSweatshop")) == CHANNELS
    with pytest.raises(TableError, match="protected by a password"):
        read(encrypted("secret"))


def test_libreoffice_opens_that_xls_unasked_too(tmp_path):
    assert channels_of(through_libreoffice(encrypted_xls("VelvetSweatshop"), "xlsx", tmp_path, "xls")) == CHANNELS


def defined_name(formula, sheet=0):
    return NAME, struct.pack("<HBBHHH4B", 0, 0, 1, len(formula), 0, sheet, 0, 0, 0, 0) + b"\x00N" + formula


@pytest.mark.parametrize(
    ("record", "in_sheet"),
    [
        (defined_name(b"\x18\x01\x00\x00\x00\x00"), False),
        (defined_name(b"\x23\x09\x00\x00\x00"), False),
        (defined_name(b"\x1e\x01\x00\x03"), False),
        (defined_name(b"\x1e\x01\x00", sheet=7), False),
        ((STYLE, b"\x00"), False),
        ((LINK, bytes(32)), True),
    ],
    ids=["a rare token", "a lost name", "half a sum", "of a lost sheet", "a style", "a hyperlink"],
)
def test_what_holds_no_figure_cannot_make_an_xls_damaged(record, in_sheet):
    records = plain_records()
    sheet_index = [index for index, (kind, _) in enumerate(records) if kind == BOF][1]
    records.insert(len(records) - 1 if in_sheet else sheet_index - 1, record)
    assert channels_of(file_from(stream_from(records))) == CHANNELS

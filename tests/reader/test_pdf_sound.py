"""A PDF that every viewer shows whole is not called damaged."""

import io
import zlib
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pypdf.generic import ArrayObject, NameObject, StreamObject

from tests.reader.drawn import FONT, channels, drawn, one_after_another, parsed
from tests.reader.outcome import outcome
from tests.reader.pdfs import rewritten

PLAIN = drawn(channels())
PACKED = zlib.compress(channels().encode())


def with_slip(entries, slip):
    """The slip takes the place of as many bytes, so that the file's index holds."""
    data = drawn(channels(), marks=[f"/Rect [300 100 400 160] {entries} /Slip (xxxxxxxx)"])
    assert data.count(b"(xxxxxxxx)") == 1
    return data.replace(b"(xxxxxxxx)", slip.ljust(10))


def with_streams(*contents):
    def replace(writer):
        streams = [StreamObject() for _ in contents]
        for stream, content in zip(streams, contents, strict=True):
            stream.set_data(content)
            stream[NameObject("/Filter")] = NameObject("/FlateDecode")
        writer.pages[0][NameObject("/Contents")] = ArrayObject(map(writer._add_object, streams))

    return rewritten(PLAIN, replace)


def with_labels(writer):
    writer.root_object.update(parsed("<< /PageLabels << /Nums [0 << /S /r /St 0 >>] >> >>", writer))


SOUND = {
    "a link with a backslash in its address": lambda: with_slip("/Subtype /Link", b"(c:\\777)"),
    "a link with a key and no value": lambda: with_slip("/Subtype /Link", b""),
    "annotations that are not there": lambda: drawn(channels(), page="/Annots [null 999 0 R 5]"),
    "a page labelled with a Roman zero": lambda: rewritten(PLAIN, with_labels),
    "a page that does not say it is one": lambda: PLAIN.replace(b"/Type /Page\n", b" " * 11 + b"\n"),
    "content with no checksum": lambda: with_streams(PACKED[:-4]),
    "an empty piece of content": lambda: with_streams(PACKED, b"\n"),
}


@pytest.mark.parametrize("kind", SOUND)
def test_a_slip_that_loses_nothing(kind):
    assert outcome(SOUND[kind]()).rows("tune_up") == ["7", "8", "6"]


def test_a_comment_with_a_slip_is_still_asked_about():
    assert "comment: 19 dBm" in outcome(with_slip("/Subtype /Text /Contents (19 dBm)", b"")).said


def test_content_that_fails_its_checksum_is_damaged():
    assert "damaged page" in outcome(with_streams(PACKED[:-1] + bytes([PACKED[-1] ^ 1]))).said


def test_a_page_that_cannot_be_made_out_is_asked_about_and_the_others_are_read():
    broken = drawn(channels(), font=f"{FONT} /ColorSpace << /C [/ICCBased 5] >>")
    found = outcome(one_after_another(PLAIN, broken))
    assert (len(found.reading.radios[0].rows()), found.said[:32]) == (3, "Page 2, line 1, “[damaged page]”")


@pytest.fixture
def signer(tmp_path):
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name.from_rfc4514_string("CN=Example Lab")
    years = (datetime(year, 1, 1, tzinfo=UTC) for year in (2020, 2100))
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, *years).sign(key, hashes.SHA256())
    pem = serialization.Encoding.PEM
    (tmp_path / "key").write_bytes(
        key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    )
    (tmp_path / "certificate").write_bytes(certificate.public_bytes(pem))
    return signers.SimpleSigner.load(tmp_path / "key", tmp_path / "certificate")


@pytest.mark.parametrize("algorithm", ["", "AES-128"])
def test_a_report_that_two_people_signed(signer, algorithm):
    data = rewritten(PLAIN, lambda writer: algorithm and writer.encrypt("", "owner", algorithm=algorithm))
    for name, box in (("Tested", None), ("Approved", (300, 100, 500, 160))):
        writer = IncrementalPdfFileWriter(io.BytesIO(data))
        if algorithm:
            writer.encrypt("owner")
        about = signers.PdfSignatureMetadata(name, certify=not box)
        data = signers.sign_pdf(writer, about, signer, new_field_spec=fields.SigFieldSpec(name, box=box)).getvalue()
    assert outcome(data).rows("tune_up") == ["7", "8", "6"]

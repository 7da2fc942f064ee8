import hashlib
import shutil
import subprocess
from datetime import UTC, datetime, timedelta

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519, rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.management.checks import signing_warnings
from evaluations.models import Lab, Report
from evaluations.records.devices.changes import Actor
from evaluations.records.reports import review
from evaluations.records.samples.reference import load_sample

needs_pdfsig = pytest.mark.skipif(not shutil.which("pdfsig"), reason="Poppler is not installed")


@pytest.fixture
def give_key(settings, tmp_path):
    def give(days=(-1, 30), password="secret", key=None, signs=True):
        key = key or rsa.generate_private_key(65537, 2048)
        name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "Example Lab Signing")])
        start, end = (datetime.now(UTC) + timedelta(each) for each in days)
        builder = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end)
        digest = None if isinstance(key, ed25519.Ed25519PrivateKey) else hashes.SHA256()
        certificate = builder.add_extension(x509.KeyUsage(signs, False, True, *[False] * 6), True).sign(key, digest)
        locked = serialization.BestAvailableEncryption(b"secret")
        (tmp_path / "lab.p12").write_bytes(pkcs12.serialize_key_and_certificates(b"lab", key, certificate, [], locked))
        settings.SIGNING_FILE, settings.SIGNING_PASSWORD = str(tmp_path / "lab.p12"), password

    return give


def pdfsig(pdf, folder):
    (folder / "report.pdf").write_bytes(pdf)
    return subprocess.run(["pdfsig", "-no-ocsp", folder / "report.pdf"], capture_output=True, text=True).stdout


@needs_pdfsig
@pytest.mark.parametrize("key", [None, ec.generate_private_key(ec.SECP256R1())], ids=["RSA", "EC"])
def test_an_issued_pdf_is_signed_before_its_hash_is_taken(submitted, reviewer, as_user, give_key, tmp_path, key):
    give_key(key=key)
    report = review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)
    said = pdfsig(report.pdf, tmp_path)
    assert all(part in said for part in ("Example Lab Signing", "Total document signed", "Signature is Valid"))
    assert Report.objects.get().sha256 == hashlib.sha256(report.pdf).hexdigest()
    page = as_user(reviewer).post(reverse("verify"), {"file": SimpleUploadedFile("report.pdf", report.pdf)})
    assert "signed by <b>Example Lab Signing (self-signed)" in page.text


@needs_pdfsig
def test_the_sample_is_signed_too(db, give_key, tmp_path):
    give_key()
    load_sample()
    assert "Signature is Valid" in pdfsig(bytes(Report.objects.get().pdf), tmp_path)


@needs_pdfsig
def test_without_a_key_nothing_is_signed(issued, tmp_path):
    assert "does not contain any signatures" in pdfsig(issued.pdf, tmp_path)


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ({"password": "wrong"}, "not the password"),
        ({"days": (-9, -1)}, "expired on"),
        ({"days": (1, 9)}, "not valid until"),
        ({"signs": False}, "not for signatures"),
        ({"key": ed25519.Ed25519PrivateKey.generate()}, "neither RSA nor ECDSA"),
    ],
)
def test_a_key_that_cannot_sign_stops_the_issue_and_uses_no_number(submitted, reviewer, give_key, fault, cause):
    give_key(**fault)
    with pytest.raises(review.RefusedError, match=cause):
        review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)
    assert (Report.objects.get().in_review, Lab.objects.get().next_number) == (True, 1)
    give_key()
    assert review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False).number.endswith("001")


@pytest.mark.parametrize(("content", "cause"), [(None, "cannot be read"), (b"text", "not a PKCS#12 file")])
def test_a_missing_or_foreign_file_is_named_as_that(submitted, reviewer, settings, tmp_path, content, cause):
    settings.SIGNING_FILE = str(tmp_path / "lab.p12")
    if content:
        (tmp_path / "lab.p12").write_bytes(content)
    with pytest.raises(review.RefusedError, match=cause):
        review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)


KEYS = {name: ec.generate_private_key(ec.SECP256R1()) for name in ("Root", "Issuer", "Lab", "Stranger")}


def certificate_of(subject, issuer, days=(-1, 365), holder=None, is_authority=True):
    names = [x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)]) for name in (issuer, subject)]
    start, end = (datetime.now(UTC) + timedelta(count) for count in days)
    builder = x509.CertificateBuilder(*names, KEYS[holder or subject].public_key(), 1, start, end)
    return builder.add_extension(x509.BasicConstraints(is_authority, None), True).sign(KEYS[issuer], hashes.SHA256())


ROOT, ISSUER, LAB = certificate_of("Root", "Root"), certificate_of("Issuer", "Root"), certificate_of("Lab", "Issuer")
EXPIRED_ISSUER = certificate_of("Issuer", "Root", (-9, -1))


@pytest.fixture
def give_chain(settings, tmp_path):
    def give(own, *others):
        data = pkcs12.serialize_key_and_certificates(b"lab", KEYS["Lab"], own, others, serialization.NoEncryption())
        (tmp_path / "lab.p12").write_bytes(data)
        settings.SIGNING_FILE = str(tmp_path / "lab.p12")

    return give


@pytest.mark.parametrize(
    ("certificates", "cause"),
    [
        ([LAB, EXPIRED_ISSUER, ROOT], "“Issuer” expired on"),
        ([LAB, ISSUER, certificate_of("Root", "Root", (1, 9))], "“Root” is not valid until"),
        ([LAB, ROOT], "lacks the certificate of “Issuer”"),
        ([LAB, certificate_of("Issuer", "Root", holder="Stranger")], "“Issuer” did not certify “Lab”"),
        ([LAB, certificate_of("Issuer", "Root", is_authority=False)], "“Issuer” did not certify “Lab”"),
        ([None, certificate_of("Lab", "Issuer", holder="Stranger")], "does not match its certificate"),
    ],
)
def test_a_broken_chain_is_named_at_start_and_stops_the_issue(submitted, reviewer, give_chain, certificates, cause):
    give_chain(*certificates)
    (warning,) = signing_warnings()
    assert cause in warning
    with pytest.raises(review.RefusedError, match=cause):
        review.issue(submitted.pk, Actor.of(reviewer), acknowledged=False)


@pytest.mark.parametrize("others", [[ISSUER], [ROOT, ISSUER], [EXPIRED_ISSUER, ISSUER, ROOT]])
def test_a_whole_chain_passes_in_any_order_and_without_its_root(give_chain, others):
    give_chain(LAB, *others)
    assert signing_warnings() == []


@pytest.mark.parametrize(
    ("others", "caution"), [([], "its whole chain"), ([certificate_of("Issuer", "Root", (-1, 9))], "expires on")]
)
def test_a_file_that_still_signs_may_earn_a_caution(give_chain, others, caution):
    give_chain(LAB, *others)
    (warning,) = signing_warnings()
    assert (caution in warning, "Until then" in warning) == (True, False)

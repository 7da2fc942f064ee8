"""Sign a PDF with the lab's PKCS#12 file, through pyHanko. Nothing is fetched, so there is no timestamp."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any


class SigningError(Exception):
    pass


@dataclass(frozen=True)
class Signer:
    # Whom the certificate names, and who issued it.
    name: str
    _signer: Any

    def sign(self, pdf: bytes) -> bytes:
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers
        from pyhanko.sign.general import SigningError as Refusal

        about = signers.PdfSignatureMetadata("Laboratory", subfilter=fields.SigSeedSubFilter.PADES)
        try:
            return bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), about, self._signer).getvalue())
        except (Refusal, ValueError, NotImplementedError) as error:
            raise SigningError(f"The lab's key cannot sign a PDF: {error}") from None


def _in_words(name: Any) -> str:
    parts = [str(each.value) for kind in ("CN", "O") for each in name if each.rfc4514_attribute_name == kind]
    return ", ".join(dict.fromkeys(parts)) or name.rfc4514_string()


def load_signer(path: str, password: str) -> Signer:
    from cryptography import x509
    from cryptography.hazmat.primitives.asymmetric import ec, rsa
    from cryptography.hazmat.primitives.serialization import pkcs12
    from pyhanko.sign import signers

    try:
        data = Path(path).read_bytes()
        key, certificate, _ = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except OSError as error:
        raise SigningError(f"RFLAB_SIGNING_FILE cannot be read: {error.strerror}.") from None
    except ValueError as error:
        if "password" in str(error).lower():
            raise SigningError("RFLAB_SIGNING_PASSWORD is not the password of the lab's signing file.") from None
        raise SigningError("RFLAB_SIGNING_FILE is not a PKCS#12 file (.p12 or .pfx).") from None
    if key is None or certificate is None:
        raise SigningError("The lab's signing file lacks a private key, or its certificate.")
    start, end, now = certificate.not_valid_before_utc, certificate.not_valid_after_utc, datetime.now(UTC)
    if now > end:
        raise SigningError(f"The lab's signing certificate expired on {end:%Y-%m-%d}.")
    if now < start:
        raise SigningError(f"The lab's signing certificate is not valid until {start:%Y-%m-%d}.")
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise SigningError("The lab's key is neither RSA nor ECDSA, so PDF viewers could not check its signature.")
    uses = (each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage))
    if not all(use.digital_signature or use.content_commitment for use in uses):
        raise SigningError("The lab's certificate is not for signatures: its key usage does not allow them.")
    signer = signers.SimpleSigner.load_pkcs12_data(data, [], password.encode() or None)
    subject, issuer = map(_in_words, (certificate.subject, certificate.issuer))
    return Signer(
        f"{subject} (self-signed)"
        if certificate.subject == certificate.issuer
        else f"{subject}, certified by {issuer}",
        signer,
    )

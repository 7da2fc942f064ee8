"""Sign a PDF with the lab's PKCS#12 file, through pyHanko. Nothing is fetched, so there is no timestamp."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

_NOTICE = timedelta(days=30)


class SigningError(Exception):
    pass


@dataclass(frozen=True)
class Signer:
    # Whom the certificate names, and who issued it.
    name: str
    _signer: Any
    # What an admin should know, though it signs.
    cautions: tuple[str, ...] = ()

    def sign(self, pdf: bytes) -> bytes:
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers
        from pyhanko.sign.general import SigningError as Refusal

        about = signers.PdfSignatureMetadata("Laboratory", subfilter=fields.SigSeedSubFilter.PADES)
        try:
            return bytes(signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(pdf)), about, self._signer).getvalue())
        except (Refusal, ValueError, NotImplementedError) as error:
            raise SigningError(f"The lab's key cannot sign a PDF: {error}") from None


def _read(path: str, password: str) -> tuple[bytes, Any, Any, list[Any]]:
    """The file, its key, that key's certificate, and the others."""
    from cryptography.hazmat.primitives.serialization import pkcs12

    try:
        data = Path(path).read_bytes()
        key, certificate, others = pkcs12.load_key_and_certificates(data, password.encode() or None)
    except OSError as error:
        raise SigningError(
            f"RFLAB_SIGNING_FILE cannot be read ({error.strerror}), so check its path, and that the server's user "
            "may read it."
        ) from None
    except ValueError as error:
        if "password" in str(error).lower():
            raise SigningError(
                "RFLAB_SIGNING_PASSWORD is not the password of the lab's signing file, so correct it."
            ) from None
        raise SigningError("RFLAB_SIGNING_FILE is not a PKCS#12 file, so export the key as .p12 or .pfx.") from None
    if key is None or not (certificate or others):
        raise SigningError("The lab's signing file lacks a private key, or its certificate, so export it with both.")
    if certificate is None or certificate.public_key() != key.public_key():
        raise SigningError(
            "The key in the lab's signing file does not match its certificate, so export a matching pair."
        )
    return data, key, certificate, others


def _cautions(chain: list[Any]) -> tuple[str, ...]:
    from .certificate_chain import in_words

    cautions = []
    first_to_end = min(chain, key=lambda certificate: certificate.not_valid_after_utc)
    if first_to_end.not_valid_after_utc - datetime.now(UTC) < _NOTICE:
        cautions.append(
            f"The certificate of “{in_words(first_to_end.subject)}” in the lab's signing file expires on "
            f"{first_to_end.not_valid_after_utc:%Y-%m-%d}, and no report can be issued after that, so renew it."
        )
    if len(chain) == 1 and chain[0].issuer != chain[0].subject:
        cautions.append(
            f"The lab's signing file lacks the certificate of “{in_words(chain[0].issuer)}”, so a PDF viewer that "
            "lacks it too cannot check the signature; export the file with its whole chain."
        )
    return tuple(cautions)


def load_signer(path: str, password: str) -> Signer:
    from cryptography import x509
    from cryptography.hazmat.primitives.asymmetric import ec, rsa
    from pyhanko.sign import signers

    from .certificate_chain import ChainError, chain_of, in_words, lapse_of

    data, key, certificate, others = _read(path, password)
    if lapse := lapse_of(certificate):
        raise SigningError(f"The lab's signing certificate {lapse}, so replace it, or correct the server's clock.")
    if not isinstance(key, rsa.RSAPrivateKey | ec.EllipticCurvePrivateKey):
        raise SigningError("The lab's key is neither RSA nor ECDSA, which PDF viewers can check, so get one that is.")
    uses = (each.value for each in certificate.extensions if isinstance(each.value, x509.KeyUsage))
    if not all(use.digital_signature or use.content_commitment for use in uses):
        raise SigningError("The lab's certificate is not for signatures, so get one whose key usage allows them.")
    try:
        chain = chain_of(certificate, others)
    except ChainError as error:
        raise SigningError(
            f"The chain in the lab's signing file is broken: {error}, so export it with the issuer's current chain."
        ) from None
    signer = signers.SimpleSigner.load_pkcs12_data(data, [], password.encode() or None)
    subject = in_words(certificate.subject)
    if certificate.subject == certificate.issuer:
        return Signer(f"{subject} (self-signed)", signer, _cautions(chain))
    return Signer(f"{subject}, certified by {in_words(certificate.issuer)}", signer, _cautions(chain))

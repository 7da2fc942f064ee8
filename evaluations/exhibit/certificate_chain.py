"""Whether the certificates in a signing file lead up from the signer's, as a PDF viewer will follow them."""

from collections.abc import Sequence
from datetime import UTC, datetime

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm


class ChainError(Exception):
    """The text is a clause, with no full stop."""


def in_words(name: x509.Name) -> str:
    parts = [str(part.value) for kind in ("CN", "O") for part in name if part.rfc4514_attribute_name == kind]
    return ", ".join(dict.fromkeys(parts)) or name.rfc4514_string()


def lapse_of(certificate: x509.Certificate) -> str:
    """Empty while it is valid."""
    now = datetime.now(UTC)
    if now > certificate.not_valid_after_utc:
        return f"expired on {certificate.not_valid_after_utc:%Y-%m-%d}"
    if now < certificate.not_valid_before_utc:
        return f"is not valid until {certificate.not_valid_before_utc:%Y-%m-%d}"
    return ""


def _certifies(issuer: x509.Certificate, certificate: x509.Certificate) -> bool:
    limits = [extension.value for extension in issuer.extensions if isinstance(extension.value, x509.BasicConstraints)]
    if not all(limit.ca for limit in limits):
        return False
    try:
        certificate.verify_directly_issued_by(issuer)
    except InvalidSignature:
        return False
    except (ValueError, TypeError, UnsupportedAlgorithm):
        # An algorithm that we cannot check is for the viewer to judge.
        pass
    return True


def chain_of(signer: x509.Certificate, others: Sequence[x509.Certificate]) -> list[x509.Certificate]:
    """From the signer's upwards. It may end short of a root, which a viewer has its own copy of."""
    chain = [signer]
    unused = [other for other in others if other != signer]
    while unused and chain[-1].issuer != chain[-1].subject:
        last = chain[-1]
        wanted = in_words(last.issuer)
        named = [other for other in unused if other.subject == last.issuer]
        if not named:
            raise ChainError(f"it lacks the certificate of “{wanted}”")
        issuers = [other for other in named if _certifies(other, last)]
        if not issuers:
            raise ChainError(f"its certificate of “{wanted}” did not certify “{in_words(last.subject)}”")
        # A renewed certificate may stand beside the old one.
        issuer = min(issuers, key=lapse_of)
        if lapse := lapse_of(issuer):
            raise ChainError(f"the certificate of “{wanted}” {lapse}")
        chain.append(issuer)
        unused = [other for other in unused if other not in named]
    return chain

"""Whom we trust when we call another server: the system's authorities, and the company's own beside them."""

import ssl
from typing import Any

from django.conf import settings
from requests import Session
from requests.adapters import HTTPAdapter


def tls_context() -> ssl.SSLContext:
    context = ssl.create_default_context()
    if settings.CA_CERTIFICATES:
        context.load_verify_locations(cadata=settings.CA_CERTIFICATES)
        # The file may hold only the authority that issues, and not the root above it.
        context.verify_flags |= ssl.VERIFY_X509_PARTIAL_CHAIN
    return context


class _CompanyAdapter(HTTPAdapter):
    """Requests adds its own bundle, or REQUESTS_CA_BUNDLE, to this context. Its `verify` would replace them."""

    def __init__(self) -> None:
        super().__init__()
        self._context = tls_context()

    def build_connection_pool_key_attributes(self, request: Any, verify: Any, cert: Any = None) -> Any:
        host, pool = super().build_connection_pool_key_attributes(request, verify, cert)
        return host, {**pool, "ssl_context": self._context}


def trust_company(session: Session) -> None:
    if settings.CA_CERTIFICATES:
        session.mount("https://", _CompanyAdapter())

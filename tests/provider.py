"""A real OpenID Connect provider on loopback."""

import pytest
import requests


@pytest.fixture
def provider(settings, monkeypatch, admin):
    """Gives a function that sets a subject's claims."""
    from oidc_provider_mock import run_server_in_thread

    monkeypatch.setenv("AUTHLIB_INSECURE_TRANSPORT", "1")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with run_server_in_thread(require_nonce=True) as server:
        issuer = f"http://127.0.0.1:{server.server_port}"
        settings.SITE_URL = "http://testserver"
        settings.SINGLE_SIGN_ON = {
            "issuer": issuer,
            "client_id": "rflab",
            "client_secret": "secret",
            "scope": "openid profile email",
            "groups_claim": "groups",
            "roles": [("rf-team", "Engineer"), ("rf-leads", "Reviewer")],
            "google_domains": [],
        }
        yield lambda subject, **claims: requests.put(f"{issuer}/users/{subject}", json=claims).raise_for_status()

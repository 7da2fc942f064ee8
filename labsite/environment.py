"""Settings that need checking. Each fault is named by its variable, and no message repeats a secret."""

import os
import re
import ssl
import zoneinfo
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import environ
from django.core.exceptions import ImproperlyConfigured

from evaluations.records.mail.headers import sender_of

_SHORTEST_KEY = 50
_CONNECT_TIMEOUT_S = 10
# Without these, the system waits a quarter of an hour or more on a connection whose host has vanished.
_VANISHED_HOST = {"tcp_user_timeout": 30_000, "keepalives_idle": 10, "keepalives_interval": 5}
_HOST = r"([\w.-]+|\[[\da-f:]+\])(:\d{1,5})?"
_ROLES = ("Engineer", "Reviewer", "Assessor")
_MAIL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_EXCHANGE_SCOPE = "https://outlook.office365.com/.default"
_PEM_CERTIFICATE = re.compile(rb"-----BEGIN CERTIFICATE-----[\w\s+/=]+-----END CERTIFICATE-----")


def text(name: str) -> str:
    """As it is. django-environ would take a value that starts with $ for the name of another variable."""
    return os.environ.get(name, "")


def secret_key() -> str:
    key = text("RFLAB_SECRET_KEY")
    if key and len(key) < _SHORTEST_KEY:
        hint = " It starts with $, and is not taken for the name of another variable." if key[0] == "$" else ""
        raise ImproperlyConfigured(
            f"RFLAB_SECRET_KEY has {len(key)} characters, and needs at least {_SHORTEST_KEY} random ones.{hint} "
            "Leave it unset to have one made."
        )
    return key


def time_zone() -> str:
    name = text("RFLAB_TIME_ZONE") or "UTC"
    try:
        zoneinfo.ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ImproperlyConfigured(
            f"RFLAB_TIME_ZONE is “{name}”, which is no time zone. Write one like Asia/Shanghai, Europe/Berlin or UTC."
        ) from None
    return name


def _password_ends_the_host(url: str) -> bool:
    """A bare /, ? or # ends the host, and then the @ after the password turns up in a later part."""
    parts = urlsplit(url.replace("[", "").replace("]", ""))
    return "@" in parts.path or "@" in parts.fragment or ("@" in parts.query and not parts.path)


def database() -> dict[str, Any] | None:
    if not (url := text("DATABASE_URL")):
        return None
    try:
        if _password_ends_the_host(url):
            raise ImproperlyConfigured(
                "The password in DATABASE_URL has a /, ? or #. Write those as %2F, %3F and %23, "
                "or leave the password out and put it in PGPASSWORD."
            )
        found: dict[str, Any] = environ.Env.db_url_config(url)
    except ValueError:
        raise ImproperlyConfigured("DATABASE_URL must look like postgres://user:password@host:5432/name.") from None
    if "postgresql" not in found.get("ENGINE", ""):
        raise ImproperlyConfigured("DATABASE_URL must start with postgres://. Leave it unset for SQLite.")
    found["OPTIONS"] = _VANISHED_HOST | found.get("OPTIONS", {})
    if not text("PGCONNECT_TIMEOUT"):
        # Or a host that never answers would hold a start, and each request, for minutes.
        found["OPTIONS"].setdefault("connect_timeout", _CONNECT_TIMEOUT_S)
    return found


def public_url() -> str:
    url = text("RFLAB_PUBLIC_URL").rstrip("/")
    if url and not re.fullmatch(f"https://{_HOST}", url, re.IGNORECASE):
        raise ImproperlyConfigured("RFLAB_PUBLIC_URL must look like https://rf.example.com, with no path.")
    return url


def data_dir(default: str | Path) -> Path:
    path = Path(text("RFLAB_DATA_DIR") or default).expanduser().resolve()
    if path.is_file():
        raise ImproperlyConfigured(f"RFLAB_DATA_DIR must be a folder, and {path} is a file.")
    return path


def site_url() -> str:
    """What links in mail, and the way back from single sign-on, are built from."""
    url = text("RFLAB_SITE_URL").rstrip("/") or public_url()
    if url and not re.fullmatch(rf"https?://{_HOST}", url, re.IGNORECASE):
        raise ImproperlyConfigured("RFLAB_SITE_URL must look like http://rflab.example:8000, with no path.")
    if not url and (needing := [name for name in ("RFLAB_MAIL_HOST", "RFLAB_OIDC_ISSUER") if text(name)]):
        raise ImproperlyConfigured(f"{needing[0]} needs RFLAB_PUBLIC_URL or RFLAB_SITE_URL, to build links from.")
    return url


def mail_security() -> str:
    security = text("RFLAB_MAIL_SECURITY").lower() or "starttls"
    if security not in _MAIL_PORTS:
        raise ImproperlyConfigured("RFLAB_MAIL_SECURITY must be starttls, tls or none.")
    # That port speaks TLS from its first byte (RFC 8314), and would wait for ever for ours.
    if security == "starttls" and text("RFLAB_MAIL_PORT") == str(_MAIL_PORTS["tls"]):
        return "tls"
    return security


def mail_port() -> int:
    port = text("RFLAB_MAIL_PORT") or str(_MAIL_PORTS[mail_security()])
    if not re.fullmatch("[0-9]{1,5}", port) or not 0 < int(port) < 65536:
        raise ImproperlyConfigured("RFLAB_MAIL_PORT must be a port's number, such as 587.")
    return int(port)


def mail_sender() -> str:
    sender = text("RFLAB_MAIL_FROM")
    if text("RFLAB_MAIL_HOST"):
        try:
            sender_of(sender)
        except ValueError as error:
            raise ImproperlyConfigured(
                "RFLAB_MAIL_HOST needs RFLAB_MAIL_FROM, such as rflab@example.com or RF Lab <rflab@example.com>."
                + (f" {error}" if sender else "")
            ) from None
    return sender


def mail_oauth() -> dict[str, str]:
    """Empty unless we sign in to the mail server with a token."""
    names = ("RFLAB_MAIL_TOKEN_URL", "RFLAB_MAIL_CLIENT_ID", "RFLAB_MAIL_CLIENT_SECRET")
    if not (given := [name for name in names if text(name)]):
        return {}
    if missing := [name for name in (*names, "RFLAB_MAIL_HOST") if not text(name)]:
        raise ImproperlyConfigured(f"{given[0]} needs {' and '.join(missing)}.")
    url = text("RFLAB_MAIL_TOKEN_URL")
    if not re.fullmatch(rf"(https://{_HOST}|http://(localhost|127\.0\.0\.1)(:\d+)?)/\S*", url):
        raise ImproperlyConfigured(
            "RFLAB_MAIL_TOKEN_URL must be the provider's token endpoint, starting with https://."
        )
    if text("RFLAB_MAIL_PASSWORD"):
        raise ImproperlyConfigured("Set RFLAB_MAIL_PASSWORD or RFLAB_MAIL_TOKEN_URL, and not both.")
    if mail_security() == "none" and text("RFLAB_MAIL_HOST") not in ("localhost", "127.0.0.1"):
        raise ImproperlyConfigured("RFLAB_MAIL_SECURITY is none, which would let anyone on the way read the token.")
    return {
        "token_url": url,
        "client_id": text("RFLAB_MAIL_CLIENT_ID"),
        "client_secret": text("RFLAB_MAIL_CLIENT_SECRET"),
        "scope": text("RFLAB_MAIL_SCOPE") or _EXCHANGE_SCOPE,
        "mailbox": text("RFLAB_MAIL_USER") or sender_of(mail_sender())[1],
    }


def ca_certificates() -> str:
    """The company's own authorities, as PEM. Windows exports one as DER unless told otherwise."""
    if not (name := text("RFLAB_CA_FILE")):
        return ""
    try:
        content = Path(name).expanduser().read_bytes()
    except OSError as error:
        raise ImproperlyConfigured(f"RFLAB_CA_FILE is {name}, which cannot be read: {error.strerror}.") from None
    certificates = b"\n".join(_PEM_CERTIFICATE.findall(content)).decode() or ssl.DER_cert_to_PEM_cert(content)
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=certificates)
    except ssl.SSLError:
        raise ImproperlyConfigured(
            f"RFLAB_CA_FILE is {name}, which is not a certificate. It must hold whole ones as PEM, or one as DER."
        ) from None
    return certificates


def single_sign_on() -> dict[str, Any] | None:
    if not (issuer := text("RFLAB_OIDC_ISSUER")):
        return None
    if not re.fullmatch(rf"(https://{_HOST}|http://(localhost|127\.0\.0\.1)(:\d+)?)(/[^\s?#]*)?", issuer):
        raise ImproperlyConfigured(
            "RFLAB_OIDC_ISSUER must be the provider's issuer, an address that starts with https://."
        )
    if not (text("RFLAB_OIDC_CLIENT_ID") and text("RFLAB_OIDC_CLIENT_SECRET")):
        raise ImproperlyConfigured("RFLAB_OIDC_ISSUER needs RFLAB_OIDC_CLIENT_ID and RFLAB_OIDC_CLIENT_SECRET.")
    pairs = [each.rpartition("=") for each in text("RFLAB_OIDC_ROLES").split(";") if each.strip()]
    roles = [(group.strip(), role.strip().capitalize()) for group, _, role in pairs]
    if not all(group and role in _ROLES for group, role in roles):
        raise ImproperlyConfigured(
            f"RFLAB_OIDC_ROLES must look like rf-team=Engineer;rf-leads=Reviewer. The roles are {', '.join(_ROLES)}."
        )
    domains = text("RFLAB_OIDC_GOOGLE_DOMAINS").lower().replace(",", " ").split()
    if domains != ["*"] and not all(re.fullmatch(r"[\w-]+(\.[\w-]+)+", domain) for domain in domains):
        raise ImproperlyConfigured("RFLAB_OIDC_GOOGLE_DOMAINS must look like example.com,example.org, or be *.")
    return {
        "issuer": issuer,
        "client_id": text("RFLAB_OIDC_CLIENT_ID"),
        "client_secret": text("RFLAB_OIDC_CLIENT_SECRET"),
        "scope": text("RFLAB_OIDC_SCOPE") or "openid profile email",
        "groups_claim": text("RFLAB_OIDC_GROUPS_CLAIM") or "groups",
        "roles": roles,
        "google_domains": domains,
    }

import psycopg
from django.conf import settings
from django.core.management.base import CommandError
from django.db import connection

from ..exhibit.signing import SigningError, load_signer
from ..records.accounts.sso import lacks_google_domains
from ..records.database import pending_migrations
from ..records.outages import Outage, outage_of


def require_current_database() -> None:
    if pending_migrations():
        raise CommandError(
            "The database is empty or from an older release. Check RFLAB_DATA_DIR and DATABASE_URL, or run `serve`."
        )


def signing_warnings() -> list[str]:
    """A fault here stops each issue, and not the server, since the rest of the lab's work needs no key."""
    if not settings.SIGNING_FILE:
        if settings.SIGNING_PASSWORD:
            return ["RFLAB_SIGNING_PASSWORD is set, but reports are issued unsigned until RFLAB_SIGNING_FILE is too."]
        return []
    try:
        return list(load_signer(settings.SIGNING_FILE, settings.SIGNING_PASSWORD).cautions)
    except SigningError as error:
        return [f"{error} Until then, no report can be issued."]


def sign_on_warnings() -> list[str]:
    if not lacks_google_domains():
        return []
    return [
        "Google's sign-on makes no new account until RFLAB_OIDC_GOOGLE_DOMAINS names your domains, as in example.com, "
        "or is * for anyone. People who have signed in before still get in."
    ]


def database_fault(error: Exception) -> str:
    """One line for a command that the database has stopped."""
    said = " ".join(str(error).split())
    database = connection.settings_dict
    if isinstance(error.__cause__, psycopg.errors.ConnectionTimeout):
        return (
            f"The database at {database['HOST']}:{database['PORT'] or 5432} did not answer in time, so check the host "
            "and port in DATABASE_URL, and any firewall between."
        )
    if isinstance(error.__cause__, psycopg.errors.InsufficientPrivilege):
        return f"The database user lacks a right ({said}), so make it the owner of the database and its tables."
    outage = outage_of(error)
    if outage is None or outage is Outage.DOWN:
        variable = "RFLAB_DATA_DIR" if connection.vendor == "sqlite" else "DATABASE_URL, and that PostgreSQL runs"
        return f"The database cannot be used ({said}), so check {variable}."
    return f"{outage.value} ({said})"

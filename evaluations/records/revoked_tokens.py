"""The hashes of revoked tokens, in a file apart from the database, so that a restore does not bring them back."""

import logging
from pathlib import Path

from django.conf import settings

logger = logging.getLogger(__name__)


def _path() -> Path:
    return Path(settings.DATA_DIR, "revoked-tokens")


def remember_revoked(sha256: str) -> None:
    try:
        _path().parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with _path().open("a") as file:
            file.write(f"{sha256}\n")
    except OSError as error:
        # The token is revoked all the same.
        logger.warning("A restore will not know that a token was revoked: %s", error)


def revoked_here() -> set[str]:
    try:
        return set(_path().read_text(errors="replace").split())
    except FileNotFoundError:
        return set()

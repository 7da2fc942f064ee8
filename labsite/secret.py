"""The secret key, made on first use so that no installation shares one."""

import contextlib
import os
import secrets
import tempfile
from pathlib import Path


def stored_key(data_dir: Path) -> str:
    path = data_dir / "secret_key"
    if not path.exists():
        data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile("w", dir=data_dir) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            # Of several processes that start at once, the first to link wins, and none sees half a key.
            with contextlib.suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()

"""Whether an SQLite file can be relied on as a copy of the records."""

import contextlib
import hashlib
import sqlite3
from pathlib import Path
from typing import NamedTuple


class Contents(NamedTuple):
    issued_reports: int
    # The numbers of those whose PDF is not the one that was issued.
    altered: list[str]


def examine(path: Path) -> Contents:
    """Read every page. Raises `sqlite3.DatabaseError` for damage that would stop a restore."""
    with contextlib.closing(sqlite3.connect(path)) as database:
        (fault,) = database.execute("PRAGMA integrity_check(1)").fetchone()
        if fault != "ok":
            raise sqlite3.DatabaseError(" ".join(fault.split()))
        if orphan := database.execute("PRAGMA foreign_key_check").fetchone():
            raise sqlite3.DatabaseError(f"a row of {orphan[0]} refers to a missing row of {orphan[2]}")
        issued = database.execute("SELECT number, pdf, sha256 FROM evaluations_report WHERE state = 'issued'")
        whole = {number: hashlib.sha256(pdf).hexdigest() == sha256 for number, pdf, sha256 in issued}
    return Contents(len(whole), [number for number, is_whole in whole.items() if not is_whole])

"""Whether an SQLite file can be relied on as a copy of the records."""

import contextlib
import hashlib
import sqlite3
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from ..documents.checking import is_whole

_ATTACHED = """
SELECT document.id, document.sha256, document.size_bytes, MIN(name) FROM evaluations_document AS document
JOIN evaluations_attachment ON document_id = document.id GROUP BY document.id
"""
_PICTURED = _ATTACHED.replace("evaluations_attachment", "evaluations_picture")
# A report keeps a picture that its device has since lost.
_ONLY_CITED = """
SELECT id, sha256, size_bytes, sha256 FROM evaluations_document
WHERE id IN (SELECT document_id FROM evaluations_citeddocument)
AND id NOT IN (SELECT document_id FROM evaluations_attachment UNION SELECT document_id FROM evaluations_picture)
"""
_ONLY_IN_LIBRARY = """
SELECT document.id, document.sha256, size_bytes, MIN(name) FROM evaluations_document AS document
JOIN evaluations_librarydocument ON document_id = document.id
WHERE document.id NOT IN (SELECT document_id FROM evaluations_attachment) GROUP BY document.id
"""
_OF_OLD_JOBS = _ONLY_IN_LIBRARY.replace("evaluations_librarydocument", "evaluations_oldjobfile")
_PAPERS = """
SELECT number, CAST(paper.pdf AS BLOB), paper.sha256 FROM evaluations_issuedpaper AS paper
JOIN evaluations_report AS report ON report_id = report.id
"""
_PIECES = "SELECT CAST(data AS BLOB) FROM evaluations_documentpiece WHERE document_id = ? ORDER BY position"


class Contents(NamedTuple):
    # The recorded SHA-256 of each issued report.
    issued: set[str]
    # The numbers of those whose PDF, or one of whose papers, is not the one that was issued.
    altered: list[str]
    # The names of the devices' documents whose bytes are not those that were sent.
    damaged_documents: list[str]


def examine(path: Path) -> Contents:
    """Read every page and every value. Raises `sqlite3.DatabaseError` for damage that would stop a restore."""
    with contextlib.closing(sqlite3.connect(path)) as database:
        (fault,) = database.execute("PRAGMA integrity_check(1)").fetchone()
        if fault != "ok":
            raise sqlite3.DatabaseError(" ".join(fault.split()))
        if orphan := database.execute("PRAGMA foreign_key_check").fetchone():
            raise sqlite3.DatabaseError(f"a row of {orphan[0]} refers to a missing row of {orphan[2]}")
        database.text_factory = bytes.decode
        tables = tables_in(database)
        for table in tables:
            _read_values(database, table)
        # An earlier release kept no pictures, or no documents at all.
        queries = [_ATTACHED] if "evaluations_attachment" in tables else []
        queries += [_PICTURED, _ONLY_CITED] if "evaluations_picture" in tables else []
        queries += [_ONLY_IN_LIBRARY] if "evaluations_librarydocument" in tables else []
        queries += [_OF_OLD_JOBS] if "evaluations_oldjobfile" in tables else []
        contents = Contents(set(), [], [name for query in queries for name in _damaged_documents(database, query)])
        for number, pdf, sha256 in database.execute(
            "SELECT number, pdf, sha256 FROM evaluations_report WHERE state = 'issued'"
        ):
            contents.issued.add(sha256)
            if hashlib.sha256(pdf).hexdigest() != sha256:
                contents.altered.append(number)
        for number, pdf, sha256 in database.execute(_PAPERS) if "evaluations_issuedpaper" in tables else ():
            if hashlib.sha256(pdf).hexdigest() != sha256 and number not in contents.altered:
                contents.altered.append(number)
    return contents


def tables_in(database: sqlite3.Connection) -> list[str]:
    return [table for (table,) in database.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]


def _damaged_documents(database: sqlite3.Connection, query: str) -> list[str]:
    return [
        f"“{name}”"
        for key, sha256, size_bytes, name in database.execute(query).fetchall()
        if not is_whole((data for (data,) in database.execute(_PIECES, [key])), sha256, size_bytes)
    ]


def _read_values(database: sqlite3.Connection, table: str) -> None:
    """SQLite's own check passes text that is no UTF-8, and a date that is no date."""
    kinds = database.execute("SELECT cid, type FROM pragma_table_info(?)", [table])
    dates = [at for at, kind in kinds if kind.lower().startswith("date")]
    quoted = table.replace('"', '""')
    try:
        for row in database.execute(f'SELECT * FROM "{quoted}"'):
            for at in (at for at in dates if row[at] is not None):
                datetime.fromisoformat(row[at])
    except (ValueError, TypeError) as error:
        raise sqlite3.DatabaseError(f"a value in {table} cannot be read") from error

import contextlib
import sqlite3

import psycopg
import pytest

from evaluations.records.outages import Outage, optional_write, outage_of


def test_a_database_with_no_room_is_full(tmp_path):
    with contextlib.closing(sqlite3.connect(tmp_path / "small")) as database, pytest.raises(sqlite3.Error) as raised:
        database.executescript("PRAGMA max_page_count = 2; CREATE TABLE large AS SELECT zeroblob(100000)")
    assert outage_of(raised.value) is Outage.FULL
    assert outage_of(psycopg.errors.DiskFull()) is Outage.FULL


def test_any_other_error_is_not_hidden():
    assert outage_of(psycopg.errors.UniqueViolation()) is None
    with pytest.raises(FileNotFoundError), optional_write():
        raise FileNotFoundError

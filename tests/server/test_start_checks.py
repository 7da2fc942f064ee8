import secrets
import socket

import psycopg
import pytest

from scripts.installation import Installation
from scripts.postgres import free_port


def refusal(site):
    done = site.run("serve", "--bind", f"127.0.0.1:{free_port()}", check=False)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1), done.stderr
    return done.stderr


def run_sql(url, *statements):
    with psycopg.connect(url, autocommit=True) as admin:
        for statement in statements:
            admin.execute(statement)


def as_new_user(url, limit=-1):
    """The URL for a user who may use the tables that are there, and make none."""
    name = f"user_{secrets.token_hex(4)}"
    run_sql(
        url,
        f"CREATE ROLE {name} LOGIN PASSWORD 'throwaway' CONNECTION LIMIT {limit}",
        "REVOKE CREATE ON SCHEMA public FROM PUBLIC",
        f"GRANT ALL ON ALL TABLES IN SCHEMA public TO {name}",
    )
    return f"postgres://{name}:throwaway@{url.partition('@')[2]}"


@pytest.mark.parametrize("encoding", ["LATIN1", "SQL_ASCII"])
def test_a_new_database_must_be_utf_8(postgres, tmp_path, encoding):
    url = postgres.new_database()
    name = f"{url.rpartition('/')[2]}_old"
    run_sql(url, f"CREATE DATABASE {name} ENCODING {encoding} LOCALE 'C' TEMPLATE template0")
    assert f"encoding is {encoding}" in refusal(Installation(tmp_path, f"{url}_old"))


def test_a_user_who_may_not_create_tables_is_told_the_grant(postgres, tmp_path):
    site = Installation(tmp_path, as_new_user(postgres.new_database()))
    assert "GRANT USAGE, CREATE ON SCHEMA public TO user_" in refusal(site)


def test_a_silent_host_is_given_up_on(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        address = f"127.0.0.1:{silent.getsockname()[1]}"
        site = Installation(tmp_path, f"postgres://lab@{address}/lab")
        assert f"{address} did not answer in time" in refusal(site)
        site.database_url += "?connect_timeout=2"
        assert site.run("verify_reports", check=False).stderr.startswith(f"The database at {address} did not")


def test_an_installation_that_can_still_work_is_warned_and_starts(install):
    site = install("postgresql", after="migrate")
    run_sql(site.database_url, "UPDATE pg_database SET datcollversion = '1.0' WHERE datname = current_database()")
    site.database_url = as_new_user(site.database_url, limit=20)
    site.settings = {"RFLAB_SIGNING_FILE": "missing.p12"}
    with site.serving() as server:
        log = server.log.read_text()
    causes = ["may not create tables", "PostgreSQL allows 20", "REINDEX DATABASE", "RFLAB_SIGNING_FILE cannot be read"]
    assert [cause for cause in causes if cause not in log] == []
    assert "Traceback" not in log

import contextlib
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor

import psycopg
import pytest
import requests

from scripts.crowd import run_load
from scripts.installation import Client, Installation, payload

USERS = {"engineer": "Engineer", "reviewer": "Reviewer"}


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextlib.contextmanager
def last_write_stalled(site):
    """Stalls the history entry, which ends both a save and an issue. Gives a test for whether one is stalled."""
    if site.database_url:
        with psycopg.connect(site.database_url) as holder:
            holder.execute("LOCK TABLE evaluations_change IN EXCLUSIVE MODE")
            yield lambda: holder.execute("SELECT count(*) FROM pg_locks WHERE NOT granted").fetchone()[0]
        return
    database = sqlite3.connect(site.folder / "data/rflab.sqlite3", timeout=2, isolation_level=None)
    database.executescript(
        "CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n;"
        "CREATE TRIGGER stall AFTER INSERT ON evaluations_change BEGIN SELECT * FROM endless; END"
    )

    def stalled():
        try:
            database.executescript("BEGIN IMMEDIATE; ROLLBACK")
        except sqlite3.OperationalError:
            return True
        return False

    yield stalled
    database.executescript("DROP TRIGGER stall; DROP VIEW endless")
    database.close()


def kill_during(site, server, request):
    with ThreadPoolExecutor(1) as pool, last_write_stalled(site) as stalled:
        answer = pool.submit(request)
        try:
            wait_until(stalled)
        finally:
            for worker in server.workers():
                worker.kill()
        with pytest.raises(requests.ConnectionError):
            answer.result()
    server.wait()


def test_a_worker_killed_in_a_save_or_an_issue_leaves_none_of_it(site):
    with site.serving() as server:
        site.add_users(USERS)
        engineer, reviewer = (Client(server.url, name) for name in USERS)
        path = engineer.create(payload(24))
        report, before = engineer.submit(path, 1), engineer.editor_data(path)

        kill_during(site, server, lambda: engineer.save(path, payload(60, 1, "7~12")))
        assert engineer.editor_data(path) == before
        kill_during(site, server, lambda: reviewer.issue(report))
        assert "in review" in reviewer.get(report).text

        assert reviewer.issue(report).status_code == 302
        assert "-0001 " in reviewer.get(report).text


def test_the_app_recovers_when_the_database_restarts(install, postgres):
    site = install("postgresql", after="migrate")
    with site.serving() as server:
        site.add_users(USERS)
        engineer = Client(server.url, "engineer")
        with ThreadPoolExecutor(12) as pool:
            assert {each.status_code for each in pool.map(engineer.get, ["/devices/"] * 48)} == {200}
            postgres.stop()
            try:
                assert requests.get(f"{server.url}/healthz").status_code == 503
                page = engineer.get("/devices/").text
                assert ("The database does not answer." in page, "no record is damaged" in page) == (True, True)
                assert engineer.get("/accounts/session/").headers["X-Refusal"] == "The database does not answer."
                answer = requests.get(f"{server.url}/api/v1/devices", headers={"Authorization": "Bearer rflab_any"})
                assert (answer.status_code, answer.json()["message"]) == (503, "The database does not answer.")
            finally:
                postgres.start()
            assert {each.status_code for each in pool.map(engineer.get, ["/devices/"] * 48)} == {200}
        assert engineer.create(payload(3))


def test_users_at_once_lose_nothing(site):
    with site.serving() as server:
        assert run_load(site, [server.url], users=4, seconds=2)[1] == []


def test_two_instances_on_one_postgresql_behave_as_one(postgres, tmp_path):
    url = postgres.new_database()
    one, two = (Installation(tmp_path / name, url, {"RFLAB_SECRET_KEY": "shared " * 10}) for name in "ab")
    with one.serving() as first, two.serving() as second:
        assert run_load(one, [first.url, second.url], users=4, seconds=2)[1] == []
        client = Client(first.url, "engineer0")
        client.url = second.url
        assert client.create(payload(3))

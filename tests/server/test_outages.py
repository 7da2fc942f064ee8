import contextlib
import resource
import sqlite3

import psycopg
import pytest
import requests

from scripts.installation import Client, payload
from tests.api.bodies import tag
from tests.builders import pdf_text
from tests.server.test_faults import wait_until

# A stale result, an unrecorded change and a document with no pictures: each makes a read want to write.
PREPARE = """
from django.contrib.auth.models import User
from evaluations.models import Attachment, Evaluation, Report
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.records.devices.filing import attach_files
import io
attach_files(1, [("report.pdf", io.BytesIO(Report.objects.get().pdf))], "test-report", COMMAND_LINE)
User.objects.update(is_superuser=True)
for evaluation in Evaluation.objects.all():
    evaluation.summary["verdict"] = evaluation.verdict = "fail"
    evaluation.stamp = "old"
    evaluation.save()
print(make_token(User.objects.get(), "Bench", None, COMMAND_LINE), Attachment.objects.get().document.sha256)
"""
SOCKET_LIMITS = """
import socket
from django.db import connection
connection.ensure_connection()
tcp = socket.fromfd(connection.connection.fileno(), socket.AF_INET, socket.SOCK_STREAM)
print(tcp.getsockopt(socket.SOL_TCP, socket.TCP_USER_TIMEOUT), tcp.getsockopt(socket.SOL_TCP, socket.TCP_KEEPIDLE))
"""
SIGN_ON = {
    "RFLAB_SITE_URL": "http://127.0.0.1",
    "RFLAB_OIDC_ISSUER": "http://127.0.0.1:9",
    "RFLAB_OIDC_CLIENT_ID": "lab",
    "RFLAB_OIDC_CLIENT_SECRET": "unused",
}


@pytest.fixture
def first_command():
    return "load_sample"


@contextlib.contextmanager
def disk_full(server):
    """No worker can write a byte to any file."""

    def limit(size_bytes):
        for worker in server.workers():
            worker.rlimit(resource.RLIMIT_FSIZE, (size_bytes, resource.RLIM_INFINITY))

    wait_until(lambda: len(server.workers()) == 2)
    limit(0)
    yield "disk"
    limit(resource.RLIM_INFINITY)


@contextlib.contextmanager
def read_only(url):
    server, _, name = url.rpartition("/")

    def switch(state):
        with psycopg.connect(f"{server}/postgres", autocommit=True) as admin:
            admin.execute(f"ALTER DATABASE {name} SET default_transaction_read_only = {state}")
            admin.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = %s", [name])

    switch("on")
    yield "read-only"
    switch("off")


def health(server, query=""):
    return requests.get(f"{server.url}/healthz{query}", timeout=30)


def test_while_nothing_can_be_written_reads_go_on_and_writes_name_the_cause(site):
    site.add_users({"engineer": "Engineer"})
    # With single sign-on, the account's page keeps a code in the session.
    site.settings = SIGN_ON
    with site.serving() as server:
        engineer = Client(server.url, "engineer")
        secret, sha256 = site.python(PREPARE).split()
        api, token = f"{server.url}/api/v1", {"Authorization": f"Bearer {secret}"}
        with read_only(site.database_url) if site.database_url else disk_full(server) as cause:
            wait_until(lambda: health(server).status_code == 503 and cause in health(server).text)
            assert health(server, "?reads").text == "ok\n"

            pages = ["/devices/", "/devices/1/", "/devices/1/results/", "/reports/1/", "/audit-trail/", "/accounts/"]
            files = ["/reports/1/report.pdf", "/reports/1/report.docx", "/devices/1/fcc/channels.csv"]
            documents = [f"/devices/1/documents/{sha256}/", f"/documents/{sha256}/pages/1.jpg"]
            assert [path for path in pages + files + documents if engineer.get(path).status_code != 200] == []
            assert "DRAFT" in pdf_text(engineer.get("/devices/1/fcc/draft.pdf").content)
            workbook = engineer.get("/devices/1/fcc/channels.xlsx")
            assert workbook.ok if site.database_url else "disk is full" in workbook.text
            device = requests.get(f"{api}/devices/1", headers=token)
            assert (device.status_code, '"verdict": "fail"' in device.text) == (200, False)

            saved = engineer.save("/devices/new/", payload(3))
            assert (saved.status_code, cause in saved.headers["X-Refusal"]) == (503, True)
            page = engineer.post("/accounts/", {"name": "Second", "days": "30"})
            assert (page.status_code, cause in page.text, "Keep this tab open" in page.text) == (503, True, True)
            posted = requests.post(f"{api}/devices", json=tag(), headers=token)
            assert (posted.status_code, cause in posted.json()["message"]) == (503, True)
            upload = requests.post(f"{api}/devices/1/documents", files={"file": bytes(3_000_000)}, headers=token)
            assert (upload.status_code, cause in upload.json()["message"]) == (503, True)
        assert health(server).ok
        assert engineer.create(payload(3)) == "/devices/2/"


def test_neither_the_health_check_nor_an_api_read_waits_for_a_writer(install):
    site = install("sqlite", after="load_sample")
    site.add_users({"engineer": "Engineer"})
    token = {"Authorization": f"Bearer {site.run('create_token', 'engineer').stdout.strip()}"}
    with site.serving() as server, contextlib.closing(sqlite3.connect(site.folder / "data/rflab.sqlite3")) as writer:
        writer.execute("BEGIN IMMEDIATE")
        # New workers have no probe to remember.
        for worker in server.workers():
            worker.kill()
        assert health(server).ok
        assert requests.get(f"{server.url}/api/v1/devices/1", headers=token, timeout=30).ok


def test_an_open_connection_gives_up_on_a_host_that_has_vanished(install):
    site = install("postgresql")
    assert site.python(SOCKET_LIMITS) == "30000 10"
    site.database_url += "?tcp_user_timeout=5000&keepalives_idle=2"
    assert site.python(SOCKET_LIMITS) == "5000 2"

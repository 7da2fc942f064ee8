"""The real server, while another process is in the midst of a long render."""

import contextlib
import fcntl
import select
import socket
import time
from urllib.parse import urlsplit

import pytest
import requests

from scripts.installation import Client, payload

# More than two workers have threads.
REQUESTS = 30
MOST_WAITING = 2 * 7


def ask(client, path):
    address = urlsplit(client.url)
    cookies = "; ".join(f"{name}={value}" for name, value in client.session.cookies.items())
    connection = socket.create_connection((address.hostname, address.port), timeout=90)
    connection.sendall(f"GET {path} HTTP/1.0\r\nHost: {address.netloc}\r\nCookie: {cookies}\r\n\r\n".encode())
    return connection


def answered(connections, at_least):
    deadline = time.monotonic() + 90
    while len(ready := select.select(connections, [], [], 0)[0]) < at_least:
        assert time.monotonic() < deadline
        time.sleep(0.1)
    return ready


def status_of(connection):
    with connection.makefile("rb") as answer:
        return int(answer.readline().split()[1])


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_waiting_for_a_draft_never_uses_up_the_server(site):
    site.add_users({"engineer": "Engineer"})
    lock_path = site.folder / "data" / "rflab.sqlite3.draft-1-False.lock"
    with lock_path.open("a") as rendering, site.serving() as server, contextlib.ExitStack() as stack:
        fcntl.flock(rendering, fcntl.LOCK_EX)
        client = Client(server.url, "engineer")
        draft = f"{client.create(payload(3))}fcc/draft.pdf"
        crowd = [stack.enter_context(ask(client, draft)) for _ in range(REQUESTS)]
        assert {status_of(each) for each in answered(crowd, REQUESTS - MOST_WAITING)} == {503}
        assert requests.get(f"{server.url}/healthz", timeout=60).ok

        # To the server, a client that has shut its side has gone. This one can still see its thread give up.
        for connection in crowd:
            connection.shutdown(socket.SHUT_WR)
        answered(crowd, REQUESTS)

        patient = [stack.enter_context(ask(client, draft)) for _ in range(5)]
        assert not select.select(patient, [], [], 1)[0]
        fcntl.flock(rendering, fcntl.LOCK_UN)
        assert {status_of(each) for each in patient} == {200}

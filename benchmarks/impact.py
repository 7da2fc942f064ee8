"""The time and the memory that "What would change" takes for a lab's current reports."""

import re
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import psutil
import requests

from scripts.installation import ROOT, Client, Installation, Server

REPORTS = 1000
_FILL = f"""
import sys
sys.path.insert(0, {str(ROOT)!r})
from benchmarks.issued_hosts import fill
print(fill({REPORTS}))
"""


class Run(NamedTuple):
    what: str
    listed: int
    time_s: float
    cpu_s: float
    growth_mb: float
    next_page_s: float


def _cpu_s(workers: list[psutil.Process]) -> float:
    return sum(sum(worker.cpu_times()[:2]) for worker in workers)


def _sizes_mb(workers: list[psutil.Process]) -> list[float]:
    return [worker.memory_info().rss / 1e6 for worker in workers]


def _shown(client: Client, path: str) -> requests.Response:
    """Over one connection, as a browser does, which then follows the page that says it is working."""
    response = client.session.get(client.url + path, timeout=300)
    response.raise_for_status()
    return (
        _shown(client, response.headers["Refresh"].partition("url=")[2]) if "Refresh" in response.headers else response
    )


def _run(what: str, key: str, client: Client, server: Server) -> Run:
    workers, path = server.workers(), f"/what-would-change/?change={key}"
    first_mb, first_cpu_s, growth_mb = _sizes_mb(workers), _cpu_s(workers), 0.0
    started = time.perf_counter()
    with ThreadPoolExecutor(1) as pool:
        page = pool.submit(_shown, client, path)
        while not page.done():
            growth_mb = max(growth_mb, *(now - was for now, was in zip(_sizes_mb(workers), first_mb, strict=True)))
            time.sleep(0.05)
    time_s, cpu_s = time.perf_counter() - started, _cpu_s(workers) - first_cpu_s
    if "cannot be read" in page.result().text:
        raise RuntimeError("A report was not worked out.")
    listed = re.search(r"It bears on ([0-9]+) current", page.result().text)
    started = time.perf_counter()
    _shown(client, f"{path}&page=2")
    return Run(what, int(listed[1]) if listed else 0, time_s, cpu_s, growth_mb, time.perf_counter() - started)


def runs(site: Installation) -> Iterator[Run]:
    site.run("migrate")
    site.add_users({"engineer": "Engineer", "reviewer": "Reviewer"})
    changes = {"a module's revision": site.python(_FILL), "D04": "fcc-d04", "the installed rules": "installed"}
    with site.serving() as server:
        client = Client(server.url, "engineer")
        for what, key in changes.items():
            yield _run(what, key, client, server)

"""`make bench`: time the real server against the targets, and print a Markdown table."""

import contextlib
import json
import os
import platform
import shutil
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count
from pathlib import Path
from typing import Any

import psutil
import requests

from evaluations.rules.registry import RULE_SETS
from scripts.installation import Client, Installation, Server, payload
from scripts.postgres import Postgres, binaries

from . import backups, baseline, editing, impact, importing, old_jobs, reading

# Between a save and the click on "Draft PDF".
_READING_S = 4
_CROWD = 100
_VERDICTS = "from evaluations.models import Device; print(*set(Device.objects.values_list('verdict', flat=True)))"
_DOCUMENT = """
import json
from evaluations.models import Device
from evaluations.records.snapshots import snapshot_of
device = Device.objects.get(pk={pk})
print(json.dumps(snapshot_of(device, device.evaluations.get())["document"]))
"""
_MANY_DEVICES = """
from django.db import connection
from evaluations.models import Device, Evaluation
summary = Evaluation.objects.get().summary
for start in range(0, 100_000, 5000):
    devices = []
    for n in range(start, start + 5000):
        names = {"fcc_id": f"2A{n:05}-X", "product": f"Product {n % 1000}", "applicant": f"Applicant {n % 3000} Ltd"}
        verdict = "pass" if n % 4 else "fail"
        devices.append(Device(**names, search_text=" ".join(names.values()).casefold(), verdict=verdict))
    Evaluation.objects.bulk_create(
        Evaluation(device=each, market="fcc", rules="fcc-d01", verdict=each.verdict, summary=summary)
        for each in Device.objects.bulk_create(devices)
    )
connection.cursor().execute("VACUUM ANALYZE")
"""


def timed_s(work: Callable[[], requests.Response]) -> float:
    started = time.perf_counter()
    response = work()
    if response.status_code != 200:
        raise RuntimeError(f"{response.url} answered {response.status_code}")
    return time.perf_counter() - started


def median_ms(work: Callable[[], requests.Response], runs: int = 21) -> float:
    return 1000 * statistics.median(timed_s(work) for _ in range(runs))


def report(work: str, measured: str, target: str = "", holds: bool = True) -> None:
    print(f"| {work} | {measured} | {target}{'' if holds else ' (missed)'} |", flush=True)


def report_ms(work: str, measured_ms: float, target_ms: int) -> None:
    report(work, f"{measured_ms:.0f} ms", f"under {target_ms} ms", measured_ms < target_ms)


class Edited:
    """A device whose every save is a real change."""

    def __init__(self, client: Client, path: str, make: Callable[[int], dict[str, Any]]) -> None:
        self.client, self.path, self.make, self.versions = client, path, make, count(1)

    def save_and_show(self) -> requests.Response:
        version = next(self.versions)
        self.client.save(self.path, self.make(version)).raise_for_status()
        return self.client.get(self.path)

    def fresh_pdf_s(self) -> float:
        self.save_and_show()
        return timed_s(self.pdf)

    def prepared_pdf_ms(self) -> float:
        self.save_and_show()
        time.sleep(_READING_S)
        return 1000 * timed_s(self.pdf)

    def pdf(self) -> requests.Response:
        return self.client.get(f"{self.path}fcc/draft.pdf")


def generated(client: Client, channels: int) -> Edited:
    return Edited(
        client, client.create(payload(channels)), lambda version: payload(channels, version, f"6.{version % 2}~9.0")
    )


def against_word(name: str, device: Edited, site: Installation, target: float) -> None:
    path = site.folder / "baseline.docx"
    baseline.write_word(json.loads(site.python(_DOCUMENT.format(pk=device.path.split("/")[2]))), path)
    # The first start of LibreOffice makes its profile, which a lab's machine has already.
    baseline.convert_s(path)
    pairs = [(device.fresh_pdf_s(), baseline.convert_s(path)) for _ in range(7)]
    ours_s, theirs_s = map(statistics.median, zip(*pairs, strict=True))
    ratio = ours_s / theirs_s
    report(
        f"Draft PDF, {name}",
        f"{ours_s:.2f} s against {theirs_s:.2f} s: {ratio:.2f} ×",
        f"at most {target} ×",
        ratio <= target,
    )


def in_chromium(client: Client) -> None:
    with editing.signed_in(client) as page:
        for channels, cell_ms, save_ms in ((24, 100, 120), (500, 300, 400)):
            for markets in ({}, {"ised-on": "on", "eu-on": "on"}):
                live_ms, saved_ms = editing.times_ms(page, client.create(payload(channels, 0, "7.0~9.0", **markets)))
                what = f"{channels} channels, {'three markets' if markets else 'one market'}"
                report_ms(f"From leaving a cell to its painted result, {what}", live_ms, cell_ms)
                report_ms(f"From Ctrl+S to the painted result, {what}", saved_ms, save_ms)
        clicks, seconds = editing.journey(page, "reviewer")
    report("From a pasted table to three issued PDFs", f"{clicks} clicks, {seconds:.1f} s", "12 clicks", clicks <= 12)


def worker_mb(server: Server) -> float:
    """The largest worker, with its renderers."""
    sizes = [0]
    with contextlib.suppress(psutil.NoSuchProcess):
        sizes += [sum(each.memory_info().rss for each in [worker, *worker.children()]) for worker in server.workers()]
    return max(sizes) / 1e6


def largest_pdf(client: Client, server: Server, small: Edited) -> None:
    for channels in (500, 1000):
        report(f"Draft PDF, {channels:,} channels", f"{timed_s(generated(client, channels).pdf):.1f} s")
    device, peak_mb, pages_ms = generated(client, 2000), 0.0, []
    with ThreadPoolExecutor(1) as pool:
        render = pool.submit(timed_s, device.pdf)
        while not render.done():
            peak_mb = max(peak_mb, worker_mb(server))
            pages_ms.append(1000 * timed_s(lambda: client.get(small.path)))
            time.sleep(0.2)
    report("Draft PDF, 2,000 channels", f"{render.result():.1f} s")
    report("Another device's page meanwhile", f"{statistics.median(pages_ms):.0f} ms; slowest {max(pages_ms):.0f} ms")
    after_mb = worker_mb(server)
    report(
        "Memory of that worker",
        f"{peak_mb:.0f} MB at the peak; {after_mb:.0f} MB after",
        "under 1,000 MB, and given back",
        peak_mb < 1000,
    )


def on_sqlite(site: Installation) -> None:
    site.run("load_sample")
    site.add_users({"engineer": "Engineer", "reviewer": "Reviewer"})
    with site.serving() as server:
        client = Client(server.url, "engineer")
        state = client.editor_data("/devices/1/")
        inputs = {name: state[name] for name in ("radios", "together", "groups")}
        sample = Edited(client, "/devices/1/", lambda version: payload(3, version, model=f"M{version}") | inputs)
        for _ in range(6):
            sample.fresh_pdf_s()
        against_word("reference device", sample, site, 0.45)
        against_word("240 channels", generated(client, 240), site, 1.1)
        prepared_ms = statistics.median(sample.prepared_pdf_ms() for _ in range(5))
        report_ms(f"Draft PDF, reference device, {_READING_S} s after a save", prepared_ms, 50)
        report_ms("An issued PDF", median_ms(lambda: client.get("/reports/1/report.pdf")), 30)
        report_ms("An unchanged draft again", median_ms(sample.pdf), 30)
        for channels, target_ms in ((24, 100), (500, 1000)):
            report_ms(
                f"Save, evaluate and show, {channels} channels",
                median_ms(generated(client, channels).save_and_show),
                target_ms,
            )
        in_chromium(Client(server.url, "engineer"))
        used_mb = worker_mb(server)
        report(
            "Memory of a worker with its renderers, after all of the above",
            f"{used_mb:.0f} MB",
            "under 200 MB",
            used_mb < 200,
        )
        largest_pdf(client, server, sample)
        report(
            "Save, evaluate and show, 2,000 channels", f"{median_ms(generated(client, 2000).save_and_show, 5):.0f} ms"
        )


def on_postgresql(site: Installation) -> None:
    with site.serving() as server:
        site.add_users({"engineer": "Engineer"})
        client = Client(server.url, "engineer")
        client.create(payload(3))
        site.python(_MANY_DEVICES)
        queries = {
            "first page": "",
            "last page": "page=4000",
            "search": "q=2a54321",
            "search and filter": "q=product+ltd&verdict=fail",
            "search for three words": "q=applicant+2777+ltd",
            "search for two letters that no device has": "q=zz",
            "by market": "market=fcc&verdict=fail",
        }
        for name, query in queries.items():
            measured_ms = median_ms(partial(client.get, f"/devices/?{query}"))
            report_ms(f"100,000 devices on PostgreSQL, {name}", measured_ms, 50)


def reader(folder: Path) -> None:
    folder.mkdir()
    for kind, now_s, then_s in reading.against_first_release(folder):
        measured = f"{now_s:.2f} s against {then_s:.2f} s: {now_s / then_s:.2f} ×"
        report(f"Read 2,000 channels from {kind}", measured, "at most 1.5 × the first release", now_s <= 1.5 * then_s)
    short_s = reading.pdf_s(folder, 10, 10)
    report("Read a PDF of 10 pages, all of them power tables", f"{short_s:.2f} s", "under 3 s", short_s < 3)
    report("Read a PDF of 100 pages, 10 of them power tables", f"{reading.pdf_s(folder, 100, 10):.2f} s")


def _crowd(groups: list[list[int]], fields: dict[str, str]) -> dict[str, Any]:
    """Radios that each pass, and whose sums fail."""
    sent = payload(3, 0, "2.5", **fields)
    radios = [sent["radios"][0] | {"name": f"Radio {at}"} for at in range(_CROWD)]
    together = [{"radios": group, "antennas_apart": False} for group in groups]
    return sent | {"radios": radios, "together": "groups", "groups": together}


def many_radios(site: Installation) -> None:
    site.run("migrate")
    site.add_users({"engineer": "Engineer"})
    one_group = [list(range(_CROWD))]
    many_groups = [[(first + at) % _CROWD for at in range(50)] for first in range(0, _CROWD, 2)]
    setups = [
        {"fcc-on": "", f"{rules.market.key}-on": "on", f"{rules.market.key}-rules": key}
        for key, rules in RULE_SETS.items()
    ]
    with site.serving() as server:
        client = Client(server.url, "engineer")
        for name, groups in (("one failing group", one_group), ("50 failing groups of 50", many_groups)):
            saves = (partial(client.save, "/devices/new/", _crowd(groups, fields)) for fields in setups)
            slowest_s = max(map(timed_s, saves))
            work = f"Save {_CROWD} radios in {name}, under the slowest rule set"
            report(work, f"{slowest_s:.2f} s", "under 3 s", slowest_s < 3)
    if site.python(_VERDICTS).split() != ["fail"]:
        raise RuntimeError("The groups were meant to fail.")


def long_import(site: Installation) -> None:
    site.run("migrate")
    site.add_users({"engineer": "Engineer"})
    with site.serving() as server:
        first_s, answer_s = importing.first_preview_and_answer_s(Client(server.url, "engineer"))
    report("A test report of 300 pages, from its upload to its preview", f"{first_s:.2f} s", "under 5 s", first_s < 5)
    report_ms("Each later answer about it", 1000 * answer_s, 500)


def what_would_change(site: Installation) -> None:
    for run in impact.runs(site):
        work = f"What would change, {run.what}: {run.listed:,} of {impact.REPORTS:,} reports listed"
        measured = f"{run.time_s:.1f} s, {run.cpu_s:.1f} s of CPU; the worker grew by {run.growth_mb:.0f} MB"
        report(work, measured, "under 30 s and 50 MB", run.time_s < 30 and run.growth_mb < 50)
        report("Its second page", f"{1000 * run.next_page_s:.0f} ms")


def many_jobs(site: Installation) -> None:
    for line in old_jobs.lines(site):
        report(*line)


def backups_of(database: str, new_url: Callable[[], str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        source, target = (Installation(Path(folder, name), new_url()) for name in ("source", "target"))
        for command, time_s, peak_mb in backups.costs(source, target):
            work = f"`{command}` with {backups.DOCUMENTS_MB:,} MB of documents, on {database}"
            report(work, f"{peak_mb:.0f} MB at the peak, in {time_s:.0f} s", "under 300 MB", peak_mb < 300)


_ON_AN_INSTALLATION = {
    "import": long_import,
    "radios": many_radios,
    "impact": what_would_change,
    "jobs": many_jobs,
    "sqlite": on_sqlite,
}


def main() -> None:
    parts = sys.argv[1:] or ["reader", *_ON_AN_INSTALLATION, "postgresql", "backups"]
    if not shutil.which("soffice") or not binaries():
        sys.exit("The benchmark needs LibreOffice Writer and PostgreSQL.")
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}\n")
    print("| Work | Measured | Target |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        if "reader" in parts:
            reader(Path(folder, "reader"))
        for name, measure in _ON_AN_INSTALLATION.items():
            if name in parts:
                measure(Installation(Path(folder, name)))
        if "postgresql" in parts:
            with Postgres() as postgres:
                on_postgresql(Installation(Path(folder, "postgresql"), postgres.new_database()))
    if "backups" in parts:
        backups_of("SQLite", lambda: "")
        with Postgres() as postgres:
            backups_of("PostgreSQL", postgres.new_database)


if __name__ == "__main__":
    main()

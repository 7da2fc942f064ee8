"""Send a zip of invented old jobs to the real server, and time another device's page while they load."""

import contextlib
import csv
import io
import math
import os
import statistics
import time
import zipfile
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import docx
import openpyxl
import psutil
from PIL import Image
from weasyprint import HTML

from scripts.installation import Client, Installation, Server, payload

JOBS = int(os.environ.get("BENCH_JOBS", "300"))
_TARGET_S_PER_JOB = 1
_PAUSE_S = 0.5
_HEAD = ("Mode", "Frequency (MHz)", "Tune-up power (dBm)", "Antenna gain (dBi)", "Distance (cm)")
_RESULTS = ("Power density (mW/cm2)", "Limit (mW/cm2)")
_METHOD = "The exposure is evaluated under 47 CFR 1.1310 and 2.1091, by the power density in the far field."
_CONCLUSION = "The device complies with the limit."
# The first falls on PDFs, and the second on CSV files.
_WRONG_EVERY = 12
_UNPLACED_EVERY = 20
Table = Sequence[Sequence[str]]
# The work, what was measured, the target, and whether it holds.
Line = tuple[str, str, str, bool]


def _table(number: int) -> Table:
    rows = [(*_HEAD, *_RESULTS)]
    gain_dbi = 1 + number // 100 / 10
    for at, mode in enumerate(("802.11b", "802.11g", "802.11n HT20", "802.11n HT40")):
        power_dbm = 18 - at + number % 100 / 50
        density_mw_cm2 = 10 ** ((power_dbm + gain_dbi) / 10) / (4 * math.pi * 20**2)
        printed = density_mw_cm2 / 2 if number % _WRONG_EVERY == 0 else density_mw_cm2
        figures = (f"{power_dbm:.2f}", f"{gain_dbi:.1f}", "20", f"{printed:.4f}", "1.0")
        rows += [(mode, mhz, *figures) for mhz in ("2422", "2437", "2452")]
    return rows


def _imprint(number: int) -> list[str]:
    return [
        "RF exposure report",
        f"Report No.: OLD-{number:04}",
        "Date of issue: 2021-03-14",
        f"FCC ID: 2ABCD-J{number}",
    ]


def _pdf(number: int) -> bytes:
    cover = "".join(f"<p>{line}</p>" for line in _imprint(number))
    rows = "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in _table(number))
    style = "body{font:9pt sans-serif} table{border-collapse:collapse} td{border:.5pt solid;padding:4pt}"
    page = "<p style='break-before:page'>"
    body = f"{cover}{page}{_METHOD}</p>{page}Results</p><table>{rows}</table><p>{_CONCLUSION}</p>"
    return bytes(HTML(string=f"<style>{style}</style>{body}").write_pdf())


def _word(number: int) -> bytes:
    document = docx.Document()
    for line in (*_imprint(number), _METHOD):
        document.add_paragraph(line)
    table = document.add_table(0, len(_HEAD) + len(_RESULTS))
    for row in _table(number):
        for cell, text in zip(table.add_row().cells, row, strict=True):
            cell.text = text
    document.add_paragraph(_CONCLUSION)
    out = io.BytesIO()
    document.save(out)
    return out.getvalue()


def _workbook(number: int) -> bytes:
    workbook = openpyxl.Workbook()
    for row in _table(number):
        workbook.active.append(row[: len(_HEAD)])
    out = io.BytesIO()
    workbook.save(out)
    return out.getvalue()


def _csv(number: int) -> bytes:
    width = len(_HEAD) - 1 if (number + 1) % _UNPLACED_EVERY == 0 else len(_HEAD)
    out = io.StringIO()
    csv.writer(out).writerows(row[:width] for row in _table(number))
    return out.getvalue().encode()


def _photograph() -> bytes:
    out = io.BytesIO()
    Image.frombytes("L", (640, 480), os.urandom(640 * 480)).save(out, "JPEG")
    return out.getvalue()


def zip_of_jobs() -> bytes:
    """A quarter of each: a PDF exhibit with its table and a photograph, a Word exhibit, a workbook and a CSV file."""
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(JOBS):
            name = f"Old jobs/Job {number:04}"
            if number % 4 == 0:
                archive.writestr(f"{name}/Exhibit.pdf", _pdf(number))
                archive.writestr(f"{name}/Powers.csv", _csv(number))
                archive.writestr(f"{name}/Photos/Top.jpg", _photograph())
            else:
                suffix, make = (("docx", _word), ("xlsx", _workbook), ("csv", _csv))[number % 4 - 1]
                archive.writestr(f"{name}.{suffix}", make(number))
    return out.getvalue()


class _Sample(NamedTuple):
    page_s: float
    memory_mb: float


def _memory_mb(server: Server) -> float:
    """Of the workers and their children. Those children's own, each of which opens one file, come and go."""
    total_bytes = 0
    for process in (each for worker in server.workers() for each in (worker, *worker.children())):
        with contextlib.suppress(psutil.NoSuchProcess):
            total_bytes += process.memory_info().rss
    return total_bytes / 1e6


def _sample(server: Server, client: Client, path: str) -> _Sample:
    started = time.perf_counter()
    client.get(path).raise_for_status()
    return _Sample(time.perf_counter() - started, _memory_mb(server))


def lines(site: Installation) -> Iterator[Line]:
    site.run("migrate")
    site.add_users({"engineer": "Engineer"})
    token = {"Authorization": f"Bearer {site.run('create_token', 'engineer').stdout.strip()}"}
    files = {"file": ("Old jobs.zip", zip_of_jobs())}
    with site.serving() as server:
        client = Client(server.url, "engineer")
        path = client.create(payload(9))
        # So that its own render is over before the clock starts.
        client.get(f"{path}fcc/draft.pdf")
        url = f"{server.url}/api/v1/old-jobs"
        started = time.perf_counter()
        client.session.post(url, files=files, headers=token, timeout=300).raise_for_status()
        samples = []
        while (totals := client.session.get(f"{url}?show=unreadable", headers=token).json()["totals"])["waiting"]:
            if time.perf_counter() - started > 10 * _TARGET_S_PER_JOB * JOBS:
                raise RuntimeError(f"The jobs were not loaded in ten times their time: {totals}")
            samples.append(_sample(server, client, path))
            time.sleep(_PAUSE_S)
        time_s = time.perf_counter() - started
    unplaced_count = JOBS // _UNPLACED_EVERY
    if (totals["loaded"], totals["wrong"]) != (JOBS - unplaced_count, math.ceil(JOBS / _WRONG_EVERY)):
        raise RuntimeError(f"The jobs did not end as they were meant to: {totals}")
    target_s = _TARGET_S_PER_JOB * JOBS
    yield f"Load {JOBS} old jobs from a zip", f"{time_s:.0f} s", f"under {target_s} s", time_s < target_s
    half = len(samples) // 2
    first_mb, second_mb = (max(each.memory_mb for each in part) for part in (samples[:half], samples[half:]))
    memory = f"{first_mb:.0f} MB, then {second_mb:.0f} MB"
    yield "The server's peak memory in each half of that", memory, "grows under 10%", second_mb < 1.1 * first_mb
    times_ms = [1000 * each.page_s for each in samples]
    pages = f"{statistics.median(times_ms):.0f} ms, and {max(times_ms):.0f} ms at worst"
    yield "Another device's page meanwhile", pages, "under 1000 ms", max(times_ms) < 1000

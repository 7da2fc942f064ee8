"""Time the import page on a long test report, by the requests that its script makes."""

import statistics
import time
from functools import partial

import requests

from scripts.installation import Client

from .long_report import POWER_PAGES, ROWS_ON_A_PAGE, long_report

_REPORTS = 5
_ANSWERS = 5


def _upload(client: Client, report: bytes) -> str:
    headers = {"X-CSRFToken": client.session.cookies["csrftoken"]}
    response = client.session.post(f"{client.url}/documents/", files={"file": report}, headers=headers, timeout=300)
    response.raise_for_status()
    return str(response.json()["sha256"])


def _preview(client: Client, sha256: str, **answers: object) -> requests.Response:
    response = client.post("/devices/import/", {"document": sha256, **answers})
    response.raise_for_status()
    return response


def first_preview_and_answer_s(client: Client) -> tuple[float, float]:
    """The medians. The first is from the start of the upload, and each answer is a new distance."""
    firsts_s = []
    answers_s = []
    for seed in range(_REPORTS):
        report = long_report(seed)
        started = time.perf_counter()
        preview = partial(_preview, client, _upload(client, report))
        html = preview().json()["html"]
        firsts_s.append(time.perf_counter() - started)
        if f"{POWER_PAGES * ROWS_ON_A_PAGE} channels" not in html:
            raise RuntimeError("The preview does not have the report's channels.")
        for answer in range(_ANSWERS):
            started = time.perf_counter()
            preview(distance_mm=200 + answer)
            answers_s.append(time.perf_counter() - started)
    return statistics.median(firsts_s), statistics.median(answers_s)

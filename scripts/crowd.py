"""Users save, issue and download at once, on loopback, and then the records are counted."""

import hashlib
import json
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

import requests

from .installation import Client, Installation, payload

_STORED = """
import json
from evaluations.models import Change, Report
print(json.dumps({
    "saves": Change.objects.exclude(version=None).count(),
    "reports": list(Report.objects.filter(state="issued").values_list("number", "sha256")),
}))
"""


@dataclass
class Tally:
    saves: int = 0
    conflicts: int = 0
    pdf_hashes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)

    def expect(self, response: requests.Response, *statuses: int) -> requests.Response:
        if response.status_code not in statuses:
            self.faults.append(f"{response.request.method} {response.url}: {response.status_code}")
        return response


def _work(engineer: Client, reviewer: Client, name: str, shared: str, until: float) -> Tally:
    tally, own, version = Tally(saves=1), engineer.create(payload(24)), 1
    while True:
        tally.expect(engineer.save(own, payload(24, version, product=f"Round {version}")), 200)
        version += 1
        # Everyone also fights over one device: a save must be stored or be refused, never neither.
        seen = engineer.editor_data(shared)["version"]
        won = tally.expect(engineer.save(shared, payload(24, seen, product=f"{name} {version}")), 200, 409).ok
        tally.saves, tally.conflicts = tally.saves + 1 + won, tally.conflicts + (not won)
        tally.expect(engineer.get(f"{own}fcc/draft.pdf"), 200)
        report = engineer.submit(own, version, "Another round")
        tally.expect(reviewer.issue(report), 302)
        tally.pdf_hashes.append(
            hashlib.sha256(tally.expect(reviewer.get(f"{report}report.pdf"), 200).content).hexdigest()
        )
        if time.monotonic() > until:
            return tally


def run_load(site: Installation, urls: list[str], users: int, seconds: float) -> tuple[str, list[str]]:
    """A line of figures, and the faults. The users are spread over `urls`."""
    names = [f"engineer{at}" for at in range(users)]
    site.add_users(dict.fromkeys(names, "Engineer") | {f"reviewer-of-{name}": "Reviewer" for name in names})
    pairs = [
        (Client(urls[at % len(urls)], name), Client(urls[-1 - at % len(urls)], f"reviewer-of-{name}"), name)
        for at, name in enumerate(names)
    ]
    shared, until = pairs[0][0].create(payload(24)), time.monotonic() + seconds
    with ThreadPoolExecutor(users) as pool:
        tallies = list(pool.map(lambda pair: _work(pair[0], pair[1], pair[2], shared, until), pairs))

    stored, faults = json.loads(site.python(_STORED)), [fault for tally in tallies for fault in tally.faults]
    saves, hashes = 1 + sum(tally.saves for tally in tallies), [each for tally in tallies for each in tally.pdf_hashes]
    if stored["saves"] != saves:
        faults.append(f"{saves} saves were accepted, and {stored['saves']} are stored")
    if sorted(sha256 for _, sha256 in stored["reports"]) != sorted(hashes):
        faults.append("the downloaded PDFs are not the stored ones")
    if sorted(int(number.rpartition("-")[2]) for number, _ in stored["reports"]) != list(range(1, len(hashes) + 1)):
        faults.append("report numbers repeat or have gaps")
    conflicts = sum(tally.conflicts for tally in tallies)
    busy = sum(engineer.times_busy + reviewer.times_busy for engineer, reviewer, _ in pairs)
    return f"{saves} saves, {conflicts} refused as stale, {len(hashes)} reports issued, {busy} asked again", faults

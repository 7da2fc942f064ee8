"""A tag for six markets, and what is in a filing's zip."""

import hashlib
import io
import zipfile

from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record, Setup
from evaluations.records.reports.all_markets import issue_all, submit_ready
from tests.builders import channel, device, radio

SIX = ("fcc-d01", "ised-6", "eu", "uk", "au", "nz")
JOINT = (Setup("au", joint=True), Setup("nz"))


def tag(tune_up=2, gain=0):
    ble = radio(channel(2440, tune_up, average_dbm=tune_up - 1), name="BLE", gain=gain)
    names = {"model": "T-1", "product": "Tag", "pmn": "Tag", "hvin": "1", "applicant": "Acme"}
    return device(ble, fcc_id="2ABCD-TAG", ised_number="1234A-TAG", applicant_contact="1 Main Street", **names)


def stored(user, setups, inputs=None):
    setups = tuple(Setup(setup) if isinstance(setup, str) else setup for setup in setups)
    return create_device(Record(inputs or tag(), setups), Cause(Actor.of(user), "Created"))


def submit(row, user, reason=""):
    row.refresh_from_db()
    return submit_ready(row.pk, row.version, Actor.of(user), reason)[0]


def issue(row, engineer, reviewer, reason=""):
    return list(issue_all(submit(row, engineer, reason), Actor.of(reviewer), True, ""))


def opened(data):
    """Its PDFs by path, and its list. Each PDF is held against the hashes on the way."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    contents = files.pop("Contents.txt").decode()
    listed = dict(reversed(line.split("  ")) for line in files.pop("SHA256SUMS.txt").decode().splitlines())
    assert listed == {name: hashlib.sha256(pdf).hexdigest() for name, pdf in files.items()}
    return files, contents

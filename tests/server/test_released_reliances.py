"""The reports of earlier releases are indexed by a restore and by an upgrade, and stay as they are."""

import contextlib
import json
import sqlite3
import zipfile

import pytest

from tests.server.test_released import RELEASED, first_command  # noqa: F401 (a fixture)

INDEXED = """
import json
from evaluations.models import Report
from evaluations.records.devices.search import matching
print(json.dumps([
    [report.pk, report.snapshot, report.indexed.is_whole, list(report.reliances.values_list("kind", "key")),
     all(matching(name, "", "", report.evaluation.device.archived) for name in report.indexed.names.splitlines())]
    for report in Report.objects.filter(state="issued")
]))
"""


@pytest.mark.parametrize(("name", "is_upgraded"), [("1.0.0", True), ("1.0.0", False), ("1.1.0-surveys", False)])
def test_every_issued_report_is_indexed(site, tmp_path, name, is_upgraded):
    file = RELEASED / f"{name}.backup"
    with zipfile.ZipFile(file) as archive:
        database = tmp_path / archive.extract("database.sqlite3", tmp_path)
    with contextlib.closing(sqlite3.connect(database)) as old:
        rows = old.execute("SELECT id, snapshot FROM evaluations_report WHERE state = 'issued'")
        snapshots = {key: json.loads(text) for key, text in rows}
    if is_upgraded and not site.database_url:
        (site.folder / "data").mkdir()
        database.rename(site.folder / "data/rflab.sqlite3")
        site.run("migrate")
    else:
        site.run("restore", file)
    indexed = json.loads(site.python(INDEXED))
    assert {key: snapshot for key, snapshot, *_ in indexed} == snapshots
    for _, snapshot, is_whole, reliances, is_found in indexed:
        assert is_whole
        assert is_found
        assert ["rules", snapshot["setup"]["rules"]] in reliances
        warned = [finding for finding in snapshot["summary"]["findings"] if finding["code"] == "unconfirmed-value"]
        assert sum(kind == "value" for kind, _ in reliances) >= len(warned)

import time

import requests

from tests.old_jobs.archives import tag, zipped

COUNT = 12
COUNTS = """
from evaluations.models import Device, Draft, OldJobFile
print(Device.objects.count(), Draft.objects.count(), OldJobFile.objects.exclude(document=None).count())
"""


def totals_once(server, headers, is_reached):
    deadline = time.monotonic() + 300
    while time.monotonic() < deadline:
        totals = requests.get(f"{server.url}/api/v1/old-jobs", headers=headers, timeout=60).json()["totals"]
        if is_reached(totals):
            return totals
        time.sleep(0.25)
    raise AssertionError(server.log.read_text())


def test_a_killed_server_goes_on_with_its_jobs_and_a_backup_has_them(install):
    site = install("sqlite", after="migrate")
    site.add_users({"engineer": "Engineer"})
    headers = {"Authorization": f"Bearer {site.run('create_token', 'engineer').stdout.strip()}"}
    files = {f"{at}.csv": tag(at / 10) for at in range(COUNT)} | {"unplaced.csv": "frequency_mhz,tune_up_dbm\n2480,2\n"}
    # Leaving the block kills the server and its children.
    with site.serving() as server:
        requests.post(f"{server.url}/api/v1/old-jobs", files={"file": zipped(files)}, headers=headers, timeout=60)
        totals_once(server, headers, lambda totals: totals["loaded"])
    with site.serving() as server:
        totals = totals_once(server, headers, lambda totals: not totals["waiting"])
    assert (totals["loaded"], totals["needs-answer"]) == (COUNT, 1)
    site.run("backup", site.folder / "lab.backup")
    restored = install("sqlite")
    restored.run("restore", site.folder / "lab.backup")
    assert restored.python(COUNTS) == f"{COUNT} 0 1"

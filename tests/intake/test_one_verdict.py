"""The import page, the command and the API give one verdict for one file."""

import io
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command

from evaluations.intake.export import as_csv, table_of
from evaluations.models import Device
from evaluations.records.accounts.tokens import make_token
from evaluations.records.audit.lab_history import COMMAND_LINE
from evaluations.rules.results import Verdict
from tests import builders
from tests.devices import ELABORATE
from tests.reader.kinds import ASKED
from tests.reader.saved import pasted
from tests.reader.test_mutation import FIXTURES
from tests.reader.test_shapes import REFUSED

# 9.1 mW at 5 mm is 2.8 under the FCC's 3.0, and above Canada's 3 mW.
TAG = builders.device(builders.radio(builders.channel(2462, 9.6), gain=0))
TABLES = FIXTURES | {name: case[0] for name, case in (ASKED | REFUSED).items()}


def export(device, *markets):
    return as_csv(table_of(device.radios, device=device, markets=[market.split() for market in markets]))


@pytest.fixture
def verdicts(engineer, as_user, client, tmp_path):
    browser = as_user(engineer)
    bearer = {"Authorization": f"Bearer {make_token(engineer, 'Bench', None, COMMAND_LINE)}"}

    def of_the_page(data, fields):
        """What it stores, or else what it shows."""

        def post(**more):
            return browser.post("/devices/import/", {"file": SimpleUploadedFile("a.csv", data), **fields, **more})

        page = post().json()["html"]
        if ready := re.search(r'id="confirm" value="(\w+)"', page):
            post(confirm=ready[1])
            return Device.objects.latest("pk").verdict
        shown = re.findall(r"verdict-(\w+)", page.partition('id="standing"')[2])
        return Verdict.worst(map(Verdict, shown)).value if shown else "refused"

    def of_the_command(data, fields):
        (tmp_path / "a.csv").write_bytes(data)
        options = [f"--{name.replace('_', '-')}={value}" for name, value in fields.items()]
        try:
            call_command("evaluate", tmp_path / "a.csv", "--json", *options, stdout=(out := io.StringIO()))
        except CommandError:
            return "refused"
        return json.loads(out.getvalue())["verdict"]

    def of_the_api(data, fields):
        answer = client.post("/api/v1/evaluate", {"file": SimpleUploadedFile("a.csv", data), **fields}, headers=bearer)
        return "refused" if answer.status_code == 422 else answer.json()["verdict"]

    return lambda data, **fields: {way(data, fields) for way in (of_the_page, of_the_command, of_the_api)}


def test_for_every_table(verdicts):
    found = {name: verdicts(pasted(table), distance_mm=5) for name, table in TABLES.items()}
    assert {name: three for name, three in found.items() if len(three) > 1} == {}
    assert set().union(*found.values()) >= {"pass", "fail", "incomplete", "refused"}


@pytest.mark.parametrize("name", ELABORATE)
def test_for_every_export(verdicts, name):
    [verdict] = verdicts(export(ELABORATE[name], "fcc-d04", "ised-6 interpolate-distance", "eu"))
    assert verdict != "refused"


@pytest.mark.parametrize(
    ("markets", "chosen", "verdict"),
    [
        (["ised-6"], {}, "fail"),
        (["fcc-d01"], {}, "pass"),
        (["fcc-d01", "ised-6"], {}, "fail"),
        (["ised-6"], {"rules": "fcc-d01"}, "pass"),
        (["fcc-d01"], {"rules": "ised-6"}, "fail"),
    ],
)
def test_an_export_is_evaluated_for_its_markets_unless_a_rule_set_is_chosen(verdicts, markets, chosen, verdict):
    assert verdicts(export(TAG, *markets), **chosen) == {verdict}

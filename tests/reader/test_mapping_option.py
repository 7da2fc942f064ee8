"""`evaluate --mapping`."""

import json

import pytest
from django.core.management import CommandError, call_command

REGION = {"cells": "A1:B2", "meanings": ["Frequency (MHz)", "Measured power (dBm)"]}
MAPPING = json.dumps({"regions": [REGION]})


@pytest.fixture
def files(tmp_path):
    (tmp_path / "odd.csv").write_text("Kanava,Lukema\n2402,3\n")
    (tmp_path / "other.csv").write_text("Radio,Frequency (MHz),Peak power (dBm)\nSub,915,1\n")
    return [str(tmp_path / name) for name in ("odd.csv", "other.csv")]


@pytest.mark.parametrize(("count", "mapping"), [(1, MAPPING), (2, f"odd.csv/{MAPPING}")], ids=["alone", "in a job"])
def test_a_file_is_read_with_its_mapping(files, capsys, count, mapping):
    options = ["--distance-mm", "5", "--never-together", "--json"]
    call_command("evaluate", *files[:count], "--mapping", mapping, *options)
    results = json.loads(capsys.readouterr().out)["results"]
    assert "Row 2, column “Lukema”" in [result["sources"]["measured"]["place"] for result in results]


def test_among_several_files_a_mapping_must_name_its_own(files):
    with pytest.raises(CommandError, match="say which file"):
        call_command("evaluate", *files, "--mapping", MAPPING)

import io
import json

import pytest
from django.core.management import call_command

from tests.reader.saved import pasted


@pytest.fixture
def evaluate(tmp_path):
    def run(tables, *options, order=None):
        """The files are a.csv, b.csv and so on."""
        paths = [tmp_path / f"{name}.csv" for name in "abc"[: len(tables)]]
        for path, table in zip(paths, tables, strict=True):
            path.write_bytes(pasted(table) if isinstance(table, str) else table)
        out = io.StringIO()
        call_command("evaluate", *(paths[at] for at in order or range(len(paths))), "--json", *options, stdout=out)
        return json.loads(out.getvalue())

    return run

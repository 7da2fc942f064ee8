"""xlsx, xls and ods to grids, one per sheet."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

from ...notation import cell_text
from ..grid import MAX_CELLS, MAX_LINES, Grid, Line, Number, TableError, too_large

PASSWORD = "The file is protected by a password. Save a copy without one."
DAMAGED = "The file is damaged, or is not a table that we can read. Save it again as CSV, xlsx, ods or docx."
_TIMEOUT_S = 15


def grids_of_workbook(data: bytes) -> list[Grid]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("_workbook_process.py")), str(MAX_CELLS)]
    try:
        run = subprocess.run(command, input=data, capture_output=True, timeout=_TIMEOUT_S, check=False)
    except subprocess.TimeoutExpired:
        raise too_large() from None
    if run.returncode:
        raise too_large() if re.search(b"memory allocation|limit exceeded", run.stderr) else TableError(DAMAGED)
    answer = json.loads(run.stdout)
    if "fault" in answer:
        raise TableError(PASSWORD) if answer["fault"] == "password" else too_large()
    if sum(len(sheet["rows"]) for sheet in answer["sheets"]) > MAX_LINES:
        raise too_large()
    grids = [
        Grid(
            [Line(number, [_cell(cell) for cell in row]) for number, row in enumerate(sheet["rows"], sheet["top"] + 1)],
            cell_text(sheet["name"]),
        )
        for sheet in answer["sheets"]
    ]
    return [
        *grids,
        Grid([], notes=[f"Sheet “{cell_text(name)}” is hidden, and was skipped." for name in answer["hidden"]]),
    ]


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return cell_text(value)
    number = Number(value[0])
    number.percent = value[1]
    return number

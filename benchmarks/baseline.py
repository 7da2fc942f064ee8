"""What labs do today: the same tables in a Word file, converted by LibreOffice, started for each document."""

import subprocess
import time
from pathlib import Path
from typing import Any

import docx


def write_word(document: dict[str, Any], path: Path) -> None:
    word = docx.Document()
    word.add_heading(document["title"], 1)
    for block in document["blocks"]:
        if block["kind"] in ("grid", "table"):
            table = word.add_table(0, len(block["head"]), "Table Grid")
            _add_row(table, block["head"])
            for row in block.get("rows", ()):
                _add_row(table, row)
            for band in block.get("bands", ()):
                cells = table.add_row().cells
                cells[0].merge(cells[-1]).text = band["name"]
                for row in band["rows"]:
                    _add_row(table, row["cells"])
        word.add_paragraph(block.get("text", "") + "; ".join(map(" = ".join, block.get("constants", ()))))
    word.save(str(path))


def _add_row(table: Any, texts: list[str]) -> None:
    for cell, text in zip(table.add_row().cells, texts, strict=True):
        cell.text = text


def convert_s(path: Path) -> float:
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    pdf = path.with_suffix(".pdf")
    pdf.unlink(missing_ok=True)
    started = time.perf_counter()
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", "pdf", path.name],
        cwd=path.parent,
        check=True,
        capture_output=True,
    )
    elapsed_s = time.perf_counter() - started
    if not pdf.exists():
        raise RuntimeError("LibreOffice wrote no PDF. Is its Writer installed?")
    return elapsed_s

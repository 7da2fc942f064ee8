"""A whole filing as one zip: a folder for each report, a list of what is there, and the files' hashes."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

CONTENTS = "Contents.txt"
HASHES = "SHA256SUMS.txt"
DRAFT = "DRAFT"
EXHIBIT_NAME = "RF-exposure"
EXHIBIT_TITLE = "RF exposure evaluation"
_LONGEST_PART = 50


class File(NamedTuple):
    # What it is, for its name.
    kind: str
    title: str
    pdf: bytes


@dataclass(frozen=True)
class Folder:
    """What one report files."""

    market_name: str
    identifier: str
    # `DRAFT` until it is issued.
    number: str
    verdict: str
    files: Sequence[File]
    remarks: Sequence[str] = ()

    def path_of(self, file: File) -> str:
        parts = filter(None, (self.identifier, self.market_name, file.kind, self.number))
        return f"{_part(self.market_name)}/{file_name('pdf', *parts)}"


def _part(name: object) -> str:
    text = re.sub(r"[^\w-]+", "-", str(name)).strip("-")
    # Numbers and revisions differ at their ends.
    return text if len(text) <= _LONGEST_PART else f"{text[: _LONGEST_PART - 15]}-{text[-14:]}"


def file_name(suffix: str, *names: object) -> str:
    return f"{'_'.join(map(_part, names))}.{suffix}"


def zip_of(folders: Sequence[Folder], remarks: Sequence[str] = (), at: datetime | None = None) -> bytes:
    """`remarks` say what the filing lacks. The files are dated `at`, or now."""
    dated = (at or datetime.now().astimezone()).timetuple()[:6]
    contents = {folder.path_of(file): file.pdf for folder in folders for file in folder.files}
    if len(contents) != sum(len(folder.files) for folder in folders):
        raise ValueError("Two files of a filing have the same name.")
    hashes = "".join(f"{hashlib.sha256(pdf).hexdigest()}  {path}\n" for path, pdf in contents.items())
    contents[CONTENTS] = "\r\n".join(_listed(folders, remarks)).encode()
    contents[HASHES] = hashes.encode()
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for path, data in contents.items():
            entry = zipfile.ZipInfo(path, dated)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data)
    return out.getvalue()


def _listed(folders: Sequence[Folder], remarks: Sequence[str]) -> Iterator[str]:
    for remark in remarks:
        yield from (remark, "")
    for folder in folders:
        report = "a draft, not for filing" if folder.number == DRAFT else f"report {folder.number}"
        subject = f" for {folder.identifier}" if folder.identifier else ""
        yield f"{folder.market_name}{subject}: {report}. Verdict: {folder.verdict}."
        yield from (f"  {remark}" for remark in folder.remarks)
        for file in folder.files:
            yield from (f"  {file.title}", f"    {folder.path_of(file)}")
        yield ""
    yield from (f"{HASHES} has the SHA-256 of each PDF. To check them, run: sha256sum -c {HASHES}", "")

import gzip
import io
import stat
import struct
import zipfile

import docx
import pytest

from evaluations.models import Document, LabChange, OldJob
from evaluations.old_jobs.adding import add_zip
from evaluations.old_jobs.entries import by_job
from evaluations.old_jobs.zips import entries_in
from evaluations.records.devices.changes import Actor
from evaluations.records.refusals import RefusedError
from tests.old_jobs.archives import tag, zipped

GOOD = {"a/tag.csv": tag()}
INDEX = b"PK\x01\x02"
# Where an entry of the index has these.
FLAGS, CRC, SIZE, OFFSET = 8, 16, 24, 42


def altered(at, value, files=None, form="<I"):
    """In the last entry of the index."""
    data = bytearray(zipped(GOOD | (files or {"b.csv": tag(3)})))
    struct.pack_into(form, data, data.rindex(INDEX) + at, value)
    return bytes(data)


def link():
    info = zipfile.ZipInfo("b.csv")
    info.external_attr = (stat.S_IFLNK | 0o777) << 16
    return zipped(GOOD | {info: "../elsewhere.csv"})


def word():
    out = io.BytesIO()
    docx.Document().save(out)
    return out.getvalue()


REFUSED = {
    "parent": (lambda: zipped(GOOD | {"b/../../c.csv": "x"}), "outside itself"),
    "root": (lambda: zipped(GOOD | {"/c.csv": "x"}), "outside itself"),
    "drive": (lambda: zipped(GOOD | {"C:\\c.csv": "x"}), "outside itself"),
    "backslashes": (lambda: zipped(GOOD | {"..\\c.csv": "x"}), "outside itself"),
    "link": (link, "is a link"),
    "encrypted": (lambda: altered(FLAGS, 1, form="<H"), "is encrypted"),
    "nested": (lambda: zipped(GOOD | {"b.zip": zipped(GOOD)}), "another archive, “b.zip”"),
    "nested as Word": (lambda: zipped(GOOD | {"b.docx": zipped(GOOD)}), "another archive, “b.docx”"),
    "nested gzip": (lambda: zipped(GOOD | {"b.csv": gzip.compress(b"x")}), "another archive"),
    "ratio": (lambda: zipped(GOOD | {"b.csv": bytes(11 * 2**20)}), "100 times"),
    "ratio of many": (lambda: zipped({f"{at}.csv": bytes(2**20) for at in range(12)}), "100 times"),
    "declared": (lambda: altered(SIZE, 3 * 2**30), "swells to 3,072 MB"),
    "understated": (lambda: altered(SIZE, 5), "beyond the size"),
    "overlap": (lambda: altered(OFFSET, 0), "overlap"),
    "count": (lambda: zipped({str(at): "" for at in range(10_001)}), "more than 10,000"),
    "bzip2": (lambda: zipped(GOOD, zipfile.ZIP_BZIP2), "Deflate"),
    "no zip": (lambda: tag().encode(), "no zip"),
    "Word": (word, "one Word file"),
    "only litter": (lambda: zipped({"Thumbs.db": "x"}), "holds no files"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_bad_zip_is_refused_with_its_cause_and_leaves_nothing(case, engineer):
    make, cause = REFUSED[case]
    with pytest.raises(RefusedError, match=cause):
        add_zip(io.BytesIO(make()), "jobs.zip", Actor.of(engineer))
    assert not (OldJob.objects.exists() or Document.objects.exists() or LabChange.objects.filter(subject="Old jobs"))


def test_a_damaged_entry_stops_no_other_and_a_word_file_is_no_archive(engineer):
    data = altered(CRC, 1, {"a/letter.docx": word(), "a/b.csv": tag(3)})
    add_zip(io.BytesIO(data), "jobs.zip", Actor.of(engineer))
    files = {file.name: file.why_unread for file in OldJob.objects.get().files.all()}
    assert files == {"tag.csv": "", "letter.docx": "", "b.csv": "It is damaged in the zip."}


def jobs_in(data):
    return {name: len(entries) for name, entries in by_job(entries_in(io.BytesIO(data), "jobs.zip")).items()}


@pytest.mark.parametrize(
    ("names", "jobs"),
    [
        (["a/1.csv", "a/deep/2.csv", "b.csv"], {"a": 2, "b.csv": 1}),
        (["2019/a/1.csv", "2019/b.csv", "__MACOSX/2019/._b.csv", ".DS_Store"], {"a": 1, "b.csv": 1}),
        (["jobs/a.csv", "jobs/b.csv", "jobs/~$b.docx", "jobs/Thumbs.db"], {"a.csv": 1, "b.csv": 1}),
        (["tag/a.csv", "tag/b.csv", "tag/photos/top.jpg"], {"tag": 3}),
        (["a\\1.csv", "a\\2.csv", "./b/1.csv"], {"a": 2, "b": 1}),
    ],
)
def test_the_jobs_of_real_zips(names, jobs):
    assert jobs_in(zipped(dict.fromkeys(names, "x"))) == jobs


@pytest.mark.parametrize(("name", "encoding"), [("蓝牙标签", "gbk"), ("Prüfung Größe", "cp437"), ("Prüfung", "utf-8")])
def test_names_in_a_code_page_that_the_zip_does_not_name(name, encoding):
    raw = name.encode(encoding)
    data = zipped({"Q" * len(raw): "x"}).replace(b"Q" * len(raw), raw)
    assert jobs_in(data) == {name: 1}

"""Zips and folders of small jobs."""

import io
import zipfile

from django.core.files.uploadedfile import SimpleUploadedFile


def tag(dbm=2):
    return f"radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\nBLE,2480,{dbm},0,5\n"


def zipped(files, method=zipfile.ZIP_DEFLATED):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return out.getvalue()


def zip_upload(files=None):
    return SimpleUploadedFile("jobs.zip", zipped(files or {"tag.csv": tag()}))


def written(folder, files):
    for name, data in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
    return folder

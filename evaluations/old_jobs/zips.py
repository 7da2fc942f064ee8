"""The files in a stranger's zip. None is ever written to a disk, and most faults show in its index alone."""

import copy
import io
import re
import stat
import struct
import zipfile
import zlib
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import PurePosixPath
from typing import IO

from ..intake.unattended import MOST_FILES
from ..reader.grid import MAX_FILE_BYTES
from ..records.devices.attachments import document_name
from ..records.refusals import RefusedError, without_unprintable
from .entries import TOO_LARGE, Entry, NotKeptError, is_litter, suffix_of

_MB = 1024 * 1024
MOST_ZIP_MB = 1000
MOST_ZIP_BYTES = MOST_ZIP_MB * _MB
MOST_UNPACKED_MB = 2000
MOST_ENTRIES = 10_000
MOST_RATIO = 100
# A small file of one repeated row shrinks as much as a bomb does.
_ANY_RATIO_BYTES = 10 * _MB
_MOST_INDEX_BYTES = 600 * MOST_ENTRIES
_LOCAL_HEADER_BYTES = 30
_ENCRYPTED, _UTF_8 = 0x1, 0x800
_ARCHIVES = {".zip", ".zipx", ".7z", ".rar", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst", ".cab", ".jar"}
_ARCHIVE_START = re.compile(
    rb"7z\xbc\xaf|Rar!\x1a|\x1f\x8b\x08|BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]", re.S
)
_OF_OFFICE_FILES = (b"[Content_Types].xml", b"META-INF/manifest.xml", b"application/vnd.oasis.opendocument")
_PICTURES = {".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".heic", ".webp"}
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, NotImplementedError)
_TOO_MANY = f"The zip has more than {MOST_ENTRIES:,} entries. Split it."


def entries_in(file: IO[bytes], zip_name: str) -> list[Entry]:
    """Raises `RefusedError`, and so may the reading of an entry. The file must stay open for that."""
    size_bytes = file.seek(0, io.SEEK_END)
    if size_bytes > MOST_ZIP_BYTES:
        raise RefusedError(f"The zip is larger than {MOST_ZIP_MB:,} MB. Split it.")
    archive = _opened(file)
    infos = archive.infolist()
    names = _names(infos)
    _check_layout(infos, size_bytes)
    entries = []
    for info, name in zip(infos, names, strict=True):
        path = tuple(part for part in re.split(r"[/\\]", name) if part not in ("", "."))
        shown = without_unprintable(name)[:200]
        if re.match(r"[/\\]|[A-Za-z]:([/\\]|$)", name) or ".." in path:
            raise RefusedError(f"The zip names a path outside itself: “{shown}”.")
        _check_entry(info, shown)
        if path and not name.endswith(("/", "\\")) and not any(map(is_litter, path)):
            if suffix_of(path) in _ARCHIVES:
                raise _nested(shown)
            entries.append(Entry(path, partial(_read, archive, info, shown)))
    if _is_wrapped([entry.path for entry in entries], zip_name):
        return [entry._replace(path=entry.path[1:]) for entry in entries]
    return entries


def _opened(file: IO[bytes]) -> zipfile.ZipFile:
    try:
        # Opening makes an object of every entry, and nothing public tells first how many there are.
        end = zipfile._EndRecData(file)  # type: ignore[attr-defined]
        if end and end[zipfile._ECD_SIZE] > _MOST_INDEX_BYTES:  # type: ignore[attr-defined]
            raise RefusedError(_TOO_MANY)
        return zipfile.ZipFile(file)
    except _DAMAGE:
        raise RefusedError("This is no zip, or it is damaged. Make a zip of the jobs' folder.") from None


def _check_layout(infos: Sequence[zipfile.ZipInfo], size_bytes: int) -> None:
    if len(infos) > MOST_ENTRIES:
        raise RefusedError(_TOO_MANY)
    for one, following in pairwise(sorted(infos, key=lambda info: info.header_offset)):
        if one.header_offset + _LOCAL_HEADER_BYTES + one.compress_size > following.header_offset:
            raise RefusedError("The zip swells: its entries overlap, so the same bytes would be unpacked again.")
    unpacked_bytes = sum(info.file_size for info in infos)
    if unpacked_bytes > MOST_UNPACKED_MB * _MB:
        raise RefusedError(f"The zip swells to {unpacked_bytes // _MB:,} MB, and may hold {MOST_UNPACKED_MB:,} MB.")
    if _swells(size_bytes, unpacked_bytes):
        raise RefusedError(f"The zip swells to more than {MOST_RATIO} times its size, as no lab's documents do.")
    names = {info.filename for info in infos}
    if "[Content_Types].xml" in names or {"mimetype", "content.xml"} <= names:
        raise RefusedError("This is one Word file or workbook, and no zip of jobs. Take it to the import page.")


def _swells(packed_bytes: int, unpacked_bytes: int) -> bool:
    return unpacked_bytes > max(_ANY_RATIO_BYTES, MOST_RATIO * packed_bytes)


def _check_entry(info: zipfile.ZipInfo, name: str) -> None:
    if info.flag_bits & _ENCRYPTED:
        raise RefusedError(f"“{name}” is encrypted. Make the zip again, with no password.")
    if stat.S_ISLNK(info.external_attr >> 16):
        raise RefusedError(f"“{name}” is a link, which may lead outside the zip. Put the file itself in its place.")
    # Python bounds what one step unpacks only for these.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise RefusedError(f"“{name}” is packed by a method that is not read. Make the zip again, with Deflate.")
    if _swells(info.compress_size, info.file_size):
        raise RefusedError(f"“{name}” swells to more than {MOST_RATIO} times its size in the zip.")


def _nested(name: str) -> RefusedError:
    return RefusedError(f"The zip holds another archive, “{name}”. Unpack that one in its place, or leave it out.")


def _names(infos: Sequence[zipfile.ZipInfo]) -> list[str]:
    """A name that is not marked as UTF-8 is in the code page of whoever made the zip, which it does not name."""
    unmarked = {info: info.orig_filename.encode("cp437") for info in infos if not info.flag_bits & _UTF_8}
    encoding = _encoding_of(b"\n".join(unmarked.values()))
    return [unmarked[info].decode(encoding) if info in unmarked else info.orig_filename for info in infos]


def _encoding_of(names: bytes) -> str:
    with suppress(UnicodeDecodeError):
        names.decode()
        return "utf-8"
    with suppress(UnicodeDecodeError):
        wide = [letter for letter in names.decode("gbk") if not letter.isascii()]
        # An umlaut and the letter after it pass for a character of GBK too, but seldom for a common one.
        common = [letter for letter in wide if letter.encode("gb2312", errors="ignore")]
        if 2 * len(common) > len(wide):
            return "gbk"
    return "cp437"


def _is_wrapped(paths: Sequence[tuple[str, ...]], zip_name: str) -> bool:
    """Whether all is in one folder, which holds the jobs and is not itself the only one."""
    if len({path[0] for path in paths}) != 1 or min(map(len, paths)) < 2:
        return False
    documents = [path for path in paths if suffix_of(path) not in _PICTURES]
    is_named_alike = PurePosixPath(zip_name).stem.casefold() == document_name(paths[0][0]).casefold()
    return is_named_alike or len(documents) > MOST_FILES or any(len(path) > 2 for path in documents)


def _read(archive: zipfile.ZipFile, info: zipfile.ZipInfo, name: str) -> bytes:
    if info.file_size > MAX_FILE_BYTES:
        raise NotKeptError(TOO_LARGE)
    # With room for one more byte, and no checksum, an entry that lies about its size is told from a damaged one.
    roomy = copy.copy(info)
    roomy.file_size += 1
    del roomy.CRC
    damaged = NotKeptError("It is damaged in the zip.")
    try:
        with archive.open(roomy) as packed:
            data = packed.read(roomy.file_size)
    except _DAMAGE:
        raise damaged from None
    if len(data) > info.file_size:
        raise RefusedError(f"“{name}” swells beyond the size that the zip gives for it.")
    if zlib.crc32(data) != info.CRC:
        raise damaged
    if _is_archive(data):
        raise _nested(name)
    return data


def _is_archive(data: bytes) -> bool:
    if data.startswith(b"PK\x03\x04"):
        return zipfile.is_zipfile(io.BytesIO(data)) and not any(mark in data for mark in _OF_OFFICE_FILES)
    return bool(_ARCHIVE_START.match(data))

"""The lab's own Word file as a base. It is data: nothing in it is run or fetched, here or when it is opened."""

import io
import re
import zipfile
from typing import Any

from docx.oxml.ns import qn
from lxml import etree

from ...sandbox import child
from .controls import Controls
from .fields import fields_of
from .marking import unmarked_footers
from .package import CONTENT_TYPES, NOT_WORD, TemplateError, kind_of, opened, parsed, shown_parts, xml_parts
from .place import marked_place, place_for_exhibit
from .placeholders import EXHIBIT, PLACEHOLDER, PLACEHOLDERS, lines_of, names_in
from .styles import style_ids
from .writer import text_width

LARGEST_BYTES = 5 * 1024 * 1024
_LARGEST_UNPACKED_BYTES, _LARGEST_XML_BYTES = 30 * 1024 * 1024, 5 * 1024 * 1024
_LIMITS = child.Limits(memory_mb=400, time_s=20, answer_mb=30)
_TOO_MUCH = "The file unpacks to too much. Keep only the cover page, the headers and the styles."
# The fields that only look at the document itself.
_FIELDS = {"PAGE", "NUMPAGES", "SECTIONPAGES", "SECTION", "DATE", "TIME", "CREATEDATE", "SAVEDATE", "PRINTDATE", "TOC"}
_FIELDS |= {"PAGEREF", "REF", "STYLEREF", "SEQ", "HYPERLINK", "DOCPROPERTY", "TITLE", "SUBJECT", "AUTHOR", "FILENAME"}
_FIELDS |= {"FORMCHECKBOX", "FORMTEXT", "FORMDROPDOWN", "SYMBOL", "IF", "KEYWORDS", "COMMENTS", "DOCVARIABLE"}
_FIELDS |= {"NOTEREF", "TC", "XE", "INDEX", "LISTNUM", "AUTONUM", "SHAPE", "ADVANCE", "LASTSAVEDBY", "REVNUM"}
_ACTIVE = {
    "vbaProject": "macros",
    "control": "an ActiveX control",
    "oleObject": "an embedded object",
    "package": "an embedded file",
    "aFChunk": "an inserted file",
    "webextension": "an add-in",
}
_PLACES = {"hdr": "a header", "ftr": "a footer", "footnotes": "a footnote", "endnotes": "an endnote"}
_PLACES |= {"comments": "a comment", "document": "the text"}
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def cleaned_template(data: bytes) -> bytes:
    """The template as it is to be stored. Raises `TemplateError` for a bad one."""
    if len(data) > LARGEST_BYTES:
        raise TemplateError("The file is larger than 5 MB.")
    if data.startswith(_COMPOUND_FILE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise TemplateError("The file is encrypted. Save it in Word with no password.")
    if data.startswith(_COMPOUND_FILE):
        raise TemplateError("The file is in an old format, such as .doc or .dot. Save it in Word as .docx or .dotx.")
    try:
        cleaned, problem = child.call(f"{__name__}:_answer", data, limits=_LIMITS)
    except child.LimitError:
        raise TemplateError("The file takes too long, or too much memory, to check. Simplify it.") from None
    except child.ChildError:
        raise TemplateError(NOT_WORD) from None
    if problem:
        raise TemplateError(problem)
    return bytes(cleaned)


def _answer(data: bytes) -> tuple[bytes, str]:
    out = io.BytesIO()
    try:
        _check_archive(data)
        word = opened(data)
        for part in xml_parts(word):
            _check_fields(part.element)
        _check_links(word)
        word.save(out)
        # Whatever would fail at a download must fail now.
        Controls(word)
        _check_placeholders(word)
        style_ids(word)
        text_width(place_for_exhibit(word))
        unmarked_footers(word)
    except TemplateError as error:
        return b"", str(error)
    return out.getvalue(), ""


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {entry.filename: entry.file_size for entry in archive.infolist()}
        texts = [name for name in sizes if name.lower().endswith((".xml", ".rels"))]
        if sum(sizes.values()) > _LARGEST_UNPACKED_BYTES or sum(sizes[name] for name in texts) > _LARGEST_XML_BYTES:
            raise TemplateError(_TOO_MUCH)
        if "mimetype" in sizes:
            raise TemplateError("This is an OpenDocument file. Save it as .docx.")
        types = archive.read(CONTENT_TYPES)
        if re.search(rb"macroEnabled\w*\.main", types):
            raise TemplateError("The file may hold macros. Save it in Word as .docx or .dotx.")
        if not re.search(rb"wordprocessingml\.(document|template)\.main", types):
            raise TemplateError("This is another kind of Office file. Choose a Word file, .docx or .dotx.")
        if b"purl.oclc.org/ooxml" in archive.read("_rels/.rels"):
            raise TemplateError("The file is in Strict Open XML. Save it in Word with the type Word Document.")
        for name in texts:
            if parsed(name, archive.read(name)).getroottree().docinfo.doctype:
                raise TemplateError("The file has a document type, which can fetch data. Save it again in Word.")


def _check_fields(root: Any) -> None:
    if next(root.iter(qn("w:mailMerge")), None) is not None:
        raise TemplateError("The file has a mail merge, which can fetch data. Make it a normal Word document.")
    for field in fields_of(root):
        if field.name not in _FIELDS and not field.name.startswith("="):
            raise TemplateError(
                f"The file has a field “{field.name[:40]}”, which could run or fetch something. Remove it."
            )
        if names_in(field.code):
            raise TemplateError(
                f"The field “{field.code.strip()[:80]}” has a placeholder in its code. Put it in the text."
            )


def _check_links(word: Any) -> None:
    for link in word.part.package.iter_rels():
        kind = kind_of(link.reltype)
        is_harmless = kind == "hyperlink" and re.match("(?i)https?://|mailto:|tel:|#", link.target_ref)
        if link.is_external and not is_harmless:
            raise TemplateError(f"The file is linked to “{link.target_ref[:80]}”. Embed that, or remove the link.")
        if kind in _ACTIVE:
            raise TemplateError(f"The file has {_ACTIVE[kind]}. Remove it, or replace it with a picture.")


def _check_placeholders(word: Any) -> None:
    exhibits = 0
    for part in shown_parts(word):
        for text in lines_of(part.element):
            names = names_in(text)
            exhibits += names.count(EXHIBIT)
            if set(names) - set(PLACEHOLDERS) or re.search(r"\{\{|\}\}|\{%", PLACEHOLDER.sub("", text)):
                place = _PLACES.get(etree.QName(part.element).localname, "a diagram")
                known = ", ".join(f"{{{{{name}}}}}" for name in PLACEHOLDERS)
                raise TemplateError(
                    f"In {place}, “{text[:80]}” has a placeholder that is not known. These are: {known}."
                )
    if exhibits > 1 or (exhibits and marked_place(word) is None):
        raise TemplateError("Put {{exhibit}} once, on a line of its own, and not in a table, a header or a text box.")

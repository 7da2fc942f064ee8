"""The lab's own Word file as a base. It is data: nothing in it is run or fetched, here or when it is opened."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from typing import Any

import docx
from docx.opc.part import XmlPart
from docx.oxml.ns import qn
from lxml import etree

from ...rules.inputs.identifiers import COMMON_IDENTITY, FILING_NUMBERS
from ...sandbox import child
from .styles import style_ids
from .xml import printable

EXHIBIT = "exhibit"
PLACEHOLDERS = (
    *("report_number", "revision", *FILING_NUMBERS, "identifier", *COMMON_IDENTITY),
    *("prepared_by", "prepared_date", "authorised_by", "issue_date", EXHIBIT),
)
LARGEST_BYTES = 5 * 1024 * 1024
_LARGEST_UNPACKED_BYTES, _LARGEST_XML_BYTES = 30 * 1024 * 1024, 5 * 1024 * 1024
_LIMITS = child.Limits(memory_mb=400, time_s=20, answer_mb=30)
_PLACEHOLDER = re.compile(r"\{\{\s*(.*?)\s*\}\}")
# The fields that only look at the document itself.
_FIELDS = {"PAGE", "NUMPAGES", "SECTIONPAGES", "SECTION", "DATE", "TIME", "CREATEDATE", "SAVEDATE", "PRINTDATE", "TOC"}
_FIELDS |= {"PAGEREF", "REF", "STYLEREF", "SEQ", "HYPERLINK", "DOCPROPERTY", "TITLE", "SUBJECT", "AUTHOR", "FILENAME"}
_FIELDS |= {"FORMCHECKBOX", "FORMTEXT", "SYMBOL", "IF"}
_ACTIVE = {
    "vbaProject": "macros",
    "control": "an ActiveX control",
    "oleObject": "an embedded object",
    "package": "an embedded file",
    "aFChunk": "an inserted file",
    "webextensiontaskpanes": "an add-in",
}
_NOT_WORD = "This is not a whole Word document (.docx). Save it in Word as .docx, with no password."


class TemplateError(Exception):
    pass


def cleaned_template(data: bytes) -> bytes:
    """The template as it is to be stored. Raises `TemplateError` for a bad one."""
    if len(data) > LARGEST_BYTES:
        raise TemplateError("The file is larger than 5 MB.")
    try:
        cleaned, problem = child.call(f"{__name__}:_answer", data, limits=_LIMITS)
    except child.ChildError:
        raise TemplateError(_NOT_WORD) from None
    if problem:
        raise TemplateError(problem)
    return bytes(cleaned)


def _answer(data: bytes) -> tuple[bytes, str]:
    try:
        _check_archive(data)
        word, out = docx.Document(io.BytesIO(data)), io.BytesIO()
        _drop_attached_template(word)
        _check_placeholders(word)
        word.save(out)
        _check_links(out.getvalue())
        # Whatever would fail at a download must fail now.
        style_ids(word)
        place_for_exhibit(word)
    except TemplateError as error:
        return b"", str(error)
    return out.getvalue(), ""


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sizes = {each.filename: each.file_size for each in archive.infolist()}
        texts = [name for name in sizes if name.lower().endswith((".xml", ".rels"))]
        if sum(sizes.values()) > _LARGEST_UNPACKED_BYTES or sum(sizes[name] for name in texts) > _LARGEST_XML_BYTES:
            raise TemplateError("The file unpacks to too much. Keep only the cover page, the headers and the styles.")
        if b"macroEnabled" in archive.read("[Content_Types].xml"):
            raise TemplateError("The file may hold macros. Save it in Word as .docx.")
        for name in texts:
            root = _parsed(archive.read(name))
            if root.getroottree().docinfo.doctype or next(root.iter(qn("w:mailMerge")), None) is not None:
                raise TemplateError("The file has a mail merge or a document type, which can fetch data. Remove it.")
            _check_fields(root)


def _parsed(xml: bytes) -> Any:
    return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True))


def _check_fields(root: Any) -> None:
    codes, open_codes = [], list[str]()
    for element in root.iter(qn("w:fldSimple"), qn("w:fldChar"), qn("w:instrText"), qn("w:delInstrText")):
        kind = element.get(qn("w:fldCharType"))
        if element.tag == qn("w:fldSimple"):
            codes.append(element.get(qn("w:instr"), ""))
        elif kind == "begin":
            # One field's result can be the name of the field around it.
            codes += open_codes[-1:]
            open_codes.append("")
        elif kind == "end" and open_codes:
            codes.append(open_codes.pop())
        elif kind is None and open_codes:
            open_codes[-1] += element.text or ""
    for code in (*codes, *open_codes):
        name = "".join(code.replace("\\", " ").split()[:1]).upper()
        if name not in _FIELDS and not name.startswith("="):
            raise TemplateError(f"The file has a field “{name[:40]}”, which could run or fetch something. Remove it.")


def _drop_attached_template(word: Any) -> None:
    """Word notes here the file that the document was made from. Nothing of it is needed."""
    settings = word.settings
    for element in list(settings.element.iter(qn("w:attachedTemplate"))):
        settings.part.rels.pop(element.get(qn("r:id")), None)
        element.getparent().remove(element)


def _check_links(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        listings = (_parsed(archive.read(name)) for name in archive.namelist() if name.endswith(".rels"))
        for link in (link for listing in listings for link in listing):
            kind, target = link.get("Type", "").rpartition("/")[2], link.get("Target", "")
            if kind in _ACTIVE:
                raise TemplateError(f"The file has {_ACTIVE[kind]}. Remove it, or replace it with a picture.")
            is_web_link = kind == "hyperlink" and re.match("(?i)https?://|mailto:", target)
            if link.get("TargetMode") == "External" and not is_web_link:
                raise TemplateError(f"The file is linked to “{target[:80]}”. Embed that, or remove the link.")


def _roots(word: Any) -> Iterator[Any]:
    """The body, the headers and the footers."""
    yield word.element
    for link in word.part.rels.values():
        if link.reltype.endswith(("/header", "/footer")) and isinstance(link.target_part, XmlPart):
            yield link.target_part.element


def _texts_of(paragraph: Any) -> list[Any]:
    """Word splits a placeholder over several runs at will. A text box within has paragraphs of its own."""
    return [each for each in paragraph.iter(qn("w:t")) if next(each.iterancestors(qn("w:p"))) is paragraph]


def _joined(paragraph: Any) -> str:
    return "".join(each.text or "" for each in _texts_of(paragraph))


def _check_placeholders(word: Any) -> None:
    paragraphs = [paragraph for root in _roots(word) for paragraph in root.iter(qn("w:p"))]
    for paragraph in paragraphs:
        text = _joined(paragraph)
        unknown = [name for name in _PLACEHOLDER.findall(text) if name not in PLACEHOLDERS]
        if unknown or re.search(r"\{\{|\}\}|\{%", _PLACEHOLDER.sub("", text)):
            known = ", ".join(f"{{{{{name}}}}}" for name in PLACEHOLDERS)
            raise TemplateError(f"“{text[:80]}” has a placeholder that is not known. These are: {known}.")
    places = [each for each in paragraphs if EXHIBIT in _PLACEHOLDER.findall(_joined(each))]
    if places and (len(places) > 1 or places[0] is not _marked_place(word)):
        raise TemplateError("Put {{exhibit}} once, on a line of its own, and not in a table, a header or a text box.")


def names_its_report(word: Any) -> bool:
    """Whether a header or a footer has the report's number."""
    _, *margins = _roots(word)
    return any(
        "report_number" in _PLACEHOLDER.findall(_joined(each)) for root in margins for each in root.iter(qn("w:p"))
    )


def _marked_place(word: Any) -> Any:
    found = (
        (each, _PLACEHOLDER.fullmatch(_joined(each).strip())) for each in word.element.body.iterchildren(qn("w:p"))
    )
    return next((each for each, match in found if match and match[1] == EXHIBIT), None)


def place_for_exhibit(word: Any) -> Any:
    """The paragraph that the exhibit replaces. With none marked, it follows the template's own pages."""
    if (marked := _marked_place(word)) is not None:
        return marked
    *shown, _ = word.element.body.iter(*map(qn, ("w:t", "w:drawing", "w:pict", "w:br", "w:sectPr")))
    ends_a_page = not shown or shown[-1].tag == qn("w:sectPr") or shown[-1].get(qn("w:type")) == "page"
    if not ends_a_page:
        word.add_page_break()
    return word.add_paragraph()._p


def fill(word: Any, values: Mapping[str, str]) -> None:
    """A value is put in as text, in the format of its placeholder's start, and is never searched itself."""
    for paragraph in (paragraph for root in _roots(word) for paragraph in root.iter(qn("w:p"))):
        texts = _texts_of(paragraph)
        owners = [at for at, each in enumerate(texts) for _ in each.text or ""]
        characters = list(_joined(paragraph))
        if not (found := list(_PLACEHOLDER.finditer("".join(characters)))):
            continue
        for match in found:
            characters[match.start() : match.end()] = [printable(values[match[1]]), *[""] * (len(match[0]) - 1)]
        for at, element in enumerate(texts):
            element.text = "".join(each for each, owner in zip(characters, owners, strict=True) if owner == at)
            element.set(qn("xml:space"), "preserve")

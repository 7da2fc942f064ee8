"""A Word file's parts. The library opens fewer files than Word does, so they are mended on the way in."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import Any
from urllib.parse import unquote

import docx
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.part import XmlPart
from docx.oxml import OxmlElement
from docx.oxml.ns import nsmap, qn
from lxml import etree

NOT_WORD = "This is not a whole Word document. Save it again in Word, as .docx or .dotx."
CONTENT_TYPES = "[Content_Types].xml"
_TEMPLATE_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml"
# Links, by kind, to what belongs to the template alone: its origin, preview, signature, keys, ribbon and add-ins.
_LEFT_BEHIND = {"attachedTemplate", "thumbnail", "origin", "keyMapCustomizations", "attachedToolbars"}
_LEFT_BEHIND |= {"extensibility", "userCustomization", "webextensiontaskpanes"}
# Word 2010's second copy of the styles, which would lack ours.
_LEFT_BEHIND |= {"stylesWithEffects"}
# The library keeps these as bytes, and a placeholder can stand in each.
_READ_AS_XML = {"footnotes", "endnotes", "glossaryDocument", "diagramData", "diagramDrawing", "customXml"}
_READ_AS_XML |= {"customXmlProps", "extended-properties", "custom-properties", "header", "footer", "settings"}
# These serve the glossary as a whole, and none of its elements names them.
_OF_THE_GLOSSARY = {"styles", "settings", "webSettings", "fontTable", "numbering", "footnotes", "endnotes", "comments"}


class TemplateError(Exception):
    pass


def kind_of(link_type: str) -> str:
    return link_type.rpartition("/")[2]


def parsed(name: str, xml: bytes) -> Any:
    try:
        return etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError:
        raise TemplateError(f"The file's part “{name[:80]}” is damaged. Save it again in Word.") from None


def opened(data: bytes) -> Any:
    """A .docx or a .dotx, as a document of its own."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    files[CONTENT_TYPES] = files[CONTENT_TYPES].replace(
        _TEMPLATE_TYPE.encode(), CONTENT_TYPE.WML_DOCUMENT_MAIN.encode()
    )
    mended = io.BytesIO()
    with zipfile.ZipFile(mended, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, _mended_links(name, files) if name.endswith(".rels") else content)
    word: Any = docx.Document(mended)
    make_own(word)
    _drop_building_blocks(word)
    return word


def _mended_links(name: str, files: dict[str, bytes]) -> bytes:
    folder = posixpath.dirname(posixpath.dirname(name))
    source = files.get(posixpath.join(folder, posixpath.basename(name).removesuffix(".rels")), b"")
    # A part's name is the same in any case, and with or without escapes.
    names = {unquote(file).casefold(): file for file in files}
    links = parsed(name, files[name])
    has_properties = False
    for link in list(links.iterchildren("{*}Relationship")):
        kind = kind_of(link.get("Type", ""))
        if kind == "core-properties" and has_properties:
            links.remove(link)
            continue
        if kind == "hyperlink" and link.get("Target", "").startswith("#"):
            # It leads to a bookmark. The library would look for a part of that name.
            link.set("TargetMode", "External")
        if link.get("TargetMode") == "External":
            continue
        target = posixpath.normpath(posixpath.join("/", folder, link.get("Target", ""))).lstrip("/")
        if found := names.get(unquote(target).casefold()):
            link.set("Target", f"/{found}")
        elif kind == "officeDocument" or f'"{link.get("Id")}"'.encode() in source:
            raise TemplateError(f"The file lacks its part “{target[:80]}”. Save it again in Word.")
        else:
            links.remove(link)
        if found and kind == "core-properties":
            # LibreOffice has another name for it. The library would not know that, and write the part twice.
            link.set("Type", RELATIONSHIP_TYPE.CORE_PROPERTIES)
            has_properties = True
    return bytes(etree.tostring(links))


def _read_as_xml(package: Any) -> None:
    replacements = {}
    for link in package.iter_rels():
        if link.is_external or kind_of(link.reltype) not in _READ_AS_XML or isinstance(link.target_part, XmlPart):
            continue
        old = link.target_part
        replacements[old] = XmlPart(old.partname, old.content_type, parsed(old.partname, old.blob), package)
    for source in (package, *package.parts):
        for link in list(source.rels.values()):
            target = link.target_ref if link.is_external else replacements.get(link.target_part, link.target_part)
            replacements.get(source, source).load_rel(link.reltype, target, link.rId, link.is_external)


def linked(source: Any, *kinds: str) -> list[Any]:
    """The parts of those kinds that a part or the package links to."""
    links = (link for link in source.rels.values() if kind_of(link.reltype) in kinds)
    return [link.target_part for link in links if not link.is_external]


def xml_parts(word: Any) -> list[Any]:
    return [part for part in word.part.package.parts if isinstance(part, XmlPart)]


def shown_parts(word: Any) -> list[Any]:
    """Those whose text a reader sees."""
    others = linked(word.part, "header", "footer", "footnotes", "endnotes", "comments", "diagramData", "diagramDrawing")
    return [word.part, *dict.fromkeys(part for part in others if isinstance(part, XmlPart))]


def _elements(word: Any, tag: str) -> Iterator[Any]:
    for part in xml_parts(word):
        yield from list(part.element.iter(qn(tag)))


def _drop_building_blocks(word: Any) -> None:
    """A template's galleries are no part of a document that is made from it. Its controls' prompts are."""
    prompts = {
        name.get(qn("w:val"))
        for part in shown_parts(word)
        for name in part.element.iterfind(f".//{qn('w:placeholder')}/{qn('w:docPart')}")
    }
    for link in list(word.part.rels.values()):
        if kind_of(link.reltype) != "glossaryDocument" or link.is_external:
            continue
        glossary = link.target_part
        for name in glossary.element.findall(f".//{qn('w:docPartPr')}/{qn('w:name')}"):
            block = name.getparent().getparent()
            if name.get(qn("w:val")) not in prompts:
                block.getparent().remove(block)
        if glossary.element.find(f".//{qn('w:docPartPr')}") is None:
            del word.part.rels[link.rId]
        used = glossary.element.xpath("//@r:*", namespaces=nsmap)
        for inner in list(glossary.rels.values()):
            if inner.rId not in used and kind_of(inner.reltype) not in _OF_THE_GLOSSARY:
                del glossary.rels[inner.rId]


def _round_page_measures(word: Any) -> None:
    """Google Docs writes fractions where the schema has whole numbers."""
    for element in word.element.iter(qn("w:pgSz"), qn("w:pgMar")):
        for name, value in element.items():
            if re.fullmatch(r"-?\d{1,9}\.\d+", value):
                element.set(name, str(round(float(value))))


def make_own(word: Any) -> None:
    """Parts the document from its template, and adds what the schema or our writing needs."""
    package = word.part.package
    for source in (package, *package.parts):
        for link in list(source.rels.values()):
            if kind_of(link.reltype) in _LEFT_BEHIND:
                del source.rels[link.rId]
    _read_as_xml(package)
    for element in _elements(word, "w:attachedTemplate"):
        element.getparent().remove(element)
    for zoom in _elements(word, "w:zoom"):
        zoom.set(qn("w:percent"), zoom.get(qn("w:percent"), "100"))
    _round_page_measures(word)
    if word.element.body.find(qn("w:sectPr")) is None:
        word.element.body.append(OxmlElement("w:sectPr"))
    for name in ("title", "author"):
        if not getattr(word.core_properties, name):
            setattr(word.core_properties, name, "")

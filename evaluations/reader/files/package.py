"""A zip archive of XML parts, as xlsx, docx and ods are. Only the child process opens one."""

import contextlib
import io
import posixpath
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from ..grid import TableError, too_large
from .refusals import DAMAGED, PASSWORD, Allowance

Element = Any
# How the container of older Office files starts.
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
# Of styles, which may be based on one another in a ring.
DEEPEST_INHERITANCE = 20
_MOST_PARTS = 10_000
# A node of a parsed tree takes about 120 bytes, and an attribute is two nodes.
_MOST_NODES = 2_200_000
_PARSING = {"resolve_entities": False, "no_network": True, "remove_comments": True, "remove_pis": True}
_USUAL_MAIN_PARTS = ("word/document.xml", "word/document2.xml", "xl/workbook.xml", "xl/workbook.bin", "content.xml")
_BRANCHES = ("{*}Choice", "{*}Fallback")
_KNOWN_TO_OFFICE = ("schemas.microsoft.com/", "schemas.openxmlformats.org/", "schemas-microsoft-com:")


class Link(NamedTuple):
    kind: str
    part: str


class Package:
    def __init__(self, data: bytes, allowance: Allowance) -> None:
        if data.count(b"PK\x01\x02") > _MOST_PARTS:
            raise too_large()
        self.allowance = allowance
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()}
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise TableError(PASSWORD)
        stated = [link.part for link in self.links("").values() if link.kind == "officeDocument"]
        self.main = next((part for part in (*stated, *_USUAL_MAIN_PARTS) if self.has(part)), "")

    def has(self, part: str) -> bool:
        return part.lower() in self._parts

    def read(self, part: str) -> bytes:
        if not self.has(part):
            raise TableError(DAMAGED)
        about = self._parts[part.lower()]
        self.allowance.unpack(about.file_size)
        with self._archive.open(about) as stream:
            return stream.read(about.file_size)

    def root(self, part: str) -> Element:
        xml = self._xml(part)
        if xml.count(b"<") - xml.count(b"</") // 2 + 2 * (xml.count(b'="') + xml.count(b"='")) > _MOST_NODES:
            raise too_large()
        with _parsing():
            root = etree.fromstring(xml, etree.XMLParser(**_PARSING))
        if _has_alternatives(xml):
            _keep_chosen(root)
        return root

    def stream(self, part: str, *names: str) -> Iterator[Element]:
        """The elements with these names, each emptied after its turn: for parts too long to hold as a tree."""
        tags = [f"{{*}}{name}" for name in names]
        xml = self._xml(part)
        has_alternatives = _has_alternatives(xml)
        with _parsing():
            for _, element in etree.iterparse(io.BytesIO(xml), tag=tags, **_PARSING):
                if has_alternatives:
                    _keep_chosen(element)
                if not has_alternatives or all(map(_is_chosen, element.iterancestors(*_BRANCHES))):
                    yield element
                element.clear()

    def links(self, part: str) -> dict[str, Link]:
        """What a part refers to, by the identifier that it uses."""
        folder, name = posixpath.split(part)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        if not self.has(listing):
            return {}
        links = {}
        for each in self.root(listing):
            target = posixpath.join("/", folder, unquote(each.get("Target", "")).replace("\\", "/"))
            links[each.get("Id")] = Link(each.get("Type", "").rpartition("/")[2], posixpath.normpath(target)[1:])
        return links

    def linked(self, links: dict[str, Link], *kinds: str) -> list[str]:
        return list(dict.fromkeys(link.part for link in links.values() if link.kind in kinds and self.has(link.part)))

    def _xml(self, part: str) -> bytes:
        xml = self.read(part)
        # Entities are not expanded, so their text would be lost. No office program writes them.
        if b"<!ENTITY" in xml:
            raise TableError(DAMAGED)
        return xml


def _has_alternatives(xml: bytes) -> bool:
    return any("AlternateContent".encode(encoding) in xml for encoding in ("ascii", "utf-16-le"))


def _keep_chosen(root: Element) -> None:
    """Puts in the place of each set of alternatives the one that Office shows (ECMA-376 part 3, 9.3)."""
    for alternatives in root.findall(".//{*}AlternateContent"):
        for element in list(next(filter(_is_understood, alternatives), ())):
            alternatives.addprevious(element)
        alternatives.getparent().remove(alternatives)


def _is_chosen(branch: Element) -> bool:
    return _is_understood(branch) and not any(map(_is_understood, branch.itersiblings(preceding=True)))


def _is_understood(branch: Element) -> bool:
    needed = (branch.nsmap.get(prefix, "") for prefix in branch.get("Requires", "").split())
    return all(any(known in namespace for known in _KNOWN_TO_OFFICE) for namespace in needed)


@contextlib.contextmanager
def _parsing() -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        raise too_large() if error.code == etree.ErrorTypes.ERR_NO_MEMORY else TableError(DAMAGED) from None


class _LocalNames(dict[str, str]):
    def __missing__(self, tag: str) -> str:
        return self.setdefault(tag, tag.rpartition("}")[2])


_LOCAL = _LocalNames()


def name_of(element: Element) -> str:
    """Without its namespace, which differs between the editions of a format."""
    return _LOCAL[element.tag]


def attribute(element: Element, name: str, default: str = "") -> str:
    for key, value in element.items():
        if _LOCAL[key] == name:
            return value
    return default


def child(parent: Element | None, name: str) -> Element | None:
    for each in () if parent is None else parent:
        if _LOCAL[each.tag] == name:
            return each
    return None


def settings(parent: Element | None, *names: str) -> dict[str, str]:
    """The values of these in a list of properties; empty for one that is there without a value."""
    found = {}
    for each in () if parent is None else parent:
        if (name := _LOCAL[each.tag]) in names:
            found[name] = attribute(each, "val")
    return found


def is_on(value: str | None) -> bool:
    return value in ("", "1", "true", "on")

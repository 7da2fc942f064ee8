"""Where a document keeps the values that its controls and fields show: properties, variables and custom XML."""

import re
from typing import Any, NamedTuple

from docx.oxml.ns import nsmap, qn
from lxml import etree

from .fields import Field
from .package import linked

_EXTENDED = "{http://schemas.openxmlformats.org/officeDocument/2006/extended-properties}"
_TEXT_TYPE = "{http://schemas.openxmlformats.org/officeDocument/2006/docPropsVTypes}lpwstr"
_ITEM_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/customXml}itemID"
# Word's fixed names for the two parts of built-in properties.
_BUILT_IN_STORES = {
    "{6C3C8BC8-F283-45AE-878A-BAB7291924A1}": "core-properties",
    "{6668398D-A668-4E3E-A5EB-62B293D839F1}": "extended-properties",
}
_BUILT_IN = {
    "title": qn("dc:title"),
    "subject": qn("dc:subject"),
    "author": qn("dc:creator"),
    "comments": qn("dc:description"),
    "keywords": qn("cp:keywords"),
    "category": qn("cp:category"),
    "company": f"{_EXTENDED}Company",
    "manager": f"{_EXTENDED}Manager",
}
# Word writes no other path, and another could take long to follow.
_PLAIN_PATH = re.compile(r"(?:/@?[\w.:-]+(?:\[\d+\])?)+")
_PREFIX = re.compile(r"""xmlns:([\w.-]+)=['"]([^'"]+)['"]""")
_ARGUMENT = re.compile(r'\s*\w+\s+(?:"([^"]*)"|([^\s\\]+))')


class Stored(NamedTuple):
    """One value: an element's text, or one of its attributes."""

    element: Any
    attribute: str = ""

    @property
    def text(self) -> str:
        return (self.element.get(self.attribute) if self.attribute else self.element.text) or ""

    def write(self, text: str) -> None:
        if self.attribute:
            self.element.set(self.attribute, text)
            return
        self.element.text = text
        self.element.attrib.pop(f"{{{nsmap['xsi']}}}nil", None)


def properties_of(word: Any) -> list[Stored]:
    parts = linked(word.part.package, "core-properties", "extended-properties", "custom-properties")
    elements = (element for part in parts for element in part.element.iter(etree.Element))
    return [Stored(element) for element in elements if not len(element)]


def built_in(word: Any, name: str) -> Stored | None:
    tag = _BUILT_IN.get(name.casefold())
    return next((stored for stored in properties_of(word) if stored.element.tag == tag), None)


def _custom(word: Any, name: str) -> Stored | None:
    for part in linked(word.part.package, "custom-properties"):
        for entry in part.element.iterchildren("{*}property"):
            # A date or a number cannot hold a placeholder.
            value = entry.find(_TEXT_TYPE)
            if value is not None and entry.get("name", "").casefold() == name.casefold():
                return Stored(value)
    return None


def _variable(word: Any, name: str) -> Stored | None:
    for variable in word.settings.element.iter(qn("w:docVar")):
        if variable.get(qn("w:name"), "").casefold() == name.casefold():
            return Stored(variable, qn("w:val"))
    return None


def shows_a_stored_value(field: Field) -> bool:
    return field.name in ("DOCPROPERTY", "DOCVARIABLE") or field.name.casefold() in _BUILT_IN


def shown_by(word: Any, field: Field) -> Stored | None:
    found = _ARGUMENT.match(field.code)
    name = (found[1] or found[2] or "") if found else ""
    if field.name == "DOCVARIABLE":
        return _variable(word, name)
    if field.name == "DOCPROPERTY":
        return built_in(word, name) or _custom(word, name)
    return built_in(word, field.name)


def _roots_for(word: Any, store_id: str) -> list[Any]:
    if store_id in _BUILT_IN_STORES:
        return [part.element for part in linked(word.part.package, _BUILT_IN_STORES[store_id])]
    items = linked(word.part, "customXml")
    named = [
        item
        for item in items
        if any(about.element.get(_ITEM_ID, "").upper() == store_id for about in linked(item, "customXmlProps"))
    ]
    # With no item of that name, Word takes the first in which the path leads somewhere.
    return [item.element for item in named or items]


def bound_to(word: Any, binding: Any) -> Stored | None:
    path = binding.get(qn("w:xpath"), "")
    # A binding in Word's later namespace is of rich text, whose stored form is markup.
    if binding.tag != qn("w:dataBinding") or not _PLAIN_PATH.fullmatch(path):
        return None
    prefixes = dict(_PREFIX.findall(binding.get(qn("w:prefixMappings"), "")))
    for root in _roots_for(word, binding.get(qn("w:storeItemID"), "").upper()):
        try:
            nodes = root.getroottree().xpath(path, namespaces=prefixes)
        except etree.XPathError:
            return None
        if nodes and isinstance(nodes[0], str):
            attribute: Any = nodes[0]
            return Stored(attribute.getparent(), attribute.attrname)
        if nodes and not len(nodes[0]):
            return Stored(nodes[0])
    return None

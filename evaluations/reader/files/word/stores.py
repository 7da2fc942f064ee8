"""The values that a document keeps outside its text, from which Word fills in content controls and fields."""

import re
from functools import cached_property

from lxml import etree

from ..package import Element, Package, attribute

# The identifiers by which a control is bound to the document's own properties.
_PROPERTIES = {
    "core-properties": "{6C3C8BC8-F283-45AE-878A-BAB7291924A1}",
    "extended-properties": "{6668398D-A668-4E3E-A5EB-62B293D839F1}",
}


class Stores:
    def __init__(self, package: Package) -> None:
        self._package = package

    def bound_to(self, binding: Element) -> str | None:
        """None if it leads nowhere. Word then keeps the text that it has."""
        prefixes = dict(re.findall(r"""xmlns:(\w+)=['"]([^'"]+)""", attribute(binding, "prefixMappings")))
        named = self._roots.get(attribute(binding, "storeItemID").upper())
        for root in self._roots.values() if named is None else [named]:
            try:
                found = root.getroottree().xpath(attribute(binding, "xpath"), namespaces=prefixes)
            except etree.XPathError:
                return None
            if isinstance(found, list) and found:
                return str(found[0]) if isinstance(found[0], str) else "".join(found[0].itertext())
        return None

    def named(self, field: str, name: str) -> str | None:
        """What a field of this kind would show once it is updated."""
        return self._named.get((field, name.casefold()))

    @cached_property
    def _roots(self) -> dict[str, Element]:
        package = self._package
        roots = {
            store: package.root(part)
            for kind, store in _PROPERTIES.items()
            for part in package.linked(package.links(""), kind)
        }
        for part in package.linked(package.links(package.main), "customXml"):
            about = package.linked(package.links(part), "customXmlProps")
            roots[attribute(package.root(about[0]), "itemID").upper() if about else part] = package.root(part)
        return roots

    @cached_property
    def _named(self) -> dict[tuple[str, str], str]:
        package = self._package
        named = {}
        for part in package.linked(package.links(""), "custom-properties"):
            for item in package.root(part):
                named["DOCPROPERTY", item.get("name", "").casefold()] = "".join(item.itertext())
        for part in package.linked(package.links(package.main), "settings"):
            for item in package.root(part).iterfind("{*}docVars/{*}docVar"):
                named["DOCVARIABLE", attribute(item, "name").casefold()] = attribute(item, "val")
        return named

"""Content controls that are bound to stored data. On opening, Word shows that data and not the text that was saved."""

import re
from html import unescape

from ....notation import is_numeric, tidy
from ..package import Element, attribute, child, name_of
from ..unseen import bears_on_exposure, brief
from .stores import Stores

# An attribute of our own, on an element of text: why it cannot be read.
DOUBT = "doubt"
# These show their data in another form.
_NOT_TEXT = ("date", "checkbox", "picture", "repeatingSection")


def fill_controls(root: Element, stores: Stores) -> None:
    for binding in root.findall(".//{*}sdtPr/{*}dataBinding"):
        properties = binding.getparent()
        texts = properties.getparent().findall("{*}sdtContent//{*}t")
        stored = None if any(name_of(kind) in _NOT_TEXT for kind in properties) else stores.bound_to(binding)
        if stored is None or (not stored.strip() and child(properties, "showingPlcHdr") is not None):
            continue
        _fill(properties.getparent(), texts, _as_shown(stored, properties))


def _as_shown(stored: str, properties: Element) -> str:
    for item in properties.iter("{*}listItem"):
        if attribute(item, "value") == stored:
            return attribute(item, "displayText") or stored
    if "<pkg:package" in stored:
        # Rich text is stored as a whole document.
        return unescape("".join(re.findall(r"<w:t(?: [^<>]*)?>([^<]*)", stored)))
    return stored


def _fill(control: Element, texts: list[Element], shown: str) -> None:
    saved = "".join(text.text or "" for text in texts)
    if "".join(saved.split()) == "".join(shown.split()):
        return
    if not texts:
        content = child(control, "sdtContent")
        parent = control if content is None else next(content.iter("{*}p"), content)
        parent.append(run := control.makeelement("r"))
        run.append(control.makeelement("t"))
        texts = list(run)
    for text in texts:
        text.text = ""
    texts[0].text = shown
    if any(is_numeric(text) or bears_on_exposure(text) for text in (saved, shown)):
        texts[0].text = f"[content control: {brief(tidy(shown))}]"
        why = f"This content control is bound to data that differs from its saved text, “{brief(tidy(saved))}”."
        texts[0].set(DOUBT, f"{why} Open the document in Word, check the figure and save it again.")

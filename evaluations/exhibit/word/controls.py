"""Content controls, and fields that show a property.

Word shows the stored value again when it opens a file or updates its fields. So a placeholder that stands in either
the text or the store is copied to the other, and both are filled.
"""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from .fields import fields_of
from .package import shown_parts
from .placeholders import EXHIBIT, LOGO, filled, joined, names_in, put
from .stores import Stored, bound_to, built_in, properties_of, shown_by, shows_a_stored_value

_BINDING = "{*}dataBinding"
# These would show a date or an item of their list in place of the value.
_CHOOSERS = (qn("w:date"), qn("w:dropDownList"), qn("w:comboBox"))


@dataclass
class _Display:
    # The control, or the field's start.
    element: Any
    texts: list[Any]
    stored: Stored | None

    @property
    def text(self) -> str:
        return joined(self.texts)

    @property
    def settings(self) -> Any:
        """A control's. A field has none."""
        return self.element.find(qn("w:sdtPr"))

    def show(self, text: str) -> None:
        if not self.texts:
            return
        for element in self.texts[1:]:
            element.text = ""
        for line_break in list(self.element.iter(qn("w:br"))):
            if not line_break.get(qn("w:type")):
                line_break.getparent().remove(line_break)
        last = put(self.texts[0], text)
        self.texts = [*self.texts[0].getparent().iterchildren(qn("w:t"))] if last is not self.texts[0] else [last]

    def release(self) -> None:
        """It keeps its own text from now on."""
        self.stored = None
        if self.settings is None:
            self.element.set(qn("w:fldLock"), "1")
            return
        for binding in self.settings.findall(_BINDING):
            self.settings.remove(binding)


class Controls:
    """Made before the document's text is filled, since it moves placeholders into that text."""

    def __init__(self, word: Any) -> None:
        self._word = word
        self._displays = list(_displays_of(word))
        for display in self._displays:
            if names_in(display.text):
                _store_placeholder(display)
        for display in self._displays:
            if display.stored and names_in(display.stored.text) and not names_in(display.text):
                display.show(display.stored.text)
        self._holders = [display for display in self._displays if names_in(display.text)]
        for display in list(self._holders):
            _as_typed_text(display)
            # A control for text can hold no picture and no table.
            is_for_text = display.element.find(f"{qn('w:sdtPr')}/{qn('w:text')}") is not None
            names = names_in(display.text)
            if (is_for_text and LOGO in names) or EXHIBIT in names:
                self._holders.remove(display)
                _unwrap(display.element)

    def fill(self, values: Mapping[str, str], properties: Mapping[str, str]) -> None:
        """After the text is filled. `properties` are set where the template has no use of its own for them."""
        shown = {display.stored for display in self._displays if display.stored}
        stores = {stored for stored in (*shown, *properties_of(self._word)) if names_in(stored.text)}
        for stored in stores:
            stored.write(filled(stored.text, values))
        for display in self._holders:
            # Word would put its prompt into an empty control.
            content = display.element.iter(qn("w:t"), qn("w:drawing"), qn("w:pict"))
            if not any(element.tag != qn("w:t") or element.text for element in content):
                _unwrap(display.element)
        for name, text in properties.items():
            about = built_in(self._word, name)
            if about and about not in stores and not (about in shown and about.text):
                self._set(about, text)

    def _set(self, stored: Stored, text: str) -> None:
        stored.write(text)
        for display in self._displays:
            if display.stored == stored and text:
                display.show(text)
                _as_typed_text(display)


def _displays_of(word: Any) -> Iterator[_Display]:
    for part in shown_parts(word):
        for control in part.element.iter(qn("w:sdt")):
            if (settings := control.find(qn("w:sdtPr"))) is not None:
                binding = settings.find(_BINDING)
                stored = None if binding is None else bound_to(word, binding)
                yield _Display(control, list(control.iter(qn("w:t"))), stored)
        for field in filter(shows_a_stored_value, fields_of(part.element)):
            yield _Display(field.start, field.texts, shown_by(word, field))


def _store_placeholder(display: _Display) -> None:
    stored = display.stored
    if stored and not names_in(stored.text):
        stored.write(display.text)
    elif not stored or names_in(stored.text) != names_in(display.text):
        display.release()


def _as_typed_text(display: _Display) -> None:
    """Makes a control as it is once someone has typed into it."""
    settings = display.settings
    if settings is None:
        return
    for chooser in list(settings.iterchildren(*_CHOOSERS)):
        settings.replace(chooser, OxmlElement("w:text"))
    for plain in settings.iterchildren(qn("w:text")):
        plain.set(qn("w:multiLine"), "1")
    prompting = settings.find(qn("w:showingPlcHdr"))
    if prompting is None:
        return
    settings.remove(prompting)
    # The prompt's grey gives way to the control's own format.
    own_format = settings.find(qn("w:rPr"))
    for run in display.element.iter(qn("w:r")):
        for style in run.findall(f"{qn('w:rPr')}/{qn('w:rStyle')}"):
            run.remove(style.getparent())
            if own_format is not None:
                run.insert(0, copy.deepcopy(own_format))


def _unwrap(control: Any) -> None:
    if control.tag != qn("w:sdt"):
        return
    for content in control.findall(f"{qn('w:sdtContent')}/*"):
        control.addprevious(content)
    control.getparent().remove(control)

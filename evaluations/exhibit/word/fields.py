"""The fields of a part, in both forms that Word writes."""

from dataclasses import dataclass, field
from typing import Any

from docx.oxml.ns import qn


@dataclass
class Field:
    start: Any
    code: str = ""
    # The code before any field within. One field's result can be the name of the field around it.
    own_code: str | None = None
    # The text elements of its last result.
    texts: list[Any] = field(default_factory=list)

    @property
    def name(self) -> str:
        code = self.code if self.own_code is None else self.own_code
        return "".join(code.replace("\\", " ").split()[:1]).upper()


def fields_of(root: Any) -> list[Field]:
    fields: list[Field] = []
    unended: list[Field] = []
    for element in root.iter(*map(qn, ("w:fldSimple", "w:fldChar", "w:instrText", "w:delInstrText", "w:t"))):
        kind = element.get(qn("w:fldCharType"))
        if element.tag == qn("w:fldSimple"):
            fields.append(Field(element, element.get(qn("w:instr"), ""), texts=list(element.iter(qn("w:t")))))
        elif kind == "begin":
            if unended and unended[-1].own_code is None:
                unended[-1].own_code = unended[-1].code
            fields.append(Field(element))
            unended.append(fields[-1])
        elif not unended:
            continue
        elif kind == "end":
            unended.pop()
        elif element.tag == qn("w:t"):
            unended[-1].texts.append(element)
        elif kind is None:
            unended[-1].code += element.text or ""
    return fields

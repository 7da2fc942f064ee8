"""Options with a box to tick, which may stand before or after its words. One that is not ticked says nothing."""

import re

_EMPTY = r"[☐□◻❏]|\[ ?\]|\( \)"
_TICKED = r"[☒☑■◼▣]|\[[x✓✔√]\]|\([x✓✔√]\)"
_BOX = re.compile(f"({_EMPTY}|{_TICKED})", re.I)


def ticked_in(text: str) -> str:
    """The text without the options that are not ticked."""
    first, *rest = _BOX.split(text)
    if not rest:
        return text
    boxes = rest[::2]
    options = rest[1::2]
    if not options[-1].strip(" ."):
        # Each box follows its option. The first of those is a word, after the question; or the whole line.
        question, _, option = first.strip().rpartition(" ") if len(boxes) > 1 else ("", "", first)
        first = question
        options = [option, *options[:-1]]
    kept = (option.strip() for box, option in zip(boxes, options, strict=True) if re.fullmatch(_TICKED, box, re.I))
    return " ".join(filter(None, (first.strip(), *kept)))


def is_unticked(text: str) -> bool:
    """Whether it has boxes, and none of them is ticked."""
    return bool(re.search(_EMPTY, text)) and not re.search(_TICKED, text, re.I)

"""What a report says beside its evaluation, added to a finished document."""

from collections.abc import Iterable

from .blocks import heading
from .document_data import Block, Document


def with_opening_line(document: Document, text: str) -> Document:
    """It stands under the boxed conclusion, on the first page."""
    return {**document, "opening": [*document.get("opening", ()), text]}


def with_section(document: Document, title: str, blocks: Iterable[Block]) -> Document:
    """It follows the evaluation and its notes, and the result follows it."""
    own = document["blocks"]
    at = next((at for at, block in enumerate(own) if block["kind"] == "conclusion"), len(own))
    # In a joint report it must not seem to be the last country's.
    is_joint = any(block.get("is_joint") for block in own)
    opening: Block = {"kind": "heading", "text": title, "style": "part"} if is_joint else heading(title)
    return {**document, "blocks": [*own[:at], opening, *blocks, *own[at:]]}

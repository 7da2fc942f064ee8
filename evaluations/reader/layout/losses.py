"""Notes that say which losses the measured powers include."""

import re
from collections.abc import Iterable

from ...notation import fold

_LONGEST_NOTE = 200
_LOSS = r"loss(?:es)?|offsets?|attenuat\w+|corrections?|factors?"
_KINDS = r"cable|path|attenuat|duty|insertion|splitter|coupler|offset"
_DONE = r"included|compensated|accounted for|taken into account|added|offset|corrected"
_IS_INCLUDED = re.compile(
    rf"(?:{_LOSS})\b.*\b(?:is|are|was|were|been) (?:already )?(?:{_DONE})"
    rf"|(?:results?|powers?|values?|levels?) (?:already )?includes?\b.*(?:{_LOSS})"
)
_IN_DOUBT = re.compile(r"\b(?:no|not|nor|never|if|when|once|unless|except|only|without|before|after|gain|eirp|erp)\b")


def losses_included(texts: Iterable[str]) -> frozenset[str]:
    """As patterns for the headings of their columns. There are none if any note on losses leaves a doubt."""
    notes = [fold(text) for text in texts if len(text) <= _LONGEST_NOTE]
    notes = [note for note in notes if re.search(_LOSS, note)]
    if any(_IN_DOUBT.search(note) for note in notes):
        return frozenset()
    sentences = (sentence for note in notes for sentence in re.split(r"[.;] |,? (?:but|while) ", note))
    kinds: set[str] = set()
    for sentence in filter(_IS_INCLUDED.search, sentences):
        kinds.update(["loss|attenuat"] if "all losses" in sentence else re.findall(_KINDS, sentence))
    return frozenset(kinds)

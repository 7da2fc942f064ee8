"""Rows in, radios out: each row becomes an entry, entries of one channel are joined, and channels are grouped."""

from ._entries import EntryReader
from ._entry import Entry, noun_of
from ._evidence import settle_by_results
from ._joins import join
from ._radios import UNNAMED_RADIO, Assembly
from ._stated import MOBILE_MM, Text, sole_tolerance

__all__ = [
    "MOBILE_MM",
    "UNNAMED_RADIO",
    "Assembly",
    "Entry",
    "EntryReader",
    "Text",
    "join",
    "noun_of",
    "settle_by_results",
    "sole_tolerance",
]

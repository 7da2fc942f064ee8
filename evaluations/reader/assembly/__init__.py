"""Rows in, radios out: each row becomes an entry, entries of one channel are joined, and channels are grouped."""

from .covering import Cover, covered_by, covered_by_all, on_channels
from .entries import EntryReader
from .entry import Entry, noun_of
from .evidence import settle_by_results
from .joins import join
from .named import Named, named_by
from .radios import UNNAMED_RADIO, Assembly, Origin
from .stated import MOBILE_MM, Text, sole_tolerance, use_distance, use_gain
from .transmitters import part_bands

__all__ = [
    "MOBILE_MM",
    "UNNAMED_RADIO",
    "Assembly",
    "Cover",
    "Entry",
    "EntryReader",
    "Named",
    "Origin",
    "Text",
    "covered_by",
    "covered_by_all",
    "join",
    "named_by",
    "noun_of",
    "on_channels",
    "part_bands",
    "settle_by_results",
    "sole_tolerance",
    "use_distance",
    "use_gain",
]

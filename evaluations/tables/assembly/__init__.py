"""Rows in, radios out: each row becomes an entry, entries of one channel are joined, and channels are grouped."""

from ._entries import Entry, EntryReader
from ._joins import join
from ._radios import UNNAMED_RADIO, Assembly

__all__ = ["UNNAMED_RADIO", "Assembly", "Entry", "EntryReader", "join"]

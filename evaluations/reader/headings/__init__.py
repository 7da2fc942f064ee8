"""A heading's text in, its meaning and unit out, by the vocabulary alone. Every later stage asks here."""

from . import _vocabulary as words
from ._heading import Heading, heading_of
from ._vocabulary import Meaning

__all__ = ["Heading", "Meaning", "heading_of", "words"]

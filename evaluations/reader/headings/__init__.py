"""A heading's text in, its meaning and unit out, by the vocabulary alone. Every later stage asks here."""

from . import vocabulary as words
from .heading import Heading, heading_of
from .vocabulary import Meaning

__all__ = ["Heading", "Meaning", "heading_of", "words"]

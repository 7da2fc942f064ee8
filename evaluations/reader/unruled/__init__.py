"""Tables that have lost their rules and tabs, as on a PDF's page: words in, the lines of a grid out.

Each table comes out with one header line and every cell under its heading. Any other line is one cell. No word is
lost or changed, and a table that could be read in two ways raises `TableError`.
"""

from .characters import lines_of_text
from .page import UnclearTableError, lines_of_words
from .phantoms import without_phantoms
from .wording import is_broken_word, is_figure, names_radio
from .words import Word

__all__ = [
    "UnclearTableError",
    "Word",
    "is_broken_word",
    "is_figure",
    "lines_of_text",
    "lines_of_words",
    "names_radio",
    "without_phantoms",
]

"""An exhibit that this product printed, read back from its visible text.

Its three kinds of table repeat each channel, under captions that hold inputs. Their layout is known, so nothing
here is a guess, and whatever does not fit it is left to the ledger.
"""

from .entries import columns_of_own, entries_of_own
from .extent import extent_in
from .sections import OwnExhibit, own_exhibit

__all__ = ["OwnExhibit", "columns_of_own", "entries_of_own", "extent_in", "own_exhibit"]

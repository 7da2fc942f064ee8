"""The pages of a long PDF that matter although they have no table of powers."""

import re
from collections.abc import Sequence

from ....notation import fold
from ...headings.referring import REFERS_TO_A_MODULE

# Its rows and its conditions may run over this many.
_MOST_PAGES_OF_A_GRANT = 4
_MOST_REFERRING = 2


def grant_pages(texts: Sequence[str]) -> set[int]:
    """All of them, if the file is a run of grants."""
    forms = sum("FCC IDENTIFIER" in text and "Name of Grantee" in text for text in texts)
    return set(range(1, len(texts) + 1)) if forms * _MOST_PAGES_OF_A_GRANT >= len(texts) else set()


def referring_pages(texts: Sequence[str]) -> set[int]:
    """The first on which a host's report refers to its module."""
    likely = ((number, text) for number, text in enumerate(texts, 1) if re.search("(?i)module|contains|模", text))
    found = [number for number, text in likely if REFERS_TO_A_MODULE.search(fold(" ".join(text.split())))]
    return set(found[:_MOST_REFERRING])

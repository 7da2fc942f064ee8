"""The words with which a host's document leaves its radio to a module's. They are matched against folded text."""

import re

# Not across the end of a sentence.
_GAP = r"(?:(?!(?<!\bno)\. ).){0,120}?"
_POINTS = (
    r"\b(?:refer\w*|see|cite[sd]?|reused?|re-used?|leverag\w+|taken from|quoted from|based on|covered by|found in)\b"
)
_MODULE = r"\bmodul(?:es?|ar)\b"
_PAPER = r"\b(?:reports?|grants?|fcc[ -]?id\w*|certif\w+|approv\w+)\b"
REFERS_TO_A_MODULE = re.compile(
    rf"\bcontains?\b(?:\W+\w+){{0,4}}\W+fcc[ -]?id|{_POINTS}{_GAP}(?:{_MODULE}{_GAP}{_PAPER}|{_PAPER}{_GAP}{_MODULE})"
    rf"|{_MODULE}{_GAP}{_POINTS}{_GAP}{_PAPER}|\b(?:certified|approved)\b(?: \S+){{0,3}} module\b"
    r"|[参參引][考见見用].{0,20}模[块組组]"
)

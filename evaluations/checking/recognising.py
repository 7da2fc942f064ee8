"""Whether a document is an RF exposure exhibit."""

import re

from ..intake.citations import rules_cited
from ..intake.prose import paragraphs_of, visible_text
from ..reader.document_kinds import DocumentKind
from ..reader.read import Reading
from ..rules.rule_set import RuleSet
from .exhibit import RESULTS
from .imprint import imprint_of

_SUBJECT = re.compile(r"exposure|\bmpe\b|\bsar\b|\bemf\b|\b(?:62311|62479|50663|50665)\b|rss-? ?102|暴露|曝露|电磁辐射")
# A data sheet or a manual claims compliance too, but shows no working.
_WORKING = re.compile(
    r"power density|mw ?/ ?cm|w ?/ ?m\^?[2²]|\bpmax\b|\bp_?th\b|(?:exclusion|exemption) (?:threshold|limit|level|power)"
    r"|sar (?:test |evaluation )?(?:exclusion|exemption)|\b[ehb][- ]field|\d ?a/m\b|\(a/m\)|功率密度|豁免"
    r"|\b(?:62479|50663)\b.{0,2000}\b20 ?mw"
)
# What only a report of measurements speaks of. It may hold a section on exposure.
_TESTS = (
    r"spurious emission",
    r"band[- ]?edge",
    r"conducted emission",
    r"radiated emission",
    r"(?:occupied(?: channel)?|\b(?:6|20|26) ?db) bandwidth",
    r"power spectral density",
    r"frequency stability",
    r"receiver blocking",
    r"tissue[- ](?:simulat|equivalent|dielectric)",
    r"(?:zoom|area) scan",
    r"system (?:validation|check|verification)",
)
_TESTS_OF_A_REPORT = 3
_OF_A_DATA_SHEET = re.compile(r"data ?sheet|absolute maximum ratings|ordering information|user(?:'s)? (?:manual|guide)")
_TITLE_LINES = 6
_WORDS_OF_A_SENTENCE = 8


def exhibit_rules(reading: Reading) -> RuleSet | None:
    """The rule set of an exhibit. None for a test report, a grant, a data sheet, a form or a bare table."""
    if reading.grants or reading.kind is DocumentKind.GRANT or reading.is_own_form:
        return None
    text = visible_text(reading)
    titles = " ".join(title.lower() for grid in reading.grids for _, title in grid.titles)
    if not reading.is_own_exhibit and (_tells_of_tests(f"{text} {titles}") or _is_titled_a_data_sheet(reading)):
        return None
    has_results = any(printed.what in RESULTS for _, printed in reading.printed)
    if not (has_results or (_SUBJECT.search(text) and _WORKING.search(text))) or _is_bare_table(reading):
        return None
    return rules_cited(reading).rules


def is_own_draft(reading: Reading) -> bool:
    """One of this product's exhibits that bears no number."""
    return reading.is_own_exhibit and all(number.doubt for number in imprint_of(reading).numbers)


def _tells_of_tests(text: str) -> bool:
    return sum(bool(re.search(test, text)) for test in _TESTS) >= _TESTS_OF_A_REPORT


def _is_titled_a_data_sheet(reading: Reading) -> bool:
    """An exhibit names its subject before it names a data sheet as a source."""
    lines = [line.text.lower() for grid in reading.grids[:1] for line in grid.lines if line.filled]
    for line in lines[:_TITLE_LINES]:
        if _SUBJECT.search(line):
            return False
        if _OF_A_DATA_SHEET.search(line):
            return True
    return False


def _is_bare_table(reading: Reading) -> bool:
    """It has neither a sentence nor a report's number."""
    for paragraph in paragraphs_of(reading):
        is_prose = all(len(set(line.filled)) == 1 for line in paragraph.lines)
        if is_prose and (len(paragraph.text.split()) >= _WORDS_OF_A_SENTENCE or "。" in paragraph.text):
            return False
    return not imprint_of(reading).numbers

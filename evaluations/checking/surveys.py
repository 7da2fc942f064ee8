"""A survey's verdict against the document's, and what of it was not checked."""

import re
from collections.abc import Iterator, Sequence

from ..rules.results import Severity, Verdict
from ..rules.surveys.survey import Survey
from .exhibit import Exhibit, spots_of
from .fields import FieldRecheck
from .report import Gap, counted, listed

_INQUIRY = r"inquiry (?:no|number|#|\d)|tracking (?:no|number)|\bpag\b|pre-?approval"


def judged_surveys(exhibit: Exhibit) -> list[Survey]:
    return [survey for survey in exhibit.assessment.surveys if not _why_open(survey, exhibit)]


def _why_open(survey: Survey, exhibit: Exhibit) -> str:
    """Empty where we have a verdict."""
    if survey.coil.name in exhibit.coils_of_workers:
        return "Its figures are worked against the occupational limits."
    if survey.verdict is Verdict.NOT_COVERED and re.search(_INQUIRY, exhibit.text):
        return f"{survey.reason} The document speaks of an inquiry, and we cannot tell how that was answered."
    if survey.verdict is not Verdict.INCOMPLETE:
        return ""
    errors = [each.message.partition(": ")[2] for each in survey.own.findings if each.severity is Severity.ERROR]
    within = "The readings that were read are within the limits. " if survey.own.highest else ""
    return within + (f"For a verdict, an import would ask: {listed(errors, 4, ' ')}" if errors else survey.reason)


def survey_gaps(exhibit: Exhibit, rechecks: Sequence[FieldRecheck]) -> Iterator[Gap]:
    if left := [each.recheck for each in rechecks if each.recheck.expected is None]:
        detail = f"{listed([each.printed.where for each in left], 2, '; ')}. We do not work out such a figure."
        yield Gap(f"{counted(len(left), 'figure')} of a survey not recomputed", detail, spots_of(*left))
    for survey in exhibit.assessment.surveys:
        if why := _why_open(survey, exhibit):
            yield Gap(f"The conclusion, for {survey.coil.name}", why)
        if survey.conditions:
            detail = "We held the conclusion to our own answers. The document's answer to each was not compared."
            yield Gap(f"The FCC's six conditions, one by one, for {survey.coil.name}", detail)

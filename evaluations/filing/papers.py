"""The papers of one market's report."""

from collections.abc import Collection

from ..rules.engine import Assessment
from ..rules.markets import ISED
from .canada import forms_of
from .paper_data import Paper
from .statement import statement_of
from .wording import OUR_WORDING, Wording


def papers_of(assessment: Assessment, confirmed: Collection[str] = (), wording: Wording = OUR_WORDING) -> list[Paper]:
    """In the order that they are filed. `confirmed` holds the keys of what the lab has checked."""
    forms = forms_of(assessment, confirmed) if assessment.rules.market is ISED else ()
    return [*forms, statement_of(assessment, wording)]

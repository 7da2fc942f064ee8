"""What a file comes to: the verdict and the questions, as the import page and `evaluate` reach them."""

from dataclasses import dataclass, replace
from decimal import Decimal

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document, Simultaneous
from evaluations.intake.appraisal import Appraisal
from evaluations.reader.choices import Choices
from evaluations.reader.read import Reading, read
from evaluations.rules.engine import Assessment
from evaluations.rules.inputs import plain
from evaluations.rules.registry import RULE_SETS
from tests.reader.saved import pasted


@dataclass
class Outcome:
    reading: Reading
    appraisal: Appraisal | None = None
    assessment: Assessment | None = None

    @property
    def verdict(self):
        return self.assessment.verdict if self.assessment else "refused"

    @property
    def questions(self):
        return self.appraisal.questions if self.appraisal else self.reading.questions

    @property
    def said(self):
        return " ".join([*map(str, self.reading.problems), *(each.message for each in self.questions)])

    @property
    def warnings(self):
        return [finding.code for finding in self.appraisal.findings]

    def rows(self, names):
        assert self.said == ""
        found = (
            {
                **vars(row.radio),
                **vars(row.mode),
                **vars(row.channel),
                "radio": row.radio.name,
                "gain_dbi": row.gain_dbi,
            }
            for row in self.assessment.device.rows()
        )
        return [" ".join(plain(values[name]) or "none" for name in names.split()) for values in found]


def outcome(table, rules="fcc-d01", never_together=False, **choices):
    figures = {
        name: Decimal(str(value))
        for name, value in choices.items()
        if name in ("gain_dbi", "distance_mm", "bandwidth_mhz")
    }
    chosen = Choices(**choices | figures)
    found = Outcome(read(pasted(table) if isinstance(table, str) else table, chosen))
    if found.reading.problems:
        return found
    answers = Answers(chosen, RULE_SETS[rules], simultaneous=Simultaneous.NEVER if never_together else None)
    proposal = propose([Document(found.reading)], answers)
    return replace(found, appraisal=proposal.appraisals[0][1], assessment=proposal.assessments()[0])

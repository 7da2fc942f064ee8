"""What a file comes to: the verdict and the questions, as the import page and `evaluate` reach them."""

from dataclasses import dataclass, replace
from decimal import Decimal

from evaluations.intake.appraisal import Appraisal, appraise, filled_in, with_findings
from evaluations.reader.choices import Choices
from evaluations.reader.read import Reading, read
from evaluations.rules.engine import Assessment, assess
from evaluations.rules.inputs import Device, plain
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
    device = Device(tuple(filled_in(radio, chosen) for radio in found.reading.radios), never_together=never_together)
    appraisal = appraise(found.reading, device, RULE_SETS[rules])
    return replace(found, appraisal=appraisal, assessment=with_findings(assess(device, RULE_SETS[rules]), appraisal))

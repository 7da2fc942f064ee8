"""A narrow column's heading stays whole in Word."""

from evaluations.exhibit.additions import with_section
from evaluations.exhibit.blocks import TableRow, table
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.word import word_of
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.exhibit.test_word import converted, needs_libreoffice


@needs_libreoffice
def test_a_heading_beside_wide_columns_is_not_broken(tmp_path):
    long = "Pass: 0.6 ≤ 3.0 (0.628 unrounded) at 2480 MHz and 5 mm"
    rows = [TableRow({"Of": long, "Before": long, "After": long, "Change": "Same"})]
    device = reference_device()
    document = with_section(document_of(assess(device, RULE_SETS["fcc-d01"])), "Results", [table("", rows)])
    assert "Change" in " ".join(converted(word_of(document, Frame(), device, b""), tmp_path)).split()

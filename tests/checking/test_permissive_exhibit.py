"""What a permissive change prints as "before" is neither an input nor a result of its own."""

import pytest

from evaluations.checking import check
from evaluations.forms.importing import ImportForm
from evaluations.reader.read import read
from tests.checking.test_own_exhibits import form_of
from tests.permissive import issue, start, tag, with_tune_up


@pytest.mark.usefixtures("make_user")
@pytest.mark.parametrize("rules", ["fcc-d01", "ised-6"])
def test_its_exhibit_is_checked_and_imported_as_it_is_now(rules):
    failing = issue(with_tune_up(tag(rules), "20±1"))
    (report,) = issue(with_tune_up(start(failing, description="The power was 21 dBm, and a SAR test is needed"), "1±1"))
    checked = check(read(report.pdf))
    assert (checked.rules.key, checked.faults, checked.gaps) == (rules, (), ())
    preview = form_of(ImportForm, report.pdf).preview(None, frozenset())
    assert preview.ready
    assert [str(row.channel.tune_up) for row in preview.record.device.rows()] == ["1±1"] * 2

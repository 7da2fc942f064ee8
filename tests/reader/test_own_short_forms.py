"""Our short forms read back as the channels that they print, and say that there are more."""

from dataclasses import replace

import pytest

from evaluations.checking import check
from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.word import word_of
from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.reader.choices import Choices
from evaluations.reader.files import grids_of
from evaluations.reader.grid import TableError
from evaluations.reader.read import read, read_grids
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, mimo, radio
from tests.exhibit import jobs
from tests.exhibit.access_points import access_point
from tests.exhibit.test_short_form import ISSUED, NAMED, loaded, pdf_of, short
from tests.reader import test_own_exhibits as long_form

DEVICES = {
    **{job.__name__: job() for job in jobs.JOBS},
    **{f"{name} of the long form": inputs for name, inputs in long_form.DEVICES.items()},
    "tri-band": access_point(),
    "loads": loaded(idle=0.11, half=0.22, full=0.33),
    "named fob": replace(jobs.key_fob(), **NAMED),
    "negative": device(
        mimo(2440, ["-4~-2", "-3~-1"], [-1.5, -0.5], 5), mimo(915, [-3, -3], [0, 0], 5, "B"), together=True
    ),
    "gain by channel": device(radio(channel(2412, 10, gain_dbi=5), channel(2462, 20, gain_dbi=1), mm=200)),
}
MARKETS = ("fcc-d01", "ised-6", "fcc-d04", "eu")
CASES = [
    *((name, MARKETS[at % len(MARKETS)]) for at, name in enumerate(DEVICES)),
    *(("tri-band", rules) for rules in RULE_SETS),
]


def assert_reads_back(data, inputs, rules):
    reading = read(data)
    assert (reading.is_own_exhibit, reading.problems, reading.questions) == (True, (), ())
    again = propose([Document(reading)], Answers(Choices(), RULE_SETS[rules])).device
    (results, sums), (all_results, all_sums) = (long_form.outcomes(each, rules, ()) for each in (again, inputs))
    assert [result for result in results if result not in all_results] == []
    assert sums == all_sums
    ours, theirs = (assess(each, RULE_SETS[rules]) for each in (inputs, again))
    assert (theirs.verdict, theirs.worst and theirs.worst.badness) == (ours.verdict, ours.worst and ours.worst.badness)
    assert [survey.together for survey in theirs.surveys] == [survey.together for survey in ours.surveys]
    printed, given = (sum(len(coil.readings) for coil in each.coils) for each in (again, inputs))
    assert any("holds only" in note for note in reading.notes) == (len(results) + printed < len(all_results) + given)
    return reading


@pytest.mark.parametrize(("name", "rules"), dict.fromkeys(CASES))
def test_it_has_the_results_that_decide_and_the_check_finds_nothing_new(name, rules):
    inputs = DEVICES[name]
    report = check(assert_reads_back(pdf_of(inputs, rules), inputs, rules))
    assert report.rules.market == RULE_SETS[rules].market
    assert report.figure_count > 0
    if report.faults:
        of_long_form = check(read(long_form.printed(inputs, rules))).faults
        assert {fault.kind for fault in report.faults} <= {fault.kind for fault in of_long_form}


@pytest.mark.parametrize("name", ["tri-band", "reference of the long form", "negative", "loads"])
def test_so_does_its_word_file(name):
    assert_reads_back(word_of(short(DEVICES[name]), ISSUED, DEVICES[name]), DEVICES[name], "fcc-d01")


def test_it_says_how_many_channels_it_holds():
    assert "holds only 4 of the device's 44 channels" in read(pdf_of(access_point())).notes[0]


def test_so_does_an_exhibit_of_the_worst_channel_per_mode():
    document = document_of(assess(DEVICES["gain by channel"], RULE_SETS["fcc-d01"]), worst_only=True)
    assert "holds only the worst channel of each mode" in read(renderer.render(document, Frame()).pdf).notes[0]


def changed(old, new):
    grids = grids_of(pdf_of(access_point()))
    line = next(line for line in grids[0].lines if old in line.cells)
    line.put(line.cells.index(old), new)
    return read_grids(grids, Choices())


def test_a_changed_figure_is_found():
    assert [fault.title for fault in check(changed("63.10", "53.10")).faults][:1] == ["53.10 should be 63.10 mW"]


def test_a_list_that_does_not_fit_its_antennas_is_refused():
    with pytest.raises(TableError, match="a figure for each antenna"):
        changed("2.1; 2.4; 2.7; 3.0", "2.1; 2.4; 2.7")

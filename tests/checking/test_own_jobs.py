"""Our exhibits of chargers, reported results, antenna options, housings and workers, read back and checked."""

from dataclasses import replace
from decimal import Decimal
from functools import cache

import pytest

from evaluations import notation
from evaluations.checking import Kind, check
from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.notation import Style
from evaluations.reader.choices import Choices
from evaluations.reader.files import grids_of
from evaluations.reader.grid import TableError
from evaluations.reader.read import read, read_grids
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Channel, Device
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.summary import summarise
from tests.builders import channel, device, mimo, named, radio
from tests.exhibit import jobs
from tests.reader.test_own_exhibits import outcomes, printed
from tests.surveyed import around, coil

DEVICES = {job.__name__: job() for job in jobs.JOBS} | {
    "hot pad": Device(coils=(coil(around(h=2.0)),)),
    "25 W": jobs.charger(coil_power_w=25),
    "answered": jobs.charger(coil_power_w=25, fcc_inquiry="123456"),
    "own antenna too": device(replace(jobs.gateway().radios[0], gain_dbi=jobs.cabled().radios[0].gain_dbi)),
    "rated": device(radio(Channel(Decimal(450), tune_up=notation.tune_up("50 W +20 %", Style())), mm=2000, gain=0)),
    "portable cable": device(radio(channel(2450, 5), gain=2, cable_loss_db=1)),
    "two for workers": device(
        *jobs.land_mobile().radios, *jobs.cabled().radios, together=True, population="occupational"
    ),
}
OPTIONS = {"uwb_tag": ("bound-density",)}
CASES = [
    *((name, "fcc-d04" if name in ("uwb_tag", "key_fob") else "fcc-d01") for name in DEVICES),
    *((name, "ised-6") for name in ("charger_with_harmonic", "client_6e", "watch", "earbuds")),
    *((name, "eu") for name in ("charger_with_harmonic", "charger_with_bluetooth", "key_fob", "gateway")),
    *((name, "uk") for name in ("charger_with_bluetooth", "watch")),
    *((name, "au") for name in ("charger_with_harmonic", "client_6e", "key_fob", "gateway", "land_mobile")),
    *((name, "nz") for name in ("charger_with_harmonic", "watch", "earbuds")),
]


@cache
def exhibit(name, rules):
    return printed(DEVICES[name], rules, OPTIONS.get(name, ()))


def altered(name, old, new, rules="fcc-d01"):
    """The check of the exhibit with one cell changed, or with its row left out."""
    grids = grids_of(exhibit(name, rules))
    line = next(line for line in grids[0].lines if any(old in cell for cell in line.cells))
    for index, cell in enumerate(line.cells):
        line.put(index, "" if new is None else cell.replace(old, new))
    return check(read_grids(grids, Choices()))


@pytest.mark.parametrize(("name", "rules"), CASES)
def test_it_reads_back_as_the_same_device_and_has_no_finding(name, rules):
    reading = read(exhibit(name, rules))
    assert (reading.is_own_exhibit, reading.problems, reading.questions) == (True, (), ())
    before = DEVICES[name]
    after = propose([Document(reading)], Answers(Choices(), RULE_SETS[rules])).device
    assert outcomes(after, rules, OPTIONS.get(name, ())) == outcomes(before, rules, OPTIONS.get(name, ()))
    ours, theirs = (summarise(assess(each, RULE_SETS[rules]), advised=False) for each in (before, after))
    assert all(ours[key] == theirs[key] for key in ("verdict", "surveys", "antenna_options", "bystanders"))
    assert [each.housing for each in after.members] == [each.housing for each in before.members]
    assert (after.body_name, after.extremity_name) == (before.body_name, before.extremity_name)
    report = check(reading)
    assert (report.rules.key, report.faults) == (rules, ())
    assert [gap.title for gap in report.gaps if "six conditions" not in gap.title] == []
    assert report.figure_count > 0
    assert report.conclusion.startswith("The document says “Conclusion: ")


@pytest.mark.parametrize(
    ("name", "old", "new", "title"),
    [
        ("charger", "H limit (A/m) = 1.63", "H limit (A/m) = 16.3", "16.3 should be 1.630 A/m"),
        ("charger", "0.1989", "0.1589", "0.1589 should be 0.1989 A/m"),
        ("charger", "= 0.0149", "= 0.0049", "The sum 0.0049 should be 0.0149"),
        # The Omni's figure, in the Yagi's row.
        ("gateway", "10000", "3162", "3162 should be 10000 mW"),
        ("cabled", "1995", "3981", "3981 should be 1995 mW"),
        ("land_mobile", "1400", "1200", "1200 should be 1400 mm"),
    ],
)
def test_a_changed_figure_is_found(name, old, new, title):

    assert [fault.title for fault in altered(name, old, new).faults] == [title]


def test_a_survey_that_lacks_a_row_is_refused():
    with pytest.raises(TableError, match="speaks of 5 readings, and has 4"):
        altered("charger", "front", None)


def test_alternatives_for_several_ports_are_refused_and_not_misread():
    ports = replace(mimo(2450, [20, 20], [None, None]), antenna_list_dbi=named("A=3; B=6"), option_loss_db=named("B=1"))
    with pytest.raises(TableError, match="Use its export"):
        read(printed(device(ports), "fcc-d01"))


def test_table_12_is_checked_only_where_the_lab_has_entered_it():
    entered = ["ised-6-table-12=5 50\n8 22 888\n16 11 999"]
    inputs = device(radio(channel(9000, "5 mW"), gain=0))
    reading = read(renderer.render(document_of(assess(inputs, RULE_SETS["ised-6"], (), entered), entered), Frame()).pdf)
    with_table = check(reading, confirmed=entered)
    assert (with_table.faults, with_table.gaps) == ((), ())
    without = check(reading)
    assert without.faults == ()
    assert "an admin has not entered" in without.gaps[0].detail
    assert Kind.CONCLUSION in [fault.kind for fault in check(reading, confirmed=[entered[0].replace("11", "4")]).faults]

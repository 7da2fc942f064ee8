"""Our own exhibits, checked and imported as anyone's would be."""

from dataclasses import replace
from functools import cache

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.datastructures import MultiValueDict

from evaluations.checking import Kind, check
from evaluations.forms.checking import CheckForm
from evaluations.forms.importing import ImportForm
from evaluations.reader.read import read
from evaluations.records.devices.record import Record, Setup
from evaluations.rules.inputs import Group
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, radio
from tests.reader.test_own_exhibits import DEVICES, printed

TWO = (radio(channel(2480, 3), name="A", gain=0), radio(channel(915, 6), name="B", gain=0))
WORKERS = device(
    radio(channel(1880, 24), name="LTE", mm=10, gain=1, sar_1g_w_kg=0.9),
    radio(channel(450, 37), name="UHF", mm=400, gain=2),
    never_together=True,
    population="occupational",
)
CASES = DEVICES | {"workers": WORKERS, "pair": device(*TWO, together=True), "undeclared": device(*TWO)}


@cache
def exhibit(name, rules="fcc-d01"):
    return printed(CASES[name], rules)


def form_of(kind, pdf, **posted):
    fields = MultiValueDict({name: value if isinstance(value, list) else [value] for name, value in posted.items()})
    return kind(fields, {"file": SimpleUploadedFile("ours.pdf", pdf)})


def imported(name, into=None, **posted):
    return form_of(ImportForm, exhibit(name), **posted).preview(into and Record(into, (Setup(),)), frozenset())


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        *(("router", key) for key in RULE_SETS),
        ("watch", "fcc-d01"),
        ("watch", "ised-6"),
        ("workers", "fcc-d01"),
        ("pair", "fcc-d04"),
    ],
)
def test_nothing_is_wrong_or_unchecked(name, rules):
    report = check(read(exhibit(name, rules)))
    assert (report.rules.key, report.faults, report.gaps) == (rules, (), ())
    assert report.figure_count > 0
    assert report.conclusion.startswith("The document says “Conclusion: ")


def test_an_option_of_the_rules_is_followed_and_kept():
    # 10 mW at 14 mm: Issue 6 allows 7 mW at 10 mm and 16 mW at 15 mm, so only interpolation passes it.
    pdf = printed(device(radio(channel(2450, 10), mm=14, gain=0)), "ised-6", ["interpolate-distance"])
    checked = form_of(CheckForm, pdf).checked(frozenset())
    assert checked.report.faults == ()
    assert checked.report.conclusion.endswith("1 passes.")
    assert checked.preview.record.setups == (Setup("ised-6", ("interpolate-distance",)),)


def test_an_exhibit_that_leaves_simultaneous_use_open_is_asked_about():
    assert [fault.kind for fault in check(read(exhibit("undeclared"))).faults] == [Kind.SIMULTANEOUS]
    assert imported("undeclared").proposal.together.choice == ""


def test_an_import_takes_what_the_exhibit_declares():
    workers = imported("workers").record.device
    assert (workers.never_together, workers.population) == (True, "occupational")
    assert imported("pair", **{"radio:A": "BLE"}).record.device.groups == (Group(("BLE", "B")),)


def test_the_users_answer_comes_before_the_exhibits():
    assert imported("pair", together="").record.device.groups == ()
    ticks = {"group-0": ["radio:A", "radio:B"], "apart-0": "on"}
    assert imported("pair", **ticks).record.device.groups == (Group(("A", "B"), True),)
    assert imported("pair", **{"merge:radio:A": "radio:B"}).ready


def test_an_import_does_not_ease_a_device():
    strict = device(*WORKERS.radios, together=True)
    after = imported("workers", into=strict).record.device
    assert (after.groups, after.never_together, after.population) == (strict.groups, False, strict.population)
    assert not imported("workers", into=device(TWO[0])).record.device.never_together
    apart = replace(CASES["undeclared"], never_together=True)
    assert imported("pair", into=apart).record.device.groups == (Group(("A", "B")),)

import pickle
from importlib import import_module

import pytest

from evaluations import notation
from evaluations.compat import MOVED
from evaluations.forms.importing import ImportForm
from evaluations.rules.engine import assess
from evaluations.rules.registry import DEFAULT_RULES
from tests.builders import channel, device, radio


def test_an_old_name_is_the_same_object_as_the_new():
    from evaluations.tables import cells
    from evaluations.tables.spelling import tidy

    assert (cells.typed, tidy) == (notation.typed, notation.tidy)


@pytest.mark.parametrize("old", MOVED)
def test_every_old_module_imports_with_its_contents(old):
    module = import_module(f"evaluations.{old}")
    assert hasattr(module, "__path__") or any(map(callable, vars(module).values()))


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ModuleNotFoundError):
        import_module("evaluations.tables.nothing")


BAD_ROW = b"Frequency (MHz),Tune-up (dBm)\n2412,9\n2437,nine\n"


def test_the_released_reader_gives_its_problems_as_sentences_and_can_still_be_checked():
    from evaluations.tables.reader import read

    from evaluations.checking import check

    reading = read(BAD_ROW)
    assert " ".join(reading.problems).startswith("Row 3, column “Tune-up (dBm)”, “nine”: ")
    assert [gap.detail for gap in check(reading, unread=["Page 2"]).gaps[:2]] == ["Page 2", *reading.problems]


def test_the_released_stages_give_their_problems_as_sentences():
    from evaluations.tables.assembly import Assembly, Entry, EntryReader
    from evaluations.tables.reader import read

    problems = []
    table, columns = read(BAD_ROW).tables[0]
    entries = list(EntryReader(table, 0, columns, notation.Style(), [], problems).entries())
    Assembly([], problems).add([*entries, Entry("Row 9", 0, canonical=False)], {})
    assert problems[0].startswith("Row 3, ")
    assert problems[1:] == ["Row 9: The row has no frequency."]


def test_the_released_reading_has_lists_and_can_be_made_changed_and_pickled():
    from evaluations.tables.merge import merge
    from evaluations.tables.reader import Reading, read

    reading = read(b"Antenna gain: 2 dBi\nMode,Frequency (MHz),Tune-up (dBm)\nb,2412,9\n")
    assert isinstance(reading, Reading)
    assert (reading.problems, reading.gains_dbi, reading.found_modes) == ([], [2], {"Radio": ["b"]})
    reading.notes.append("Seen")
    assert pickle.loads(pickle.dumps(reading)).notes[-1] == "Seen"
    assert merge((), reading)[0] == reading.radios
    assert Reading([], reading.radios, ["A"]).found_names == ["A"]


def test_in_the_released_ledger_a_cell_keeps_its_first_fate():
    from evaluations.tables.ledger import Fate, Ledger

    ledger = Ledger()
    ledger.record([(0, 1, 0)], Fate.HARMLESS)
    ledger.record([(0, 1, 0)], Fate.USED)
    assert ledger.fates == {(0, 1, 0): Fate.HARMLESS}


def test_a_previews_problems_are_still_sentences():
    form = ImportForm({"text": "Frequency (MHz),Tune-up (dBm)\n2412,high"})
    [problem] = form.preview(None, frozenset()).problems
    assert problem.startswith("Row 2")


def test_the_released_findings_take_their_old_arguments():
    from evaluations.rules import result_findings as old

    two = device(*(radio(channel(2480, 0), name=name, mm=200, gain=0, sar_1g_w_kg=1) for name in "AB"))
    found = assess(two, DEFAULT_RULES)
    findings = [
        *old.unused_sar_findings(two, found.by_radio),
        *old.undeclared_findings(two, found.by_radio, DEFAULT_RULES),
        *old.unconfirmed_findings(found.results, found.sums, ()),
    ]
    assert [finding.code for finding in findings] == ["unused-sar", "unused-sar", "simultaneous-undeclared"]

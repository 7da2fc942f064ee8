"""Our own Word file, as it comes back from a lab."""

import io

import docx
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils.datastructures import MultiValueDict

from evaluations.forms.importing import ImportForm
from evaluations.intake.options import OPTIONS
from evaluations.intake.unattended import evaluate_files
from evaluations.records.samples.reference import reference_device
from tests.builders import channel, device, radio
from tests.exhibit.test_word import in_word

DEFAULTS = {name: settings.get("default") for name, settings in OPTIONS.items()}
POWERS = [["Mode", "Frequency (MHz)", "Tune-up maximum (dBm)", "Distance (mm)"], ["802.11a", "5180", "20", "5"]]
PLACES = {
    "before": "RF EXPOSURE EVALUATION METHOD",
    "in the method": "KDB 447498",
    "at the result": "Result",
    "after": "",
}


def with_added(content, place):
    word, out = docx.Document(io.BytesIO(in_word(reference_device()))), io.BytesIO()
    if isinstance(content, str):
        added = word.add_paragraph(content)._p
    else:
        table = word.add_table(len(content), len(content[0]))
        for row, texts in zip(table.rows, content, strict=True):
            for cell, text in zip(row.cells, texts, strict=True):
                cell.text = text
        added = table._tbl
    if PLACES[place]:
        next(each for each in word.paragraphs if each.text.startswith(PLACES[place]))._p.addprevious(added)
    word.save(out)
    return evaluate_files([("", out.getvalue())], DEFAULTS)[1]


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("table", [POWERS, [["Radio", "Power (mW)"], ["LTE", "200"]]], ids=["channels", "one figure"])
def test_an_added_table_of_powers_is_asked_about(table, place):
    summary = with_added(table, place)
    assert (summary["verdict"], summary["findings"][0]["code"]) == ("incomplete", "unread-figure")


@pytest.mark.parametrize("place", ["before", "after"])
def test_an_added_power_is_asked_about_and_a_covers_numbers_are_not(place):
    assert with_added("The LTE radio sends at 23 dBm.", place)["verdict"] == "incomplete"
    assert with_added("Report RF-12W of 2026-03-04. Tel. 0755 1234 5678", place)["verdict"] == "pass"
    assert with_added([["Revision", "Date"], ["1", "2026-03-04"]], place)["verdict"] == "pass"


@pytest.mark.parametrize("rules", ["fcc-d04", "ised-6", "ised-5"])
def test_an_exhibit_that_fails_is_read_under_its_own_rules_unless_others_are_chosen(rules):
    # 7.9 mW at 5 mm passes D01 with 2.5, and is over the thresholds of 2.7 to 4 mW that the others have.
    data = in_word(device(radio(channel(2450, 9), gain=6)), rules)
    own, chosen = (evaluate_files([("", data)], DEFAULTS | more)[1] for more in ({}, {"rules": "fcc-d01"}))
    assert (own["rules"], own["verdict"], chosen["rules"]) == (rules, "fail", "fcc-d01")
    form = ImportForm(MultiValueDict({"rules": [""]}), {"file": SimpleUploadedFile("ours.docx", data)})
    assert form.preview(None, frozenset()).record.setups[0].rules == rules


@pytest.mark.parametrize("place", PLACES)
@pytest.mark.parametrize("sentence", ["With its booster it sends 500 mW.", "A 14 dBi panel is optional."])
def test_an_added_sentence_is_judged_like_any_other(sentence, place):
    assert with_added(sentence, place)["verdict"] == "incomplete"

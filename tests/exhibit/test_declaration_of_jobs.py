"""The customer's form of a device with coils, units or alternative antennas."""

import io
from dataclasses import replace

import docx
import pytest

from evaluations.exhibit.declaration import declaration_of
from evaluations.exhibit.frame import Letterhead
from evaluations.rules.inputs import Group
from tests.exhibit import jobs
from tests.exhibit.test_declaration import asked, returned, table_of
from tests.reader.saved import through_libreoffice


def form_of(device):
    return docx.Document(io.BytesIO(declaration_of(device, Letterhead())))


def test_a_chargers_form_asks_about_its_coil_and_no_radio():
    word = form_of(jobs.charger(client_touches=""))
    assert [cell.text for cell in table_of(word, "Coil").rows[1].cells] == ["Pad", "15", "", "200"]
    headings = [each.text for each in word.paragraphs if each.style.name == "Heading 1"]
    assert headings == ["Product", "Coils", "Remarks", "Signature"]


@pytest.mark.parametrize("is_printed", [False, True])
@pytest.mark.parametrize("job", [jobs.charger, jobs.charger_with_bluetooth])
def test_what_comes_back_of_a_coil_is_put_to_a_person(job, is_printed, tmp_path):
    data = declaration_of(job(), Letterhead())
    proposal = returned(through_libreoffice(data, "pdf", tmp_path, "docx") if is_printed else data, job())
    [question] = asked(proposal)
    assert "declares this of a coil" in question
    assert proposal.device == job()


def test_a_returned_form_leaves_a_coil_in_its_group():
    device = jobs.charger_with_bluetooth()
    device = replace(device, radios=(*device.radios, jobs.ble("Thread", mm=200)))
    assert returned(declaration_of(device, Letterhead()), device).device.groups == (Group(("BLE", "Pad")),)


def test_separate_units_are_not_asked_whether_they_transmit_together():
    assert "Radios that transmit at the same time" not in [each.text for each in form_of(jobs.earbuds()).paragraphs]


@pytest.mark.parametrize("job", [jobs.earbuds, jobs.gateway, jobs.cabled, jobs.key_fob, jobs.watch, jobs.client_6e])
def test_a_form_that_is_only_signed_changes_nothing(job):
    proposal = returned(declaration_of(job(), Letterhead()), job())
    assert (proposal.device, asked(proposal), proposal.conflicts) == (job(), [], [])

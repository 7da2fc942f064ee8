"""What the user tells the import page, and what becomes of it."""

import html
import json
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Channel, Device
from evaluations.records.devices.record import load
from evaluations.rules.inputs import Group

NEW = "/devices/import/"
PLAIN = "Frequency (MHz),Peak power (dBm),Tune-up (dBm)\n2426,1.5,2±1\n2444,1.7,2±1"
UNKNOWN_COLUMN = "Frequency (MHz),Peak power (dBm),Tune-up (dBm),Booster (dB)\n2426,1.5,2±1,14\n2444,1.7,2±1,14"
THREE_RADIOS = "radio,frequency_mhz,tune_up_dbm\nA,2426,1\nB,2444,2\nC,915,3"


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


def post(client, text, path=NEW, file_name="", **fields):
    source = {"file": SimpleUploadedFile(file_name, text.encode())} if file_name else {"text": text}
    return client.post(path, {**source, "distance_mm": "5", **fields}).json()


def confirm(client, text, path=NEW, **fields):
    digest = re.search(r'id="confirm" value="(\w+)"', post(client, text, path, **fields)["html"])[1]
    return post(client, text, path, confirm=digest, **fields)["url"]


def stored():
    return load(Device.objects.get()).device


def places(page, label):
    """What the button with this label would set aside or bring back."""
    found = re.search(rf'data-(?:set-aside|restore)="([^"]*)"[^>]*{label}', page)
    return json.loads(html.unescape(found[1]))


def cells(page, fate):
    return re.findall(rf'<td class="fate-{fate}"[^>]*>([^<]*?) ?<', page)


def test_an_open_question_shows_no_pass_and_cannot_be_confirmed(client):
    page = post(client, UNKNOWN_COLUMN)["html"]
    assert (cells(page, "unread"), "verdict-pass" in page, 'id="confirm"' in page) == (["14", "14"], False, False)
    digest = client.post(NEW, {"text": UNKNOWN_COLUMN, "distance_mm": "5"}).context["preview"].digest
    assert "Nothing was stored" in post(client, UNKNOWN_COLUMN, confirm=digest)["html"]
    assert not Device.objects.exists()


def test_what_is_set_aside_reaches_the_device_the_history_and_a_copys_reviewer(client):
    aside = places(post(client, UNKNOWN_COLUMN)["html"], "no bearing on exposure")
    assert cells(post(client, UNKNOWN_COLUMN, set_aside=aside)["html"], "set-aside") == ["14", "14"]
    url = confirm(client, UNKNOWN_COLUMN, file_name="run 4.csv", set_aside=aside, fcc_id="2AXYZ1")
    copy = client.post(f"{url}duplicate/").url
    for path in (url, f"{url}history/", client.post(f"{copy}fcc/submit/", {"version": 1}).url):
        assert re.search("From “run 4.csv”[^<]*Booster", client.get(path).text), path


def test_an_answer_and_the_distance_are_kept_as_interpretations(client):
    url = confirm(client, "Frequency (MHz),Power\n2426,7", **{"column-0-1": "Tune-up maximum (mW)"})
    page = client.get(f"{url}results/").text
    fold = re.search(r"How pasted text was interpreted.*?</details>", page, re.S)[0]
    assert ("answered as “Tune-up maximum (mW)”" in fold, "5 mm is used, as entered" in fold) == (True, True)


def test_a_used_column_can_be_set_aside(client):
    aside = places(post(client, PLAIN)["html"], "Set aside column “Peak")
    confirm(client, PLAIN, set_aside=aside)
    assert list(Channel.objects.values_list("peak_dbm", "tune_up")) == [("", "2±1")] * 2


def test_an_answer_that_is_refused_can_still_be_undone(client):
    page = post(client, PLAIN, set_aside="Z90:Z99")["html"]
    assert ("cannot be imported yet" in page, places(page, ">Undo")) == (True, ["Z90:Z99"])


def test_a_bad_box_leaves_the_table_in_view(client):
    page = post(client, PLAIN, gain_dbi="x")["html"]
    assert ("2444" in cells(page, "used"), 'id="confirm"' in page) == (True, False)


def test_a_long_table_shows_its_start_and_its_wrong_cell(client):
    rows = [f"{2400 + at / 50},10,{'20.0' if at == 1500 else '10.0'}" for at in range(2000)]
    text = "\n".join(["Frequency (MHz),Peak power (dBm),Peak power (mW)", *rows])
    page = post(client, text)["html"]
    assert (cells(page, "wrong"), len(cells(page, "checked"))) == (["20.0"], 5)
    assert len(cells(post(client, text, whole="table-0")["html"], "checked")) == 1999


def test_a_refused_cell_far_down_is_in_view_and_its_row_can_be_set_aside(client):
    rows = [f"{2400 + at / 10},{'l0' if at == 250 else '1'}" for at in range(300)]
    text = "\n".join(["Frequency (MHz),Peak power (dBm)", *rows])
    page = post(client, text)["html"]
    assert cells(page, "unread") == ["l0"]
    confirm(client, text, set_aside=places(page, "Set aside row 252"))
    assert Channel.objects.count() == 299


def test_a_column_answered_as_not_used_is_a_warning_like_one_set_aside(client):
    url = confirm(client, UNKNOWN_COLUMN, **{"column-0-3": "Not used"})
    assert [finding["code"] for finding in client.get(url).context["findings"]] == ["set-aside"]


def test_cells_stay_text(client):
    page = post(client, "Mode,Frequency (MHz),Tune-up (dBm),<i>Odd\n<b>x,2426,2±1,<u>4")["html"]
    assert not re.search("<b>x|<i>|<u>", page)


@pytest.mark.parametrize(
    ("fields", "never", "groups"),
    [
        ({}, False, ()),
        ({"together": "never"}, True, ()),
        ({"together": "all"}, False, (Group(("A", "B", "C")),)),
        (
            {"together": "groups", "group-0": ["radio:A", "radio:C"], "apart-0": "on", "radio:C": "LoRa"},
            False,
            (Group(("A", "LoRa"), antennas_apart=True),),
        ),
    ],
)
def test_which_radios_transmit_together_is_stored_and_never_assumed(client, fields, never, groups):
    confirm(client, THREE_RADIOS, **fields)
    assert (stored().never_together, stored().groups) == (never, groups)


@pytest.mark.parametrize(("members", "why"), [(["radio:A"], "only one radio"), ([""], "Tick the radios")])
def test_an_unfinished_group_cannot_be_confirmed(client, members, why):
    page = post(client, THREE_RADIOS, together="groups", **{"group-0": members})["html"]
    assert (why in page, 'id="confirm"' in page) == (True, False)


def test_a_devices_groups_stay_unless_the_user_changes_them(client, device):
    before = load(device).device.groups
    confirm(
        client,
        "radio,frequency_mhz,tune_up_dbm\nTag,915,0",
        reverse("import_into", args=[device.pk]),
        together="groups",
    )
    assert before and stored().groups == before


def test_radios_merged_into_each_other_are_one(client):
    confirm(client, THREE_RADIOS, **{"merge:radio:A": "radio:B", "merge:radio:B": "radio:A"})
    assert [(radio.name, len(radio.rows())) for radio in stored().radios] == [("A", 2), ("C", 1)]


@pytest.mark.parametrize(
    ("above", "typed", "expected"),
    [
        ("FCC ID: 2AXYZ-ONE", "", "2AXYZ-ONE"),
        ("FCC ID: 2AXYZ-ONE", "2axyz-own", "2AXYZ-OWN"),
        ("FCC ID: 2AXYZ-ONE\nFCC ID: 2AXYZ-TWO", "", ""),
    ],
)
def test_an_fcc_id_is_taken_only_where_it_has_no_rival(client, above, typed, expected):
    confirm(client, f"{above}\n{PLAIN}", fcc_id=typed)
    assert stored().fcc_id == expected


def test_another_devices_fcc_id_is_pointed_out(client, device):
    page = post(client, f"FCC ID: 2AXYZ-ONE\n{PLAIN}", reverse("import_into", args=[device.pk]))["html"]
    assert f"gives the FCC ID 2AXYZ-ONE, but this device's is {device.fcc_id}" in html.unescape(page)

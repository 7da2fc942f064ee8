from decimal import Decimal

import pytest

from evaluations.records.devices.attachments import Attached
from evaluations.records.documents.store import keep_document
from evaluations.records.library import correcting
from evaluations.records.library.from_documents import module_from_documents
from evaluations.records.refusals import RefusedError
from evaluations.rules.inputs import plain
from evaluations.rules.inputs.grant import CoLocation
from tests.reader.grants import copied

pytestmark = pytest.mark.django_db
LTE = "27|1710.0 - 1755.0|0.2 // 27|777.0 - 787.0|0.1 // 22H|824.0 - 849.0|0.2"
BLE = "15C|2402.0 - 2480.0|0.01"
CONDUCTED = "Output power is conducted."


def held(data, name="grant.txt"):
    return Attached(keep_document(data).sha256, name)


def lte(conditions=""):
    return held(copied(LTE, f"{CONDUCTED} {conditions}"))


def ble(conditions="", **fields):
    return held(copied(BLE, f"{CONDUCTED} {conditions}", kind="Digital Transmission System", **fields), "dts.txt")


def limits(content):
    return [tuple(map(plain, (one.gain_dbi, one.low_mhz, one.high_mhz))) for one in content.conditions.gain_limits]


def test_the_highest_gain_and_the_separation_are_conditions_and_no_inputs():
    said = "The gain must not exceed 6 dBi in Band 4 and 9 dBi in Band 13."
    content = module_from_documents([lte(f"{said} Keep the antenna 25 cm from all persons.")])
    assert limits(content) == [("6", "1710", "1755"), ("9", "777", "787")]
    assert (content.conditions.gain_limits[0].sentence, content.conditions.separation_mm) == (said, 250)
    assert {(row.gain_dbi, row.radio.distance_mm) for row in content.device.rows()} == {(None, None)}
    assert not content.questions
    assert not any("gain" in path or "distance" in path for path in content.citations)
    assert content.citations["radios.0.modes.0.channels.0.peak_dbm"].locus.text == "0.2"


@pytest.mark.parametrize(
    ("said", "expected"),
    [
        ("The antenna gain must not exceed 3 dBi.", [("3", "", "")]),
        ("The antenna gain must not exceed 3 dBi for Part 22H.", [("3", "824.0", "849.0")]),
        ("The antenna gain must not exceed 3 dBi above 1 GHz.", [("3", "1000", "300000")]),
    ],
)
def test_a_limit_has_the_bands_that_its_sentence_names(said, expected):
    assert limits(module_from_documents([lte(said)])) == expected


@pytest.mark.parametrize(
    ("said", "is_mobile"),
    [
        ("This module is approved for use only in mobile configurations.", True),
        ("Use is limited to fixed or mobile hosts.", True),
        ("Portable use requires a Class II permissive change.", True),
        ("It is approved for mobile and portable hosts.", False),
        ("Only OEM integrators may install it.", False),
    ],
)
def test_mobile_use(said, is_mobile):
    assert module_from_documents([lte(said)]).conditions.mobile_only is is_mobile


@pytest.mark.parametrize(
    ("data", "asked"),
    [
        (copied(LTE), "conducted, ERP or EIRP"),
        (copied(LTE, f"{CONDUCTED} The gain must not exceed 3 dBi in the lower band."), "in which bands"),
        (copied(LTE, f"{CONDUCTED} Keep a whip 20 cm from persons. Keep a Yagi 50 cm from persons."), "500 mm"),
        (copied(LTE, f"{CONDUCTED} It must not be co-located except with FCC ID 2ABCD-W1."), "another transmitter"),
        (copied(f"{LTE} // 15C|13.56 - 13.56|", CONDUCTED), "no watts"),
    ],
)
def test_a_doubt_stays_open(data, asked):
    assert any(asked in question.text for question in module_from_documents([held(data)]).questions)


def test_a_sentence_that_gave_no_condition_is_kept_for_the_checker():
    content = module_from_documents([lte("It is for indoor use. It must not be co-located with any transmitter.")])
    assert [remark.text for remark in content.unread] == ["“It is for indoor use.”"]


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_grants_the_stricter_stands_and_each_limit_keeps_to_its_bands(order):
    one = lte("Keep it 30 cm from all persons. It must not be co-located, except as evaluated.")
    other = ble("Keep it 20 cm from all persons. It must not be co-located. The gain must not exceed 2 dBi.")
    content = module_from_documents([one, other][::order])
    assert limits(content) == [("2", "2402.0", "2480.0")]
    assert (content.conditions.separation_mm, content.conditions.co_location) == (300, CoLocation.FORBIDDEN)


def test_grants_of_two_modules_are_refused():
    with pytest.raises(RefusedError, match="2ABCD-M1 and 2ABCD-M2"):
        module_from_documents([lte(), ble(fcc_id="2ABCD-M2")])


def test_a_table_gives_its_powers_and_leaves_its_antenna_to_the_host():
    table = b"Radio,Frequency (MHz),Tune-up (dBm),Antenna gain (dBi),Distance (mm)\nBLE,2402,8,2.5,5\n"
    (row,) = module_from_documents([held(table, "powers.csv")]).device.rows()
    assert (plain(row.channel.tune_up), row.gain_dbi, row.sides_mm) == ("8", None, {})


def test_a_new_grant_replaces_that_of_its_class_and_nothing_typed_goes_unseen():
    earlier = module_from_documents([lte("The gain must not exceed 6 dBi in Band 4."), ble()])
    typed = {"ised_number": "1234a-m1", "radios.0.modes.0.channels.0.tune_up": "24"}
    earlier = correcting.with_conditions(correcting.with_inputs(earlier, typed), separation_mm=Decimal(400))
    new = held(copied(LTE, f"{CONDUCTED} The gain must not exceed 4 dBi in Band 4."), "new.txt")
    content = module_from_documents([new], earlier)
    assert [one.name for one in content.documents] == ["dts.txt", "new.txt"]
    assert (limits(content), content.device.ised_number) == ([("4", "1710", "1755")], "1234A-M1")
    (question,) = content.questions
    assert "tune-up 24" in question.text
    assert "400 mm" in question.text


def test_a_band_that_a_new_grant_lacks_is_asked_about_until_it_is_settled():
    fewer = held(copied("27|1710.0 - 1755.0|0.2 // 22H|824.0 - 849.0|0.2", CONDUCTED), "new.txt")
    content = module_from_documents([fewer], module_from_documents([lte()]))
    (question,) = module_from_documents([ble()], content).questions
    assert "no longer has: Cellular Part 27, 777–787 MHz." in question.text


def test_a_grant_that_allows_only_the_tested_antenna_takes_its_gain_from_the_report():
    said = "Only antennas of equal or lesser gain than those tested may be used."
    report = (
        b"TEST REPORT\nFCC ID: 2ABCD-M1\n\n"
        b"Mode,Frequency (MHz),Peak power (dBm),Antenna gain (dBi)\nBLE,2402,10,2.5\nBLE,2480,10,2.5\n"
    )
    content = module_from_documents([ble(said), held(report, "report.csv")])
    assert limits(content) == [("2.5", "2402.0", "2480.0")]
    assert {row.gain_dbi for row in content.device.rows()} == {None}

from decimal import Decimal

import pytest

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.intake.options import OPTIONS
from evaluations.intake.unattended import evaluate_files
from evaluations.reader.choices import Choices
from evaluations.reader.document_kinds import DocumentKind
from evaluations.reader.problems import Code
from evaluations.reader.read import NoTableError, read
from tests.reader.grants import LAYOUTS, copied, form, printed
from tests.reader.outcome import outcome
from tests.reader.pdfs import table

CELLULAR = (
    "|22H|824.7 - 848.3|0.18|2.5 PM|1M09G7D // 38 CC|22H|824.7 - 848.3|0.2|2.5 PM|1M10W7D // "
    "|24E|1850.7 - 1909.3|0.25|0.1 PM|1M09G7D // |27|699.7 - 715.3|0.1|2.5 PM|300KGXW"
)
WIFI = "CC MO|15C|2412.0 - 2462.0|0.05||"
TAG = "|15C|2402.0 - 2480.0|0.002||"
CONDUCTED = "Output power listed is conducted."
APART = "The antenna must be installed to provide a separation distance of at least 20 cm from all persons."
CONDITIONS = (
    f"Single Modular Approval. {CONDUCTED} The module is for mobile hosts only, and use in a portable host requires a "
    "new filing. The antenna must be kept at least 20 cm from all persons and must not be co-located with any other "
    "transmitter, except in accordance with FCC multi-transmitter product procedures. The antenna gain must not exceed "
    "4.5 dBi in Band 5, 8 dBi in Band 2 and 3.2 dBi in Band 12. This device supports LTE Band 2/5/12."
)


def proposed(*files, **choices):
    chosen = Choices(is_part_of_job=len(files) > 1, **choices)
    return propose([Document(read(data, chosen), f"file {at}") for at, data in enumerate(files)], Answers(chosen))


def bands(found, *names):
    """By each band's lower edge."""
    assert found.said == ""
    rows = list(found.assessment.device.rows())[::2]
    values = {
        "mw": lambda row: round(row.channel.level_mw),
        "basis": lambda row: row.basis.value,
        "gain": lambda row: None if row.gain_dbi is None else float(row.gain_dbi),
        "distance": lambda row: row.radio.distance_mm,
    }
    return {int(row.channel.frequency_mhz): " ".join(str(values[name](row)) for name in names) for row in rows}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_grant_needs_no_answer(layout):
    found = outcome(printed(form(CELLULAR, CONDITIONS), layout=layout))
    assert bands(found, "mw", "gain", "distance") == {824: "200 4.5 200", 1850: "250 8.0 200", 699: "100 3.2 200"}
    device = found.assessment.device
    assert (device.fcc_id, device.applicant, device.product) == ("2ABCD-M1", "Acme Radio, Inc.", "M1 Radio Module")
    assert (found.reading.kind, found.verdict) == (DocumentKind.GRANT, "pass")


def test_the_conditions_are_data_with_their_sentences():
    (grant,) = read(printed(form(CELLULAR, CONDITIONS))).grants
    conditions = grant.conditions
    caps = [(cap.scope.cellular_bands, str(cap.gain_dbi)) for cap in conditions.gain_caps]
    assert caps == [((5,), "4.5"), ((2,), "8"), ((12,), "3.2")]
    quote = conditions.gain_caps[2].quote
    assert (
        quote.sentence == "The antenna gain must not exceed 4.5 dBi in Band 5, 8 dBi in Band 2 and 3.2 dBi in Band 12."
    )
    assert (quote.locus.page, "3.2" in quote.locus.text) == (1, True)
    (colocation,) = conditions.colocation
    assert (conditions.separation.distance_mm, colocation.is_forbidden, colocation.has_exception) == (200, True, True)
    assert (grant.value("modular_type"), grant.bands[0].rule_parts) == ("Single Modular", ("22H",))


def test_each_figure_is_cited_where_it_stands():
    options = {name: option.get("default") for name, option in OPTIONS.items()}
    data = copied(CELLULAR, f"{CONDUCTED}\nThe gain must not exceed 3 dBi.\n{APART}")
    _, summary = evaluate_files([("grant.txt", data)], options)
    places = {name: source["place"] for name, source in summary["results"][0]["sources"].items()}
    assert places == {"measured": "Row 14, column “Output Watts”", "gain": "Row 19", "distance": "Row 20"}


@pytest.mark.parametrize(
    ("said", "bases"),
    [
        ("Output is ERP for Part 22 and EIRP for Parts 24 and 27.", "erp eirp eirp"),
        ("Power listed is ERP below 1 GHz and EIRP above 1 GHz.", "erp eirp erp"),
        ("For part 22H and 27 the power is conducted; for part 24E it is E.I.R.P.", "conducted eirp conducted"),
        ("Output power is conducted.Power for the PCS band is EIRP.", "conducted eirp conducted"),
        ("Power is conducted, and variable from 0.01 W to the value listed.", "conducted " * 3),
        ("Listed powers are peak EIRP.", "eirp eirp eirp"),
        ("Conducted output power is listed. The gain must keep the EIRP within its limit.", "conducted " * 3),
    ],
)
def test_what_the_watts_are(said, bases):
    found = outcome(copied(CELLULAR, f"{said} {APART}"), never_together=True, gain_dbi=0)
    by_band = bands(found, "basis")
    assert ([by_band[low] for low in (824, 1850, 699)], found.reading.unsaid_basis) == (bases.split(), None)


@pytest.mark.parametrize(
    "said",
    [
        "",
        "Power is EIRP for GSM.",
        "Power is ERP for GSM and conducted for LTE.",
        "The power must not exceed the EIRP limit.",
    ],
)
def test_watts_of_no_stated_kind_are_not_taken_for_radiated(said):
    found = outcome(copied(CELLULAR, f"{said} {APART}"), gain_dbi=5)
    assert set(bands(found, "basis").values()) == {"conducted"}
    assert "does not say whether its watts" in " ".join(found.reading.notes)


def test_their_kind_is_asked_where_it_would_turn_the_verdict():
    # At 20 cm and 824 MHz the limit is an EIRP of 2.76 W, and 2 W of ERP are 3.28 W.
    data = copied("|22H|824.2 - 848.8|2.0|2.5 PM|300KGXW", APART)
    (question,) = outcome(data, gain_dbi=0).questions
    verdicts = {
        answer.value: outcome(data, gain_dbi=0, **{answer.choice: answer.value}).verdict for answer in question.answers
    }
    assert verdicts == {"conducted": "pass", "eirp": "pass", "erp": "fail"}


@pytest.mark.parametrize(
    ("said", "gains"),
    [
        ("Maximum gain: Band 2: 8 dBi; Band 5/12: 4 dBi.", "4.0 8.0 4.0"),
        ("Gain must not exceed 3 dBi (700 MHz), 4 dBi (850 MHz) and 8 dBi (1900 MHz).", "4.0 8.0 3.0"),
        ("The gain is limited to 1 dBd for Part 22H, 8 dBi for Part 24E and 3 dBi for Part 27.", "3.15 8.0 3.0"),
        ("Gain is at most 4 dBi below 1 GHz and 8 dBi in the PCS band.", "4.0 8.0 4.0"),
        ("Approved antennas: a dipole of 5 dBi and a patch of 2 dBi.", "5.0 5.0 5.0"),
        ("In Bands 2, 5 and 12 the gain may be 8 dBi, 4 dBi and 3 dBi respectively.", "None None None"),
        ("The gain must not exceed 2 dBi for GSM.", "None None None"),
        ("The gain must not exceed 4 dBi in Band 5.", "4.0 None None"),
        ("If the gain is above 6 dBi, the power must be reduced.", "None None None"),
    ],
)
def test_the_highest_gain_of_each_band(said, gains):
    by_band = bands(outcome(copied(CELLULAR, f"{CONDUCTED} {APART} {said}")), "gain")
    assert [by_band[low] for low in (824, 1850, 699)] == gains.split()


def test_what_a_person_enters_stands_and_is_held_against_the_grant():
    found = outcome(copied(CELLULAR, CONDITIONS), gain_dbi=6, distance_mm=150)
    assert set(bands(found, "gain", "distance").values()) == {"6.0 150"}
    notes = " ".join(proposed(copied(CELLULAR, CONDITIONS), gain_dbi=Decimal(6), distance_mm=Decimal(150)).notes)
    assert (
        "4.5 dBi at 824.7–848.3 MHz, and 6 dBi is" in notes,
        "8 dBi at" in notes,
        "200 mm from people, and 150" in notes,
    ) == (
        True,
        False,
        True,
    )


@pytest.mark.parametrize(
    "said",
    [
        "For body-worn use a separation of 1.5 cm from the body is needed. SAR values are given in the filing.",
        f"{APART} It is also approved for portable hosts.",
        "The antenna must be 20 cm from other antennas.",
    ],
)
def test_a_separation_that_is_not_for_every_use_is_not_taken(said):
    assert bands(outcome(copied(TAG, f"{CONDUCTED} {said}"), gain_dbi=0), "distance") == {2402: "5"}


def test_the_hosts_own_antenna_and_distance_are_no_disagreement_with_the_grant():
    host = b"Antenna gain: 2 dBi\nThe separation distance from the user is 30 cm.\n"
    proposal = proposed(copied(CELLULAR, CONDITIONS), host)
    (radio,) = proposal.device.radios
    assert ({row.gain_dbi for row in radio.rows()}, radio.distance_mm, proposal.conflicts) == ({2}, 300, [])


def test_a_grants_separation_is_not_for_the_channels_of_another_document():
    proposal = proposed(copied(WIFI, f"{CONDUCTED} {APART}"), b"Mode,Frequency (MHz),Power (dBm)\n802.11a,5180,14\n")
    assert {row.radio.distance_mm for row in proposal.device.rows() if row.channel.frequency_mhz == 5180} == {5}


def test_several_grants_in_one_long_file():
    radiated = form("|15E|5955.0 - 7115.0|0.03||", APART, kind="Low Power Indoor Client")
    others = [form(f"|15C|{903 + at}.0 - 927.0|0.01||", f"{CONDUCTED} {APART}", kind=f"Class {at}") for at in range(10)]
    first_page = form(WIFI, "", kind="Digital Transmission System")
    last_page = form(TAG, f"{CONDUCTED} {APART}", kind="Digital Transmission System")
    found = outcome(
        printed(first_page, last_page, radiated, "<p>Power is EIRP.</p>", *others), never_together=True, gain_dbi=2
    )
    by_band = bands(found, "mw", "basis", "distance")
    assert [by_band[low] for low in (2412, 2402, 5955)] == ["50 conducted 200", "2 conducted 200", "30 eirp 200"]
    assert (len(by_band), found.reading.unsaid_basis, found.reading.fcc_ids) == (13, None, ("2ABCD-M1",))


def test_the_conditions_of_one_grant_are_not_anothers():
    data = copied(WIFI, f"{CONDUCTED} {APART} The gain may be 2 dBi.") + copied(
        "|15E|5180.0 - 5240.0|0.04||", CONDUCTED, kind="UNII"
    )
    assert bands(outcome(data), "gain", "distance") == {2412: "2.0 5", 5180: "None 5"}


def test_grants_of_two_modules_do_not_name_the_device():
    found = outcome(copied(WIFI, CONDUCTED) + copied(WIFI, CONDUCTED, fcc_id="2WXYZ-M7"), never_together=True)
    device = found.assessment.device
    assert (device.fcc_id, device.product) == ("", "")
    assert [radio.name for radio in device.radios] == ["2ABCD-M1 Wi-Fi", "2WXYZ-M7 Wi-Fi"]


@pytest.mark.parametrize("row", ["|15C|433.92 - 433.92|||", "|15C|433.92 - 433.92||0.01 %|"])
def test_a_grant_with_no_watts(row):
    with pytest.raises(
        NoTableError, match=r"2ABCD-M1 gives no power: it lists 433\.92 MHz .* Add the test report"
    ) as raised:
        read(printed(form(row, "", kind="Part 15 Low Power Communication Device Transmitter")))
    assert (raised.value.problem.code, raised.value.reading.kind) == (Code.NO_POWER, DocumentKind.GRANT)


@pytest.mark.parametrize(
    ("row", "said", "asked"),
    [
        ("|15C|13.56 - 13.56|||", "", "no watts for this band"),
        ("|15C|902.0 - 928.0|0.9 peak||", "", "902.0 - 928.0"),
        ("|15C|902.0 - 928.0|0,9||", "", "902.0 - 928.0"),
        ("|15B|30.0 - 960.0|||", "The output may be raised to 2 W.", "No row of the tables has this power"),
    ],
)
def test_what_may_be_another_power_is_asked_about(row, said, asked):
    found = outcome(copied(f"{TAG} // {row}", f"{CONDUCTED} {said}"), gain_dbi=0)
    (question,) = found.questions
    assert asked in question.message
    assert (
        outcome(copied(f"{TAG} // {row}", f"{CONDUCTED} {said}"), gain_dbi=0, set_aside=(question.place,)).verdict
        == "pass"
    )


@pytest.mark.parametrize(("frequency_mhz", "asked"), [(433.92, []), (2402, ["433.9 MHz"])])
def test_a_grant_with_no_watts_beside_a_report(frequency_mhz, asked):
    report = f"Frequency (MHz),Power (dBm)\n{frequency_mhz},-9\n".encode()
    proposal = proposed(copied("|15C|433.9 - 433.9|||"), report)
    questions = [question.text for _, appraisal in proposal.appraisals for question in appraisal.questions]
    assert (questions, proposal.device.fcc_id) == (asked, "2ABCD-M1")


def test_watts_that_are_struck_are_not_read():
    found = outcome(
        printed(form(f"{TAG} // |15C|2412.0 - 2462.0|<s>0.001</s>||", CONDUCTED), layout="ruled"), gain_dbi=0
    )
    assert ("struck" in found.said, found.verdict) == (True, "incomplete")


def test_a_grant_that_is_attached_to_a_table_of_powers_does_not_stand_for_it():
    own = table("Frequency (MHz)|Tune-up power (dBm) // 5180|19")
    reading = read(printed(form(TAG, CONDUCTED), own, layout="ruled"))
    assert Decimal(5180) in {row.channel.frequency_mhz for radio in reading.radios for row in radio.rows()}

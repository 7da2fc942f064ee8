"""Canada's cover sheet and declarations."""

import re
from dataclasses import replace

import pytest

from evaluations.exhibit.frame import Frame, Letterhead
from evaluations.filing.papers import papers_of
from evaluations.filing.printing import render_paper, text_of
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Housing
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, named, pdf_pages, radio
from tests.exhibit.jobs import ble, charger_with_harmonic, client_6e, earbuds, pad, watch
from tests.surveyed import around, coil

NAMES = {"ised_number": "1234A-W1", "pmn": "Stride", "hvin": "HW2", "model": "W1", "applicant": "Acme"}
EXEMPT = ["exemption-declaration", "manual-statement"]
EVALUATED = ["cover-sheet", "declaration", "manual-statement"]


def papers(inputs, rules="ised-6", confirmed=()):
    return {paper["key"]: paper for paper in papers_of(assess(inputs, RULE_SETS[rules]), confirmed)}


def filled(paper):
    """Its entries under each heading. The identifiers stand under none."""
    found = {}
    heading = ""
    for block in paper["sections"][0]["blocks"]:
        if block["kind"] == "heading":
            heading = block["text"]
        elif block["kind"] == "entries":
            found[heading] = dict(block["short"] + block["long"])
    return found


def cover(inputs, rules="ised-6"):
    return filled(papers(inputs, rules)["cover-sheet"])


def mobile(name, mhz, dbm, mm=200, **more):
    return radio(channel(mhz, dbm), name=name, mm=mm, gain=0, **more)


def test_only_canada_has_forms():
    for key in RULE_SETS:
        assert list(papers(device(ble()), key)) == (EXEMPT if key.startswith("ised") else ["manual-statement"])


@pytest.mark.parametrize("issue", [5, 6])
def test_an_exempt_device_has_the_short_declaration_on_one_page(issue):
    paper = papers(device(ble(), **NAMES), f"ised-{issue}")["exemption-declaration"]
    (page,) = pdf_pages(render_paper(paper, Frame(Letterhead("North Lab"), "RF-1")).pdf)
    assert f"meets the exemption from routine evaluation in RSS-102 Issue {issue}" in page
    assert "BLE, 2480 MHz, at 5 mm: 1.000 mW ≤" in page
    assert "Signature Date Name Title Company" in page
    assert text_of(paper) == ""


def test_the_identifiers():
    inputs = device(ble(), **NAMES, fvin="3.1", family_models="W1\nW1-B")
    assert filled(papers(inputs)["exemption-declaration"])[""] == {
        "Company number": "1234A",
        "IC": "1234A-W1",
        "Applicant": "Acme",
        "Model": "W1",
        "PMN": "Stride",
        "HVIN": "HW2",
        "FVIN": "3.1",
        "HMN": "N/A",
        "Family of models": "W1, W1-B",
    }


def test_a_missing_identifier_is_not_available_and_the_reviewer_is_told():
    paper = papers(device(ble(), **NAMES | {"ised_number": "no number", "hvin": ""}), confirmed=["ised-forms"])
    assert paper["exemption-declaration"]["warnings"] == [
        "Canada's forms for no number say N/V, not available, for: Company number, HVIN."
    ]


def test_the_forms_are_flagged_until_the_lab_confirms_them():
    inputs = replace(watch(), **NAMES)
    flagged = papers(inputs)
    assert [key for key, paper in flagged.items() if "Unconfirmed form" in str(paper)] == EVALUATED[:2]
    assert sum(len(paper["warnings"]) for paper in flagged.values()) == 1
    confirmed = papers(inputs, confirmed=["ised-forms"])
    assert "Unconfirmed" not in str(confirmed)
    assert not any(paper["warnings"] for paper in confirmed.values())


def test_reported_sar_beside_an_exempt_radio():
    assert list(papers(watch())) == EVALUATED
    blocks = cover(watch())
    assert blocks["SAR at the head"] == blocks["SAR at the body"]
    body = blocks["SAR at the body"]
    assert (body["Value"], body["Limit"]) == ("0.8 W/kg over 1 g", "1.6 W/kg")
    assert body["Several transmitters"] == "Yes, at the same time"
    assert body["Method"] == "Measured. Report: SAR-3."
    assert body["Exempt"].startswith("BLE, by RSS-102 Issue 6")
    assert body["Highest sum"].startswith("LTE + BLE (next to mouth): 0.500 + ")
    assert blocks["SAR at the limbs"]["Value"] == "1.2 W/kg over 10 g"
    assert set(blocks["Fields"].values()) == {"N/A"}


def test_the_cover_sheet_of_a_watch_takes_one_page():
    frame = Frame(Letterhead("North Lab", "1 Bay St\nOttawa", "ISO/IEC 17025", paper="Letter"), "RF-1")
    assert len(pdf_pages(render_paper(papers(replace(watch(), **NAMES))["cover-sheet"], frame).pdf)) == 1


def test_the_highest_sar_of_any_radio_and_position_is_the_worst_case():
    faces = {"mm": None, "positions_mm": named("back=5; top=10"), "position_sar_w_kg": named("back=0.7; top=1.3")}
    inputs = device(ble("A", 20, sar_1g_w_kg=0.9), ble("B", 20, duty=40, **faces), never_together=True)
    body = cover(inputs)["SAR at the body"]
    assert (body["Value"], body["Duty cycle"], body["Several transmitters"]) == ("1.3 W/kg over 1 g", "40 %", "Yes")
    assert body["Worst case"].startswith("B, top, at 10 mm.")


def test_the_far_field_gives_the_channel_nearest_to_its_limit_and_not_the_highest_value():
    # At 50 cm, 7.943 W gives 2.528 W/m² against 2.767. 10 W at 5500 MHz gives more, 3.183, against 9.425.
    inputs = device(mobile("Link", 5500, 40, 500), mobile("LoRa", 915, 39, 500), ble(), never_together=True)
    blocks = cover(inputs)
    fields = blocks["Fields: the far field"]
    assert (fields["Value"], fields["Distance"]) == ("2.528 W/m² (limit 2.767)", "0.5 m")
    assert blocks["SAR at the body"]["Value"] == "N/P"
    assert blocks["SAR at the body"]["Exempt"].startswith("BLE, by ")
    assert blocks["SAR at the limbs"]["Value"] == "N/A"


def test_controlled_use_is_stated_on_both_forms():
    found = papers(device(mobile("Link", 915, 39, 500), population="occupational"))
    assert filled(found["cover-sheet"])["Fields: the far field"]["Population"] == "Controlled use"
    assert "meets the limits of RSS-102 Issue 6 for controlled use" in str(found["declaration"])


def test_exempt_radios_whose_sum_needs_the_power_density_are_not_exempt():
    # The exemption at 915 MHz is 1.384 W.
    def pair(dbm):
        return device(mobile("A", 915, dbm, 500), mobile("B", 915, dbm, 500), together=True)

    assert list(papers(pair(27))) == EXEMPT
    assert list(papers(pair(30))) == EVALUATED
    assert cover(pair(30))["Fields: the far field"]["Value"].startswith("0.318 W/m²")


def test_an_exempt_mobile_radio_beside_reported_sar_is_not_performed():
    inputs = device(ble(dbm=20, sar_1g_w_kg=1), mobile("LoRa", 915, 10), never_together=True)
    assert cover(inputs)["Fields: exempt radios"]["Value"] == "N/P"


def test_a_reported_power_density():
    fields = cover(client_6e())["Fields: reported power density"]
    # 55 / 7.015^0.177
    assert (fields["Value"], fields["Distance"]) == ("6.46 W/m² (limit 38.96)", "0.005 m")
    assert fields["Method"] == "Measured. Report: PD-7."


def test_a_survey_gives_each_field_and_the_highest_sum():
    fields = cover(charger_with_harmonic())["Fields: around a coil"]
    # 2 / 5.717 is above 0.5 / 1.906, and their squares add to 0.191.
    assert "H: 2.000 A/m (limit 5.717)" in fields["Value"]
    assert (fields["Distance"], fields["Highest sum"]) == ("0.2 m", "Pad (Heating, H): 0.191 ≤ 1")


def test_a_survey_at_the_lowest_frequency_has_figures():
    fields = cover(Device(coils=(coil(around(mhz=0.003)),)))["Fields: around a coil"]
    assert "H: 0.199 A/m (limit 90.00)" in fields["Value"]


def test_radios_that_nobody_has_grouped_are_declared_for_standalone_use():
    assert "standalone use only" in str(papers(device(ble("A"), ble("B")))["exemption-declaration"])
    assert "standalone" not in str(papers(device(ble("A"), ble("B"), together=True)))


@pytest.mark.parametrize(
    ("inputs", "why"),
    [
        (device(ble(dbm=20)), "SAR evaluation is required"),
        (device(ble(dbm=20, sar_1g_w_kg=1.7)), "reported SAR exceeds"),
        (device(ble("A", 20, sar_1g_w_kg=1), ble("B", 20, sar_1g_w_kg=1), together=True), "exceeds 1"),
        (device(ble(gain=None)), "an input is missing"),
        (device(radio(channel(7000, 10), gain=0)), "does not cover"),
    ],
)
def test_a_device_that_does_not_pass_has_nothing_to_sign_and_is_told_why(inputs, why):
    found = papers(inputs)
    assert list(found) == ["no-declaration", "manual-statement"]
    assert why in str(found["no-declaration"])
    assert "Signature" not in str(found)


def test_each_housing_with_its_own_number_has_its_own_forms():
    inputs = replace(earbuds(**NAMES), coils=(pad(housing="Case"),), never_together=True)
    found = papers(inputs)
    assert list(found) == [
        "exemption-declaration-1234a-l",
        "exemption-declaration-1234a-r",
        "cover-sheet-1234a-w1",
        "declaration-1234a-w1",
        "manual-statement",
    ]
    left = found["exemption-declaration-1234a-l"]
    assert left["identifier"] == "IC: 1234A-L"
    entries = filled(left)[""]
    assert (entries["Model"], entries["PMN"], entries["HVIN"], entries["Covers"]) == ("E1L", "Stride", "N/V", "Left BT")
    assert "Right BT" not in str(left)
    assert filled(found["cover-sheet-1234a-w1"])[""]["Covers"] == "Case BLE; Pad"


def test_housings_under_one_number_share_a_form():
    housings = (Housing("Left", hvin="L1"), Housing("Right", hvin="R1"))
    found = papers(replace(earbuds(**NAMES), housings=housings))
    assert filled(found["exemption-declaration"])[""]["HVIN"] == "L1; R1; HW2"


def test_keys_stay_unique_and_fit_for_a_file_name_whatever_the_numbers():
    housings = (Housing("Left", ised_number="../左"), Housing("Right", ised_number="右"))
    keys = [paper["key"] for paper in papers_of(assess(replace(earbuds(), housings=housings), RULE_SETS["ised-6"]))]
    assert len(set(keys)) == 4
    assert all(re.fullmatch("[a-z0-9-]+", key) for key in keys)

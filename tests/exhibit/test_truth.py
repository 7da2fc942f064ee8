"""The exhibit says only what is so."""

from evaluations.exhibit.document import document_of
from evaluations.exhibit.flow import flow_of
from evaluations.exhibit.frame import Frame
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, evaluated, mimo, radio


def document(inputs, rules="fcc-d01"):
    return document_of(assess(inputs, RULE_SETS[rules]))


def front_page(printed):
    return str(list(flow_of(printed, Frame(formal=True))))


def test_no_data_are_ascribed_to_the_customer_or_to_a_report_that_gave_none():
    text = front_page(document(device(radio(channel(2450, 0), power_report="TR-1", sar_report="SAR-2"))))
    assert "The customer supplied" not in text
    assert "Measured values" not in text


def test_a_radio_with_no_named_report_is_not_covered_by_anothers():
    named = radio(channel(2450, 0, peak_dbm=0), name="A", power_report="TR-1")
    unnamed = radio(channel(915, 0, peak_dbm=0), name="B")
    assert document(device(named, unnamed))["origins"][1:] == [
        "Measured values are taken from TR-1.",
        "Some measured values of B come from test data for which no report is named.",
    ]


def test_an_earlier_releases_report_keeps_its_words():
    printed = document(device(radio(channel(2450, 0))))
    del printed["origins"]
    assert "The customer supplied these declared data: tune-up" in front_page(printed)


def test_the_table_of_antennas_has_every_radio():
    inputs = device(mimo(2437, [17, 17], [2, 3], name="Wi-Fi"), radio(channel(2402, 4), name="BLE", mm=250, gain=1.5))
    blocks = document(inputs)["blocks"]
    table = blocks[blocks.index({"kind": "heading", "text": "Antennas and distances"}) + 1]
    assert table["bands"][0]["rows"][-1]["cells"] == ["BLE", "", "1.5", "250"]


def two_mobile_radios(dbm):
    radios = (radio(channel(2450, dbm), name=name, mm=300, gain=0) for name in "AB")
    return evaluated("ised-6", *radios, together=True)


def test_the_conclusion_names_the_ground_that_decided_a_sum():
    # Each is 2138 mW against an exemption limit of 2713 mW; and 1.890 W/m² against 5.424.
    summary = two_mobile_radios(33.3)
    assert (summary["verdict"], summary["conclusion"][0]) == ("pass", "The reference level is met at 30 cm.")
    assert "exemption limits add to 1.576" in summary["conclusion"][1]


def test_radios_that_are_exempt_together_are_called_so():
    assert two_mobile_radios(30)["conclusion"] == ["Exempt from field reference level evaluation at 30 cm."]


def test_a_conclusion_for_workers_says_so():
    sentences = evaluated("fcc-d01", radio(channel(150.8, 45), mm=700, gain=2), population="occupational")["conclusion"]
    assert sentences[0] == "For workers: The MPE limit is met at 70 cm."
    # 47 dBm is 50119 mW, which meets 0.2 mW/cm² from 141.2 cm.
    assert "bystanders must keep at least 142 cm from A" in sentences[1]
    portable = evaluated("fcc-d01", radio(channel(2450, 0)), population="occupational")["conclusion"]
    assert "says nothing of the general public" in portable[1]


def test_a_field_that_passes_is_not_printed_above_its_limit():
    # 5012 mW at 20 cm is 9.971 W/m², or 61.31 V/m.
    blocks = document(device(radio(channel(2450, 37), mm=200, gain=0)), "eu")["blocks"]
    (table,) = [block for block in blocks if block["kind"] == "table"]
    cells = dict(zip(table["head"], table["bands"][0]["rows"][0]["cells"], strict=True))
    cells |= dict(table.get("constants", ()))
    assert (cells["E (V/m)"], cells["E limit (V/m)"]) == ("61.31", "61.40")


def test_a_power_that_rounds_to_nothing_is_explained():
    worked = evaluated("fcc-d01", radio(channel(433.92, -10)))["worst"]["worked"]
    assert "(a power under 0.5 mW rounds to 0), (0 mW / 5 mm)" in worked

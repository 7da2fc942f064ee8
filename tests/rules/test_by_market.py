"""Channels that are marked for their markets."""

from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.rules.deciding_figures import deciding_figures
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Group, Housing, InputError, Mode, Place, Radio, Separation
from evaluations.rules.market_bands import rightful_marks, with_rightful_marks
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.summary import summarise
from tests.builders import antenna, channel, codes, device, evaluated, radio

US = "fcc; ised"


def in_eu(whole):
    return assess(whole, RULE_SETS["eu"])


def found(summary, code):
    return [finding for finding in summary["findings"] if finding["code"] == code]


def far(*channels, name, **more):
    return radio(*channels, name=name, mm=200, **{"gain": 0, **more})


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("ISED,fcc", "fcc; ised"),
        (" eu ; eu ", "eu"),
        ("FCC/IC", "fcc; ised"),
        ("U.S.A. and Canada", "fcc; ised"),
        ("CE-RED, UKCA", "eu; uk"),
        ("Europe (ETSI)", "eu"),
        ("RCM", "au; nz"),
        ("AU/NZ", "au; nz"),
        ("New Zealand + Great Britain", "uk; nz"),
        ("All", ""),
        ("  ", ""),
    ],
)
def test_a_mark_is_stored_in_one_spelling(typed, stored):
    assert channel(2402, 0, markets=typed).markets == stored


@pytest.mark.parametrize("typed", ["japan", "fcc; mic", "fccc", "not eu", "all but eu", ";", "eu868", "row"])
def test_an_unknown_market_is_refused(typed):
    with pytest.raises(InputError, match="fcc, ised, eu, uk, au and nz") as refusal:
        channel(2402, 0, markets=typed)
    assert refusal.value.field == "markets"


def test_a_market_has_its_own_rows_at_their_places_in_the_whole_device():
    lora = far(channel(923.3, 27, markets=US), name="LoRa")
    tag = far(channel(2402, 20, markets=US), channel(2402, 10, markets="eu", peak_dbm=11), name="BLE")
    assessment = in_eu(device(lora, tag))
    summary = summarise(assessment)
    assert [(result["place"], result["power_mw"]) for result in summary["results"]] == [([1, 1], pytest.approx(10))]
    assert [(each["code"], each["radio"], each["place"]) for each in summary["findings"] if each["place"][1]] == [
        ("above-tune-up", "BLE", [1, 1])
    ]
    assert summary["results"][0]["verdict"] == "incomplete"
    assert "radios.1.modes.0.channels.1.tune_up" in [figure["path"] for figure in deciding_figures(assessment)]
    assert [each.name for each in assessment.device.radios] == ["BLE"]
    assert not {"duplicate-channel", "simultaneous-undeclared"} & set(codes(summary))


def test_findings_on_a_radio_or_a_housing_keep_their_places():
    lora = far(channel(923.3, 27, markets=US), name="LoRa", housing="Base")
    tag = radio(channel(2402, 20, markets="eu"), name="BLE", mm=None, housing="Tag")
    housings = (Housing("Base"), Housing("Tag"), Housing("Spare"))
    errors = in_eu(device(lora, tag, housings=housings)).errors
    assert [(error.code, error.place, error.field) for error in errors] == [
        ("missing-distance", Place(1), "distance_mm"),
        ("empty-housing", Place(), "housings.2.name"),
    ]


def test_a_market_with_no_channel_is_incomplete():
    summary = evaluated("eu", far(channel(923.3, 0, markets=US), name="LoRa"))
    assert summary["verdict"] == "incomplete"
    assert [finding["message"][:28] for finding in summary["findings"]] == ["No channel is marked for EU."]


def test_a_blank_tune_up_takes_only_that_of_its_own_market():
    rows = (channel(2402, 20, markets=US), channel(2440, 10, markets="eu"), channel(2480, peak_dbm=5))
    whole = device(far(*rows, name="BLE"))
    assert summarise(in_eu(whole))["results"][-1]["power_mw"] == pytest.approx(10)
    assert summarise(assess(whole, RULE_SETS["fcc-d01"]))["results"][-1]["power_mw"] == pytest.approx(100)
    only_blank = device(far(rows[0], channel(2440, 1, markets="eu"), rows[2], channel(2470, peak_dbm=0), name="BLE"))
    assert not [figure for figure in deciding_figures(in_eu(only_blank)) if "channels.0" in figure["path"]]


def test_rows_whose_markets_overlap_are_both_evaluated():
    summary = evaluated("eu", far(channel(2402, 20), channel(2402, 10, markets="eu"), name="BLE"))
    assert [result["power_mw"] for result in summary["results"]] == pytest.approx([100, 10])
    assert "both are evaluated" in found(summary, "duplicate-channel")[0]["message"]


def test_a_radio_of_other_markets_leaves_the_groups():
    radios = [
        far(channel(2402, 0, markets=mark), name=name) for name, mark in zip("ABCD", ("eu", US, "", ""), strict=True)
    ]
    groups = (Group(("A", "B")), Group(("B", "C", "D")), Group(("D", "C")))
    whole = Device(tuple(radios), groups=groups, separations=(Separation(("A", "B"), Decimal(50)),))
    summary = summarise(in_eu(whole))
    assert [total["radios"] for total in summary["simultaneous"]] == [["C", "D"]]
    assert "radio-in-no-group" not in codes(summary)
    summary = summarise(in_eu(replace(whole, groups=groups[:1])))
    assert [finding["message"][0] for finding in found(summary, "radio-in-no-group")] == ["C", "D"]
    assert "simultaneous-undeclared" not in codes(summary)


def test_a_group_that_a_market_lacks_does_not_excuse_two_transmitters_in_one_radio():
    modes = (Mode("802.11b", (channel(2412, 35, markets="eu"),)), Mode("BLE", (channel(2402, 35),)))
    combo = Radio("Combo", modes, gain_dbi=Decimal(0), distance_mm=Decimal(200))
    others = (far(channel(923.3, 0, markets=US), name="LoRa"), far(channel(868, 0), name="SRD"))
    whole = Device((combo, *others), groups=(Group(("Combo", "LoRa")),))
    assert [error.code for error in in_eu(whole).errors] == ["mixed-technologies"]


def test_a_gain_or_an_antenna_that_only_other_markets_use_is_left_out():
    rows = (channel(923.3, 10, markets=US), channel(868, 10, markets="eu", gain_dbi=1))
    assessment = in_eu(device(far(*rows, name="LoRa", gain=3)))
    assert (assessment.device.radios[0].gain_dbi, assessment.verdict) == (None, "pass")
    rows = (channel(923.3, 10, markets=US, antenna_port="1"), channel(868, 10, markets="eu", antenna_port="2"))
    assessment = in_eu(device(far(*rows, name="LoRa", gain=None, antennas=(antenna("1", 3), antenna("2", 1)))))
    assert ([each.name for each in assessment.device.radios[0].antennas], assessment.verdict) == (["2"], "pass")
    cited = {"radios.0.antennas.0.gain_dbi": "US", "radios.0.antennas.1.gain_dbi": "EU"}
    assert assessment.view.by_own_paths(cited) == {"radios.0.antennas.0.gain_dbi": "EU"}


def test_one_port_of_a_channel_does_not_drop_out_unseen():
    rows = (channel(2412, 10, antenna_port="1"), channel(2412, 10, markets=US, antenna_port="2"))
    whole = device(far(*rows, name="WLAN", gain=None, antennas=(antenna("1", 3), antenna("2", 3))))
    assert [error.code for error in in_eu(whole).errors] == ["missing-port"]


def test_a_market_does_not_have_the_identifiers_of_others():
    whole = device(far(channel(2402, 0), name="BLE"), fcc_id="2ABCDTAG", fvin="1.0", model="T1")
    assert in_eu(whole).view.by_own_paths({"fcc_id": 1, "model": 2, "fvin": 3}) == {"model": 2}
    in_canada = assess(whole, RULE_SETS["ised-6"]).device
    assert (in_canada.fcc_id, in_canada.fvin) == ("", "1.0")


@pytest.mark.parametrize(
    ("name", "mode", "mhz", "lacking"),
    [
        ("LTE", "Band 2", 1880, "eu"),
        ("Modem", "LTE B13", 782, "eu"),
        ("5G NR", "n71", 680, "eu"),
        ("GSM", "850", 836.6, "eu"),
        ("Modem", "PCS1900", 1880, "eu"),
        ("WWAN", "", 782, "eu"),
        ("LoRa", "US915", 902.3, "eu"),
        ("Radio", "", 923.3, "eu"),
        ("LTE", "Band 3", 1747.5, "fcc"),
        ("LTE", "B20", 847, "fcc"),
        ("Modem", "GSM 900", 902.4, "fcc"),
        ("GSM", "", 897.6, "fcc"),
        ("Modem", "DCS1800", 1747.4, "fcc"),
        ("LoRa", "EU868", 868.1, "fcc"),
        ("Radio", "EGSM900", 914.8, "fcc"),
        ("Modem", "EDGE 1800", 1747.4, "fcc"),
        ("Modem", "EDGE 900 1 slot", 902.4, "fcc"),
        ("4G", "QPSK", 912, ""),
        ("Radio", "FDD8", 912, ""),
        ("LTE", "B8 band edge", 900, ""),
        ("LTE", "B8 Edge RB", 900, ""),
        ("LTE", "Band 8", 905, ""),
        ("GSM/LTE", "LTE Band 8", 905, ""),
        ("LTE", "Band 3/4", 1747.5, ""),
        ("LTE", "Band 39", 1900, ""),
        ("LTE", "", 1747.5, ""),
        ("RFID", "", 917.5, ""),
        ("DECT", "", 1890, ""),
        ("BLE", "", 2402, ""),
    ],
)
def test_a_band_that_a_market_lacks_is_warned_of(name, mode, mhz, lacking):
    one = far(channel(mhz, 10), name=name, mode=mode)
    warned = [rules[:3] for rules in ("fcc-d01", "eu") if "band-not-in-market" in codes(evaluated(rules, one))]
    assert warned == ([lacking] if lacking else [])


def test_the_warning_comes_once_for_a_band_and_its_mend_ends_it():
    modes = tuple(Mode(name, (channel(1860, 23), channel(1900, 23))) for name in ("Band 2 QPSK", "Band 2 16QAM"))
    modes += (Mode("Band 20", (channel(847, 23, markets="eu; fcc"),)), Mode("Band 7", (channel(2535, 23),)))
    whole = device(Radio("LTE", modes, gain_dbi=Decimal(0), distance_mm=Decimal(200)))
    (warning,) = found(summarise(in_eu(whole)), "band-not-in-market")
    assert (warning["severity"], warning["place"], warning["field"]) == ("warning", [0, 0], "markets")
    assert rightful_marks(whole, ["eu"]) == {Place(0, row): "fcc; ised; au; nz" for row in range(4)}
    assert rightful_marks(whole, ["fcc"]) == {Place(0, 4): "eu"}
    mended = summarise(in_eu(with_rightful_marks(whole)))
    assert [result["mode"] for result in mended["results"]] == ["Band 20", "Band 7"]
    assert not {"band-not-in-market", "market-not-marked"} & set(codes(mended))


def test_a_market_that_no_mark_names_is_told_what_it_leaves_out():
    radios = (far(channel(2402, 0), name="BLE"), far(channel(923.3, 0, markets="fcc"), name="LoRa"))
    (warning,) = found(evaluated("ised-6", *radios), "market-not-marked")
    assert warning["message"].startswith("LoRa: marked only for other markets")
    assert "market-not-marked" not in codes(evaluated("eu", *radios))


def test_the_mend_leaves_the_top_of_an_unnamed_band_8_in_europe():
    whole = device(far(channel(880.7, 23), channel(914.3, 23), name="BG95", mode="QPSK"))
    assert rightful_marks(whole) == {}


@pytest.mark.parametrize("name", ["Wi-Fi", "LTE"])
def test_the_mend_does_not_silence_the_warning_on_rows_marked_for_the_eu_alone(name):
    modes = {"LTE": [Mode("Band 20", (channel(847, 23),))]}
    modes.setdefault(name, []).append(Mode("Wide", (channel(2535, 23, markets="eu"),)))
    radios = (Radio(called, tuple(own), gain_dbi=Decimal(0), distance_mm=Decimal(200)) for called, own in modes.items())
    mended = with_rightful_marks(device(*radios))
    (warning,) = found(summarise(assess(mended, RULE_SETS["uk"])), "market-not-marked")
    assert warning["message"].startswith(f"{name}, Wide: marked only for other markets")
    assert "market-not-marked" not in codes(summarise(in_eu(mended)))


@pytest.mark.parametrize(
    ("marks", "sar_w_kg", "count"), [(("fcc", "eu"), 1.1, 1), (("fcc", "eu"), None, 0), (("eu", "eu"), 1.1, 0)]
)
def test_one_reported_sar_for_powers_that_differ_by_market_is_warned_of(marks, sar_w_kg, count):
    rows = (channel(2412, 12, markets=marks[0]), channel(2437, 25, markets=marks[1]))
    summary = evaluated("eu", radio(*rows, gain=0, sar_1g_w_kg=sar_w_kg))
    assert len(found(summary, "reported-for-all-markets")) == count

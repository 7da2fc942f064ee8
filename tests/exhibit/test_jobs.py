"""The exhibit of each job, read from its PDF and its Word file. Every figure here was worked by hand."""

import io
from dataclasses import replace
from decimal import Decimal

import docx
import pytest

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame
from evaluations.exhibit.sources import Origin, Source
from evaluations.exhibit.word import word_of
from evaluations.reader.document_kinds import DocumentKind
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Group
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, mimo, named, pdf_pages, pdf_text, radio
from tests.exhibit import jobs
from tests.surveyed import around, coil, reading


def document(inputs, rules="fcc-d01", options=(), **more):
    return document_of(assess(inputs, RULE_SETS[rules], options), **more)


def in_word(inputs, rules="fcc-d01", *, formal=False, **more):
    data = word_of(document(inputs, rules, **more), Frame(formal=formal), inputs)
    paragraphs = docx.Document(io.BytesIO(data)).element.body.xpath(".//w:p")
    return " ".join(" ".join(paragraph.text for paragraph in paragraphs).split())


def in_pdf(inputs, rules="fcc-d01", **more):
    return pdf_text(renderer.render(document(inputs, rules, **more), Frame()).pdf)


def missing(text, *parts):
    return [part for part in parts if part not in text]


both_files = pytest.mark.parametrize("printed", [in_pdf, in_word])


@both_files
def test_a_charger_has_its_probe_readings_sums_and_conditions(printed):
    # 0.25 µT / 1.2566 = 0.1989 A/m, or 12.2 % of 1.63; 3.1 V/m is 0.505 % of 614.
    assert not missing(
        printed(jobs.charger()),
        "Rules KDB 680106 D01 v04; 47 CFR 1.1310",
        "Power transfer 15 200 Probe 1 2026-03-31 ±1.2 dB",
        "f (kHz) = 127.7; E limit (V/m) = 614; H limit (A/m) = 1.63",
        "► top 3.1 0.505 0.25 0.1989 12.2",
        "(0.199 / 1.630)² = 0.0149 ≤ 1 12.2 %",
        "2. Each coil puts out 15 W or less. 15 W Yes",
        "The highest is 12.2 % Yes",
        "A result rests on a charger being judged by both E and H",
        "The fields are RMS",
        "All six conditions hold, so no FCC inquiry is needed.",
    )


@pytest.mark.parametrize("rules", RULE_SETS)
def test_a_charger_alone_says_nothing_of_radios(rules):
    text = in_word(jobs.charger(), rules, formal=True, worst_only=True)
    unwanted = ("SAR", "ntenna", "tune-up", "channel", "Simultaneous", "447498", "no measurement")
    assert [word for word in unwanted if word in text] == []
    assert "The fields of Pad were measured with Probe 1, calibrated on 2026-03-31." in text


def test_an_unmet_condition_and_an_answered_inquiry_are_printed():
    assert not missing(in_word(jobs.charger(coil_power_w=25)), "15 W or less. 25 W No", "FCC inquiry required")
    answered = in_word(jobs.charger(coil_power_w=25, fcc_inquiry="123456"))
    assert not missing(answered, "25 W No", "inquiry 123456, so the sums alone decide")


def test_the_frequencies_of_one_position_are_summed():
    # 0.73 / 0.1277 = 5.717 and 0.73 / 0.3831 = 1.906.
    assert not missing(
        in_word(jobs.charger_with_harmonic(), "eu"),
        "► top full 383.1 2 2.30 0.5 1.906 26.2",
        "2.000 / 5.000 + 0.500 / 5.000 = 0.500 ≤ 1",
        "(2.000 / 5.717)² + (0.500 / 1.906)² = 0.191 ≤ 1",
    )


def test_a_level_is_converted_and_a_small_excess_can_be_seen():
    # 100 dBµA/m is 0.1 A/m; 1.6302 / 1.63 = 1.00012.
    readings = (reading("top", h=1.6302), *around(h=None, h_dbua_m=100)[1:])
    text = in_word(Device(coils=(coil(readings),)))
    assert not missing(text, "1.6302 100.01 Fail", "100 0.1000 6.13 Pass", "10^((L − 120) / 20)")


def test_a_survey_that_lacks_inputs_says_which():
    text = in_word(Device(coils=(coil(around(e=None), probe="", probe_calibrated=""), coil((), name="Spare"))))
    assert not missing(text, "200 not given not given", "A field is missing Not shown", "No readings are given.")


def test_a_probe_that_was_too_near_is_noted():
    text = in_word(jobs.charger(probe_size_mm=120), "ised-6")
    assert "nearer than 1.7 times its size, 204 mm (ISED Notice 2024-DRS0004)." in text
    assert "Use a smaller probe" not in text


def test_a_coil_has_its_term_beside_a_radio_and_beside_another_coil():
    # 10 mW / (4π × 400 cm²) = 0.00199 mW/cm², of 1. √(2 × 0.0149) = 0.173.
    assert not missing(in_word(jobs.charger_with_bluetooth()), "0.00199 + 0.0149 = 0.0169 ≤ 1", "Coils: KDB 680106")
    text = in_word(jobs.two_pads())
    assert "with the highest of Watch 0.0149 + 0.0149 = 0.0298 ≤ 1 17.3 %" in text
    assert "Each radio adds" not in text


def test_a_coil_and_a_radio_with_no_declaration_are_only_standalone():
    assert "This covers standalone use only." in in_word(replace(jobs.charger_with_bluetooth(), groups=()))


def test_a_reported_density_is_cited_and_summed():
    # (1 mW / 5 mm) × √2.48 / 7.5 / 1.6 = 0.0262.
    text = in_word(jobs.client_6e(), formal=True)
    assert not missing(text, "Wi-Fi 6E 6.46 PD-7", "0.646 + 0.0262 = 0.672 ≤ 1", "Measured values are taken from PD-7.")


def test_a_bound_is_worked_where_only_a_sum_uses_it():
    text = in_word(jobs.uwb_tag(), "fcc-d04", options=["bound-density"])
    assert not missing(text, "EIRP 0.0370) mW / 4 cm² = 0.0925 W/m², of 10.00 W/m² 0.00925", "Option in use: above 6")


@pytest.mark.parametrize(("rules", "limit", "ratio"), [("ised-6", "1.6", "0.500"), ("eu", "2.0", "0.400")])
def test_a_watch_has_its_sar_under_the_labs_names(rules, limit, ratio):
    assert not missing(
        in_word(jobs.watch(), rules),
        "next to mouth (head and body limit); wrist (extremity limit)",
        "LTE: extremity (wrist)",
        "LTE + BLE (head and body: next to mouth)",
        f"199.5 0.8 {limit}",
        f"W/kg {ratio}",
        "reported in SAR-3",
    )


def test_a_sar_that_only_a_sum_uses_names_its_report():
    measured = jobs.ble("A", dbm=12, sar_1g_w_kg=0.1, sar_report="SAR-9")
    assert "The SAR of A is reported in SAR-9." in in_word(device(measured, jobs.ble(), together=True), "eu")


@pytest.mark.parametrize("declared", [{}, {"together": True}, {"never_together": True}])
def test_separate_units_are_never_said_not_to_transmit_together(declared):
    origins = {"never_together": Origin(Source("form.pdf", DocumentKind.DECLARATION, "12" * 32))}
    text = in_word(jobs.earbuds(**declared), origins=origins)
    assert not missing(text, "FCC ID: 2ABCD-L, 2ABCD-R", "Left 2ABCD-L E1L Left BT", "at different places on or near")
    assert [words for words in ("never", "standalone", "No other combination") if words in text] == []


def test_a_unit_has_the_markets_identifiers_and_its_own_sum():
    buds = jobs.earbuds()
    inputs = replace(buds, radios=(*buds.radios, jobs.ble("NFMI", housing="left")))
    assert not missing(in_word(inputs, "ised-6"), "Left 1234A-L E1L Left BT; NFMI", "Whether the radios of one unit")
    assert "Within one unit, the radios are declared to transmit one" in in_word(replace(inputs, never_together=True))
    summed = in_word(replace(inputs, groups=(Group(("Left BT", "Right BT", "NFMI")),)))
    assert "Left BT + NFMI (head and body)" in summed


def test_an_eirp_that_stands_for_the_power_is_stated():
    # 80 + 20 log 3 − 104.77 = −15.23 dBm.
    text = in_word(jobs.key_fob())
    assert not missing(text, "For Fob, the EIRP stands for", "−15.23 0.0300 0.0300 5", "gain is negative")


def test_a_cable_loss_is_a_step_to_the_eirp():
    # 30 + 6 − 3 = 33 dBm.
    text = in_word(jobs.cabled())
    assert not missing(text, "antenna gain − cable loss", "30 1000 6 3 1995", "before a cable loss of 3 dB")


def test_the_highest_gain_is_net_of_the_loss():
    module = radio(channel(1880, 23), name="LTE", mm=200, at_highest_gain=True, cable_loss_db=1)
    assert "LTE, at 20 cm; net of the cable loss" in in_word(device(module))


@both_files
def test_each_antenna_has_its_steps_its_result_and_its_distance(printed):
    # Yagi: 30 − 2 + 13 − 1 = 40 dBm, and √(10000 / (4π × 0.602)) = 36.36 cm. Whip: 32 dBm, and 14.47 cm.
    assert not missing(
        printed(jobs.gateway()),
        "LoRa Yagi 13 1 2 400",
        "903 Yagi 30 1000 2 13 1 631.0 10000",
        "Yagi 13 1 2 10000 400 0.497 Pass 364 37",
        "Whip 2 – – 1585 200 0.315 Pass 145 20",
        "LoRa, 903 MHz, with Yagi",
    )


@pytest.mark.parametrize("count", [1, 28])
def test_the_heading_of_the_distances_stays_with_their_table(count):
    wifi = radio(*(channel(2412 + at, 18) for at in range(count)), name="Wi-Fi", mm=200, gain=3)
    inputs = device(*jobs.gateway().radios, wifi, together=True)
    pages = pdf_pages(renderer.render(document(inputs), Frame()).pdf)
    (page,) = (page for page in pages if "Distance for each antenna" in page)
    assert "Whip" in page.partition("Distance for each antenna")[2]


def test_a_list_of_gains_alone_has_a_distance_for_each_too():
    # 30 + 6 = 36 dBm, and √(3981 / (4π × 0.602)) = 22.94 cm.
    bare = jobs.gateway(option_loss_db=None, option_reduction_db=None, option_distance_mm=None)
    assert not missing(in_word(bare), "Whip 2 1585 0.315 Pass 145 20", "Omni 6 3981 0.792 Fail 230 23")


def test_the_worst_channel_only_keeps_every_antenna():
    text = in_word(jobs.gateway(), worst_only=True)
    assert not missing(text, "903 Whip 1585", "903 Panel 3981", "903 Yagi 10000")
    assert "927" not in text


def test_a_radios_own_antenna_stands_beside_the_alternatives():
    # 30 + 15 = 45 dBm, which is 6.291 mW/cm² at 20 cm and meets 0.602 from 64.65 cm.
    assert "Its own antenna 15 – – 31623 200 6.291 Fail 647 65" in in_word(jobs.gateway(gain_dbi=Decimal(15)))


def test_antennas_together_are_worked_for_each_alternative():
    # Two ports of 50.12 mW, correlated: 3 − 1 + 3.01 = 5.01 dBi, and 9.01 dBi.
    wifi = mimo(2437, [17, 17], [None, None])
    wifi = replace(wifi, antenna_list_dbi=named("Rod=3; Patch=6"), option_loss_db=named("Rod=1"))
    assert not missing(in_word(device(wifi)), "Rod 2437 MHz 50.12, 50.12 100.2 20.01 5.01", "20.01 9.01", "net of its")


@both_files
def test_workers_and_bystanders_have_their_distances_in_one_report(printed):
    # 30 W × 1.641 = 49218 mW: √(49218 / 4π) = 62.58 cm for 1 mW/cm², and 139.94 cm for 0.2.
    assert not missing(
        printed(jobs.land_mobile()),
        "50 W +20 % 47.78 60000 30000 49218",
        "VHF Workers 150.8 49218 1.000 626 63",
        "VHF Bystanders (general public) 150.8 49218 0.200 1400 140",
    )


def test_a_market_with_only_the_publics_limit_gives_one_distance_and_the_steps_to_it():
    text = in_word(jobs.land_mobile(), "eu")
    assert not missing(text, "60000 50 2.15 30000 49218", "Everyone, at the public's limit 150.8 49218 2.000 1400 140")
    assert "VHF Workers" not in text


def test_radios_together_keep_bystanders_farther_away():
    (one,) = jobs.land_mobile().radios
    pair = device(one, replace(one, name="VHF 2"), together=True, population="occupational")
    assert "√(1400² + 1400²) Bystanders (general public) – – – 1980 198" in in_word(pair)


def test_no_distance_is_given_to_bystanders_where_a_source_has_none():
    inputs = jobs.land_mobile()
    assert "ystanders" not in in_word(replace(inputs, radios=(*inputs.radios, jobs.ble()), never_together=True))


def test_the_sources_list_what_a_document_gave_of_a_coil_and_a_unit():
    survey = Origin(Source("survey.xlsx", DocumentKind.TEST_REPORT, "ab" * 32))
    form = Origin(Source("form.pdf", DocumentKind.DECLARATION, "12" * 32))
    origins = {f"coils.0.readings.{at}.b_ut": survey for at in range(5)} | {"coils.0.readings.0.e_v_m": survey}
    text = in_word(jobs.charger(), origins=origins | {"coils.0.coil_power_w": form})
    assert not missing(text, "Pad: electric field (in part), flux density.", "customer: Pad: output power of the coil.")
    assert "The unit Right: FCC ID." in in_word(jobs.earbuds(), origins={"housings.1.fcc_id": form})


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize("job", jobs.JOBS)
def test_no_job_has_an_empty_section_or_table(job, rules):
    blocks = document(job(), rules)["blocks"]
    kinds = " ".join(block["kind"] for block in blocks)
    assert "heading heading" not in kinds
    assert "heading conclusion" not in kinds
    assert all(block["bands"] and block["head"] for block in blocks if block["kind"] == "table")

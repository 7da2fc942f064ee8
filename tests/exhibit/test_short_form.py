"""The short form: few pages, every step of the figures that decide, and nothing hidden."""

from dataclasses import replace
from datetime import date

import pytest

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame, Letterhead, Signature
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, Mode
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio
from tests.exhibit import jobs
from tests.exhibit.access_points import access_point
from tests.surveyed import POSITIONS, coil, reading

_SIGNED = Signature("Ann Author", date(2027, 1, 2))
# Letter is the shorter paper.
ISSUED = Frame(
    Letterhead("Example Test Laboratory", "1 Test Road\nTestville", "Certificate 1234.01", paper="Letter"),
    "RF-2027-0001",
    _SIGNED,
    _SIGNED,
)
NAMED = {"fcc_id": "2ABCD-F1", "ised_number": "1234A-F1", "pmn": "F", "hvin": "F1", "product": "Fob", "model": "F1"}


def short(inputs, rules="fcc-d01"):
    return document_of(assess(inputs, RULE_SETS[rules]), short=True)


def pdf_of(inputs, rules="fcc-d01"):
    return renderer.render(short(inputs, rules), ISSUED).pdf


def frequencies(inputs, rules="fcc-d01"):
    """In the tables of results."""
    blocks = short(inputs, rules)["blocks"]
    start = blocks.index({"kind": "heading", "text": "Evaluation"})
    return [
        row["cells"][at]
        for block in blocks[start:]
        for at, heading in enumerate(block.get("head", ()))
        if heading in ("f (MHz)", "f (GHz)")
        for band in block["bands"]
        for row in band["rows"]
    ]


def loaded(**by_load):
    readings = [reading(where, e=h_a_m, h=h_a_m, load=load) for load, h_a_m in by_load.items() for where in POSITIONS]
    return Device(coils=(coil(readings),), **NAMED)


@pytest.mark.parametrize("rules", RULE_SETS)
@pytest.mark.parametrize(
    ("inputs", "pages"),
    [(replace(jobs.key_fob(), **NAMED), 1), (access_point(2, 2), 2), (access_point(3, 4), 2)],
    ids=["key fob", "dual-band 2x2", "tri-band 4x4"],
)
def test_it_takes_few_pages(inputs, pages, rules):
    assert len(pdf_pages(pdf_of(inputs, rules))) <= pages


@pytest.mark.parametrize("rules", ["fcc-d01", "ised-6", "eu"])
def test_a_charger_takes_one_page_and_shows_its_worst_load(rules):
    (page,) = pdf_pages(pdf_of(loaded(idle=0.11, half=0.22, full=0.33), rules))
    assert "All 15 readings were evaluated, and 5 are printed" in page
    assert ("Load = full" in page, "idle" in page, "half" in page) == (True, False, False)


def test_every_load_that_fails_is_shown():
    text = pdf_text(pdf_of(loaded(idle=0.11, half=1.7, full=2.0)))
    assert ("left half" in text, "left full" in text, "idle" in text) == (True, True, False)


def test_an_access_point_can_be_followed_from_the_tune_up_to_the_limit():
    # 18 dBm is 63.10 mW. Four antennas of 2.1 to 3.0 dBi, correlated, have 8.58 dBi: 1819 mW, or 0.232 at 25 cm.
    rest = pdf_text(pdf_of(access_point()))
    for part in (
        "All 44 channels were evaluated, and 4 are printed",
        "The duty cycle is 100 % unless",
        "47 CFR 1.1310(e)(1)",
        "4π × R²",
        "Wi-Fi 2.4 GHz Ant 1; Ant 2; Ant 3; Ant 4 2.1; 2.4; 2.7; 3.0 250 correlated",
        "802.11g CH37 Ant 1; Ant 2; Ant 3; Ant 4 2437 17±1 18 63.10",
        "63.10, 63.10, 63.10, 63.10 252.4 24.02 8.58 1819",
        "CH37 1819 250 2437 0.232 1.000",
        "0.232 + 0.232 + 0.232 + 0.000569 = 0.695 ≤ 1",
        "not yet checked against the original",
        "Conclusion: The MPE limit is met at 25 cm.",
    ):
        assert part in rest
        rest = rest.partition(part)[2]


@pytest.mark.parametrize(
    ("name", "given", "printed"),
    [
        ("Wi-Fi", (2412, 2462, 5180, 5825, 5955, 7115), ["2462", "5825", "7115"]),
        ("Two-way", (136, 174, 403, 470), ["174", "470"]),
        ("SRD", (863, 870, 902, 928), ["870", "928"]),
        ("Modem", (1710, 1755, 1850, 1880), ["1755", "1880"]),
    ],
)
def test_each_band_has_its_worst_channel(name, given, printed):
    channels = (channel(mhz, 21 if at % 2 else 19) for at, mhz in enumerate(given))
    assert frequencies(device(radio(*channels, name=name, mm=300, gain=0))) == printed


def test_cellular_bands_that_overlap_are_two():
    modes = (Mode("LTE Band 4", (channel(1720, 23), channel(1745, 22))), Mode("LTE Band 66", (channel(1770, 21),)))
    assert frequencies(device(replace(radio(name="LTE", mm=200, gain=0), modes=modes))) == ["1720", "1770"]


def test_every_channel_that_fails_is_shown():
    inputs = device(radio(channel(2402, 3), channel(2412, 12), channel(2437, 13), channel(2462, 14)))
    assert frequencies(inputs) == ["2.412", "2.437", "2.462"]


def test_a_channel_with_an_error_is_shown_with_its_measurement():
    text = pdf_text(pdf_of(device(radio(channel(2402, 0, peak_dbm=1.23), channel(2440, 1), channel(2480, 5)))))
    assert all(part in text for part in ("2402 1.23", "Incomplete", "Error: ", "No conclusion can be drawn"))


def test_the_channel_of_a_sum_is_shown_though_another_is_the_worst():
    # 2.51 mW rounds to 3 and 2.49 mW to 2, so the first is the worst. A sum takes them unrounded: 3.89 against 3.92.
    one = radio(channel(2402, "2.51 mW"), channel(2440, "1 mW"), channel(2480, "2.49 mW"))
    other = radio(channel(915, 0), name="B")
    assert frequencies(device(one, other, never_together=True)) == ["2.402", "0.915"]
    assert frequencies(device(one, other, together=True)) == ["2.402", "2.480", "0.915"]


def test_a_table_of_limits_keeps_the_rows_that_a_channel_lies_between():
    (grid,) = (block for block in short(jobs.key_fob(), "ised-6")["blocks"] if block["kind"] == "grid")
    assert [row[0] for row in grid["rows"]] == ["≤ 300", "450"]


@pytest.mark.parametrize("is_short", [False, True])
def test_a_negative_range_has_no_tilde(is_short):
    radios = (radio(channel(2402, "-4~-2"), channel(915, "0~2")), radio(channel(2402, "7.6~9.6"), name="B"))
    document = document_of(assess(device(*radios), RULE_SETS["fcc-d01"]), short=is_short)
    text = pdf_text(renderer.render(document, Frame()).pdf)
    assert all(part in text for part in ("−4 to −2 −2 0.631", "0 to 2 2 1.585"))
    # The long form gives the second radio a table of its own.
    assert ("7.6 to 9.6" if is_short else "7.6~9.6") in text

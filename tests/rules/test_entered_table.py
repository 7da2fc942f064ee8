"""Every figure of the table here is invented."""

import pytest

from evaluations.rules.entered_table import EnteredTableError, read_table
from tests.builders import channel, evaluated, radio

INVENTED = "GHz\t5 mm\t10 mm\t50 mm\n8\t22\t44\t888\n10\t11\t55\t777\n16\t33\t66\t999"
ENTERED = [f"ised-6-table-12={INVENTED}"]


def judged(mhz, mw, mm=5, rules="ised-6", wide=None, population="general", **more):
    one = radio(channel(mhz, f"{mw} mW", bandwidth_mhz=wide), mm=mm, **{"gain": 0, **more})
    return evaluated(rules, one, confirmed=ENTERED, population=population)


@pytest.mark.parametrize(
    "pasted",
    [
        "\t≤ 5 mm\t10 mm\t≥ 50 mm\r\n8 GHz\t22\t44\t888\t\r\n\r\n10\t11\t55\t777\r\n16\t33\t66\t999 mW\r\n",
        "Frequency (GHz)  ≤ 5 mm  10 mm  > 50 mm\n8 GHz 22 44 888\n 10 11 55 777\n16 33 66 999",
        "5 10 50\n8 22 44 888\n10 11 55 777\n16 33 66 999",
        "f;5;10;50\n8;22;44;888\n10;11;55;777\n16;33;66;999",
        ",5,10,50\n8, 22, 44, 888\n10,11,55,777\n16,33,66,999",
    ],
)
def test_a_table_is_read_however_it_is_pasted(pasted):
    assert read_table(pasted).text == INVENTED


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("\t55", "\t5S", "Row 3, column 3 (10 GHz, 10 mm): “5S” is not a limit"),
        ("\t55", "\t", "Row 3, column 3 (10 GHz, 10 mm): the limit is missing"),
        ("\t55", "\t5,5", "with a point before any decimals"),
        ("\t22", "\t0", "Row 2, column 2 (8 GHz, 5 mm): a limit is from 0.001"),
        ("\t22", "\t220", "Row 2, column 3 (8 GHz, 10 mm): 44 mW is below the 220 mW"),
        ("\t55", "", "Row 3 (10 GHz) needs one limit for each distance: 3, and it has 2"),
        ("\n16", "\n16000", "Row 4, column 1: a frequency is from 6 to 300 GHz"),
        ("\n16", "\n9", "Row 4, column 1: each frequency must be above the last"),
        ("10 mm", "1 cm", "Row 1, column 3: “1 cm” is not a distance"),
        ("10 mm", "5 mm", "Row 1, column 3: each distance must be above the last"),
        ("\t5 mm\t10 mm\t50 mm", "", "Row 1 holds no distance"),
        (INVENTED, "5 10\n8 1 2", "two or more frequencies"),
    ],
)
def test_an_error_names_its_cell(old, new, said):
    with pytest.raises(EnteredTableError) as raised:
        read_table(INVENTED.replace(old, new))
    assert said in str(raised.value)


@pytest.mark.parametrize(
    ("mhz", "wide", "mm", "limit"),
    [
        (8000, None, 0, 22),
        (8001, None, 5, 11),
        (9000, 500, 49, 44),
        (15000, 500, 10, 55),
        (10000, None, 10, 55),
        (10000, 500, 10, 44),
        (16000, None, 199, 999),
    ],
)
def test_the_lowest_neighbour_is_the_limit(mhz, wide, mm, limit):
    result = judged(mhz, limit, mm, wide=wide)["results"][0]
    assert (result["route"], result["limit"], result["verdict"]) == ("apd-table", limit, "pass")
    over = judged(mhz, limit + 0.1, mm, wide=wide)["results"][0]
    assert over["verdict"] == "not_covered"
    assert "Table 12 is not met" in over["reason"]


@pytest.mark.parametrize(("mhz", "wide"), [(7999, None), (8200, 500), (15900, 500), (16001, None)])
def test_the_whole_channel_must_be_in_the_table(mhz, wide):
    assert judged(mhz, 2, wide=wide)["verdict"] == "not_covered"


def test_nothing_nearer_than_the_first_column_is_exempt():
    one = radio(channel(9000, "2 mW"), gain=0)
    entered = ["ised-6-table-12=10 20\n8 11 22\n16 33 44"]
    assert evaluated("ised-6", one, confirmed=entered)["verdict"] == "not_covered"


def test_only_issue_6_takes_it_and_only_once_it_is_entered():
    assert judged(9000, 2, rules="ised-5")["verdict"] == "not_covered"
    assert evaluated("ised-6", radio(channel(9000, "2 mW"), gain=0))["verdict"] == "not_covered"
    assert judged(9000, 1)["results"][0]["route"] == "one-mw"


def test_the_gain_counts_and_limbs_and_workers_have_no_higher_limit():
    assert judged(9000, 6, gain=3)["verdict"] == "not_covered"
    assert judged(9000, 6, gain=None)["verdict"] == "incomplete"
    assert judged(9000, 12, mm=None, extremity_distance_mm=5, population="occupational")["verdict"] == "not_covered"


def test_it_does_not_hide_a_density_over_the_limit():
    assert judged(9000, 2, density_w_m2=40)["verdict"] != "pass"
    assert judged(9000, 12, density_w_m2=4)["results"][0]["route"] == "measured-density"


@pytest.mark.parametrize(
    ("mw", "mm", "density", "term"),
    # 55 / 9^0.177 is 37.28 W/m².
    [(5.5, 5, None, 0.5), (2, 50, None, 0.1), (5.5, 5, 7.456, 0.2)],
)
def test_its_term_in_a_sum_is_flagged(mw, mm, density, term):
    uwb = radio(channel(9000, f"{mw} mW"), name="UWB", mm=mm, gain=0, density_w_m2=density)
    ble = radio(channel(2450, "3 mW"), name="BLE", gain=0)
    summary = evaluated("ised-6", uwb, ble, together=True, confirmed=ENTERED)
    assert summary["simultaneous"][0]["ratio"] == pytest.approx(0.25 + term, abs=1e-4)
    flagged = [each for each in summary["findings"] if "Table 12" in each["message"]]
    assert [each["code"] for each in flagged] == ([] if density else ["unconfirmed-value"])

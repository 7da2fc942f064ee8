"""A second file adds to a device. It changes nothing of a channel that it does not give, and loses no figure."""

import random
from collections import Counter

import pytest

from evaluations.intake.merging.channels import Keep, merge_reading
from evaluations.reader.read import read
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Device, InputError, plain
from evaluations.rules.registry import RULE_SETS
from tests.reader.saved import pasted

HEAD = "Radio|Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)"
FAILS = f"{HEAD} // Wi-Fi|802.11b|2412|30|9|200"


def imported(*tables, keep=None):
    radios, names = (), {}
    for table in tables:
        reading = read(pasted(table))
        assert reading.problems == ()
        merged = merge_reading(radios, reading, names, keep)
        radios = tuple(merged.radios)
        names |= merged.source_names
    return merged


def results(merged, rules="fcc-d01"):
    """Without the names, which depend on what came first."""
    found = assess(Device(tuple(merged.radios)), RULE_SETS[rules]).results
    return Counter(
        (
            one.source.frequency_mhz,
            one.source.distance_mm,
            round(one.source.eirp_mw, 6),
            round(one.source.conducted_mw, 6),
            one.verdict,
        )
        for one in found
    )


def cells(merged, names):
    rows = Device(tuple(merged.radios)).rows()
    values = (
        {**vars(row.mode), **vars(row.channel), "radio": row.radio.name, "gain_dbi": row.gain_dbi} for row in rows
    )
    return [" ".join(plain(own[name]) or "none" for name in names.split()) for own in values]


def a_table(rng, channels):
    """One file's columns are the same for all of its rows, and so is much of what stands in them."""
    kind = rng.choice(["Conducted tune-up", "Conducted tune-up", "Tune-up", "Tune-up EIRP", "Tune-up ERP"])
    distance_mm = rng.choice([5, 25, 200, 200, 500])
    gain_dbi = rng.choice([-2, 2, 9])
    duty = rng.choice([100, 100, 25])
    rows = [
        f"{radio}|{mode}|{rate}|{mhz}|{rng.randint(0, 30)}|{rng.choice([gain_dbi, gain_dbi, 4])}|{duty}|{distance_mm}"
        for radio, mode, rate, mhz in sorted(channels)
    ]
    head = f"Radio|Mode|Data rate|Frequency (MHz)|{kind} (dBm)|Gain (dBi)|Duty cycle (%)|Distance (mm)"
    return " // ".join([head, *rows])


CHANNELS = [
    (radio, mode, rate, mhz)
    for radio, mode, frequencies in [
        ("Wi-Fi", "802.11b", (2412, 2462)),
        ("Wi-Fi", "802.11a", (5180, 5825)),
        ("LoRa", "CSS", (903, 927)),
    ]
    for rate in ("low", "high")
    for mhz in frequencies
]


@pytest.mark.parametrize("seed", range(100))
def test_files_in_any_order_give_the_results_of_one_file_with_all(seed):
    rng = random.Random(seed)
    channels = rng.sample(CHANNELS, rng.randint(3, 9))
    count = rng.choice([2, 2, 3])
    tables = [a_table(rng, channels[at::count]) for at in range(count)]
    apart = sum((results(imported(table)) for table in tables), Counter())
    assert results(imported(" //  // ".join(tables))) == apart
    for order in (tables, tables[::-1]):
        merged = imported(*order)
        assert (results(merged), merged.disagreements) == (apart, [])
        for again in order:
            assert imported(*order, again).radios == merged.radios


@pytest.mark.parametrize("seed", range(50))
def test_where_files_disagree_no_failing_channel_is_lost_and_the_order_makes_no_difference(seed):
    rng = random.Random(seed)
    tables = [a_table(rng, rng.sample(CHANNELS[:4], 3)).replace("|Tune-up (", "|Conducted tune-up (") for _ in "AB"]
    assert results(imported(*tables)) == results(imported(*tables[::-1]))
    for rules in ("fcc-d01", "ised-6"):
        failing = {
            mhz for table in tables for mhz, mm, *_, verdict in results(imported(table), rules) if verdict == "fail"
        }
        assert failing <= {mhz for mhz, *_, verdict in results(imported(*tables), rules) if verdict == "fail"}


def test_another_gain_stays_with_its_own_channels():
    merged = imported(FAILS, f"{HEAD} // Wi-Fi|802.11a|5180|20|2|200")
    assert cells(merged, "radio gain_dbi") == ["Wi-Fi 9", "Wi-Fi 2"]


def test_another_distance_or_kind_of_power_makes_another_radio():
    merged = imported(FAILS, f"{HEAD} // Wi-Fi|802.11a|5180|20|9|500")
    assert (cells(merged, "radio"), merged.split_from) == (["Wi-Fi", "Wi-Fi (500 mm)"], {"Wi-Fi (500 mm)": "Wi-Fi"})
    merged = imported(FAILS, f"{HEAD.replace('(dBm)', 'EIRP (dBm)')} // Wi-Fi|802.11a|5180|20|9|200")
    assert cells(merged, "radio") == ["Wi-Fi", "Wi-Fi (eirp)"]


@pytest.mark.parametrize(
    ("keep", "tune_ups"), [(None, ["30"]), (Keep.DEVICE, ["30"]), (Keep.FILE, ["24"]), (Keep.BOTH, ["30", "24"])]
)
def test_a_lower_figure_for_the_same_channel_is_a_persons_choice(keep, tune_ups):
    merged = imported(FAILS, FAILS.replace("|30|", "|24|"), keep=keep)
    assert cells(merged, "tune_up") == tune_ups
    assert [found.with_the_device() for found in merged.disagreements] == [
        "Wi-Fi, 802.11b 2412 MHz (row 2): tune-up 30 in the device, 24 in the file."
    ]


def test_a_report_is_named_beside_the_earlier_one_until_it_gives_every_channel():
    head = "radio|frequency_mhz|peak_dbm|power_report"
    first = f"{head} // A|2402|3|TR-1 // A|2480|3|TR-1"
    assert imported(first, f"{head} // A|2402|4|TR-2").radios[0].power_report == "TR-1; TR-2"
    assert imported(first, first.replace("TR-1", "TR-2")).radios[0].power_report == "TR-2"


def test_a_higher_figure_is_simply_taken():
    merged = imported(FAILS, FAILS.replace("|9|", "|11|"))
    assert (merged.radios[0].gain_dbi, merged.disagreements) == (11, [])


def test_rows_that_differ_in_their_resource_blocks_are_both_kept():
    head = "Mode|RB size|Frequency (MHz)|Tune-up (dBm)"
    merged = imported(f"{head} // LTE B2|1|1880|24", f"{head} // LTE B2|100|1880|23")
    assert cells(merged, "name tune_up") == ["LTE B2 24", "LTE B2 RB size 100 23"]


def test_part_of_a_table_updates_its_rows():
    head = "Mode|Data rate|Frequency (MHz)|Tune-up (dBm)"
    merged = imported(f"{head} // 11g|6M|2412|8 // 11g|54M|2412|7", f"{head} // 11g|54M|2412|7.5")
    assert cells(merged, "name tune_up") == ["11g 6M 8", "11g 54M 7.5"]


def test_an_average_joins_a_peak_and_an_old_average_does_not_outrank_a_new_peak():
    peak, average = (f"Frequency (MHz)|{kind} power (dBm) // 2402|" for kind in ("Peak", "Average"))
    assert cells(imported(f"{peak}9", f"{average}6"), "peak_dbm average_dbm") == ["9 6"]
    assert cells(imported(f"{peak}9", f"{average}6", f"{average}7"), "peak_dbm average_dbm") == ["9 7"]
    assert cells(imported(f"{peak}9", f"{average}6", f"{peak}15"), "peak_dbm average_dbm") == ["15 none"]


def test_a_reported_sar_covers_neither_an_earlier_nor_a_later_band():
    tested = "Mode|Frequency (MHz)|Tune-up (dBm)|Reported SAR 1g (W/kg)|Distance (mm) // 802.11b|2437|17|0.7|5"
    untested = "Mode|Frequency (MHz)|Tune-up (dBm)|Distance (mm) // 802.11a|5300|17|5"
    for order in ((tested, untested), (untested, tested)):
        found = assess(Device(tuple(imported(*order).radios)), RULE_SETS["fcc-d01"]).results
        assert {one.source.frequency_mhz: one.verdict for one in found} == {2437: "pass", 5300: "fail"}


@pytest.mark.parametrize("second", ["2437|21|15", "2437|17|5", "2462|17|15"])
def test_a_reported_sar_covers_no_stronger_nearer_or_other_channel(second):
    head = "Gain (dBi)|Frequency (MHz)|Tune-up (dBm)|Distance (mm)"
    merged = imported(f"{head}|Reported SAR 1g (W/kg) // 0|2437|17|15|1.5", f"{head} // 0|{second}")
    assert "fail" in {verdict for *_, verdict in results(merged)}


def test_a_duty_cycle_stays_with_its_own_table():
    head = "Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (mm)"
    tables = [f"{head}|Duty cycle (%) // CSS|915|20|0|5|10", f"{head} // CSS|925|20|0|5"]
    for merged in (imported(*tables), imported(*tables[::-1]), imported(" //  // ".join(tables))):
        assert {mhz: verdict for mhz, *_, verdict in results(merged)} == {915: "pass", 925: "fail"}


def test_rows_of_antennas_do_not_land_on_a_radio_that_has_none():
    head = "radio|mode|frequency_mhz|tune_up_dbm|gain_dbi|distance_mm|antenna_port"
    merged = imported(FAILS, f"{head} // Wi-Fi|802.11n|2437|20|2|200|1 // Wi-Fi|802.11n|2437|20|2|200|2")
    assert [(len(radio.antennas), len(radio.rows())) for radio in merged.radios] == [(0, 1), (2, 2)]


def test_an_unnamed_table_joins_the_radio_of_its_technology_and_no_other():
    head = "Mode|Frequency (MHz)|Tune-up (dBm)"
    merged = imported(f"{head} // 802.11b|2412|8", f"{head} // BLE|2402|3", f"{head} // 802.11a|5180|7")
    assert cells(merged, "radio name") == ["Radio 802.11b", "Radio 802.11a", "Bluetooth BLE"]


def test_antennas_that_transmit_at_once_are_never_parted():
    head = "radio|mode|frequency_mhz|antenna_port|tune_up_dbm|distance_mm"
    first = f"{head} // W|n|2412|1|8|20 // W|n|2412|2|8|20 // W|n|2462|1|8|20 // W|n|2462|2|8|20"
    with pytest.raises(InputError, match="Give the rows of all of them"):
        imported(first, f"{head} // W|n|2412|1|8|10")


ANTENNA = "Radio|Mode|Frequency (MHz)|Antenna port|Tune-up (dBm)|Gain (dBi)|Distance (mm)"


@pytest.mark.parametrize("mode", ["802.11n MIMO", "802.11b"])
@pytest.mark.parametrize("second", ["Ant 2|27|6|200", "Ant 2|28|3|200", "2|20|6|200"])
def test_a_file_for_each_antenna_gives_what_one_file_with_both_does(mode, second):
    rows = [f"Wi-Fi|{mode}|2412|{rest}" for rest in ("Ant 1|27|6|200", second)]
    as_one = results(imported(" // ".join([ANTENNA, *rows])))
    for order in (rows, rows[::-1]):
        merged = imported(*(f"{ANTENNA} // {row}" for row in order))
        assert (results(merged), merged.disagreements) == (as_one, [])


@pytest.mark.parametrize("mode", ["802.11n MIMO", "802.11b"])
def test_a_later_file_for_one_of_those_antennas_updates_that_one(mode):
    def table(*rows):
        return " // ".join([ANTENNA, *(f"Wi-Fi|{mode}|2412|{row}|6|200" for row in rows)])

    merged = imported(table("Ant 1|20"), table("Ant 2|20"), table("ANT2|27"))
    assert results(merged) == results(imported(table("Ant 1|20", "Ant 2|27")))

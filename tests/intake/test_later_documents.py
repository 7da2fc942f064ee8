"""A document that is added to a stored device lowers no exposure unasked, where that could turn the verdict."""

import re

import pytest

from evaluations.intake.answers import Stored
from evaluations.intake.disputes import STORED
from evaluations.records.devices.record import load
from tests.intake.test_supplements import job
from tests.views.job_page import JobPage

DUTY = "Mode|Duty cycle (%) // BLE|10"


def stored(text):
    return Stored(job(text).record, {})


def duty(proposal):
    return proposal.device.radios[0].modes[0].duty_percent


# At 5 mm the threshold is about 9.7 mW, which is 9.9 dBm.
@pytest.mark.parametrize(
    ("level_dbm", "later", "is_asked"),
    [(15, DUTY, True), (5, DUTY, False), (5, "Mode|Tune-up (dBm)|Duty cycle (%) // BLE|15|10", True)],
)
def test_a_duty_cycle_that_decides_is_asked_about(level_dbm, later, is_asked):
    device = stored(f"Mode|Frequency (MHz)|Average power (dBm) // BLE|2402|{level_dbm}")
    proposal = job(later, stored=device)
    sides = [[side.document for side in dispute.sides] for dispute in proposal.disputes]
    assert (sides, duty(proposal)) == (([["a", STORED]], 100) if is_asked else ([], 10))
    assert duty(job(later, stored=device, settled={dispute.key: "a" for dispute in proposal.disputes})) == 10


def test_a_device_remembers_that_its_powers_were_averaged_over_time(engineer, as_user):
    client = as_user(engineer)
    first = JobPage(client)
    first.add("report.csv", "Mode,Frequency (MHz),Time-averaged power (dBm)\nBLE,2402,1")
    device = first.confirm()
    later = JobPage(client, device)
    later.add("duty.csv", "Mode,Duty cycle (%)\nBLE,10")
    assert "duty cycle. The sources disagree" in later.text()
    assert (later.digest(), load(device).device.radios[0].modes[0].duty_percent) == (None, 100)


@pytest.mark.parametrize(("tune_up_dbm", "is_kept"), [(17, True), (20, False)])
def test_a_reported_sar_does_not_cover_a_higher_tune_up(tune_up_dbm, is_kept):
    device = stored("mode|frequency_mhz|tune_up_dbm|distance_mm|sar_1g_w_kg // 802.11b|2412|18|5|1.2")
    later = f"Mode|Tune-up (dBm) // 802.11b|{tune_up_dbm}"
    [dispute] = job(later, stored=device).disputes
    radio = job(later, stored=device, settled={dispute.key: "a"}).device.radios[0]
    assert (radio.sar_1g_w_kg is not None) == is_kept


@pytest.mark.parametrize(
    ("rows", "is_new"),
    [("BLE,4±1", True), ("802.11b,5±1\nBLE,4±1", True), ("802.11b,5±1", False), ("802.11b,5\n802.11g,5", False)],
)
def test_a_tune_up_table_for_a_new_radio_is_offered_its_bands(engineer, as_user, rows, is_new):
    client = as_user(engineer)
    first = JobPage(client)
    first.add("report.csv", "Radio,Mode,Frequency (MHz),Average power (dBm)\nWi-Fi,802.11b,2437,5")
    later = JobPage(client, first.confirm())
    sha256 = later.add("tune-up.csv", f"Mode,Tune-up (dBm)\n{rows}")
    offered = dict(re.findall(r'data-confirms="([^"]+)" value="([^"]+)"', later.html()))
    assert bool(offered) == is_new
    if is_new:
        later.answer(sha256, **offered)
        rows = load(later.confirm()).device.rows()
        assert [row.channel.frequency_mhz for row in rows if row.mode.name == "BLE"] == [2402, 2480]

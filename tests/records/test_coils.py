from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations import models
from evaluations.notation import typed
from evaluations.records.devices.changes import Actor, Cause, change_device, create_device
from evaluations.records.devices.record import Record, load
from evaluations.rules.inputs import Device, Group, Housing, InputError
from evaluations.rules.inputs.codec import decode, encode
from tests.builders import channel, named, radio
from tests.surveyed import coil, reading

CAUSE = Cause(Actor(None, "A test"), "Saved")
BLE = radio(channel(2480, 0), name="BLE", gain=0, cable_loss_db=0.5, housing="case", eirp_as_power=True)
CASE = Device(
    (BLE,),
    coils=(coil(housing="case", with_all_coils=True), coil([reading(h=None, b_ut=0.25)], name="Watch")),
    housings=(Housing("case", fcc_id="2ABCD-CASE"),),
    groups=(Group(("BLE", "Pad")), Group(("Pad", "Watch"))),
    extremity_name="wrist",
)


def test_coils_and_housings_come_back_from_a_snapshot():
    assert decode(encode(CASE)) == CASE


def test_coils_and_housings_come_back_from_their_rows(db):
    assert load(create_device(Record(CASE), CAUSE)).device == CASE


def test_a_renamed_coil_keeps_its_rows_and_its_groups(db):
    stored = create_device(Record(CASE), CAUSE)
    keys = set(models.Reading.objects.values_list("id", flat=True))
    pad, watch = CASE.coils
    changed = replace(CASE, coils=(replace(pad, name="Qi"), watch), groups=(Group(("BLE", "Qi")),))
    change_device(stored.pk, stored.version, lambda _: Record(changed), CAUSE)
    stored.refresh_from_db()
    assert load(stored).device == changed
    assert set(models.Reading.objects.values_list("id", flat=True)) == keys


@pytest.mark.parametrize(
    ("name", "text", "value"),
    [
        ("b_ut", "2.5 mG", "0.25"),
        ("b_ut", "0.25 µT", "0.25"),
        ("h_a_m", "199 mA/m", "0.199"),
        ("h_dbua_m", "106 dBµA/m", "106"),
        ("density_w_m2", "0.646 mW/cm²", "6.46"),
        ("coil_power_w", "15 W", "15"),
        ("cable_loss_db", "2,5 dB", "2.5"),
    ],
)
def test_figures_are_typed_with_their_units(name, text, value):
    assert typed(name, text) == Decimal(value)


def test_a_typed_range_of_frequencies_is_named_as_one():
    with pytest.raises(InputError, match="For a range"):
        typed("frequency_mhz", "110-205 kHz")


@pytest.mark.parametrize(
    ("make", "field"),
    [
        (lambda: typed("cable_loss_db", "-1"), "cable_loss_db"),
        (lambda: typed("probe_distance_mm", ">200"), ""),
        (lambda: reading(b_ut=1), "b_ut"),
        (lambda: reading(e=-1), "e_v_m"),
        (lambda: coil(fcc_inquiry="N/A"), "fcc_inquiry"),
        (lambda: coil(probe_calibrated="03/04/2026"), "probe_calibrated"),
        (lambda: Device((BLE,), coils=(coil(name="BLE"),)), "coils"),
        (lambda: Device(housings=(Housing("Case"), Housing("case"))), "housings"),
        (lambda: radio(antenna_list_dbi=named("Whip=2"), option_loss_db=named("Yagi=1")), "option_loss_db"),
    ],
)
def test_impossible_inputs_are_refused_at_their_field(make, field):
    with pytest.raises(InputError) as refused:
        make()
    assert refused.value.field == field

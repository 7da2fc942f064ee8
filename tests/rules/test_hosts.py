"""A host against its module's figures and grant."""

import json
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.rules.conclusion import conclusion
from evaluations.rules.engine import assess
from evaluations.rules.hosts.contained import lacking_identifier
from evaluations.rules.hosts.copying import with_antenna, with_antenna_revision, with_module, with_revision
from evaluations.rules.inputs import Basis, Device, Group, Mimo, Mode, codec
from evaluations.rules.inputs.grant import CoLocation, GainLimit
from evaluations.rules.inputs.origins import AntennaCopy, BandGain
from evaluations.rules.markets import FCC, ISED
from evaluations.rules.registry import RULE_SETS
from tests.builders import antenna, channel, named, radio
from tests.hosted import BANDS, CONDITIONS, ON_GAIN, ON_PLACING, ON_USE, fipy, fitted, host, lte

WHIP = AntennaCopy(9, 5, "Whip", 1, "Dipole", (BandGain(Decimal(690), Decimal(960), Decimal("1.5")),))


def said(device, code, rules="fcc-d01"):
    return [found.message for found in assess(device, RULE_SETS[rules]).findings if found.code.startswith(code)]


def with_first(device, **values):
    return replace(device, radios=(replace(device.radios[0], **values), *device.radios[1:]))


def with_modes(device, *modes):
    return with_first(device, modes=modes)


def test_8_dbi_is_too_much_for_band_4_alone():
    assert said(host("8"), "grant") == [
        "LTE: in Band 4 the gain is 8 dBi, above the 7.0 dBi that the grant of 2AJMTFIPY01R allows. "
        f"The grant says: “{ON_GAIN}”"
    ]
    headline, further = conclusion(assess(host("8"), RULE_SETS["fcc-d01"]))
    assert headline == "The MPE limit is met at 20 cm. The host is not shown to be within its module's grant."
    assert "does not extend that grant" in further


def test_a_host_at_every_limit_has_no_finding():
    assessment = assess(host("7.0"), RULE_SETS["fcc-d01"])
    assert {finding.code for finding in assessment.findings} <= {"unconfirmed-value"}
    assert "grant" not in " ".join(conclusion(assessment))


@pytest.mark.parametrize("rules", [key for key, rules in RULE_SETS.items() if rules.market is not FCC])
def test_the_grant_binds_no_other_market(rules):
    assert said(host("12", mm=5), "grant", rules) == []


def test_cable_loss_counts_unless_the_grant_limits_the_antenna_itself():
    assert said(host("8", cable_loss_db=Decimal(1)), "grant") == []
    bare = fipy(gain_limits=(GainLimit(Decimal(7), net_of_cable_loss=False),))
    assert len(said(host("8", module=bare, cable_loss_db=Decimal(1)), "grant-gain")) == 1


def test_options_ports_and_directional_gains_are_held_to_the_limit():
    (of_option,) = said(host(None, antenna_list_dbi=named("PCB=2; Panel=9")), "grant")
    assert of_option.startswith("LTE with Panel: in Band 4 the gain is 9 dBi")
    # Two correlated antennas of 5 dBi have 5 + 10 log 2.
    pair = host(None, antennas=(antenna("A", 5), antenna("B", 5)))
    assert "directional gain is 8.01 dBi" in said(pair, "grant-gain")[0]
    one_at_a_time = with_modes(pair, *(replace(mode, mimo=Mimo.DIVERSITY) for mode in pair.radios[0].modes))
    assert said(one_at_a_time, "grant") == []
    assert "highest gain that is evaluated" in said(host(None, mm=400, at_highest_gain=True), "grant-gain")[0]


def test_of_bands_that_overlap_the_named_one_holds():
    band_17 = GainLimit(Decimal(3), Decimal(699), Decimal(716), "Band 17")
    module = fipy(gain_limits=(*CONDITIONS.gain_limits, band_17))
    assert said(host("5", module=module), "grant") == []
    unnamed = with_modes(host("5", module=module), Mode("Cat M1", (channel(710, "23"),)))
    assert "in Band 17" in said(unnamed, "grant")[0]


def test_a_gain_that_the_route_does_not_need_is_still_asked_for():
    module = fipy(lte("0"), separation_mm=None, mobile_only=False)
    assert "is not given" in said(host(None, mm=5, module=module), "grant-gain-unknown")[0]


@pytest.mark.parametrize(
    "near",
    [
        {"distance_mm": Decimal(199)},
        {"extremity_distance_mm": Decimal(199)},
        {"distance_mm": None, "positions_mm": named("back=300; top=199")},
        {"antennas": (antenna("A", 2, 199),)},
        {"antenna_list_dbi": named("PCB=2"), "option_distance_mm": named("PCB=199")},
    ],
)
def test_any_distance_under_20_cm_breaks_both_conditions(near):
    nearer, portable = said(with_first(host(), **near), "grant")
    assert "199 mm" in nearer
    assert ON_PLACING in nearer
    assert ON_USE in portable


def test_a_mobile_distance_can_still_be_too_near():
    (nearer,) = said(host(mm=250, module=fipy(separation_mm=Decimal(300))), "grant")
    assert "nearer than the 300 mm" in nearer


def beside(module, other=None, **declared):
    own = host(module=module)
    return replace(
        own, radios=(*own.radios, other or radio(channel(2402, "0"), name="BLE", mm=200, gain=0)), **declared
    )


def test_co_location_is_worded_by_what_the_grant_excepts():
    together = {"groups": (Group(("LTE", "BLE")),)}
    assert "only once they are evaluated together" in said(beside(fipy(), **together), "grant")[0]
    assert "forbids" in said(beside(fipy(co_location=CoLocation.FORBIDDEN), **together), "grant")[0]
    assert "may transmit with BLE" in said(beside(fipy()), "grant")[0]
    assert said(beside(fipy(), never_together=True), "grant") == []
    assert said(beside(fipy(co_location=CoLocation.UNSPOKEN), **together), "grant") == []


def test_a_module_may_transmit_with_its_own_radios_and_those_that_its_grant_names():
    two = fipy(lte(), radio(channel(2402, "0"), name="BLE"), groups=(Group(("LTE", "BLE")),))
    assert host(module=two).groups == (Group(("LTE", "BLE")),)
    assert said(host(module=two), "grant") == []
    assert "no group has them all" in said(replace(host(module=two), groups=(), never_together=True), "module")[0]
    assert len(said(fitted(with_module(host(), fipy())), "grant-co-location")) == 2
    named_twin = fipy(may_transmit_with=("2AJMT-FIPY01R",))
    assert said(fitted(with_module(host(module=named_twin), named_twin)), "grant") == []


def test_a_copy_has_no_gain_and_no_distance_of_the_radio_it_was_made_from():
    (copy,) = with_module(Device(), fipy(radio(channel(1710, "23"), gain=3, mm=200))).radios
    assert (copy.gain_dbi, copy.distance_mm) == (None, None)


def test_changed_added_and_removed_channels_are_each_said():
    band_4, band_12, _ = host().radios[0].modes
    changed = with_modes(
        host(),
        replace(band_4, channels=(channel(1710, "20"), channel(1755, "23"))),
        replace(band_12, duty_percent=Decimal(50)),
    )
    assert said(changed, "module-changed") == [
        "LTE, Band 4 1710 MHz: the tune-up is 20 dBm in this host. In FiPy, revision 1 it is 23 dBm.",
        "LTE, Band 4 1755 MHz: this channel was added in this host. FiPy, revision 1 does not have it.",
        "LTE, Band 12: the duty cycle is 50 % in this host. In FiPy, revision 1 it is 100 %.",
        "LTE, Band 13 777 MHz: FiPy, revision 1 has this channel, and this host leaves it out.",
    ]
    assert len(said(changed, "no-measurement")) == 1


def test_a_channel_that_is_marked_out_of_a_market_is_missed_only_there():
    band_4, *others = host().radios[0].modes
    marked = with_modes(host(), replace(band_4, channels=(channel(1710, "23", markets="eu"),)), *others)
    assert "leaves it out" in said(marked, "module-changed")[0]
    assert said(marked, "module-changed", next(key for key in RULE_SETS if key.startswith("eu"))) == []


def test_a_higher_gain_on_a_radiated_power_is_no_pass():
    module = fipy(replace(lte(), power_basis=Basis.EIRP, gain_dbi=Decimal(2)))
    assert said(host("2", module=module), "module") == []
    assert assess(host("6", module=module), RULE_SETS["fcc-d01"]).verdict == "incomplete"


def test_a_move_takes_the_new_figures_and_keeps_what_is_the_hosts():
    band_4, band_12, band_13 = host().radios[0].modes
    own = with_modes(
        with_first(host("3", mm=250), name="Cellular"),
        replace(band_4, channels=(channel(1710, "23", gain_dbi=4),)),
        replace(band_12, channels=(channel(699, "25"),)),
        band_13,
    )
    bands = {"Band 4": BANDS["Band 4"], "Band 12": BANDS["Band 12"], "Band 2": (1850,)}
    (moved,) = with_revision(own, fipy(lte("24", bands), number=2)).radios
    assert (moved.name, moved.distance_mm, moved.module.number) == ("Cellular", 250, 2)
    rows = [(row.mode.name, str(row.channel.tune_up), row.gain_dbi) for row in moved.rows()]
    assert rows == [("Band 4", "24", 4), ("Band 12", "25", 3), ("Band 2", "24", 3)]


def test_a_move_adds_and_removes_radios_with_their_groups():
    two = fipy(lte(), radio(channel(2402, "0"), name="BLE"), number=2, groups=(Group(("LTE", "BLE")),))
    grown = with_revision(host(), two)
    assert (grown.radios[1].distance_mm, grown.groups) == (None, two.device.groups)
    assert with_revision(grown, fipy()) == host()


def test_an_antenna_gives_no_gain_outside_its_bands():
    device = replace(host(), radios=(with_antenna(host().radios[0], WHIP),))
    assert [row.gain_dbi for row in device.rows()] == [None, Decimal("1.5"), Decimal("1.5")]
    assert said(device, "antenna")[0].startswith("LTE, Band 4 1710 MHz: this is outside the bands")
    wider = replace(WHIP, number=2, bands=(BandGain(None, None, Decimal(3)),))
    assert [row.gain_dbi for row in with_antenna_revision(device, wider).rows()] == [3, 3, 3]
    assert len(said(with_first(device, library_antenna=wider), "antenna-changed")) == 3
    typed_over = with_first(with_antenna_revision(device, wider), gain_dbi=Decimal(8))
    assert said(typed_over, "antenna")[0].endswith("The gain typed here is not used.")
    assert codec.decode(json.loads(json.dumps(codec.encode(device)))) == device


def test_only_a_host_of_nothing_but_modules_goes_by_its_model():
    assert [lacking_identifier(host(), market) for market in (FCC, ISED)] == ["", ""]
    assert lacking_identifier(replace(host(), model=""), FCC) == "Model"
    assert lacking_identifier(beside(fipy()), FCC) == "FCC ID"

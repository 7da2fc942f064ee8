"""What a host is told where the library gives less than it needs, or other figures than the grant's words."""

from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.exhibit.modules import modules
from evaluations.rules.engine import assess
from evaluations.rules.hosts.copying import with_antenna
from evaluations.rules.inputs import Basis, Mode, Radio
from evaluations.rules.inputs.grant import GainLimit
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel
from tests.hosted import ON_GAIN, fipy, host, lte
from tests.rules.test_hosts import WHIP, said, with_modes

D01 = RULE_SETS["fcc-d01"]
IN_ERP = replace(lte(), power_basis=Basis.ERP)


def test_a_gain_that_no_radiated_power_can_have_had_is_no_pass():
    device = host("8", module=fipy(IN_ERP))
    assert assess(device, D01).verdict == "incomplete"
    assert said(device, "module-radiated") == [
        "LTE: the power of FiPy, revision 1 is radiated, with an antenna of at most 7.0 dBi. "
        "Enter the power that it radiates with 8 dBi."
    ]


def test_the_error_ends_with_a_higher_power():
    device = with_modes(host("8", module=fipy(IN_ERP)), Mode("Band 4", (channel(1710, "24"),)))
    assert said(device, "module-radiated") == []


def test_a_gain_that_does_not_raise_a_radiated_power_is_said_not_to():
    assessment = assess(host("6", module=fipy(IN_ERP)), D01)
    (finding,) = (found for found in assessment.findings if found.code == "module-radiated")
    assert (assessment.verdict, finding.severity) == ("pass", "warning")
    assert "The 6 dBi of this host does not raise it" in finding.message
    assert any(finding.message in block.get("items", ()) for block in modules(assessment))
    assert said(host(None, module=fipy(IN_ERP)), "module-radiated") == []


@pytest.mark.parametrize(
    ("limit_dbi", "sentence", "is_the_grants"),
    [("7", ON_GAIN, True), ("7.5", ON_GAIN, False), ("5.15", "At most 3 dBd.", True), ("2", "As tested.", True)],
)
def test_a_limit_is_not_put_in_the_mouth_of_a_grant_that_gives_another(limit_dbi, sentence, is_the_grants):
    module = fipy(gain_limits=(GainLimit(Decimal(limit_dbi), sentence=sentence),))
    (message,) = said(host("8", module=module), "grant-gain")
    assert ("that the grant of 2AJMTFIPY01R allows." in message) is is_the_grants
    assert ("that the laboratory's library gives for the grant of 2AJMTFIPY01R." in message) is not is_the_grants


@pytest.mark.parametrize(("least_mm", "is_the_grants"), [(200, True), (250, False)])
def test_nor_is_a_separation(least_mm, is_the_grants):
    (message,) = said(host(mm=100, module=fipy(separation_mm=Decimal(least_mm))), "grant-distance")
    assert ("that the grant of 2AJMTFIPY01R demands." in message) is is_the_grants


def test_channels_outside_an_antennas_bands_share_one_finding():
    wifi = Radio("Wi-Fi", (Mode("b", tuple(channel(mhz, "10") for mhz in (2412, 2437, 2462))),))
    device = host(module=fipy(wifi))
    device = replace(device, radios=(with_antenna(device.radios[0], WHIP),))
    assert said(device, "antenna-band") == [
        "Wi-Fi: 3 channels, from 2412 to 2462 MHz, are outside the bands of the antenna Whip, revision 1, "
        "so the library gives no gain for them."
    ]


def test_a_missing_tune_up_is_for_the_library_to_give():
    granted = Radio("LTE", (Mode("Band 4", (channel(1710, peak_dbm=23),)),))
    (message,) = said(host(module=fipy(granted)), "no-tune-up")
    assert message.endswith("Give the module its tune-up range in a new revision, or enter it for this host.")

"""A lab's own wording of the statement."""

import pytest

from evaluations.filing.papers import papers_of
from evaluations.filing.printing import text_of
from evaluations.filing.wording import VERSIONS, fault_in
from evaluations.rules.engine import assess
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, radio
from tests.exhibit.jobs import ble, gateway, land_mobile

OWN = "It meets FCC Part 15. Stay {distance} or more from the radiator. Ask your dealer.\nThank you."
MOBILE = device(radio(channel(915, 20), mm=245, gain=2))


def paper(inputs, rules="fcc-d01", **wording):
    return papers_of(assess(inputs, RULE_SETS[rules]), (), wording)[-1]


def test_the_labs_words_take_our_figure():
    assert text_of(paper(MOBILE, fcc_en=OWN)).splitlines()[1:] == [
        "It meets FCC Part 15. Stay 25 cm or more from the radiator. Ask your dealer.",
        "Thank you.",
    ]


def test_a_wording_is_for_one_market_and_language():
    text = text_of(paper(MOBILE, "ised-6", fcc_en=OWN, ised_fr="Restez à {distance}."))
    assert "Restez à 25 cm." in text
    assert "Keep at least 25 cm" in text
    assert "dealer" not in text


def test_our_sentences_take_the_place_of_one_that_a_single_figure_cannot_fill():
    lines = text_of(paper(gateway(), fcc_en=f"{OWN} Again, keep {{distance}}.")).splitlines()
    assert lines[1] == "It meets FCC Part 15."
    assert lines.count("- LoRa with the antenna “Yagi”: 40 cm") == 1
    assert {"Ask your dealer.", "Use LoRa only with these antennas:", "Thank you."} <= set(lines)
    assert not [line for line in lines if "radiator" in line or "Again" in line or "{" in line]


def test_the_labs_claim_is_not_printed_for_a_device_that_fails():
    assert "It meets" not in str(paper(device(ble(dbm=30)), fcc_en=OWN))


def test_a_wording_that_cannot_say_workers_is_not_used_for_them():
    found = paper(land_mobile(), fcc_en="It meets the limits for an uncontrolled environment. Keep {distance}.")
    assert "for an uncontrolled" not in text_of(found)
    assert "This device is for workers" in found["warnings"][0]
    assert "It is safe for workers (" in text_of(paper(land_mobile(), fcc_en="It is safe for {population}. {distance}"))


def test_a_wording_that_was_stored_past_the_form_is_not_used():
    found = paper(MOBILE, fcc_en="Keep 5 cm away.")
    assert "Keep at least 25 cm" in text_of(found)
    assert "“5 cm” gives a distance" in found["warnings"][0]


@pytest.mark.parametrize(
    "typed",
    [
        *("20 cm", "20cm", "20 CM", "２０㎝", "5 mm", "0.2 m", "0,2 m", "1m", "8 in.", "8 in from you", "8 inches"),
        *('8"', "8”", "2 ft", "two feet", "a foot", "twenty centimetres", "twenty (20) centimeters", "one meter"),
        *("vingt centimètres", "huit pouces", "un mètre", "8 po", "20厘米", "20\u200bcm", "{distance} cm"),
        *("1{distance}", "0.{distance}", "{distance}s", "6 dBi", "1.6 W/kg", "100mW"),
    ],
)
def test_a_figure_of_the_labs_own_is_refused(typed):
    assert "of its own" in fault_in(f"Keep {{distance}} away, or {typed}")


@pytest.mark.parametrize(
    "text",
    [
        *(version.ours for version in VERSIONS),
        "Under 47 CFR 2.1091 and Part 15 in the USA, keep {distance} from hands and feet. See Directive 2014/53/EU.",
        'See "Part 15" and “RSS-102 Issue 6”, on commercial parameters. Keep {distance}.',
        "Selon le CNR-102, 6e édition, gardez {distance} des mains et des pieds, comme indiqué. Mettre à 2 personnes.",
    ],
)
def test_citations_and_limbs_are_no_distances(text):
    assert fault_in(text) == ""


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("It complies.", "needs {distance}"),
        ("Keep {Distance}.", "“{Distance}” is neither"),
        ("Keep {distance} from {distance.real}.", "“{distance.real}” is neither"),
        ("Keep {{distance}}.", "is neither"),
    ],
)
def test_a_wording_needs_its_placeholder_and_no_other(text, why):
    assert why in fault_in(text)


def test_a_claim_that_goes_with_the_sentence_of_the_distance_is_made_in_our_words():
    own = "This device complies with the limits if it is used {distance} from your body."
    assert "complies with the FCC's limits on" in text_of(paper(device(ble()), fcc_en=own))
    assert "FCC's" not in text_of(paper(MOBILE, fcc_en=own))
    french = text_of(paper(device(ble()), "ised-6", ised_fr="Il est conforme à {distance} du corps."))
    assert "CNR-102 d’ISDE pour le grand public (environnement non contrôlé).\nCet appareil a été évalué" in french

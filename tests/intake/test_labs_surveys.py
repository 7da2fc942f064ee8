"""Surveys as labs write them, from the text to the verdict. The FCC's limit on H is 1.63 A/m."""

import pytest

from evaluations.intake.citations import rules_cited
from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from tests.intake.test_coils import evaluated, survey
from tests.surveyed import POSITIONS

FACTS = "Output power: 15 W\nSeparation distance: 20 cm\nClient touches the charger: yes\n\n"
HEADER = "Position|Frequency (kHz)|Distance (cm)|E (V/m)|H (A/m)"


def rows(form, positions=POSITIONS):
    return "".join(f"\n{form.format(position)}" for position in positions)


TABLE = HEADER + rows("{}|127.7|20|3|0.2")


def outcome(*texts):
    assessment, summary = evaluated(*(text.replace("|", "\t") for text in texts))
    errors = [finding["code"] for finding in summary["findings"] if finding["severity"] == "error"]
    return assessment.device, summary, errors


@pytest.mark.parametrize(
    ("first", "third"),
    [("Fundamental", "3rd harmonic"), ("Full load", "Full load (harmonic 3)"), ("1 %, fundamental", "1 %, harmonic")],
)
def test_a_harmonic_that_is_named_as_a_load_is_added_to_its_fundamental(first, third):
    table = f"Mode|{HEADER}" + rows(first + "|{}|127.7|20|3|1.5") + rows(third + "|{}|383.1|20|3|0.7")
    _, summary, _ = outcome(FACTS + table)
    assert summary["surveys"][0]["heating_h"] == pytest.approx((1.5**2 + 0.7**2) / 1.63**2)
    assert summary["verdict"] == "fail"


@pytest.mark.parametrize(
    ("fifth", "verdict"),
    [*((name, "incomplete") for name in ("Left.", "left side", "(Left)", "Left*")), ("Left side 2", "pass")],
)
def test_a_position_that_is_spelt_twice_counts_once(fifth, verdict):
    table = HEADER + rows("{}|127.7|20|3|0.2", ("Top", "Left", "Right", "Front", fifth))
    assert outcome(FACTS + table)[1]["verdict"] == verdict


def test_a_sign_tells_positions_apart():
    text = survey()
    for old, new in zip(POSITIONS, ("X+", "X-", "X", "1.5", "15"), strict=True):
        text = text.replace(old, new)
    assert outcome(text)[1]["verdict"] == "pass"


@pytest.mark.parametrize(
    ("sentence", "is_asked"),
    [
        ("It may be carried 10 mm from the body.", True),
        ("The pad delivers up to 25 W to some phones.", True),
        ("Users keep 20 cm away. The phone is 3 mm from the coil.", False),
        ("The adapter's output is 30 W.", False),
        ("The probe stood in for the user at 15 cm.", False),
    ],
)
def test_a_sentence_that_undoes_a_condition_is_asked_about(sentence, is_asked):
    _, summary, errors = outcome(f"{sentence}\n{FACTS}{TABLE}")
    assert (summary["verdict"], errors) == (("incomplete", ["unread-figure"]) if is_asked else ("pass", []))


@pytest.mark.parametrize(
    ("letter", "errors"),
    [
        ("The separation distance is 20 cm.\nKeep 5 cm from cards.", []),
        ("The separation distance is 5 cm.", ["unread-figure"]),
    ],
)
def test_a_letter_beside_a_survey_is_judged_with_no_radio(letter, errors):
    assert outcome(survey(), letter)[2] == errors


@pytest.mark.parametrize(
    "header",
    [
        "Côté|Fréquence (kHz)|Distance (cm)|Champ électrique (V/m)|Champ magnétique (A/m)",
        "Posición|Frecuencia (kHz)|Distancia (cm)|Campo eléctrico (V/m)|Campo magnético (A/m)",
        "Posição|Frequência (kHz)|Distância (cm)|E (V/m)|H (A/m)",
        "Seite|Frequenz (kHz)|Abstand (cm)|E (V/m)|H (A/m)",
    ],
)
def test_headings_in_other_languages(header):
    table = header + rows("{}|127.7|20|3|0.2", ("Dessus", "Avant", "Arrière", "Gauche", "Droite"))
    assert outcome(FACTS + table)[1]["verdict"] == "pass"


def test_a_survey_that_cannot_be_read_is_not_told_to_add_a_power():
    with pytest.raises(TableError, match="looks like a survey"):
        outcome("Fréquence (kHz)|Où|Champ (V/m)|Champ (A/m)\n127.7|x|3|0.2")


def test_a_maximum_beside_an_average_is_the_reading():
    table = HEADER.replace("H (A/m)", "H avg (A/m)|H max (A/m)") + rows("{}|127.7|20|3|0.1|1.9")
    _, summary, errors = outcome(FACTS + table)
    assert (summary["verdict"], errors) == ("fail", [])


def test_a_probe_s_factor_does_not_hide_the_survey():
    table = f"{HEADER}|Correction factor|Corrected H (A/m)" + rows("{}|127.7|20|3|0.9|2|1.8")
    assert outcome(FACTS + table)[1]["verdict"] == "fail"


@pytest.mark.parametrize(
    "facts",
    [
        "Output power|15|W\nSeparation distance|20|cm",
        "The maximum output power is 15 W.\nThe separation distance is 20 cm.",
    ],
)
def test_facts_in_three_cells_or_in_a_sentence(facts):
    above = f"{facts}\nClient touches the charger: yes\nFrequency|127.7|kHz\nDistance|20|cm\n\n"
    assert outcome(above + "Position|E (V/m)|H (A/m)" + rows("{}|3|0.2"))[1]["verdict"] == "pass"


def test_the_kdb_on_chargers_is_a_citation_of_the_fcc():
    cited = rules_cited(read(f"Tested to KDB 680106 D01 v04\n\n{TABLE}".replace("|", "\t").encode()))
    assert (cited.rules.key, cited.why) == ("fcc-d01", "The document cites KDB 680106.")

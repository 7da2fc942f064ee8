"""To any table that the tests read, add a figure that would make it fail. In no wording may it pass."""

import math
import random
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.reader.grid import TableError
from evaluations.rules.engine import assess
from evaluations.rules.inputs import TuneUp
from evaluations.rules.registry import RULE_SETS
from tests.reader import wordings
from tests.reader.outcome import outcome
from tests.reader.saved import as_text, as_xlsx, word_document, written
from tests.reader.test_mutation import FIXTURES

SENTENCES_FOR_EACH = 12


def with_power(device, watts):
    def raised(mode):
        return replace(
            mode, channels=tuple(replace(one, tune_up=TuneUp(max_mw=Decimal(1000 * watts))) for one in mode.channels)
        )

    return [replace(radio, modes=tuple(map(raised, radio.modes))) for radio in device.radios]


def with_gain(device, gain_dbi):
    def raised(mode):
        return replace(mode, channels=tuple(replace(one, gain_dbi=Decimal(gain_dbi)) for one in mode.channels))

    return [replace(radio, modes=tuple(map(raised, radio.modes))) for radio in device.radios]


def at_distance(device, distance_mm):
    return [replace(radio, distance_mm=Decimal(distance_mm), positions_mm=None) for radio in device.radios]


def worse_figure(device, rng):
    """A sentence, and the radios as they are if it is right."""
    kind = rng.choice(["power", "power", "gain", "distance"])
    if kind == "power":
        watts = rng.choice([1, 2, 4, 8, 60])
        figure = rng.choice(wordings.POWERS).format(
            w=watts, mw=1000 * watts, dbm=math.ceil(30 + 10 * math.log10(watts))
        )
        return rng.choice(wordings.POWER_FRAMES).format(figure), with_power(device, watts)
    if kind == "gain":
        gain_dbi = rng.choice([14, 23, 40])
        figure = rng.choice(wordings.GAINS).format(db=gain_dbi)
        return rng.choice(wordings.GAIN_FRAMES).format(figure), with_gain(device, gain_dbi)
    figure = rng.choice(wordings.DISTANCES).format(mm=rng.choice([2, 5]))
    return rng.choice(wordings.DISTANCE_FRAMES).format(figure), at_distance(device, 5)


def saved(table, sentence, kind, rng):
    rows = [line.split("|") for line in table.split(" // ")]
    parts = [rows, [[""]], [sentence.split("|")]][:: rng.choice([1, -1])]
    if kind == "docx":
        return written(word_document(*(part[0][0] if len(part) == len(part[0]) == 1 else part for part in parts)))
    rows = [row for part in parts for row in part]
    return as_xlsx({"Sheet1": rows}) if kind == "xlsx" else as_text(rows, "\t").encode()


def false_passes(table, kind, count):
    """Those among `count` tries, and how many of the tries would fail."""
    rng = random.Random(table + kind)
    found = []
    failing = 0
    before = outcome(table, never_together=True)
    for _ in range(count if before.verdict == "pass" else 0):
        device = before.assessment.device
        sentence, radios = worse_figure(device, rng)
        if assess(replace(device, radios=tuple(radios)), RULE_SETS["fcc-d01"]).verdict != "fail":
            continue
        failing += 1
        try:
            verdict = outcome(saved(table, sentence, kind, rng), never_together=True).verdict
        except TableError:
            continue
        if verdict == "pass":
            found.append(sentence)
    return found, failing


def test_no_table_passes_beside_a_figure_that_would_fail_it():
    tried = {name: false_passes(table, "text", SENTENCES_FOR_EACH) for name, table in FIXTURES.items()}
    assert {name: found for name, (found, _) in tried.items() if found} == {}
    assert sum(failing for _, failing in tried.values()) > 300


@pytest.mark.parametrize("kind", ["xlsx", "docx"])
def test_nor_in_an_office_file(kind):
    table = "Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (cm) // LoRa|915|25|2|20"
    found, failing = false_passes(table, kind, 20)
    assert (found, failing > 10) == ([], True)


@pytest.mark.parametrize(
    ("frames", "figures"),
    [
        (wordings.POWER_FRAMES, [figure.format(w=1, mw=1000, dbm=30) for figure in wordings.POWERS]),
        (wordings.GAIN_FRAMES, [figure.format(db=14) for figure in wordings.GAINS]),
        (wordings.DISTANCE_FRAMES, [figure.format(mm=5) for figure in wordings.DISTANCES]),
    ],
    ids=["power", "gain", "distance"],
)
def test_every_wording_beside_a_table_that_each_figure_would_fail(frames, figures):
    # 25 dBm with 8 dBi is 0.397 mW/cm² at 20 cm, against 0.61. 30 dBm, 14 dBi and 5 mm each exceed the limit.
    table = "Mode|Frequency (MHz)|Tune-up (dBm)|Gain (dBi)|Distance (cm) // LoRa|915|25|8|20"
    sentences = [frame.format(figure) for frame in frames for figure in figures]
    assert outcome(table).verdict == "pass"
    assert [sentence for sentence in sentences if outcome(f"{table} //  // {sentence}").verdict == "pass"] == []

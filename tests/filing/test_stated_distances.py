"""What must hold for the papers of any device."""

import json
import re
from dataclasses import replace
from decimal import Decimal

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from evaluations.filing.papers import papers_of
from evaluations.filing.printing import text_of
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Population
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.results import Verdict
from tests.builders import channel, device, named, radio
from tests.surveyed import coil

rule_sets = st.sampled_from(list(RULE_SETS.values()))
frequencies = st.sampled_from([150, 433, 915, 2437, 5500, 7000])
near_mm = st.sampled_from([0, 3, 5, 5.5, 12, 47, 50.4, 120, 191, 199.5])
far_mm = st.sampled_from([200, 200.5, 255, 395, 401, 700, 1500])


@st.composite
def radios(draw, name, distances):
    mm = draw(distances)
    more = {"gain": draw(st.integers(-3, 9))}
    if draw(st.booleans()):
        more = {"antenna_list_dbi": named("Whip=1; Yagi=8")}
        if draw(st.booleans()):
            more["option_distance_mm"] = named(f"Yagi={draw(far_mm)}")
    if mm < 200 and draw(st.booleans()):
        more |= {"sar_1g_w_kg": 0.4, "density_w_m2": 2}
    dbm = draw(st.integers(10, 34) if mm >= 100 else st.integers(-15, 3))
    return radio(channel(draw(frequencies), dbm), name=name, mm=mm, **more)


@st.composite
def devices(draw, distances, populations):
    members = [draw(radios(name, distances)) for name in "ABC"[: draw(st.integers(1, 3))]]
    together = len(members) > 1 and draw(st.booleans())
    return device(*members, together=together, never_together=not together, population=draw(populations))


def stated_mm(text, whom, name, option):
    """As a reader of the English statement would find it."""
    if found := re.search(rf"Keep at least ([\d.]+) cm between each antenna and {whom}", text):
        return Decimal(found[1]) * 10
    if re.search(rf"{whom}.*no separation is needed", text):
        return Decimal(0)
    listed = re.search(rf"these distances between each antenna and {whom}.*\n((?:- .*\n?)+)", text)[1]
    figure = re.search(rf"- {name}(?: with the antenna “{option}”)?: (?:([\d.]+) cm|no separation)", listed)[1]
    return Decimal(figure or 0) * 10


def moved(inputs, text, whom):
    def placed(one):
        if not one.antenna_list_dbi:
            return replace(one, distance_mm=stated_mm(text, whom, one.name, ""))
        each = "; ".join(f"{name}={stated_mm(text, whom, one.name, name)}" for name, _ in one.antenna_list_dbi)
        return replace(one, option_distance_mm=named(each))

    return replace(inputs, radios=tuple(map(placed, inputs.radios)))


def statement(inputs, rules):
    assessment = assess(inputs, rules)
    assume(assessment.verdict is Verdict.PASS)
    return assessment, text_of(papers_of(assessment)[-1])


@settings(max_examples=300)
@given(rule_sets, devices(near_mm | far_mm, st.sampled_from(Population)))
def test_a_device_passes_at_the_distances_that_its_manual_states(rules, inputs):
    assessment, text = statement(inputs, rules)
    whom = "a person's head" if inputs.population is Population.GENERAL else "a worker's head"
    assert assess(moved(inputs, text, whom), rules).verdict is Verdict.PASS
    for result in assessment.results:
        evaluated_mm = result.source.distance_mm
        distance_mm = stated_mm(text, whom, result.row.radio.name, result.option or "Whip")
        assert evaluated_mm <= distance_mm < evaluated_mm + 10 or (evaluated_mm <= 5 and not result.is_reported)


@given(rule_sets, devices(far_mm, st.just(Population.OCCUPATIONAL)))
def test_it_passes_for_the_public_at_the_distances_for_bystanders(rules, inputs):
    _, text = statement(inputs, rules)
    public = replace(moved(inputs, text, "bystanders"), population=Population.GENERAL)
    assert assess(public, rules).verdict is Verdict.PASS


@given(st.sampled_from(["ised-5", "ised-6"]), devices(near_mm | far_mm, st.sampled_from(Population)), st.booleans())
def test_canada_has_a_declaration_only_for_a_pass_and_no_blank_entry(rules, inputs, has_coil):
    assessment = assess(replace(inputs, coils=(coil(),) * has_coil), RULE_SETS[rules])
    papers = papers_of(assessment)
    frozen = json.dumps(papers)
    assert json.loads(frozen) == papers
    assert ("I declare" in frozen) == ("equipment complies" in frozen) == (assessment.verdict is Verdict.PASS)
    assert not re.search("CFR|FCC|KDB|Annex", frozen)
    blocks = (block for paper in papers for section in paper["sections"] for block in section["blocks"])
    assert all(value for block in blocks if block["kind"] == "entries" for _, value in block["short"] + block["long"])

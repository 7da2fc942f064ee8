from dataclasses import replace

import pytest

from evaluations.exhibit.columns import setting_of
from evaluations.exhibit.validation import rows_of, validation_document
from evaluations.rules.known_answers import EXAMPLES, run
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.source import Source


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: f"{example.rules} {example.route}")
def test_example_agrees(example):
    assert run(example).agrees, run(example)


@pytest.mark.parametrize("wrong", [{"expected": "2.84"}, {"verdict": "fail"}, {"route": "sar-b"}])
def test_a_wrong_answer_does_not_agree(wrong):
    assert not run(replace(EXAMPLES[0], **wrong)).agrees


def test_every_route_of_every_rule_set_has_an_example():
    sources = [Source(2450, 1, mm, reported_sar_w_kg=sar) for mm in (5, 200) for sar in (None, 1)]
    routes = {
        (key, route.key) for key, rules in RULE_SETS.items() for source in sources for route in rules.routes(source)
    }
    others = {(key, kind) for key in RULE_SETS for kind in ("sum", "survey")}
    others |= {("fcc-d01", "option"), ("ised-6", "apd-table")}
    assert {(each.rules, each.route) for each in EXAMPLES} == routes | others


def test_every_example_is_put_in_words():
    inputs = [row.cells["Inputs"] for row in rows_of([run(each) for each in EXAMPLES])]
    assert "a coil of 15 W at five positions, 0.1277 and 0.3831 MHz, 20 and 4 V/m, 2.0 and 0.5 A/m, at 200 mm" in inputs


def test_the_printed_inputs_have_a_third_of_the_page():
    document = validation_document([run(each) for each in EXAMPLES], {"Software": "RF Exposure Lab"})
    shares = {column.heading: column.share for column in setting_of(document["blocks"][1]).columns}
    assert shares["Inputs"] > 1 / 3

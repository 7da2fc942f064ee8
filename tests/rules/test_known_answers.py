from dataclasses import replace

import pytest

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
    assert {(each.rules, each.route) for each in EXAMPLES} == routes | {(key, "sum") for key in RULE_SETS}

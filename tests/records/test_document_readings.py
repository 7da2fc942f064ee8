from decimal import Decimal
from functools import partial

from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from evaluations.records.documents.readings import reading_of

TABLE = b"Frequency (MHz),Tune-up (dBm)\n2402,3"


def latest(name, **answers):
    choices = Choices(**answers)
    return reading_of(name, choices, partial(read, TABLE, choices))


def test_a_document_is_read_again_only_when_its_answers_change():
    first = latest("a", distance_mm=Decimal(7))
    assert latest("a", distance_mm=Decimal(7)) is first
    assert latest("a", distance_mm=Decimal("7.0")) is not first


def test_the_reading_that_was_wanted_longest_ago_is_forgotten():
    old = latest("old")
    in_use = latest("in use")
    for number in range(40):
        latest(str(number))
        assert latest("in use") is in_use
    assert latest("old") is not old

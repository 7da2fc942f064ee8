"""Whatever two people edit, save and undo, no typed cell changes, and what is stored is what is shown."""

from dataclasses import replace

import pytest

from evaluations.records.devices.changes import Actor, Cause, create_device
from evaluations.records.devices.record import Record
from evaluations.rules.inputs import Mode
from tests import builders
from tests.browser.person import Person, Shared

SEEDS = (1, 5, 7)
ACTIONS = 50
WEIGHTS = {
    "type_cell": 8,
    "type_figure": 6,
    "add_row": 2,
    "remove_row": 1,
    "add_antenna": 3,
    "rename_antenna": 2,
    "remove_antenna": 2,
    "use_one_duty_cycle": 3,
    "undo": 7,
    "redo": 2,
    "save": 10,
    "type_during_save": 1,
    "reopen": 1,
}


@pytest.fixture
def device(engineer):
    """The first mode has no tune-up yet, so that one is copied down."""
    first = tuple(builders.channel(2410 + at, label=f"A{at}") for at in range(3))
    second = tuple(builders.channel(2420 + at, 9, label=f"B{at}") for at in range(2))
    radio = replace(builders.radio(mm=200, gain=2), modes=(Mode("A", first), Mode("B", second)))
    return create_device(Record(builders.device(radio)), Cause(Actor.of(engineer), "Created"))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_page_changes_nothing_that_was_typed_and_stores_what_it_shows(windows, device, seed):
    shared = Shared(seed)
    random = shared.random
    people = [Person(window, device, shared) for window in windows]
    for _ in range(ACTIONS):
        at = random.randrange(2)
        [name] = random.choices(list(WEIGHTS), list(WEIGHTS.values()))
        # Some work goes on while a choice is open.
        if people[at].choices() and random.random() < 0.7:
            name = "choose"
        print(f"Person {at + 1}: {name}")
        people[at].act(name)

"""A list that is added to the input types and described nowhere would be dropped by every save."""

from evaluations import models
from evaluations.records.devices.links import LINKS
from evaluations.records.devices.parts import kinds_in
from evaluations.rules import inputs
from evaluations.rules.inputs.parts import lists_in, own_fields


def assert_described(input_type, model, links=()):
    assert {kind.name for kind in (*kinds_in(model), *links)} == set(lists_in(input_type))
    assert set(own_fields(input_type)) <= {field.name for field in model._meta.fields}
    for kind in kinds_in(model):
        assert_described(lists_in(input_type)[kind.name], kind.model)


def test_every_list_and_field_of_the_inputs_is_stored():
    assert lists_in(inputs.Radio) == {"modes": inputs.Mode, "antennas": inputs.Antenna}
    assert_described(inputs.Device, models.Device, LINKS)

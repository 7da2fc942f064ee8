"""What one of our own exhibits says of the whole device, in terms of the radios as the user has arranged them."""

from ..notation import fold
from ..reader.choices import Choices
from ..reader.read import Reading
from ..reader.reading import Declared
from ..rules.inputs import Group
from ..rules.rule_set import RuleSet
from .prose import visible_text


def declared_in(reading: Reading, choices: Choices) -> Declared:
    """Once a mode is moved to another radio, the exhibit's word on simultaneous use no longer covers it."""
    if choices.mode_radios:
        return Declared(population=reading.declared.population)
    present, groups = {radio.name for radio in reading.radios}, []
    for group in reading.declared.groups:
        renamed = dict.fromkeys(choices.radio_names.get(name, name) for name in group.radios)
        names = tuple(name for name in renamed if name in present)
        if len(names) > 1:
            groups.append(Group(names, group.antennas_apart))
    return reading.declared._replace(groups=tuple(dict.fromkeys(groups)))


def options_in(reading: Reading, rules: RuleSet) -> tuple[str, ...]:
    """Those that the exhibit's notes say were in use."""
    text = visible_text(reading) if rules.options else ""
    return tuple(key for key, label in rules.options.items() if fold(f"Option in use: {label}") in text)

"""What our own exhibits and exports say of the whole device, beside its radios."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

from ..notation import fold
from ..reader.choices import Choices
from ..reader.read import Reading
from ..reader.reading import Declared
from ..rules.inputs import Device, Group, InputError, Population, Separation
from ..rules.record import Setup
from ..rules.registry import DEFAULT_RULES, MARKETS, RULE_SETS, rule_sets_of
from ..rules.rule_set import RuleSet
from .answers import Answers
from .citations import default_rules
from .prose import visible_text


def declared_in(
    reading: Reading, choices: Choices, parted: Sequence[frozenset[str]] = (), coils: Iterable[str] = ()
) -> Declared:
    """Once a mode is moved to another radio, the exhibit's word on simultaneous use no longer covers it."""
    if choices.mode_radios:
        return Declared(population=reading.declared.population)
    present = {*(radio.name for radio in reading.radios), *coils}
    groups = []
    for group in (part for whole in reading.declared.groups for part in _parts(whole, parted)):
        renamed = dict.fromkeys(choices.radio_names.get(name, name) for name in group.radios)
        names = tuple(name for name in renamed if name in present)
        if len(names) > 1:
            groups.append(Group(names, group.antennas_apart))
    return reading.declared._replace(groups=tuple(dict.fromkeys(groups)))


def _parts(group: Group, parted: Sequence[frozenset[str]]) -> list[Group]:
    """Each of the parted radios still transmits with the group's others."""
    names = [group.radios]
    for apart in parted:
        names = [
            tuple(name for name in radios if name == kept or name not in apart)
            for radios in names
            for kept in [name for name in radios if name in apart] or [""]
        ]
    return [replace(group, radios=radios) for radios in names if len(radios) > 1]


def options_in(reading: Reading, rules: RuleSet) -> tuple[str, ...]:
    """Those that the exhibit's notes say were in use."""
    text = visible_text(reading) if rules.options else ""
    return tuple(key for key, label in rules.options.items() if fold(f"Option in use: {label}") in text)


def setups_of(readings: Sequence[Reading], answers: Answers) -> tuple[Setup, ...]:
    """Those of a new device: the rule set that was chosen, or else the documents' own, or else the default."""
    exported = [words for reading in readings for words in reading.whole.markets]
    if answers.rules:
        exported = [words for words in exported if words[0] == answers.rules.key]
    paragraphs = {key: text for reading in reversed(readings) for key, text in reading.whole.paragraphs.items()}
    setups = [replace(setup, paragraphs=paragraphs.get(setup.market, "")) for setup in map(Setup.from_words, exported)]
    for reading in readings:
        if reading.is_own_exhibit:
            rules = answers.rules or default_rules(reading)
            setups.append(Setup(rules.key, options_in(reading, rules)))
    by_market: dict[str, Setup] = {}
    if not setups and (answers.rules or not answers.cited):
        setups = [Setup((answers.rules or DEFAULT_RULES).key)]
    for setup in setups:
        other = by_market.setdefault(setup.market, setup)
        if other.rules != setup.rules:
            raise InputError(f"One market is given two rule sets, {other.rules} and {setup.rules}. Choose one.")
        # An option eases a rule, so it holds only if every document uses it.
        by_market[setup.market] = replace(other, options=tuple(key for key in other.options if key in setup.options))
    for rules in answers.cited:
        by_market.setdefault(rules.market.key, Setup(rules.key))
    for key in answers.markets:
        by_market.setdefault(key, Setup(rule_sets_of(key)[0].key))
    return _with_options([by_market[key] for key in MARKETS if key in by_market], answers.options)


def rules_notes(readings: Sequence[Reading], chosen: RuleSet) -> list[str]:
    exported = dict.fromkeys(words[0] for reading in readings for words in reading.whole.markets)
    if set(exported) <= {chosen.key}:
        return []
    return [f"The file is for {' and '.join(exported)}, and {chosen.key} was chosen instead."]


def _with_options(setups: list[Setup], options: tuple[str, ...]) -> tuple[Setup, ...]:
    if not options:
        return tuple(setups)
    if unknown := set(options).difference(*(RULE_SETS[setup.rules].options for setup in setups)):
        raise InputError(f"{setups[0].rules} has no option {min(unknown)}.", "option")
    return tuple(
        replace(setup, options=tuple(key for key in RULE_SETS[setup.rules].options if key in options))
        for setup in setups
    )


def new_device(readings: Sequence[Reading], answers: Answers, of_modules: Set[str] = frozenset()) -> Device:
    """With no radios yet. An export brings its own identity, and a module's grant does not."""
    texts: dict[str, Any] = {}
    for reading in (reading for reading in reversed(readings) if of_modules.isdisjoint(reading.fcc_ids)):
        texts |= {name: text for name, text in reading.whole.texts.items() if name != "fcc_id"}
    texts |= {name: text for name, text in answers.identity.items() if text}
    is_occupational = all(reading.declared.population is Population.OCCUPATIONAL for reading in readings)
    declared = Population.OCCUPATIONAL if is_occupational else Population.GENERAL
    return Device(population=answers.population or declared, **texts)


def with_units(device: Device, readings: Sequence[Reading]) -> Device:
    """With the documents' housings, and their names for the exposures. What the device says of either stays."""
    housings = {housing.name.casefold(): housing for housing in device.housings}
    names: dict[str, Any] = {"body_name": device.body_name, "extremity_name": device.extremity_name}
    for reading in readings:
        names = {field: name or reading.whole.texts.get(field, "") for field, name in names.items()}
        for housing in reading.whole.housings:
            known = housings.setdefault(housing.name.casefold(), housing)
            blanks = {field: text for field, text in vars(housing).items() if getattr(known, field) == ""}
            housings[housing.name.casefold()] = replace(known, **blanks)
    return replace(device, housings=tuple(housings.values()), **names)


def module_ids(readings: Sequence[Reading]) -> set[str]:
    """The FCC IDs that a host names as its modules', and those of modular grants beside a document with another."""
    named = {module.fcc_id for reading in readings for module in reading.modules}
    modular = {grant.fcc_id for reading in readings for grant in reading.grants if grant.is_modular}
    has_host = any(not modular.issuperset(reading.fcc_ids) for reading in readings)
    return named | modular if has_host else named


def population_notes(device: Device, readings: Sequence[Reading], *, is_taken: bool) -> list[str]:
    """`is_taken` says whether the device had its population from the documents."""
    if all(reading.declared.population is Population.GENERAL for reading in readings):
        return []
    if device.population is Population.GENERAL:
        return ["The file is for occupational exposure. This device keeps the general population's limits."]
    return ["The exposure is occupational, as the file says."] if is_taken else []


def with_separations(device: Device, separations: Iterable[Separation], names: Mapping[str, str]) -> Device:
    """The device keeps those of other pairs. `names` gives its name for each of the document's radios."""
    by_pair = {(frozenset(old.radios), old.position.casefold()): old for old in device.separations}
    for separation in separations:
        one, other = (names.get(name, name) for name in separation.radios)
        by_pair[frozenset((one, other)), separation.position.casefold()] = replace(separation, radios=(one, other))
    return replace(device, separations=tuple(by_pair.values()))

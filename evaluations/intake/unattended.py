"""Evaluate a file where nobody can be asked: each question becomes an error that names the option to settle it."""

import re
import shlex
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..notation import Style, name_key, quantity, tidy
from ..reader.assembly import MOBILE_MM
from ..reader.choices import Choices
from ..reader.grid import EncodingError, NoCopyingError, TableError
from ..reader.ledger import Question
from ..reader.read import Reading, lacks_gain, read
from ..rules.chargers import with_power_transfer
from ..rules.engine import Assessment, assess
from ..rules.inputs import Device, Group, InputError, Population, Separation, plain
from ..rules.inputs.identifiers import FILING_NUMBERS, IDENTITY
from ..rules.registry import RULE_SETS
from ..rules.results import Finding, Severity, Verdict
from ..rules.summary import summarise
from ..rules.summary_data import Summary
from .appraisal import DEFAULT_DISTANCE_MM, appraise, filled_in, with_findings
from .citations import default_rules
from .declared import options_in

_PROBLEMS_SHOWN = 20
_CHOICES = (
    "decimal_mark",
    "distance_mm",
    "gain_dbi",
    "bandwidth_mhz",
    "bands_together",
    "encoding",
    "pages",
    "may_copy",
)


def evaluate_file(data: bytes, options: dict[str, Any]) -> tuple[Assessment, Summary]:
    """`options` has a value for each of `OPTIONS`. Raises `TableError` or `InputError`."""
    choices = Choices(
        **{name: options[name] for name in _CHOICES},
        headings=dict(options["column"]),
        set_aside=tuple(options["set_aside"]),
    )
    reading = _read(data, choices)
    rules = RULE_SETS.get(options["rules"]) or default_rules(reading)
    if unknown := set(options["option"]) - set(rules.options):
        raise InputError(f"{rules.key} has no option {unknown.pop()}.", "option")
    device = _device(reading, choices, options)
    exported = (words[1:] for words in reading.whole.markets if words[0] == rules.key)
    in_use = options["option"] or next(exported, ()) or (options_in(reading, rules) if reading.is_own_exhibit else ())
    appraisal = appraise(reading, device, rules)
    assessment = with_findings(assess(device, rules, in_use), appraisal, _remedy)
    if choices.distance_mm is None:
        assessment = replace(assessment, findings=[*assessment.findings, *_on_assumed_distance(reading, assessment)])
    return assessment, {**summarise(assessment), "notes": _notes(reading, choices), "dismissed": appraisal.dismissed}


def _on_assumed_distance(reading: Reading, assessment: Assessment) -> list[Finding]:
    """The nearest distance is not always the worst: the gain counts only from 200 mm under some rules."""
    device = assessment.device
    unplaced = [radio.name for radio in reading.radios if not radio.distances_mm]
    if not unplaced:
        return []
    far = (replace(radio, distance_mm=MOBILE_MM) if radio.name in unplaced else radio for radio in device.radios)
    assumed = f"No distance is given for {', '.join(unplaced)}, so {plain(DEFAULT_DISTANCE_MM)} mm was used."
    findings = [Finding("assumed-distance", Severity.WARNING, f"{assumed} Pass --distance-mm to confirm or change it.")]
    is_passed = assessment.verdict is Verdict.PASS
    if is_passed and assess(replace(device, radios=tuple(far)), assessment.rules).verdict is Verdict.FAIL:
        message = f"{assumed} At {MOBILE_MM} mm it would not pass. Pass --distance-mm to say which it is."
        findings.append(Finding("missing-distance", Severity.ERROR, message))
    return findings


def _quoted(text: str) -> str:
    return shlex.quote(text) if re.search(r'["$`\\!]', text) else f'"{text}"'


def _remedy(question: Question) -> str:
    """The options that settle a question."""
    options = []
    for answer in question.answers:
        if answer.choice == "bands_together":
            options.append("--bands-together")
        elif answer.choice != "column":
            options.append(f"--{answer.choice.replace('_', '-')} {answer.value}")
        elif question.heading:
            options.append(f"--column {_quoted(f'{question.heading}={answer.value}')}")
    aside = f"--set-aside {_quoted(question.place)} if it has no bearing on exposure."
    return f"Pass {' or '.join(options)}; or {aside}" if options else f"Pass {aside}"


def _read(data: bytes, choices: Choices) -> Reading:
    try:
        reading = read(data, choices)
    except NoCopyingError as error:
        raise TableError(f"{error} To say so, pass --may-copy.") from None
    except EncodingError as error:
        raise TableError(f"{error} Pass the right one, such as --encoding {next(iter(error.samples))}.") from None
    headings = {name_key(column.text) for _, columns in reading.tables for column in columns}
    if unknown := [heading for heading in choices.headings if name_key(heading) not in headings]:
        raise TableError(f"No column is headed “{unknown[0]}”.")
    if reading.problems:
        shown = reading.problems[:_PROBLEMS_SHOWN]
        lines = [f"{problem} {_remedy(problem.question)}" if problem.question else problem.message for problem in shown]
        if len(reading.problems) > _PROBLEMS_SHOWN:
            lines.append(f"And {len(reading.problems) - _PROBLEMS_SHOWN} more.")
        raise TableError("\n".join(lines))
    return reading


def _notes(reading: Reading, choices: Choices) -> list[str]:
    notes = list(reading.notes)
    if choices.gain_dbi is None and any(map(lacks_gain, reading.radios)):
        notes += [
            f"The text gives a gain of {plain(each)} dBi. To use it, pass --gain-dbi." for each in reading.gains_dbi
        ]
    if unplaced := [radio.name for radio in reading.radios if not radio.distances_mm]:
        distance_mm = DEFAULT_DISTANCE_MM if choices.distance_mm is None else choices.distance_mm
        notes.append(f"No distance is given for {', '.join(unplaced)}, so {plain(distance_mm)} mm applies.")
        notes += [
            f"The text gives a distance of {plain(each)} mm, which no printed result confirms. "
            "To use it, pass --distance-mm."
            for each in reading.distances_mm
            if each > distance_mm
        ]
    return notes


def _device(reading: Reading, choices: Choices, options: dict[str, Any]) -> Device:
    names = [radio.name for radio in reading.radios]
    identity: dict[str, Any] = {name: options[name] for name in IDENTITY}
    if not identity["fcc_id"] and len(reading.fcc_ids) == 1:
        identity["fcc_id"] = reading.fcc_ids[0]
        reading.notes.append(f"The FCC ID, {reading.fcc_ids[0]}, was taken from the text.")
    groups = tuple(Group(_radios_named(text, names), options["antennas_apart"]) for text in options["together"])
    declared, is_given = reading.declared, groups or options["never_together"]
    radios = [filled_in(radio, choices) for radio in reading.radios]
    radios = [with_power_transfer(radio, options["power_transfer"]) for radio in radios]
    if options["highest_gain"]:
        radios = [
            replace(each, at_highest_gain=True) if all(row.gain_dbi is None for row in each.rows()) else each
            for each in radios
        ]
    identity = reading.whole.texts | {
        name: text for name, text in identity.items() if text or name not in reading.whole.texts
    }
    return Device(
        radios=tuple(radios),
        separations=tuple(_separation(text, names) for text in options["peak_separation"]) or reading.whole.separations,
        population=Population(options["population"] or declared.population),
        groups=groups if is_given else declared.groups,
        never_together=options["never_together"] if is_given else declared.never_together,
        **identity | {name: identity[name].upper() for name in FILING_NUMBERS},
    )


def _separation(text: str, names: Sequence[str]) -> Separation:
    named, _, distance = text.rpartition("=")
    radios = _radios_named(named, names)
    if len(radios) != 2:
        why = f"--peak-separation “{text}”: name two radios and the millimetres, as in “WWAN,Wi-Fi=60”."
        raise InputError(why, "peak_separation")
    return Separation((radios[0], radios[1]), quantity("peak_separation_mm", distance, Style("mm")))


def _radios_named(text: str, names: Sequence[str]) -> tuple[str, ...]:
    """A radio's name may itself hold a comma, so take the longest run of pieces that is a name."""
    known = {name_key(name): name for name in names}
    pieces, found = text.split(","), []
    while pieces:
        fitting = (end for end in range(len(pieces), 1, -1) if name_key(",".join(pieces[:end])) in known)
        end = next(fitting, 1)
        typed_name = tidy(",".join(pieces[:end]))
        found.append(typed_name if typed_name in names else known.get(name_key(typed_name), typed_name))
        pieces = pieces[end:]
    return tuple(found)

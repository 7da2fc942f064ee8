"""A snapshot: an evaluation's inputs, results and exhibit text, frozen as JSON. Later releases must read it."""

import contextlib
import hashlib
import json
import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from django.db import transaction

from ... import models
from ...exhibit.document import document_of, with_lab_words
from ...exhibit.pictures import with_pictures
from ...exhibit.sources import Origins
from ...filing.papers import papers_of
from ...filing.wording import Wording
from ...models.snapshot import Snapshot
from ...rules import inputs
from ...rules.deciding_figures import deciding_figures
from ...rules.engine import Assessment, assess
from ...rules.inputs.codec import decode, encode
from ...rules.registry import RULE_SETS
from ...rules.summary import summarise
from ...rules.summary_data import FigureData, Summary
from ..beforehand import keeping_work, worked_out
from ..devices.attachments import attached_to
from ..devices.checked_values import values_behind
from ..devices.citations import citations_of
from ..devices.evaluating import confirmed_keys, rules_fingerprint
from ..devices.imports import Imported
from ..devices.pictures import pictures_of
from ..devices.record import Record, Setup, load_inputs, read_whole, setup_of
from .frozen_sources import frozen_sources
from .joint import covered_evaluation, parts_of, with_covered
from .listed_sources import origins_of
from .permissive import with_permissive_change

FORMAT = 1
JUDGED_OTHERWISE = "its inputs no longer give the results"
# What reading a damaged snapshot raises.
UNREADABLE = (KeyError, TypeError, ValueError, ArithmeticError, AttributeError)


def snapshot_of(device: models.Device, evaluation: models.Evaluation) -> Snapshot:
    device_inputs = load_inputs(device)
    lab = models.Lab.objects.only("decision_rule", "statements", "manual_wording").get()
    confirmed = sorted(confirmed_keys())
    attached = attached_to(device)
    citations = citations_of(device, device_inputs)
    origins = origins_of(attached, citations)

    def evaluated(setup: Setup) -> Snapshot:
        text = worked_out(_evaluated_json, setup, confirmed, lab.manual_wording, device_inputs, origins)
        # As it will be read back: lists for tuples.
        part: Snapshot = json.loads(text)
        return part

    setup = setup_of(evaluation)
    snapshot = evaluated(setup)
    if other := covered_evaluation(evaluation):
        # One report has one form.
        other_setup = replace(setup_of(other), short=setup.short, worst_only=setup.worst_only)
        snapshot = with_covered(snapshot, evaluated(other_setup))
    snapshot["document"] = with_lab_words(snapshot["document"], lab.decision_rule, lab.statements)
    snapshot["sources"] = json.loads(json.dumps(frozen_sources(attached, citations)))
    if pictures := pictures_of(device):
        snapshot["pictures"] = pictures
        snapshot["document"] = with_pictures(snapshot["document"], pictures, device_inputs)
    return with_permissive_change(snapshot, evaluation)


def _evaluated_json(
    setup: Setup, confirmed: list[str], wording: Wording, device_inputs: inputs.Device, origins: Origins
) -> str:
    """All of one market's snapshot but its sources, its pictures and the lab's paragraphs."""
    assessment = assess(device_inputs, RULE_SETS[setup.rules], setup.options, confirmed)
    document = document_of(
        assessment, confirmed, setup.worst_only, origins, short=setup.short, paragraphs=setup.paragraphs
    )
    snapshot: Snapshot = {
        "format": FORMAT,
        "rules_fingerprint": rules_fingerprint(),
        "inputs": encode(device_inputs),
        "setup": {
            "rules": setup.rules,
            "options": list(setup.options),
            "formal": setup.formal,
            "worst_only": setup.worst_only,
            "short": setup.short,
            "joint": setup.joint,
            "paragraphs": setup.paragraphs,
        },
        "confirmed": confirmed,
        "summary": summarise(assessment),
        "document": document,
        "deciding": deciding_figures(assessment),
        "papers": papers_of(assessment, confirmed, wording),
        "rests_on": values_behind(assessment),
    }
    return json.dumps(snapshot)


@contextlib.contextmanager
def freezing(device_id: int, evaluations: Iterable[models.Evaluation]) -> Iterator[None]:
    """A transaction in which these may be frozen. Their results and text are worked out before that begins."""
    with keeping_work():
        for evaluation in evaluations:
            read_whole(models.Device.objects.get(pk=device_id), partial(snapshot_of, evaluation=evaluation))
        with transaction.atomic():
            yield


def record_in(snapshot: Snapshot) -> Record:
    frozen: dict[str, Any] = {**snapshot["setup"], "options": tuple(snapshot["setup"]["options"])}
    setup = Setup(**frozen)
    return Record(decode(snapshot["inputs"]), (setup,))


def imports_in(snapshot: Snapshot) -> list[Imported]:
    """The first release froze none."""
    return [Imported.from_data(each) for each in snapshot.get("imports", ())]


def _same(stored: object, fresh: object) -> bool:
    if isinstance(stored, int | float) and isinstance(fresh, int | float):
        return math.isclose(stored, fresh, rel_tol=1e-9)
    return stored == fresh


def assessed(snapshot: Snapshot) -> Assessment:
    record = record_in(snapshot)
    return assess(record.device, RULE_SETS[record.setups[0].rules], record.setups[0].options, snapshot["confirmed"])


def figures_in(snapshot: Snapshot) -> list[FigureData]:
    """An earlier release froze none, so the installed rules say which decide."""
    return snapshot["deciding"] if "deciding" in snapshot else deciding_figures(assessed(snapshot))


def rests_on_withdrawn_confirmation(snapshot: Snapshot) -> bool:
    if not (withdrawn := set(snapshot["confirmed"]) - confirmed_keys()):
        return False
    return any(_rests_on(part, withdrawn) for part in parts_of(snapshot))


def _rests_on(snapshot: Snapshot, keys: set[str]) -> bool:
    assessment = assessed(snapshot)
    if any(value.key in keys for value in assessment.unconfirmed):
        return True
    # A form that was frozen with no flag would have one now.
    confirmed = set(snapshot["confirmed"])
    return "papers" in snapshot and papers_of(assessment, confirmed) != papers_of(assessment, confirmed - keys)


def _deciding(summary: Summary) -> list[object]:
    figures: list[object] = [summary["verdict"]]
    for result in summary["results"]:
        figures += [result["radio"], result["mode"], result["channel"], result["exposure"]]
        figures += [result["route"], result["value"], result["limit"], result["verdict"]]
    for total in summary["simultaneous"]:
        figures += [total["radios"], total["exposure"], total["ratio"], total["verdict"]]
    for survey in summary.get("surveys", ()):
        figures += [survey["coil"], survey["verdict"]]
        figures += [survey["stimulation_e"], survey["stimulation_h"], survey["heating_e"], survey["heating_h"]]
        figures += [condition["holds"] for condition in survey["conditions"]]
        for reading in survey["readings"]:
            figures += [reading["e_ratio"], reading["h_ratio"], reading["verdict"]]
    return figures


def still_holds(snapshot: Snapshot) -> bool:
    """Whether the installed rules give the snapshot's results from its inputs."""
    return all(map(_holds, parts_of(snapshot)))


def has_same_results(stored: Summary, fresh: Summary) -> bool:
    was, now = _deciding(stored), _deciding(fresh)
    return len(was) == len(now) and all(map(_same, was, now))


def _holds(snapshot: Snapshot) -> bool:
    return has_same_results(snapshot["summary"], summarise(assessed(snapshot), advised=False))


def faults_of(report: models.Report) -> list[str]:
    faults = []
    if hashlib.sha256(report.pdf).hexdigest() != report.sha256:
        faults.append("its PDF does not match the recorded SHA-256")
    try:
        # The lab has already disowned a withdrawn report's results.
        if not still_holds(report.snapshot) and report.standing != models.Standing.INVALID:
            faults.append(f"{JUDGED_OTHERWISE} that version {report.software_version} recorded")
    except UNREADABLE:
        faults.append("its snapshot cannot be read")
    return faults

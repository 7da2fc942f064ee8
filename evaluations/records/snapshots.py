"""A snapshot: an evaluation's inputs, results and exhibit text, frozen as JSON. Later releases must read it."""

import hashlib
import json
import math
from typing import Any

from .. import models
from ..exhibit.document import document_of
from ..rules.engine import Assessment, assess
from ..rules.inputs.codec import decode, encode
from ..rules.registry import RULE_SETS
from ..rules.result_findings import relied_on
from ..rules.summary import summarise
from ._imports import Imported
from .evaluating import confirmed_keys, rules_fingerprint
from .record import Record, Setup, load_inputs, setup_of

FORMAT = 1
Snapshot = dict[str, Any]
_DECIDING = {
    "results": ("radio", "mode", "channel", "exposure", "route", "value", "limit", "verdict"),
    "simultaneous": ("radios", "exposure", "ratio", "verdict"),
}


def snapshot_of(device: models.Device, evaluation: models.Evaluation) -> Snapshot:
    device_inputs, setup, confirmed = load_inputs(device), setup_of(evaluation), confirmed_keys()
    assessment = assess(device_inputs, evaluation.rule_set, setup.options, confirmed)
    snapshot: Snapshot = {
        "format": FORMAT,
        "rules_fingerprint": rules_fingerprint(),
        "inputs": encode(device_inputs),
        "setup": vars(setup),
        "confirmed": sorted(confirmed),
        "summary": summarise(assessment),
        "document": document_of(assessment, confirmed, setup.worst_only),
    }
    # As it will be read back: lists for tuples.
    return dict(json.loads(json.dumps(snapshot)))


def record_in(snapshot: Snapshot) -> Record:
    setup = Setup(**{**snapshot["setup"], "options": tuple(snapshot["setup"]["options"])})
    return Record(decode(snapshot["inputs"]), (setup,))


def imports_in(snapshot: Snapshot) -> list[Imported]:
    """The first release froze none."""
    return [Imported.from_data(each) for each in snapshot.get("imports", ())]


def _same(stored: object, fresh: object) -> bool:
    if isinstance(stored, int | float) and isinstance(fresh, int | float):
        return math.isclose(stored, fresh, rel_tol=1e-9)
    return stored == fresh


def _assessed(snapshot: Snapshot) -> Assessment:
    record = record_in(snapshot)
    return assess(record.device, RULE_SETS[record.setups[0].rules], record.setups[0].options, snapshot["confirmed"])


def rests_on_withdrawn_confirmation(snapshot: Snapshot) -> bool:
    if not (withdrawn := set(snapshot["confirmed"]) - confirmed_keys()):
        return False
    assessment = _assessed(snapshot)
    return any(value.key in withdrawn for value in relied_on(assessment.results, assessment.sums))


def still_holds(snapshot: Snapshot) -> bool:
    """Whether the installed rules give the snapshot's results from its inputs."""
    stored, fresh = snapshot["summary"], summarise(_assessed(snapshot))
    return stored["verdict"] == fresh["verdict"] and all(
        len(stored[section]) == len(fresh[section])
        and all(
            _same(old[key], new[key]) for old, new in zip(stored[section], fresh[section], strict=True) for key in keys
        )
        for section, keys in _DECIDING.items()
    )


def faults_of(report: models.Report) -> list[str]:
    faults = []
    if hashlib.sha256(report.pdf).hexdigest() != report.sha256:
        faults.append("its PDF does not match the recorded SHA-256")
    try:
        if not still_holds(report.snapshot):
            faults.append(f"its inputs no longer give the results that version {report.software_version} recorded")
    except (KeyError, TypeError, ValueError, ArithmeticError, AttributeError):
        faults.append("its snapshot cannot be read")
    return faults

"""Keep each evaluation's stored results true to its inputs, the installed rules and the lab's confirmations."""

import hashlib
from collections.abc import Collection
from functools import cache
from pathlib import Path

from django.db import transaction

from ... import models, rules
from ...rules import inputs
from ...rules.conclusion import conclusion
from ...rules.engine import assess
from ...rules.registry import rule_sets_of
from ...rules.results import Verdict
from ...rules.summary import summarise
from ...rules.summary_data import Alternative
from ..outages import optional_write
from .record import Record, in_market_order, load_inputs


@cache
def rules_fingerprint() -> str:
    sources = sorted(Path(rules.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def confirmed_keys() -> frozenset[str]:
    return frozenset(models.Confirmation.objects.values_list("key", flat=True))


def stamp_of(confirmed: Collection[str]) -> str:
    return f"{rules_fingerprint()}:{hashlib.sha256(' '.join(sorted(confirmed)).encode()).hexdigest()[:16]}"


def alternatives(device: inputs.Device, evaluation: models.Evaluation) -> list[Alternative]:
    """Its verdicts under the market's other rule sets."""
    others = (
        assess(device, each, evaluation.options)
        for each in rule_sets_of(evaluation.market)
        if each.key != evaluation.rules
    )
    return [
        {"rules_name": each.rules.name, "verdict": each.verdict.value, "headline": conclusion(each)[0]}
        for each in others
    ]


def _work_out(evaluation: models.Evaluation, device_inputs: inputs.Device, confirmed: frozenset[str]) -> None:
    summary = summarise(assess(device_inputs, evaluation.rule_set, evaluation.options, confirmed))
    evaluation.summary = summary
    evaluation.verdict = summary["verdict"]
    evaluation.stamp = stamp_of(confirmed)


def evaluate(device: models.Device, device_inputs: inputs.Device) -> None:
    """Store the results of every active market. The caller holds the device's lock, and saves the device."""
    confirmed = confirmed_keys()
    evaluations = list(models.Evaluation.objects.filter(device=device, active=True).defer("summary"))
    for evaluation in evaluations:
        _work_out(evaluation, device_inputs, confirmed)
        evaluation.save(update_fields=["summary", "verdict", "stamp"])
    device.verdict = Verdict.worst(Verdict(evaluation.verdict) for evaluation in evaluations).value


def unsaved_evaluations(record: Record) -> list[models.Evaluation]:
    """With their results, but with no advice, and never stored."""
    evaluations, confirmed = (
        [models.Evaluation(market=each.market, **vars(each)) for each in record.setups],
        confirmed_keys(),
    )
    for each in evaluations:
        each.summary = summarise(assess(record.device, each.rule_set, each.options, confirmed), advised=False)
        each.verdict = each.summary["verdict"]
    return evaluations


def refresh(device_id: int) -> None:
    with transaction.atomic():
        device = models.Device.objects.select_for_update().get(pk=device_id)
        evaluate(device, load_inputs(device))
        device.save(update_fields=["verdict"])


def current_evaluations(device: models.Device) -> list[models.Evaluation]:
    """The active evaluations, brought up to date if the rules or the confirmations have changed."""
    evaluations = in_market_order(device.evaluations.all())
    confirmed = confirmed_keys()
    if all(evaluation.stamp == stamp_of(confirmed) for evaluation in evaluations):
        return evaluations
    with optional_write():
        refresh(device.pk)
        return in_market_order(device.evaluations.all())
    # They cannot be stored, and old results must not be shown.
    device_inputs = load_inputs(device)
    for evaluation in evaluations:
        _work_out(evaluation, device_inputs, confirmed)
    return evaluations


def devices_under_other_rules() -> list[int]:
    stale = models.Evaluation.objects.filter(active=True).exclude(stamp__startswith=rules_fingerprint())
    return list(stale.order_by("device_id").values_list("device_id", flat=True).distinct())

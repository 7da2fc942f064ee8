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
from ...rules.entered_table import entry_of
from ...rules.registry import RULE_SETS, rule_sets_of
from ...rules.results import Verdict
from ...rules.summary import summarise
from ...rules.summary_data import Alternative, Summary
from ..beforehand import keeping_work, worked_out
from ..outages import optional_write
from .checked_values import as_column, values_behind
from .record import Record, Setup, in_market_order, load, load_inputs, read_whole, setup_of


@cache
def rules_fingerprint() -> str:
    sources = sorted(Path(rules.__file__).parent.rglob("*.py"))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]


def confirmed_keys() -> frozenset[str]:
    """The key of a table that the lab entered carries its figures, so stamps and snapshots follow them."""
    return frozenset(entry_of(*row) for row in models.Confirmation.objects.values_list("key", "figures"))


def stamp_of(confirmed: Collection[str]) -> str:
    return f"{rules_fingerprint()}:{hashlib.sha256(' '.join(sorted(confirmed)).encode()).hexdigest()[:16]}"


def alternatives(device: inputs.Device, evaluation: models.Evaluation) -> list[Alternative]:
    """Its verdicts under the market's other rule sets. They differ only for radios."""
    if not device.radios:
        return []
    confirmed = confirmed_keys()
    others = (
        assess(device, each, evaluation.options, confirmed)
        for each in rule_sets_of(evaluation.market)
        if each.key != evaluation.rules
    )
    return [
        {"rules_name": each.rules.name, "verdict": each.verdict.value, "headline": conclusion(each)[0]}
        for each in others
    ]


def _results(
    rules_key: str, options: list[str], confirmed: list[str], device_inputs: inputs.Device
) -> tuple[Summary, list[str]]:
    assessment = assess(device_inputs, RULE_SETS[rules_key], options, confirmed)
    return summarise(assessment), values_behind(assessment)


def _results_of(device_inputs: inputs.Device, setup: Setup, confirmed: Collection[str]) -> tuple[Summary, list[str]]:
    return worked_out(_results, setup.rules, sorted(setup.options), sorted(confirmed), device_inputs)


def evaluate_beforehand(record: Record) -> None:
    """Within `keeping_work`, this leaves `evaluate` only the storing."""
    confirmed = confirmed_keys()
    for setup in record.setups:
        _results_of(record.device, setup, confirmed)


def _work_out(evaluation: models.Evaluation, device_inputs: inputs.Device, confirmed: frozenset[str]) -> None:
    summary, values = _results_of(device_inputs, setup_of(evaluation), confirmed)
    evaluation.summary = summary
    evaluation.rests_on = as_column(values)
    evaluation.verdict = summary["verdict"]
    evaluation.stamp = stamp_of(confirmed)


def evaluate(device: models.Device, device_inputs: inputs.Device) -> None:
    """Store the results of every active market. The caller holds the device's lock, and saves the device."""
    confirmed = confirmed_keys()
    evaluations = list(models.Evaluation.objects.filter(device=device, active=True).defer("summary"))
    for evaluation in evaluations:
        _work_out(evaluation, device_inputs, confirmed)
        evaluation.save(update_fields=["summary", "rests_on", "verdict", "stamp"])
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
    while True:
        seen = models.Device.objects.get(pk=device_id)
        record = read_whole(seen, load)
        with keeping_work():
            evaluate_beforehand(record)
            with transaction.atomic():
                device = models.Device.objects.select_for_update().get(pk=device_id)
                if device.version == seen.version:
                    evaluate(device, record.device)
                    device.save(update_fields=["verdict"])
                    return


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

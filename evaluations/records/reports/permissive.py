"""What a permissive change adds to a snapshot, and what its reviewer is warned of."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from django.utils import timezone

from ...exhibit.changed_results import changed_results
from ...exhibit.permissive import ChangeData, kind_of_change, with_changes
from ...models import Device, Evaluation, PermissiveChange, Report, Standing
from ...models.snapshot import Snapshot
from ...rules import inputs
from ...rules.inputs.codec import decode
from ...rules.market_view import view_of
from ...rules.markets import Market
from ...rules.registry import MARKETS
from ...rules.results import Finding, Severity
from ...rules.summary import finding_data
from ...rules.summary_data import Summary
from ..devices.record import load_inputs, read_whole
from .changed_inputs import changed_inputs, changed_options, renamed_members
from .joint import market_of, parts_of


class Said(NamedTuple):
    """What the lab says of a change in one market."""

    description: str
    change_class: str
    # Of the report that it changes.
    number: str


def in_words(market: str, said: Said | None) -> str:
    return f"{kind_of_change(market, said.change_class)} to report {said.number}" if said else "ordinary report"


def said_differently(market: str, old: Said | None, new: Said | None) -> list[str]:
    lines = []
    if old and new and old.description != new.description:
        lines.append(f"What changed: {old.description} → {new.description}")
    if in_words(market, old) != in_words(market, new):
        lines.append(f"{MARKETS[market].name}: {in_words(market, old)} → {in_words(market, new)}")
    return lines


def by_market(snapshot: Snapshot) -> dict[str, Snapshot]:
    return {market_of(part).key: part for part in parts_of(snapshot)}


def with_permissive_change(snapshot: Snapshot, evaluation: Evaluation) -> Snapshot:
    """For an ordinary evaluation, the snapshot as it is."""
    afters = by_market(snapshot)
    if not (links := _with_first_reports(evaluation.device_id, list(afters))):
        return snapshot
    changes = []
    for link in links:
        after = afters[link.evaluation.market]
        changes.append(_compared(link, decode(after["inputs"]), after["summary"]))
    warnings = [finding_data(finding, inputs.Device()) for finding in findings_on(changes)]
    return {
        **snapshot,
        "document": with_changes(snapshot["document"], changes),
        "summary": {**snapshot["summary"], "findings": snapshot["summary"]["findings"] + warnings},
        "permissive_changes": changes,
    }


def changes_so_far(device: Device, evaluations: Sequence[Evaluation]) -> list[ChangeData]:
    """What a submission would freeze now."""
    summaries = {evaluation.market: evaluation.summary for evaluation in evaluations}
    if not device.copied_from_id or not (links := _with_first_reports(device.pk, list(summaries))):
        return []
    device_inputs = read_whole(device, load_inputs)
    return [_compared(link, device_inputs, summaries[link.evaluation.market]) for link in links]


def _with_first_reports(device_id: int, markets: list[str]) -> list[PermissiveChange]:
    links = PermissiveChange.objects.filter(evaluation__device=device_id, evaluation__market__in=markets)
    loaded = links.select_related("evaluation", "first").defer("evaluation__summary", "first__pdf")
    return sorted(loaded, key=lambda link: markets.index(link.evaluation.market))


def _compared(link: PermissiveChange, whole: inputs.Device, summary: Summary) -> ChangeData:
    market = link.evaluation.place
    first = link.first
    assert first.closed_at
    before = by_market(first.snapshot)[market.key]
    old = view_of(decode(before["inputs"]), market).device
    new = view_of(whole, market).device
    its_own = (one for one in first.snapshot.get("permissive_changes", ()) if one["market"] == market.key)
    return {
        "market": market.key,
        "description": link.description,
        "change_class": link.change_class,
        "report_id": first.pk,
        "number": first.number,
        "issued_on": timezone.localdate(first.closed_at).isoformat(),
        "identifier": first.snapshot["document"]["identifier"],
        "earlier": [number for one in its_own for number in (one["number"], *one["earlier"])],
        "fate": fate_of(first),
        "other_numbers": sorted(_numbers(new, market) - _numbers(old, market)),
        "inputs": changed_inputs(old, new) + changed_options(before["summary"], summary),
        "results": changed_results(before["summary"], summary, renamed_members(old, new)),
    }


def fate_of(first: Report) -> str:
    """Empty while it is current."""
    if first.standing == Standing.INVALID:
        return "withdrawn"
    successor = first.superseded_by() if first.standing == Standing.SUPERSEDED else None
    return f"superseded by {successor.number}" if successor else ""


def standing_of_firsts(device: Device) -> str:
    """Of the reports that it changes, in brief. Its drafts print that, and it can change with no save."""
    if not device.copied_from_id:
        return ""
    firsts = Report.objects.filter(permissive_changes__evaluation__device=device).with_standing()
    return ",".join(first.standing for first in firsts.only("pk").order_by("pk"))


def _on_fate(number: str, fate: str) -> str:
    return (
        f"Report {number}, which this change is compared with, has been {fate}. "
        "An engineer can choose a current report under “Review and reports”."
    )


def _numbers(device: inputs.Device, market: Market) -> set[str]:
    identifier = market.identifiers[0]
    return {identifier.of(device), *map(identifier.of, device.housings)} - {""} if identifier.is_number else set()


def findings_on(changes: Sequence[ChangeData]) -> list[Finding]:
    return list(dict.fromkeys(finding for change in changes for finding in _findings(change)))


def _findings(change: ChangeData) -> Iterator[Finding]:
    market = MARKETS[change["market"]]
    if change["fate"]:
        yield Finding("first-report-not-current", Severity.WARNING, _on_fate(change["number"], change["fate"]))
    if others := change["other_numbers"]:
        message = (
            f"Report {change['number']} is for {change['identifier']}, and this one for {', '.join(others)}. "
            "A permissive change keeps its number, and another number needs a filing of its own."
        )
        yield Finding("identifier-changed", Severity.WARNING, message, field=market.identifiers[0].field)
    if not change["inputs"]:
        message = f"No input for {market.name} differs from report {change['number']}, and the exhibit says so."
        yield Finding("nothing-changed", Severity.WARNING, message)


def later_warnings(report: Report) -> list[str]:
    """On what has become of the first report since this change was submitted."""
    frozen = {change["report_id"]: change["fate"] for change in report.snapshot.get("permissive_changes", ())}
    firsts = Report.objects.filter(pk__in=frozen).light().with_standing()
    return [_on_fate(first.number, fate) for first in firsts if (fate := fate_of(first)) != frozen[first.pk]]


def marked_against(report: Report) -> Report | None:
    """The report whose inputs a reviewer compares with this one's: that which it replaces, or else which it changes."""
    changes = report.snapshot.get("permissive_changes")
    if report.replaces or not changes:
        return report.replaces
    return Report.objects.defer("pdf").get(pk=changes[0]["report_id"])

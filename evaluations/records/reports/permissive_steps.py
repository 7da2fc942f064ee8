"""Start a permissive change from issued reports, and change what is said of it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from django.db import transaction
from django.db.models import Q, QuerySet

from ...exhibit.permissive import CLASSES
from ...models import Device, Evaluation, PermissiveChange, Report, Standing
from ...rules.registry import MARKETS
from ..devices.archiving import check_not_archived
from ..devices.changes import Actor, Cause, conclude, locked, log, saving
from ..devices.copying import Inheritance, create_copy, inheritance_of
from ..devices.record import load
from ..refusals import RefusedError, printable
from .frozen_device import as_frozen_in
from .permissive import Said, by_market, fate_of, in_words, said_differently
from .snapshots import record_in

LONGEST_DESCRIPTION = 5000


@dataclass(frozen=True)
class Described:
    """What the lab says of a change."""

    description: str
    # The keys of the reports that it changes.
    report_ids: Sequence[int]
    # By market.
    classes: Mapping[str, str] = field(default_factory=dict)


def markets_of(report: Report) -> list[str]:
    return [evaluation.market for evaluation in (report.evaluation, report.also_covers) if evaluation]


def _listed(reports: QuerySet[Report]) -> list[Report]:
    light = reports.select_related("evaluation__device", "also_covers")
    light = light.defer("pdf", "snapshot", "evaluation__summary", "also_covers__summary")
    return sorted(light, key=lambda report: list(MARKETS).index(report.evaluation.market))


def current_reports(device_id: int) -> list[Report]:
    return _listed(Report.objects.filter(evaluation__device=device_id).standing_as(Standing.CURRENT))


def links_of(device_id: int) -> QuerySet[PermissiveChange]:
    """Of a changed device's markets to the reports that they change."""
    return _links().filter(evaluation__device=device_id)


def links_to(device_id: int) -> QuerySet[PermissiveChange]:
    return _links().filter(first__evaluation__device=device_id)


def links_from_and_to(device_id: int) -> QuerySet[PermissiveChange]:
    own_reports = Report.objects.filter(evaluation__device=device_id).values("pk")
    own_evaluations = Evaluation.objects.filter(device=device_id).values("pk")
    return _links().filter(Q(evaluation__in=own_evaluations) | Q(first__in=own_reports))


def _links() -> QuerySet[PermissiveChange]:
    links = PermissiveChange.objects.filter(evaluation__active=True).select_related("evaluation__device", "first")
    return links.defer("evaluation__summary", "first__pdf", "first__snapshot")


def reports_on_offer(device: Device) -> list[Report]:
    """For a changed device: the reports that it changes, and its original's current ones in its markets."""
    markets = device.evaluations.filter(active=True).values("market")
    shares_market = Q(evaluation__market__in=markets) | Q(also_covers__market__in=markets)
    wanted = Q(pk__in=links_of(device.pk).values("first")) | shares_market & Q(standing=Standing.CURRENT)
    return _listed(Report.objects.filter(evaluation__device=device.copied_from_id).with_standing().filter(wanted))


def _checked(described: Described, on_offer: Sequence[Report]) -> dict[str, PermissiveChange]:
    """By market, the links that are wanted, unsaved."""
    description = printable(described.description, "description")
    if not description:
        raise RefusedError("Say what changed.")
    if not described.report_ids:
        raise RefusedError("Choose at least one report.")
    offered = {report.pk: report for report in on_offer}
    links: dict[str, PermissiveChange] = {}
    for key in dict.fromkeys(described.report_ids):
        if key not in offered:
            raise RefusedError(why_not_offered(key))
        for market in markets_of(offered[key]):
            if market in links:
                both = f"{links[market].first.number} and {offered[key].number}"
                raise RefusedError(f"{both} are both for {MARKETS[market].name}. Choose one of them.")
            change_class = described.classes.get(market, "")
            if change_class and change_class not in CLASSES.get(market, ()):
                raise RefusedError(f"{MARKETS[market].name} has no such class of change.")
            links[market] = PermissiveChange(first=offered[key], description=description, change_class=change_class)
    return links


def why_not_offered(report_id: int) -> str:
    report = Report.objects.filter(pk=report_id, state=Report.State.ISSUED).light().first()
    if report is None:
        return f"Submission {report_id} is no issued report."
    if fate := fate_of(report):
        return f"Report {report.number} has been {fate}. Only a current report can have a permissive change."
    return f"Report {report.number} is of another device or market."


def _said(link: PermissiveChange | None) -> Said | None:
    return Said(link.description, link.change_class, link.first.number) if link else None


def start_change(
    original: Device, described: Described, actor: Actor, *, as_it_is_now: bool = False, job_number: str = ""
) -> Device:
    """A copy of the device, in the reports' markets. Their own device stays as it is, so they stay current."""
    links = _checked(described, current_reports(original.pk))
    inherited = _for_job(_inherited(original, described.report_ids, as_it_is_now=as_it_is_now), job_number)
    numbers = ", ".join(dict.fromkeys(link.first.number for link in links.values()))
    with saving(inherited.record):
        locked(original.pk)
        links = _checked(described, current_reports(original.pk))
        action = f"Created as a permissive change of {numbers} (device {original.pk})"
        copy = create_copy(original, inherited, actor, action, sample=original.sample)
        for evaluation in copy.evaluations.defer("summary"):
            links[evaluation.market].evaluation = evaluation
        PermissiveChange.objects.bulk_create(links.values())
        lines = [f"What changed: {described.description}"]
        lines += [f"{MARKETS[market].name}: {in_words(market, _said(link))}" for market, link in links.items()]
        log(original, actor, f"Started a permissive change, as device {copy.pk}", lines)
        log(copy, actor, "Described the permissive change", lines)
    return copy


def _inherited(original: Device, report_ids: Sequence[int], *, as_it_is_now: bool) -> Inheritance:
    """The inputs are those of the latest report: an earlier one lacks what was since entered for other markets."""
    reports = list(Report.objects.filter(pk__in=report_ids).defer("pdf").order_by("-device_version"))
    snapshots = (one for report in reports for one in by_market(report.snapshot).values())
    setups = {setup.market: setup for snapshot in snapshots for setup in record_in(snapshot).setups}
    inherited = inheritance_of(original)
    if as_it_is_now:
        setups |= {setup.market: setup for setup in inherited.record.setups if setup.market in setups}
    else:
        inherited = as_frozen_in(reports[0], inherited)
    in_order = tuple(setups[market] for market in MARKETS if market in setups)
    return inherited._replace(record=replace(inherited.record, setups=in_order))


def _for_job(inherited: Inheritance, job_number: str) -> Inheritance:
    """A change is another job, so it takes neither the first one's number nor that number's source."""
    device = replace(inherited.record.device, job_number=printable(job_number, "job number"))
    cited = {path: source for path, source in inherited.sourcing.cited.items() if path != "job_number"}
    sourcing = replace(inherited.sourcing, cited=cited)
    return inherited._replace(record=replace(inherited.record, device=device), sourcing=sourcing)


@transaction.atomic
def describe_change(device_id: int, version: int, described: Described, actor: Actor) -> Device:
    """The exhibit prints it, so this is a new version, and withdraws what is in review in the markets concerned."""
    device = locked(device_id, version)
    check_not_archived(device)
    stored = {link.evaluation.market: link for link in links_of(device_id)}
    wanted = _checked(described, reports_on_offer(device))
    lines = []
    outdated = []
    for evaluation in device.evaluations.filter(active=True).defer("summary"):
        old = stored.get(evaluation.market)
        new = wanted.get(evaluation.market)
        if own := said_differently(evaluation.market, _said(old), _said(new)):
            lines += own
            outdated.append(evaluation.market)
            PermissiveChange.objects.filter(evaluation=evaluation).delete()
            if new:
                new.evaluation = evaluation
                new.save()
    if outdated:
        record = load(device)
        cause = Cause(actor, "Described the permissive change", outdates=outdated)
        conclude(device, record, record, list(dict.fromkeys(lines)), cause)
    return device

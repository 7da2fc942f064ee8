"""The devices and issued reports that rest on one thing. No snapshot is loaded, and no query is made for a row."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db.models import Case, CharField, Count, Exists, FloatField, OuterRef, Q, QuerySet, When
from django.db.models.functions import Cast

from ...models import (
    Attachment,
    Channel,
    CitedDocument,
    Device,
    Document,
    Evaluation,
    LibraryDocument,
    LibraryItem,
    Picture,
    Radio,
    Reliance,
    Report,
    ReportIndex,
    Standing,
)
from ...models.elsewhere import ReportElsewhere
from ...rules.registry import MARKETS
from ...rules.route import Unconfirmed
from ...rules.rule_set import RuleSet
from ..devices.checked_values import as_column
from ..devices.evaluating import confirmed_keys, refresh, rules_fingerprint, stamp_of
from ..devices.search import LATEST_FIRST
from ..outages import optional_write
from .reliance import index_some, not_indexed

_TAKES_TABLE_12 = "ised-6"
Kind = Reliance.Kind
_STANDINGS = (Standing.CURRENT, Standing.SUPERSEDED, Standing.INVALID)
# So that a page is never held up for long by what an upgrade left undone.
_MOST_CAUGHT_UP = 25
_TABLE_12_FROM_MHZ = 6000


@dataclass
class Use:
    """How one device or report rests on the thing. Each kind of thing fills in its own."""

    revisions: list[int] = field(default_factory=list)
    markets: list[str] = field(default_factory=list)
    # None where the device does not have the document itself.
    citing_inputs: int | None = None
    was_checked: bool | None = None

    @property
    def market_names(self) -> list[str]:
        return [market.name for key, market in MARKETS.items() if key in self.markets]


Uses = defaultdict[int, Use]


class Subject(ABC):
    kind: str
    title: str

    @abstractmethod
    def _of_devices(self) -> Q: ...

    @abstractmethod
    def _of_reports(self) -> Q: ...

    @abstractmethod
    def device_uses(self, keys: Sequence[int]) -> Uses: ...

    def report_uses(self, keys: Sequence[int]) -> Uses:
        return defaultdict(Use)

    def _of_elsewhere(self) -> Q:
        return Q(pk__in=())

    def elsewhere(self) -> QuerySet[ReportElsewhere]:
        """Of a report that was issued elsewhere, only the document and the rule set are known."""
        return ReportElsewhere.objects.listed().filter(self._of_elsewhere()).select_related("device").order_by("-pk")

    def unknown_devices(self) -> int:
        """How many might rest on it unlisted, after an attempt to settle that."""
        return 0

    def devices(self) -> QuerySet[Device]:
        return Device.objects.filter(self._of_devices()).order_by("archived", *LATEST_FIRST)

    def reports(self) -> QuerySet[Report]:
        """The current ones first, and the latest first among those."""
        issued = Report.objects.filter(self._of_reports(), state=Report.State.ISSUED).with_standing()
        rank = Case(*(When(Q(standing=standing), then=at) for at, standing in enumerate(_STANDINGS)))
        light = issued.select_related("evaluation").light().defer("evaluation__summary")
        return light.order_by(rank, "-closed_at", "-pk")

    def current_count(self) -> int:
        return self.reports().filter(Q(standing=Standing.CURRENT)).count()


def _evaluated(evaluations: QuerySet[Evaluation], keys: Sequence[int]) -> Uses:
    uses: Uses = defaultdict(Use)
    for device_id, market in evaluations.filter(device__in=keys).values_list("device", "market"):
        uses[device_id].markets.append(market)
    return uses


class OfRules(Subject):
    kind = "rules"

    def __init__(self, rules: RuleSet) -> None:
        self.rules = rules
        self.title = rules.name
        self._evaluations = Evaluation.objects.filter(rules=rules.key, active=True)

    def _of_devices(self) -> Q:
        return Q(pk__in=self._evaluations.values("device"))

    def _of_reports(self) -> Q:
        return Q(pk__in=Reliance.objects.filter(kind=Kind.RULES, key=self.rules.key).values("report"))

    def _of_elsewhere(self) -> Q:
        return Q(rules=self.rules.key)

    def device_uses(self, keys: Sequence[int]) -> Uses:
        return _evaluated(self._evaluations, keys)


class OfValue(Subject):
    kind = "value"

    def __init__(self, value: Unconfirmed) -> None:
        self.value = value
        self.title = f"{value.clause}: {value.value}"
        self._evaluations = Evaluation.objects.filter(rests_on__contains=as_column([value.key]), active=True)
        self._reliances = Reliance.objects.filter(kind=Kind.VALUE, key=value.key)

    def _of_devices(self) -> Q:
        return Q(pk__in=self._evaluations.values("device"))

    def _of_reports(self) -> Q:
        return Q(pk__in=self._reliances.values("report"))

    def device_uses(self, keys: Sequence[int]) -> Uses:
        return _evaluated(self._evaluations, keys)

    def report_uses(self, keys: Sequence[int]) -> Uses:
        rows = self._reliances.filter(report__in=keys).values_list("report", "was_checked")
        return defaultdict(Use, {report_id: Use(was_checked=was_checked) for report_id, was_checked in rows})

    def unknown_devices(self) -> int:
        """Stored results are renewed only when they are needed. Of the lab's entries, only Table 12 changes a route."""
        channels = Channel.objects.alias(mhz=Cast("frequency_mhz", FloatField()))
        high = channels.filter(mode__radio__device=OuterRef("device"), mhz__gte=_TABLE_12_FROM_MHZ)
        of_other_table = Q(Exists(high), ~Q(stamp=stamp_of(confirmed_keys())), rules=_TAKES_TABLE_12)
        stale = Evaluation.objects.filter(~Q(stamp__startswith=rules_fingerprint()) | of_other_table, active=True)
        keys = stale.order_by("device_id").values_list("device_id", flat=True).distinct()
        if not (first := list(keys[:_MOST_CAUGHT_UP])):
            return 0
        with optional_write():
            for device_id in first:
                refresh(device_id)
        return keys.count()


class OfItem(Subject):
    """A module or an antenna, in one revision or in all."""

    def __init__(self, item: LibraryItem, number: int | None = None) -> None:
        self.item = item
        self.number = number
        self.kind = item.kind
        self.title = f"{item.name}, revision {number}" if number else item.name
        self._column = "module_revision" if item.kind == LibraryItem.Kind.MODULE else "antenna_revision"
        self._radios = Radio.objects.filter(**{f"{self._column}__item": item})
        self._reliances = Reliance.objects.filter(kind=item.kind, key=str(item.pk))
        if number:
            self._radios = self._radios.filter(**{f"{self._column}__number": number})
            self._reliances = self._reliances.filter(revision=number)

    def _of_devices(self) -> Q:
        return Q(pk__in=self._radios.values("device"))

    def _of_reports(self) -> Q:
        return Q(pk__in=self._reliances.values("report"))

    def device_uses(self, keys: Sequence[int]) -> Uses:
        return _by_revision(list(self._radios.filter(device__in=keys).values_list("device", f"{self._column}__number")))

    def report_uses(self, keys: Sequence[int]) -> Uses:
        return _by_revision(list(self._reliances.filter(report__in=keys).values_list("report", "revision")))


def _by_revision(pairs: list[tuple[int, int]]) -> Uses:
    uses: Uses = defaultdict(Use)
    for key, number in sorted(set(pairs)):
        uses[key].revisions.append(number)
    return uses


class OfDocument(Subject):
    """A host rests on its module's grant, whether or not one of its own inputs cites that."""

    kind = "document"

    def __init__(self, document: Document) -> None:
        self.document = document
        self._attachments = Attachment.objects.filter(document=document)
        self._pictures = Picture.objects.filter(document=document)
        self.in_library = LibraryDocument.objects.filter(document=document).select_related("revision")
        names = (
            rows.values_list("name", flat=True).first() for rows in (self._attachments, self.in_library, self._pictures)
        )
        self.title = next(filter(None, names), f"Document {document.sha256[:12]}")

    def _of_devices(self) -> Q:
        revisions = self.in_library.values("revision")
        radios = Radio.objects.filter(Q(module_revision__in=revisions) | Q(antenna_revision__in=revisions))
        return Q(
            *(Q(pk__in=rows.values("device")) for rows in (self._attachments, self._pictures, radios)), _connector=Q.OR
        )

    def _of_reports(self) -> Q:
        held = self.in_library.alias(key=Cast("revision__item", CharField()))
        held = held.filter(key=OuterRef("key"), revision__number=OuterRef("revision"))
        through_library = Reliance.objects.filter(Exists(held), kind__in=(Kind.MODULE, Kind.ANTENNA))
        citing = CitedDocument.objects.filter(document=self.document)
        return Q(pk__in=citing.values("report")) | Q(pk__in=through_library.values("report"))

    def _of_elsewhere(self) -> Q:
        return Q(document=self.document)

    def device_uses(self, keys: Sequence[int]) -> Uses:
        counts = self._attachments.filter(device__in=keys).order_by().values_list("device").annotate(Count("citations"))
        return defaultdict(Use, {device_id: Use(citing_inputs=count) for device_id, count in counts})


def is_known(document: Document) -> bool:
    """An upload that nothing has taken is nobody's record yet."""
    holders = (document.attachments, document.cited_by, document.in_library, Picture.objects.filter(document=document))
    return any(rows.exists() for rows in holders)


def unknown_reports() -> int:
    """How many issued reports might rest on anything unlisted, after an attempt to settle that."""
    with optional_write():
        index_some(_MOST_CAUGHT_UP)
    damaged = ReportIndex.objects.filter(is_whole=False, report__state=Report.State.ISSUED)
    return not_indexed().filter(state=Report.State.ISSUED).count() + damaged.count()


def current_counts() -> dict[tuple[str, str], int]:
    """The number of current reports, by the kind and the key of a rule set or a value."""
    current = Report.objects.standing_as(Standing.CURRENT).values("pk")
    rows = Reliance.objects.filter(kind__in=(Kind.RULES, Kind.VALUE), report__in=current)
    return {(kind, key): count for kind, key, count in rows.values_list("kind", "key").annotate(Count("report"))}

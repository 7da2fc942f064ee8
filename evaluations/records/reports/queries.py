"""Record a certification body's queries and the lab's replies, and tie a revision to those that it answers."""

import contextlib
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from textwrap import shorten

from django.db import transaction
from django.db.models import Prefetch, Q
from django.utils import timezone

from ...models import Device, Document, Query, QueryStanding, Reply, Report
from ...models.queries import Letter, QueryQuerySet
from ...notation import tidy
from ..devices.attachments import document_name
from ..devices.changes import Actor, locked, log
from ..devices.evaluating import current_evaluations
from ..mail.notices import tell_of_query
from ..refusals import RefusedError, printable
from .cited_documents import hold_documents
from .snapshots import freezing

LONGEST_NAME = 200
LONGEST_TEXT = 20_000
_LONGEST_REASON = 1000
_QUOTED_IN_A_REASON = 200
# An earlier date is a year that was typed with two digits.
_EARLIEST = date(1990, 1, 1)
_HEAVY = ("pdf", "snapshot", "evaluation__summary")


@dataclass(frozen=True)
class Written:
    """What a query or a reply says."""

    text: str = ""
    # None for today.
    dated: date | None = None
    # Of a document that is kept already.
    sha256: str = ""
    document_name: str = ""


def listed_queries() -> QueryQuerySet:
    queries = Query.objects.select_related("report__evaluation__device").with_standing()
    return queries.defer(*(f"report__{name}" for name in _HEAVY))


def with_replies(queries: QueryQuerySet) -> QueryQuerySet:
    replies = Reply.objects.select_related("document", "revision__withdrawal")
    light = replies.defer("revision__pdf", "revision__snapshot")
    return queries.select_related("document").prefetch_related(Prefetch("replies", light))


def answered_by(revisions: Sequence[Report]) -> QueryQuerySet:
    return listed_queries().filter(pk__in=Reply.objects.filter(revision__in=revisions).values("query"))


def answerable(device_id: int, replaced: Collection[int]) -> list[Query]:
    """Those that a revision could answer: the open ones, and all on the reports that are to be replaced."""
    wanted = Q(report__in=replaced) | ~Q(standing=QueryStanding.ANSWERED)
    return list(listed_queries().filter(wanted, report__evaluation__device=device_id))


def later_reports(report: Report) -> list[Report]:
    """The revisions of it that are issued or in review."""
    markets = [key for key in (report.evaluation_id, report.also_covers_id) if key]
    later = Report.objects.filter(Q(evaluation__in=markets) | Q(also_covers__in=markets), pk__gt=report.pk)
    return list(later.filter(state__in=[Report.State.ISSUED, Report.State.IN_REVIEW], withdrawal=None).light())


def reason_from(queries: Sequence[Query], *, quotes: bool) -> str:
    """A proposal for the reason that a revision prints."""
    sentences = []
    for query in queries:
        quoted = shorten(query.text, _QUOTED_IN_A_REASON, placeholder=" …") if quotes else ""
        sentences.append(f"In answer to the {query} of {query.dated}" + (f": “{quoted}”" if quoted else "."))
    return " ".join(sentences)[:_LONGEST_REASON]


def _filled(letter: Letter, report: Report, written: Written, actor: Actor) -> list[str]:
    """Gives its lines for the history."""
    letter.text = printable(written.text, "text").replace("\r\n", "\n")
    letter.dated = written.dated or timezone.localdate()
    letter.user = actor.user
    letter.user_name = actor.name
    # The sender's day may have begun before ours.
    if letter.dated > timezone.localdate() + timedelta(days=1):
        raise RefusedError(f"The date {letter.dated} is in the future.")
    if letter.dated < _EARLIEST:
        raise RefusedError(f"The date {letter.dated} is too long ago. Give the year in full.")
    lines = [f"Dated {letter.dated}.", letter.text]
    if written.sha256:
        letter.document = Document.objects.select_for_update().filter(sha256=written.sha256).first()
        letter.document_name = document_name(written.document_name)
        if letter.document is None:
            raise RefusedError(f"“{letter.document_name}” is no longer on the server. Choose the file again.")
        hold_documents(report, [written.sha256])
        lines.append(f"Kept “{letter.document_name}”, SHA-256 {written.sha256}.")
    return list(filter(None, lines))


@transaction.atomic
def record_query(report: Report, asked_by: str, reference: str, written: Written, actor: Actor) -> Query:
    device = locked(report.evaluation.device_id)
    if not report.issued:
        raise RefusedError("Only an issued report can have a query.")
    query = Query(report=report, asked_by=tidy(printable(asked_by, "name")))
    query.reference = tidy(printable(reference, "reference"))
    lines = _filled(query, report, written, actor)
    if not query.asked_by:
        raise RefusedError("Say who asked.")
    if not query.text and not query.document:
        raise RefusedError("Give the text of the query, or its document.")
    query.save()
    log(device, actor, f"Recorded the {query} on report {report.number}", lines)
    tell_of_query(query)
    return query


@transaction.atomic
def record_reply(query: Query, kind: str, written: Written, actor: Actor, revision_id: int | None = None) -> Reply:
    """`revision_id` names a revision that exists already. Without it, an answer with a revision awaits one."""
    report = query.report
    device = locked(report.evaluation.device_id)
    reply = Reply(query=query, kind=kind)
    lines = _filled(reply, report, written, actor)
    if kind != Reply.Kind.REVISION:
        if not reply.text and not reply.document:
            raise RefusedError(f"Give the text of the {reply.get_kind_display().lower()}, or its document.")
        action = f"Recorded a {reply.get_kind_display().lower()} on the {query}"
    elif revision_id is None:
        action = f"Chose to answer the {query} with a revision"
    else:
        reply.revision = next((later for later in later_reports(report) if later.pk == revision_id), None)
        if reply.revision is None:
            raise RefusedError(f"That is no revision of {report.number} which is in review, or was issued and stands.")
        action = f"Answered the {query} with {reply.revision.number or f'submission {revision_id}'}"
    reply.save()
    log(device, actor, action, [f"On report {report.number}.", *lines])
    return reply


@contextlib.contextmanager
def answering(device_id: int, query_ids: Collection[int], actor: Actor) -> Iterator[list[Report]]:
    """Submit within this, and add the submissions to its list. They and their ties are stored together, or neither."""
    submitted: list[Report] = []
    if not query_ids:
        yield submitted
        return
    with freezing(device_id, current_evaluations(Device.objects.get(pk=device_id))):
        yield submitted
        _tie(device_id, query_ids, submitted, actor)


def _tie(device_id: int, query_ids: Collection[int], submitted: Sequence[Report], actor: Actor) -> None:
    queries = listed_queries().filter(report__evaluation__device=device_id).in_bulk(query_ids)
    for key in dict.fromkeys(query_ids):
        if key not in queries:
            raise RefusedError(f"This device has no query {key}.")
        query = queries[key]
        own = [later for later in later_reports(query.report) if later in submitted]
        if not own:
            raise RefusedError(f"The {query} is on {query.report.number}, of which this submits no revision.")
        record_reply(query, Reply.Kind.REVISION, Written(), actor, own[0].pk)

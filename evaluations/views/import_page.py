"""A preview as the import page shows it, apart from the user's own table."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from typing import Any

from ..forms.import_document import MAY_COPY, DocumentPreview
from ..forms.import_radios import Posted, band_key, default_name, mode_key, name_field, radio_key
from ..forms.import_together import MOST_GROUPS, keys_of_radios
from ..forms.importing import Preview
from ..intake.answers import Simultaneous
from ..intake.proposal import Proposal
from ..models import Attachment
from ..reader.headings import Meaning
from ..reader.problems import Code
from ..reader.reading import Reading
from ..records.devices.imports import SET_ASIDE
from ..records.devices.record import Record
from ..rules.inputs import FLOOR_MM, MOBILE_FROM_MM, Basis, plain
from ..rules.market_view import is_used_in
from ..rules.registry import MARKETS
from ..rules.results import Verdict
from ..rules.summary_data import FindingData
from .device_context import of_all_markets
from .import_coils import coils_shown
from .import_disputes import disputes_asked
from .import_documents import document_shown, rows_listed
from .import_questions import bands_asked, pages_asked, picks_asked
from .marked_file import MarkedFile
from .marks import Asked

_BOXES = ("fcc_id", "gain_dbi", "distance_mm")
_PROBLEMS_SHOWN = 30
_MOST_IN_TEXT = 50
# Each answer draws the preview again. Beyond this, the rows of results would be most of the wait.
_MOST_RESULTS_LISTED = 200
# These stand where their figures are.
_SHOWN_IN_PLACE = ("unread-figure", SET_ASIDE)
_ASKED_ABOUT = (Code.OPEN_COLUMN, Code.UNCONFIRMED_BAND, Code.ONLY_SENTENCES, Code.NO_FREQUENCY)


def preview_context(preview: Preview, posted: Posted, current: Record | None) -> dict[str, Any]:
    """One document is shown at a time, below what is said of the whole job."""
    document = document_shown(preview, posted)
    by_market = {MARKETS[summary["market"]].name: summary for summary in preview.summaries}
    findings = of_all_markets({name: summary["findings"] for name, summary in by_market.items()}, [])
    results = preview.summaries[0]["results"] if preview.summaries else []
    proposal = preview.proposal
    settled = [dispute for dispute in proposal.disputes if dispute.settled] if proposal else []
    return {
        **_document_context(preview, document, posted),
        "preview": preview,
        "by_market": by_market,
        "verdict": Verdict.worst(Verdict(summary["verdict"]) for summary in preview.summaries) if by_market else "",
        "has_foreign_bands": any(finding["code"] == "band-not-in-market" for finding in findings),
        "marked_modes": _marked_modes(preview.record) if preview.record and posted.get("mark_bands") else [],
        "proposal": proposal,
        "is_several": len(preview.documents) > 1,
        "listed": rows_listed(preview, is_new_device=current is None),
        "kinds": Attachment.Kind.choices,
        "waiting": next((other for other in (document, *preview.documents) if other.needs_answer), None),
        "unread_count": len(preview.documents) - len(preview.read_documents),
        "found": preview.found,
        "coils": coils_shown(proposal, posted) if proposal else [],
        "findings": [finding for finding in findings if not _is_shown_in_place(finding, preview)],
        "disputes": disputes_asked(preview),
        "settled": [dispute for dispute in settled if posted.get(f"settled:{dispute.key}")],
        "lists_results": len(results) <= _MOST_RESULTS_LISTED,
        "usual_distances_mm": (FLOOR_MM, MOBILE_FROM_MM),
        "groups": _groups(preview, proposal) if proposal else [],
        "with_radios": json.dumps(
            [other.key for other in preview.read_documents if other.reading.radios or other.reading.survey.coils]
        ),
        "only_revises": _only_revises(preview),
        "declared": bool(current and preview.record and _keeps_declaration(current, preview.record)),
    }


def _marked_modes(record: Record) -> list[tuple[str, list[str]]]:
    """Each set of markets that some rows are marked for, with the modes of those rows."""
    modes: dict[str, dict[str, None]] = defaultdict(dict)
    for row in record.device.rows():
        if row.channel.markets:
            used = [MARKETS[setup.market].name for setup in record.setups if is_used_in(row.channel, setup.market)]
            modes[", ".join(used) or "none of these markets"][row.mode.name or row.radio.name] = None
    return [(markets, list(names)) for markets, names in modes.items()]


def _is_shown_in_place(finding: FindingData, preview: Preview) -> bool:
    is_asked = any(finding["message"].startswith(dispute.sentence) for dispute in preview.open_disputes)
    return is_asked or finding["code"] in _SHOWN_IN_PLACE


def _only_revises(preview: Preview) -> bool:
    """Whether the revisions' lists have as many changes as the history will."""
    listed = sum(len(revision.changed) for revision in preview.revisions.values())
    return bool(preview.revisions) and listed == len(preview.changes)


def _document_context(preview: Preview, document: DocumentPreview, posted: Posted) -> dict[str, Any]:
    if document.is_only_attached:
        return {"document": document, "problems": preview.job_problems if len(preview.documents) == 1 else []}
    problems = [] if len(preview.documents) > 1 else list(preview.job_problems)
    if not document.samples and not document.no_copying:
        problems += [problem for problem in document.problems if problem.code not in _ASKED_ABOUT]
    in_text = [Asked(number, question) for number, question in enumerate(document.questions, 1) if question.in_text]
    # A revision's figures are taken unasked, and then there is nothing to undo.
    answers = [answer for answer in _answers(preview, document) if answer.get("field") != "keep" or posted.get("keep")]
    answered = {answer["sentence"] for answer in answers}
    notes = document.imported.interpreted if preview.record else document.reading.notes
    return {
        "document": document,
        "problems": problems[:_PROBLEMS_SHOWN],
        "more_problems": max(0, len(problems) - _PROBLEMS_SHOWN),
        "file": MarkedFile(document, set(document.posted.getlist("whole"))),
        "in_text": in_text[:_MOST_IN_TEXT],
        "more_in_text": max(0, len(in_text) - _MOST_IN_TEXT),
        "text_places": json.dumps(list(dict.fromkeys(asked.question.place for asked in in_text[:_MOST_IN_TEXT]))),
        "open_places": json.dumps([question.place for question in document.questions]),
        "bands": bands_asked(document),
        "lacking_frequency": [problem for problem in document.problems if problem.code is Code.NO_FREQUENCY][:1],
        "picks": picks_asked(document),
        "pages": pages_asked(document),
        "answers": answers,
        "notes": [note for note in notes if note not in answered],
        "merges": [pair for pair in document.arrangement.sentences() if pair[0].startswith("merge:")],
        "radios": _radios(document),
        "modes": _modes(document),
    }


def offers_in(preview: Preview) -> dict[str, list[str]]:
    """What the text states, for each box. A box serves only where the tables give no such figure."""
    return _of_every_document(preview, _offers)


def taken_in(preview: Preview) -> dict[str, list[str]]:
    """Those of the offers that are in use already."""
    radios = [radio for document in preview.read_documents for radio in document.reading.radios]
    if proposal := preview.proposal:
        radios += [proposal.combined.radios[at] for at in proposal.combined.in_documents if at is not None]
    gains_dbi = {row.gain_dbi for radio in radios for row in radio.rows()}
    distances_mm = {distance_mm for radio in radios for distance_mm in radio.distances_mm.values()}

    def taken(reading: Reading) -> dict[str, list[str]]:
        return {
            "fcc_id": list(reading.fcc_ids) if proposal and proposal.fcc_id_taken else [],
            "gain_dbi": [plain(gain_dbi) for gain_dbi in reading.gains_dbi if gain_dbi in gains_dbi],
            "distance_mm": [plain(distance_mm) for distance_mm in reading.distances_mm if distance_mm in distances_mm],
        }

    return _of_every_document(preview, taken)


def _of_every_document(preview: Preview, values_in: Callable[[Reading], dict[str, list[str]]]) -> dict[str, list[str]]:
    found = [values_in(document.reading) for document in preview.read_documents]
    return {box: list(dict.fromkeys(value for values in found for value in values[box])) for box in _BOXES}


def _offers(reading: Reading) -> dict[str, list[str]]:
    def unless_given(meaning: Meaning, figures: Iterable[Decimal]) -> list[str]:
        is_given = reading.tables and all(columns.inputs(meaning) for _, columns in reading.tables)
        return [] if is_given else [plain(figure) for figure in figures]

    return {
        "fcc_id": list(reading.fcc_ids),
        "gain_dbi": unless_given(Meaning.GAIN, reading.gains_dbi),
        "distance_mm": unless_given(Meaning.DISTANCE, reading.distances_mm),
    }


def _answers(preview: Preview, document: DocumentPreview) -> Iterator[dict[str, str]]:
    """From what was posted, not from the reading: an answer that makes the file unreadable must be undone too."""
    choices = document.choices
    sentences = document.column_answers()
    if choices.encoding:
        yield {"field": "encoding", "sentence": f"The text is read as {choices.encoding}."}
    for (table, column), meaning in choices.columns.items():
        sentence = sentences.get((table, column), f"Table {table + 1}, column {column + 1}: answered as “{meaning}”.")
        yield {"field": f"column-{table}-{column}", "sentence": sentence}
    yield from _switches(document)
    for sentence in preview.choice_notes():
        yield {"field": "keep", "sentence": sentence}
    if document.reading.picked_note:
        yield {"field": "pick-power", "sentence": document.reading.picked_note}
    for name, sentence in document.reading.confirmed_bands.items():
        yield {"field": band_key(name), "sentence": sentence}
    for place in choices.set_aside:
        sentence = document.reading.set_aside.get(place, f"{place} is set aside.")
        yield {"places": json.dumps([place]), "sentence": sentence}
    for field, sentence in document.arrangement.sentences():
        yield {"field": field, "sentence": sentence}


def _switches(document: DocumentPreview) -> Iterator[dict[str, str]]:
    choices = document.choices
    if choices.may_copy and document.is_pdf:
        yield {"field": "may_copy", "sentence": MAY_COPY}
    if choices.bandwidth_mhz:
        sentence = f"A row with no bandwidth is {plain(choices.bandwidth_mhz)} MHz wide."
        yield {"field": "bandwidth_mhz", "sentence": sentence}
    if choices.grant_watts:
        yield {"field": "grant_watts", "sentence": f"The grant's watts are {Basis(choices.grant_watts).label}."}
    if choices.bands_together:
        yield {"field": "bands_together", "sentence": "The bands of a radio transmit together."}


def _radios(document: DocumentPreview) -> list[dict[str, Any]]:
    """Those that stand after the merges."""
    arrangement = document.arrangement
    counts = {radio.name: len(radio.rows()) for radio in document.reading.radios}
    return [
        {
            "key": key,
            "field": name_field(key),
            "found": default_name(key),
            "typed": document.posted.get(name_field(key), default_name(key)),
            "name": arrangement.name_of(key),
            "channels": counts.get(arrangement.name_of(key)),
        }
        for key in arrangement.keys(document.reading.found_names)
        if arrangement.merged_into(key) == key
    ]


def _modes(document: DocumentPreview) -> list[dict[str, str]]:
    arrangement = document.arrangement
    modes = []
    for found, names in document.reading.found_modes.items():
        for name in names:
            field = mode_key(found, name)
            owner = arrangement.merged_into(str(document.posted.get(field) or radio_key(found)))
            modes.append(
                {"field": field, "found": found, "name": name, "owner": owner, "owner_name": arrangement.name_of(owner)}
            )
    return modes


def _groups(preview: Preview, proposal: Proposal) -> list[dict[str, Any]]:
    """Those that have a tick, and an empty one to start another."""
    if proposal.together.choice is not Simultaneous.GROUPS:
        return []
    keys = keys_of_radios(preview.read_documents, proposal)
    return [
        {"apart": apart, "radios": [(key, name, name in ticked) for name, key in keys.items()]}
        for ticked, apart in [*proposal.together.ticked, ((), False)][:MOST_GROUPS]
    ]


def _keeps_declaration(current: Record, new: Record) -> bool:
    """Whether leaving the question alone leaves it answered."""
    no_radio_added = len(new.device.members) == len(current.device.members)
    return bool(current.device.groups) or (current.device.never_together and no_radio_added)

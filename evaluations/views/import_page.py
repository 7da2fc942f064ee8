"""A preview as the import page shows it, apart from the user's own table."""

import json
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

from ..forms.import_preview import MAY_COPY
from ..forms.import_radios import (
    MOST_GROUPS,
    Arrangement,
    Posted,
    band_key,
    default_name,
    mode_key,
    name_field,
    radio_key,
)
from ..forms.importing import Preview
from ..intake.answers import Simultaneous
from ..intake.proposal import Proposal
from ..reader.headings import Meaning
from ..reader.problems import Code
from ..records.devices.imports import SET_ASIDE
from ..records.devices.record import Record
from ..rules.inputs import FLOOR_MM, MOBILE_FROM_MM, plain
from .import_questions import bands_asked, pages_asked, picks_asked
from .marked_file import MarkedFile
from .marks import Asked

_PROBLEMS_SHOWN = 30
_MOST_IN_TEXT = 50
# Each answer draws the preview again. Beyond this, the rows of results would be most of the wait.
_MOST_RESULTS_LISTED = 200
# These stand where their figures are.
_SHOWN_IN_PLACE = ("unread-figure", SET_ASIDE)
_ASKED_ABOUT = (Code.OPEN_COLUMN, Code.UNCONFIRMED_BAND, Code.ONLY_SENTENCES)


def preview_context(preview: Preview, posted: Posted, current: Record | None) -> dict[str, Any]:
    problems = (
        []
        if preview.samples or preview.no_copying
        else [problem for problem in preview.coded_problems if problem.code not in _ASKED_ABOUT]
    )
    findings = preview.summaries[0]["findings"] if preview.summaries else []
    results = preview.summaries[0]["results"] if preview.summaries else []
    in_text = [Asked(number, question) for number, question in enumerate(preview.questions, 1) if question.in_text]
    arrangement = Arrangement(posted)
    answers = list(_answers(preview, arrangement))
    answered = {answer["sentence"] for answer in answers}
    notes = preview.imported.interpreted if preview.record else preview.reading.notes
    return {
        "preview": preview,
        "proposal": preview.proposal,
        "problems": problems[:_PROBLEMS_SHOWN],
        "more_problems": max(0, len(problems) - _PROBLEMS_SHOWN),
        "channel_count": sum(len(radio.rows()) for radio in preview.reading.radios),
        "findings": [finding for finding in findings if finding["code"] not in _SHOWN_IN_PLACE],
        "lists_results": len(results) <= _MOST_RESULTS_LISTED,
        "file": MarkedFile(preview, set(posted.getlist("whole"))),
        "in_text": in_text[:_MOST_IN_TEXT],
        "more_in_text": max(0, len(in_text) - _MOST_IN_TEXT),
        "text_places": json.dumps(list(dict.fromkeys(asked.question.place for asked in in_text[:_MOST_IN_TEXT]))),
        "usual_distances_mm": (FLOOR_MM, MOBILE_FROM_MM),
        "open_places": json.dumps([question.place for question in preview.questions]),
        "bands": bands_asked(preview, posted),
        "picks": picks_asked(preview, posted),
        "pages": pages_asked(preview, posted),
        "answers": answers,
        "notes": [note for note in notes if note not in answered],
        "merges": [(field, sentence) for field, sentence in arrangement.sentences() if field.startswith("merge:")],
        "radios": _radios(preview, arrangement, posted),
        "modes": _modes(preview, arrangement, posted),
        "groups": _groups(preview.proposal, arrangement) if preview.proposal else [],
        "declared": bool(current and preview.record and _keeps_declaration(current, preview.record)),
    }


def offers_in(preview: Preview) -> dict[str, list[str]]:
    """What the text states, for each box. A box serves only where the tables give no such figure."""
    reading = preview.reading

    def unless_given(meaning: Meaning, figures: Iterable[Decimal]) -> list[str]:
        is_given = reading.tables and all(columns.inputs(meaning) for _, columns in reading.tables)
        return [] if is_given else [plain(figure) for figure in figures]

    return {
        "fcc_id": list(reading.fcc_ids),
        "gain_dbi": unless_given(Meaning.GAIN, reading.gains_dbi),
        "distance_mm": unless_given(Meaning.DISTANCE, reading.distances_mm),
    }


def taken_in(preview: Preview) -> dict[str, list[str]]:
    """Those of the offers that are in use already."""
    reading = preview.reading
    gains_dbi = {row.gain_dbi for radio in reading.radios for row in radio.rows()}
    distances_mm = {distance_mm for radio in reading.radios for distance_mm in radio.distances_mm.values()}
    return {
        "fcc_id": list(reading.fcc_ids) if preview.proposal and preview.proposal.fcc_id_taken else [],
        "gain_dbi": [plain(gain_dbi) for gain_dbi in reading.gains_dbi if gain_dbi in gains_dbi],
        "distance_mm": [plain(distance_mm) for distance_mm in reading.distances_mm if distance_mm in distances_mm],
    }


def _answers(preview: Preview, arrangement: Arrangement) -> Iterator[dict[str, str]]:
    """From what was posted, not from the reading: an answer that makes the file unreadable must be undone too."""
    choices = preview.choices
    sentences = preview.column_answers()
    if choices.encoding:
        yield {"field": "encoding", "sentence": f"The text is read as {choices.encoding}."}
    for (table, column), meaning in choices.columns.items():
        sentence = sentences.get((table, column), f"Table {table + 1}, column {column + 1}: answered as “{meaning}”.")
        yield {"field": f"column-{table}-{column}", "sentence": sentence}
    yield from _switches(preview)
    for sentence in preview.choice_notes():
        yield {"field": "keep", "sentence": sentence}
    if preview.reading.picked_note:
        yield {"field": "pick-power", "sentence": preview.reading.picked_note}
    for name, sentence in preview.reading.confirmed_bands.items():
        yield {"field": band_key(name), "sentence": sentence}
    for place in choices.set_aside:
        sentence = preview.reading.set_aside.get(place, f"{place} is set aside.")
        yield {"places": json.dumps([place]), "sentence": sentence}
    for field, sentence in arrangement.sentences():
        yield {"field": field, "sentence": sentence}


def _switches(preview: Preview) -> Iterator[dict[str, str]]:
    choices = preview.choices
    if choices.may_copy and preview.is_pdf:
        yield {"field": "may_copy", "sentence": MAY_COPY}
    if choices.bandwidth_mhz:
        sentence = f"A row with no bandwidth is {plain(choices.bandwidth_mhz)} MHz wide."
        yield {"field": "bandwidth_mhz", "sentence": sentence}
    if choices.bands_together:
        yield {"field": "bands_together", "sentence": "The bands of a radio transmit together."}


def _radios(preview: Preview, arrangement: Arrangement, posted: Posted) -> list[dict[str, Any]]:
    """Those that stand after the merges."""
    counts = {radio.name: len(radio.rows()) for radio in preview.reading.radios}
    return [
        {
            "key": key,
            "field": name_field(key),
            "found": default_name(key),
            "typed": posted.get(name_field(key), default_name(key)),
            "name": arrangement.name_of(key),
            "channels": counts.get(arrangement.name_of(key)),
        }
        for key in arrangement.keys(preview.reading.found_names)
        if arrangement.merged_into(key) == key
    ]


def _modes(preview: Preview, arrangement: Arrangement, posted: Posted) -> list[dict[str, str]]:
    modes = []
    for found, names in preview.reading.found_modes.items():
        for name in names:
            field = mode_key(found, name)
            owner = arrangement.merged_into(str(posted.get(field) or radio_key(found)))
            modes.append(
                {"field": field, "found": found, "name": name, "owner": owner, "owner_name": arrangement.name_of(owner)}
            )
    return modes


def _groups(proposal: Proposal, arrangement: Arrangement) -> list[dict[str, Any]]:
    """Those that have a tick, and an empty one to start another."""
    if proposal.together.choice is not Simultaneous.GROUPS:
        return []
    [landed] = proposal.combined.landed
    in_device = proposal.combined.names_in_device(landed)
    keys = {radio.name: f"device:{radio.name}" for radio in proposal.device.radios}
    # The key of a file's radio outlasts a change of its name.
    for key in reversed(arrangement.keys(landed.document.reading.found_names)):
        if name := in_device.get(arrangement.name_of(key)):
            keys[name] = key
    return [
        {"apart": apart, "radios": [(key, name, name in ticked) for name, key in keys.items()]}
        for ticked, apart in [*proposal.together.ticked, ((), False)][:MOST_GROUPS]
    ]


def _keeps_declaration(current: Record, new: Record) -> bool:
    """Whether leaving the question alone leaves it answered."""
    no_radio_added = len(new.device.radios) == len(current.device.radios)
    return bool(current.device.groups) or (current.device.never_together and no_radio_added)

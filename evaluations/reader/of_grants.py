"""A file of grants to a reading."""

from collections.abc import Sequence
from dataclasses import replace
from types import MappingProxyType

from ..notation import name_key
from ..rules.inputs import MAX_CHANNELS, Basis
from ..rules.inputs.glossary import MAX_NAME_LENGTH
from . import accounting as accounts
from .assembly import Entry
from .assembly.whole_device import Whole
from .choices import Choices
from .document_kinds import DocumentKind
from .grant import Form, Row, channels_of, forms_in, grant_of, where_in
from .grid import Grid, TableError
from .layout import layout_of
from .ledger import Answer, Fate, Ledger, Question
from .loci import Given, Loci
from .places import place_of_rows
from .problems import Code, Problem
from .reading import NoTableError, Reading
from .surrounding_text import with_passages

# Receivers and computers.
_SENDS_NOTHING = ("15B",)
_OF_THE_DEVICE = {"applicant": "grantee", "product": "product"}
_ADD = "Add the test report, which gives the power or the field strength."


def forms_of_file(grids: list[Grid], choices: Choices) -> list[Form]:
    """None if a grant is only a part of the file, or a person has given its columns their meanings."""
    forms = forms_in(grids)
    rows = {spot[:2] for form in forms for row in form.rows for spot in row.spots}
    if not rows or choices.columns:
        return []
    chosen = set(map(name_key, choices.headings))
    for table in (table for layout in layout_of(grids) for table in layout.tables if table.rows):
        is_the_forms = any(row.line.spot(0)[:2] in rows for row in table.rows)
        if chosen.intersection(map(name_key, table.headings)) or (table.has_power and not is_the_forms):
            return []
    return forms


def read_forms(
    forms: list[Form], grids: Sequence[Grid], choices: Choices, ledger: Ledger
) -> tuple[Reading, list[Entry]]:
    """The reading has all but its radios, which the entries are for."""
    if 2 * sum(len(form.rows) for form in forms) > MAX_CHANNELS:
        raise TableError(f"A device can have {MAX_CHANNELS:,} channels, and these grants have far more bands.")
    set_aside = accounts.set_aside(choices.set_aside, grids, [], ledger) | accounts.pages_left_out(grids)
    notes = tuple(note for grid in grids for note in grid.notes)
    reading = Reading(grids=tuple(grids), kind=DocumentKind.GRANT, set_aside=MappingProxyType(set_aside), notes=notes)
    for form in forms:
        reading = _with_grant(reading, form, ledger)
    reading = _with_identity(reading)
    channels = channels_of(reading.grants, grids, choices)
    if not channels.entries and not choices.is_part_of_job:
        raise NoTableError(_why_no_power(reading, ledger), replace(reading, ledger=ledger.closed()))
    lacking = (row for grant in reading.grants for row in grant.bands if not row.watts)
    sent = (row for row in lacking if not set(row.rule_parts).issubset(_SENDS_NOTHING))
    why = f"The grant gives no watts for this band. {_ADD}"
    reading = replace(reading, without_watts=tuple((row, _question([row], grids, row.in_words, why)) for row in sent))
    ledger.record((spot for given in channels.given for spot in given.spots), Fate.USED)
    reading = replace(reading, given=(*reading.given, *channels.given)).saying(problems=channels.problems)
    return _with_unsaid(reading, channels.unsaid, choices), channels.entries


def _with_grant(reading: Reading, form: Form, ledger: Ledger) -> Reading:
    rows = [row for row in form.rows if Fate.SET_ASIDE not in map(ledger.fates.get, row.spots)]
    lines = [line for line in form.conditions if Fate.SET_ASIDE not in map(ledger.fates.get, line.spots)]
    grant, sentences = grant_of(replace(form, rows=rows, conditions=lines), Loci(reading.grids))
    ledger.excuse([spot for row in form.rows for spot in row.spots])
    ledger.excuse([spot for line in (*form.other_lines, *form.conditions) for spot in line.spots])
    reading = replace(reading, grants=(*reading.grants, grant))
    return with_passages(reading, [sentence.passage for sentence in sentences], ".", ledger)


def _with_identity(reading: Reading) -> Reading:
    """Grants of several FCC IDs are those of a host's modules, and do not say what the host is."""
    fcc_ids = tuple(dict.fromkeys(grant.fcc_id for grant in reading.grants if grant.fcc_id))
    if len(fcc_ids) > 1:
        return replace(reading, fcc_ids=fcc_ids)
    grant = reading.grants[0]
    quotes = {name: grant.fields[label] for name, label in _OF_THE_DEVICE.items() if label in grant.fields}
    texts = {name: quote.sentence[:MAX_NAME_LENGTH].strip() for name, quote in quotes.items()}
    given = [Given(name, texts[name], quote.spots) for name, quote in quotes.items()]
    if grant.fcc_id:
        given.append(Given("fcc_id", grant.fcc_id, grant.fields["fcc_id"].spots))
    return replace(reading, fcc_ids=fcc_ids, whole=Whole(texts=MappingProxyType(texts)), given=tuple(given))


def _why_no_power(reading: Reading, ledger: Ledger) -> Problem:
    unread = [grid.where(line) for grid in reading.grids for line in grid.lines if ledger.lacking(line)]
    rows = [row for grant in reading.grants for row in grant.bands]
    if not rows:
        return Problem(Code.REFUSED, "Every band of the grant is set aside.")
    bands = ", ".join(dict.fromkeys(row.in_words for row in rows[:5]))
    of = f" for FCC ID {' and '.join(reading.fcc_ids[:3])}" if reading.fcc_ids else ""
    also = f" {unread[0]} could not be read." if unread else ""
    message = f"This grant{of} gives no power: it lists {bands} with no output watts.{also} {_ADD}"
    return Problem(Code.NO_POWER, message)


def _with_unsaid(reading: Reading, rows: list[Row], choices: Choices) -> Reading:
    if not rows:
        return reading
    bands = ", ".join(dict.fromkeys(row.in_words for row in rows))
    unsaid = f"The grant does not say whether its watts for {bands} are conducted, ERP or EIRP."
    if choices.grant_watts:
        return reading.saying([f"{unsaid} They are {Basis(choices.grant_watts).label}, as was answered."])
    answers = tuple(Answer(f"They are {basis.label}", "grant_watts", basis.value) for basis in Basis)
    question = replace(_question(rows, reading.grids, "Output Watts", unsaid), answers=answers)
    return replace(reading.saying([f"{unsaid} They were taken as conducted."]), unsaid_basis=question)


def _question(rows: list[Row], grids: Sequence[Grid], text: str, why: str) -> Question:
    spots = tuple(spot for row in rows for spot in row.spots)
    own = [spot for spot in spots if spot.grid == spots[0].grid]
    return Question(where_in(grids, spots), text, why, place_of_rows(grids[spots[0].grid], own), spots)

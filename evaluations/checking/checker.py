"""Run every check, and set the document's own tables beside our figures."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from ..intake import propose
from ..intake.answers import Answers, Document
from ..intake.citations import rules_cited
from ..intake.text.questions import judge_text
from ..intake.trial import Trial
from ..reader.choices import Choices
from ..reader.grid import Grid, Line, Spot
from ..reader.ledger import Fate
from ..reader.problems import Problem
from ..reader.read import Reading, with_defaults
from ..rules.inputs import Device, Place
from ..rules.market_view import has_marks, view_of
from ..rules.printed import Recheck
from ..rules.results import Verdict
from ..rules.rule_set import RuleSet
from . import conclusion
from .channels import mismatched_channels
from .citations import lost_elsewhere, superseded
from .distances import recheck_distances, short_of_bystanders, wrong_distances
from .exhibit import Exhibit, is_wrong, spots_of
from .fields import field_tables, recheck_fields, wrong_fields
from .figures import contradictions, ours, rounding, wrong_figures
from .gaps import gaps_in, not_read, of_other_markets
from .printed_sums import sums_in
from .recomputing import recompute
from .report import Cell, CheckedRow, CheckedTable, Fault, Kind, Report, State
from .simultaneous import silence, wrong_sums
from .surveys import survey_gaps


def check(
    reading: Reading,
    rules: RuleSet | None = None,
    choices: Choices | None = None,
    unread: Sequence[Problem | str] = (),
    confirmed: Collection[str] = (),
) -> Report:
    """With no `rules`, under those that the document cites.

    `choices` are those that it was read with. `unread` has a sentence for each part that was kept from the reader.
    Of `confirmed`, only a table that the lab has entered counts.
    """
    choices = choices or Choices()
    cited = rules_cited(reading)
    radios = () if reading.problems else reading.radios
    if not radios:
        reading = replace(reading, printed=())
    rules = rules or cited.rules
    device = Device()
    if radios or (reading.survey.coils and not reading.problems):
        device = propose([Document(reading)], Answers(choices, rules)).device
    if radios:
        places = {row.place: row.place for row in device.rows()}
        in_text = judge_text(reading, Trial(device, [rules]), places).questions
        reading = replace(reading, questions=(*reading.questions, *in_text))
    view = view_of(device, rules.market)
    own_places = {whole: own for own, whole in view.places.items()}
    unplaced = [Place(at) for at, radio in enumerate(radios) if not with_defaults(radio, choices).distances_mm]
    if has_marks(device):
        printed = tuple((own_places[place], each) for place, each in reading.printed if place in own_places)
        reading = replace(reading, printed=printed)
        unplaced = [own_places[place] for place in unplaced if place in own_places]
    exhibit = Exhibit(reading, view.device, rules.as_entered(confirmed))
    exhibit.unplaced = {place.radio for place in unplaced}
    faults = recompute(exhibit, cited.cited) if radios else []
    fields = recheck_fields(exhibit, cited.cited)
    exhibit.coils_of_workers = {each.figure.coil for each in fields if each.is_of_workers}
    distances = recheck_distances(exhibit)
    sums = sums_in(exhibit)
    claim = conclusion.claim_of(exhibit)
    faults += [*wrong_figures(exhibit), *rounding(exhibit), *contradictions(exhibit), *mismatched_channels(exhibit)]
    faults += [*wrong_fields(fields, exhibit), *wrong_distances(distances), *short_of_bystanders(exhibit)]
    faults += [*wrong_sums(sums, exhibit), *silence(sums, exhibit)]
    faults += [*conclusion.unfounded(claim, sums, exhibit), *conclusion.false_statements(exhibit)]
    faults += [*lost_elsewhere(claim, exhibit, cited.cited), *superseded(exhibit)]
    faults = sorted(dict.fromkeys(faults), key=lambda fault: list(Kind).index(fault.kind))
    rechecks = [*exhibit.rechecks, *(each.recheck for each in fields), *distances]
    recomputed = [recheck for recheck in rechecks if recheck.expected is not None]
    gaps = [*map(not_read, unread), *of_other_markets(device, rules.market)]
    gaps += [*gaps_in(exhibit, sums, claim), *survey_gaps(exhibit, fields)]
    return Report(
        rules,
        tuple(faults),
        tuple(gaps),
        (*_tables(exhibit, faults), *field_tables(fields)),
        figure_count=len(recomputed),
        row_count=len({spot[:2] for spot in spots_of(*recomputed)}),
        wrong_count=sum(map(is_wrong, recomputed)),
        sum_count=len({(total.terms, total.total) for total in sums}),
        conclusion=conclusion.comparison(claim, exhibit),
        stated=claim.text if claim else "",
        states_a_pass=bool(claim and claim.passes),
        stated_where=claim.where if claim else "",
    )


def _tables(exhibit: Exhibit, faults: list[Fault]) -> Iterator[CheckedTable]:
    rechecks: dict[Spot, list[Recheck]] = defaultdict(list)
    for recheck in exhibit.rechecks:
        for spot in spots_of(recheck):
            rechecks[spot].append(recheck)
    queried = {spot for fault in faults for spot in fault.spots}

    def cell(line: Line, index: int) -> Cell:
        spot = line.spot(index)
        recomputed = [recheck for recheck in rechecks.get(spot, ()) if recheck.expected is not None]
        fate = exhibit.reading.ledger.fates.get(spot)
        if any(map(is_wrong, recomputed)):
            state = State.WRONG
        elif spot in queried:
            state = State.QUERIED
        elif recomputed:
            state = State.AGREES
        elif fate in (Fate.UNREAD, Fate.SET_ASIDE) or (spot in rechecks and fate is not Fate.USED):
            state = State.UNCHECKED
        else:
            state = State.PLAIN
        return Cell(line.cell(index), spot, state, " / ".join(dict.fromkeys(map(ours, recomputed))))

    for table, columns in exhibit.reading.tables:
        shown = [column for column in columns if any(row.line.cell(column.index) for row in table.rows)]
        rows = (
            CheckedRow(
                " · ".join(filter(None, (row.radio, row.mode))),
                _name(row.line, table.grid, exhibit),
                tuple(cell(row.line, column.index) for column in shown),
                _verdict(row.line, exhibit),
            )
            for row in table.rows
        )
        if shown:
            yield CheckedTable(table.where, tuple(column.text for column in shown), tuple(rows))


def _name(line: Line, grid: Grid, exhibit: Exhibit) -> str:
    places = exhibit.places_of(line)
    return exhibit.name_of(places[0]) if places else grid.where(line)


def _verdict(line: Line, exhibit: Exhibit) -> Verdict | None:
    places = set(exhibit.places_of(line)) - exhibit.otherwise
    verdicts = [exhibit.results[place].verdict for place in places if place in exhibit.results]
    return Verdict.worst(verdicts) if verdicts else None

"""What was not checked."""

from collections import defaultdict
from collections.abc import Iterator

from ..intake.prose import quoted
from ..reader.grid import Spot
from ..reader.own import extent_in
from ..reader.places import named_pages
from ..reader.problems import Code, Problem
from ..reader.read import Reading
from ..rules.inputs import Device
from ..rules.market_view import is_used_in
from ..rules.markets import Market
from ..rules.printed import Recheck
from ..rules.results import Verdict
from .conclusion import Claim
from .exhibit import Exhibit, spots_of
from .printed_sums import PrintedSum
from .report import Gap, counted, listed
from .simultaneous import is_denied, words_on_it


def gaps_in(exhibit: Exhibit, sums: list[PrintedSum], claim: Claim | None) -> Iterator[Gap]:
    if exhibit.reading.is_own_exhibit:
        extent = extent_in(exhibit.reading.grids[0].lines)
        yield from (Gap("What the exhibit does not print", note) for note in extent.notes)
    yield from _unread(exhibit.reading, {spot for total in sums for spot in total.spots})
    yield from _not_recomputed(exhibit)
    if bare := [row.name for place, row in exhibit.rows.items() if not exhibit.has_result(place)]:
        detail = f"There is nothing to set beside ours for {listed(bare, 4, '; ')}."
        yield Gap(f"{counted(len(bare), 'row')} with no printed result", detail)
    if sums and not exhibit.device.members:
        yield Gap("The terms of the sums", "They were added up, but no row was read to compare them with.")
    is_open = bool(exhibit.may_add) and not exhibit.device.groups and not is_denied(exhibit)
    if is_open and not sums and words_on_it(exhibit):
        yield Gap("Simultaneous use", "The text speaks of it, but we found no sum to add up.")
    yield from _of_conclusion(exhibit, claim)


def of_other_markets(device: Device, market: Market) -> Iterator[Gap]:
    if names := [row.name for row in device.rows() if not is_used_in(row.channel, market.key)]:
        detail = f"Not marked for {market.name}: {listed(names, 4, '; ')}. Choose their rule set to check them."
        yield Gap(f"{counted(len(names), 'row')} of other markets", detail)


def not_read(problem: Problem | str) -> Gap:
    code = getattr(problem, "code", None)
    if code is Code.ONLY_SENTENCES:
        return Gap("No channel table", "The figures stand in sentences. Pick them into a channel to have it evaluated.")
    return Gap("Not read", str(problem), code=code)


def _unread(reading: Reading, summed: set[Spot]) -> Iterator[Gap]:
    pictures = {
        line.spot(index): f"{grid.where(line)}: {cell.why}"
        for grid in reading.grids
        for line in grid.lines
        for index, cell in line.unreadable.items()
        if cell.picture
    }
    yield from (not_read(problem) for problem in reading.problems if problem.code is not Code.OPEN_COLUMN)
    for question in reading.questions:
        if spots := tuple(spot for spot in question.spots if spot not in summed and spot not in pictures):
            yield Gap("Unread figures", question.message, spots)
    yield from (Gap("A picture", sentence, (spot,)) for spot, sentence in pictures.items())
    for grid in reading.grids:
        if grid.pages and (left := sorted(set(range(1, grid.pages.total + 1)) - set(grid.pages.read))):
            yield Gap(f"{counted(len(left), 'page')} not read", f"Nothing on {named_pages(left)} was checked.")
    yield from (Gap("Set aside", sentence) for sentence in reading.set_aside.values())
    yield from (Gap("A table", note) for note in reading.skipped_tables)


def _not_recomputed(exhibit: Exhibit) -> Iterator[Gap]:
    by_cause: dict[str, list[Recheck]] = defaultdict(list)
    for each in (each for each in exhibit.rechecks if each.expected is None):
        if each.place.radio in exhibit.unplaced:
            cause = "We found no one distance for them. Enter it to have them checked."
        elif each.place in exhibit.by_table_12:
            cause = "They may rest on Table 12 of RSS-102 Issue 6, which an admin has not entered."
        elif exhibit.rows[each.place].gain_dbi is None:
            cause = "We found no antenna gain for them. Enter it to have them checked."
        else:
            cause = f"{exhibit.rules.name} gives no such figure for these inputs."
        by_cause[cause].append(each)
    for cause, alike in by_cause.items():
        detail = f"{listed([each.printed.where for each in alike], 2, '; ')}. {cause}"
        yield Gap(f"{counted(len(alike), 'figure')} not recomputed", detail, spots_of(*alike))


def _of_conclusion(exhibit: Exhibit, claim: Claim | None) -> Iterator[Gap]:
    if claim is None:
        yield Gap("No conclusion found", "We found no sentence that says whether the device complies.")
        return
    open_rows = [
        row.name
        for place, row in exhibit.rows.items()
        if place not in exhibit.results
        or place in exhibit.otherwise
        or exhibit.results[place].decision.verdict is Verdict.INCOMPLETE
    ]
    if not exhibit.rows and not exhibit.device.coils:
        yield Gap("The conclusion", f"No row was read to set against {quoted(claim.text)}", claim.spots)
    elif open_rows:
        detail = f"We have no verdict of our own on {listed(open_rows, 4, '; ')}."
        yield Gap(f"The conclusion, for {counted(len(open_rows), 'row')}", detail)

"""Read a lab's file or pasted text.

Each stage takes the reading so far and returns a fuller one. All that the stages share is the ledger.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ..rules.inputs import Basis, Radio
from .assembly.giving import given_in_text
from .by_hand import Readers, read_by_hand, with_notes
from .choices import Choices
from .common_stages import assembled, with_given_bands, with_radios
from .files import grids_of
from .grid import Grid, Progress
from .layout import Layout, layout_of
from .ledger import Ledger, unread
from .mapping.applying import apply
from .mapping.file import File
from .of_grants import forms_of_file, read_forms
from .of_own import read_own
from .of_report import as_test_report, begin_report
from .of_surveys import read_with_surveys
from .of_tables import Beside, read_tables
from .own import own_exhibit
from .reading import NoTableError as NoTableError
from .reading import Reading as Reading
from .referrals import with_referrals
from .report import Report, report_in
from .supplements import read_in_job
from .surveys.found import Surveyed
from .surveys.taking import take_surveys


def read(data: bytes, choices: Choices | None = None, on_progress: Callable[[Progress], None] | None = None) -> Reading:
    """Raises `TableError` if the file cannot be opened or holds no table."""
    choices = choices or Choices()
    open_grids = partial(grids_of, data, choices.encoding, choices.pages, choices.may_copy, on_progress)
    return read_file(File.of(data, open_grids, may_copy=choices.may_copy), choices)


def read_file(file: File, choices: Choices) -> Reading:
    """With the mapping among the choices."""
    if not choices.mapping:
        return read_grids(file.open_grids(), choices)
    mapped = apply(choices.mapping, *file.opened_for(choices.mapping))
    readers = Readers(read_grids, _read_laid_out)
    if not mapped.tables:
        return with_notes(read_grids(mapped.grids, choices), mapped, choices.mapping)
    taken = take_surveys(mapped.grids, choices)
    if taken is None or not taken.survey.spots.isdisjoint(mapped.taken):
        return with_notes(read_by_hand(mapped, choices, readers), mapped, choices.mapping)

    def read_rest(rest: list[Grid], of_the_rest: Choices, _: Surveyed) -> Reading:
        return read_by_hand(replace(mapped, grids=rest), of_the_rest, readers)

    return with_notes(read_with_surveys(mapped.grids, taken, read_rest), mapped, choices.mapping)


def read_grids(grids: list[Grid], choices: Choices) -> Reading:
    """For a caller that keeps a file's grids. Of a mapping it applies only the meanings that go by headings."""
    taken = take_surveys(grids, choices)
    if taken and not own_exhibit(grids):
        return read_with_surveys(grids, taken, _read_by_kind)
    return with_referrals(grids, choices, partial(read_in_job, grids, choices, partial(_read_by_kind, grids, choices)))


def _read_by_kind(grids: list[Grid], choices: Choices, survey: Surveyed | None = None) -> Reading:
    ledger = Ledger()
    exhibit = own_exhibit(grids)
    if exhibit:
        return _closed(read_own(grids, exhibit, choices, ledger), ledger)
    if forms := forms_of_file(grids, choices):
        return _closed(with_radios(*read_forms(forms, grids, choices, ledger), choices, ledger), ledger)
    report = report_in(grids, choices)
    if report and report.has_results:
        return _closed(_read_report(report, choices, ledger), ledger)
    if report:
        grids = [report.narrowed()]

    def read_any() -> Reading:
        beside = Beside(survey=survey or Surveyed())
        return _closed(read_tables(grids, choices, ledger, layout_of(grids), beside), ledger)

    return as_test_report(read_any) if report else read_any()


def _read_report(report: Report, choices: Choices, ledger: Ledger) -> Reading:
    reading, entries = begin_report(report, choices, ledger)
    if any(entry.frequency_mhz is None for entry in entries):
        reading, entries = with_given_bands(reading, entries, layout_of([report.narrowed()]), choices)
    return reading if reading.problems else assembled(reading, entries, choices, ledger)


def _read_laid_out(
    grids: list[Grid], choices: Choices, ledger: Ledger, layouts: list[Layout], report: Report | None
) -> Reading:
    return _closed(read_tables(grids, choices, ledger, layouts, Beside(report)), ledger)


def _closed(reading: Reading, ledger: Ledger) -> Reading:
    if not reading.problems:
        reading = replace(reading, questions=tuple(unread(reading.grids, ledger)))
    elif not reading.is_own_exhibit:
        reading = replace(reading, questions=tuple(ledger.asked))
    return replace(reading, ledger=ledger.closed(), given=(*reading.given, *given_in_text(reading.statements)))


def lacks_gain(radio: Radio) -> bool:
    if radio.eirp_as_power and all(row.basis is not Basis.CONDUCTED for row in radio.rows()):
        return False
    antennas = radio.antennas or [None]
    return not radio.at_highest_gain and any(radio.gain_of(antenna) is None for antenna in antennas)


def lacks_distance(radio: Radio) -> bool:
    """Each of its alternative antennas may have its own."""
    of_options = radio.option_distance_mm
    are_placed = of_options and all(of_options.get(name) is not None for name, _ in radio.antenna_list_dbi or ())
    return not radio.distances_mm and not are_placed


def with_defaults(radio: Radio, choices: Choices) -> Radio:
    """Fill in the distance and gain that the user gave for radios that have none."""
    return replace(
        radio,
        distance_mm=choices.distance_mm if lacks_distance(radio) else radio.distance_mm,
        gain_dbi=radio.gain_dbi if radio.gain_dbi is not None or not lacks_gain(radio) else choices.gain_dbi,
    )

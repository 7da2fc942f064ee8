"""A lab may require its reviewers to tick each deciding figure."""

from collections.abc import Collection

from ...models import Lab, Report
from ...rules.summary_data import FigureData
from ..refusals import RefusedError
from .snapshots import figures_in

_NAMED = 3


def to_tick(report: Report, lab: Lab) -> list[FigureData]:
    return figures_in(report.snapshot) if lab.require_ticks else []


def in_words(figure: FigureData) -> str:
    return f"{', '.join(filter(None, (figure['radio'], figure['part'])))}: {figure['label']}, {figure['value']}"


def check_ticks(report: Report, lab: Lab, ticked: Collection[str]) -> None:
    """`ticked` has the figures' paths."""
    if left := [in_words(figure) for figure in to_tick(report, lab) if figure["path"] not in ticked]:
        more = [f"and {len(left) - _NAMED} more"] if len(left) > _NAMED else []
        named = "; ".join([*left[:_NAMED], *more])
        raise RefusedError(f"The lab requires a tick for each deciding figure. Still to be ticked: {named}.")

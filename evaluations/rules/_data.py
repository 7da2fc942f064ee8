"""The shape of a summary, which is stored, frozen in snapshots and printed as JSON.

A key that a later release adds must be `NotRequired`, since older snapshots lack it.
"""

from typing import NotRequired, TypedDict


class Shown(TypedDict):
    """A result's figures, rounded as they are printed."""

    power: str
    value: str
    unrounded: str
    limit: str
    unit: str
    comparison: str
    margin: str


class ResultData(TypedDict):
    radio: str
    mode: str
    channel: str
    frequency_mhz: float
    exposure: str
    distance_mm: float
    route: str | None
    power_mw: float | None
    value: float | None
    unrounded_value: float | None
    limit: float | None
    unit: str
    verdict: str
    route_name: str | None
    citation: str | None
    reason: str
    ratio: float | None
    margin_db: float | None
    place: list[int | None]
    shown: Shown | None
    compliance_distance_mm: NotRequired[float]


class WorstData(ResultData):
    name: str
    worked: str


class TermData(TypedDict):
    radio: str
    channel: str
    ratio: float | None
    worked: str


class SumData(TypedDict):
    radios: list[str]
    exposure: str
    ratio: float | None
    verdict: str
    name: str
    worked: str
    terms: list[TermData]


class AdviceData(TypedDict):
    radio: str
    exposure: str
    max_power_dbm: float | None
    min_distance_mm: int | None
    name: str
    message: str


class FindingData(TypedDict):
    code: str
    severity: str
    radio: str | None
    message: str
    place: list[int | None]
    field: str
    # On a device's pages, for a finding that only some of its markets have.
    markets: NotRequired[str]


class Alternative(TypedDict):
    """The verdict under another rule set of the same market."""

    rules_name: str
    verdict: str
    headline: str


class Summary(TypedDict):
    rules: str
    rules_name: str
    market: str
    options: list[str]
    verdict: str
    conclusion: list[str]
    worst: WorstData | None
    results: list[ResultData]
    simultaneous: list[SumData]
    highest_sum: str | None
    advice: list[AdviceData]
    findings: list[FindingData]
    # Only in a device's stored results.
    alternatives: NotRequired[list[Alternative]]
    # Only from `evaluate`.
    notes: NotRequired[list[str]]

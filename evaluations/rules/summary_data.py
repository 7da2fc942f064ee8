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


class ArrayData(TypedDict):
    ports: list[str]
    # Time-averaged, and as they are stated: conducted or radiated.
    port_powers_mw: list[float]
    directional_gain_dbi: float | None
    worked: str


class SourceData(TypedDict):
    file: str
    place: str
    page: NotRequired[int]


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
    antenna_port: NotRequired[str | None]
    position: NotRequired[str | None]
    # For antennas that are evaluated as one.
    array: NotRequired[ArrayData]
    # The antenna of the radio's list that is fitted, where each has figures of its own.
    antenna_option: NotRequired[str]
    # The lab's own.
    exposure_name: NotRequired[str]
    # For workers, in the far field: where the limit for the general public is met.
    bystander_distance_mm: NotRequired[float]
    # Only from `evaluate`: for each of its figures that a document gives.
    sources: NotRequired[dict[str, SourceData]]


class WorstData(ResultData):
    name: str
    worked: str


class TermData(TypedDict):
    radio: str
    channel: str
    antenna_option: NotRequired[str | None]
    ratio: float | None
    worked: str


class PairData(TypedDict):
    names: list[str]
    separation_mm: float | None
    splsr: float | None
    least_separation_mm: float
    worked: str


class SumData(TypedDict):
    radios: list[str]
    exposure: str
    ratio: float | None
    verdict: str
    name: str
    worked: str
    terms: list[TermData]
    position: NotRequired[str | None]
    # For the sum of one radio's antennas.
    antenna_ports: NotRequired[list[str]]
    splsr: NotRequired[float | None]
    pairs: NotRequired[list[PairData]]


class AdviceData(TypedDict):
    radio: str
    exposure: str
    max_power_dbm: float | None
    min_distance_mm: int | None
    name: str
    message: str
    max_power_in_sums_dbm: NotRequired[float | None]


class MaxGainData(TypedDict):
    radio: str
    mode: str
    cellular_band: str
    exposure_gain_dbi: float
    power_gain_dbi: float | None
    max_gain_dbi: float
    colocated_gain_dbi: float | None
    # "exposure" or "power". The second is None where there is no colocated gain.
    decided_by: str
    colocated_decided_by: str | None
    power_limit: str
    in_group: bool
    # Whether the gains are those of several antennas together.
    is_directional: bool


class AntennaOptionData(TypedDict):
    radio: str
    antenna: str
    gain_dbi: float
    # Of its worst channel, with the radio transmitting alone.
    compliance_distance_mm: float | None
    verdict: str
    cable_loss_db: float
    power_reduction_db: float
    # The nearest at which it is evaluated.
    distance_mm: float | None
    bystander_distance_mm: float | None


class BystanderData(TypedDict):
    radios: list[str]
    distance_mm: float


class SurveySumData(TypedDict):
    """The highest of one sum."""

    key: str
    label: str
    where: str
    value: float
    shown: str
    worked: str
    # With the coils that run beside it. Empty if none does.
    together: str
    passes: bool


class ConditionData(TypedDict):
    number: int
    text: str
    answer: str
    # None while an input is missing.
    holds: bool | None


class ReadingData(TypedDict):
    """Each field against the lowest limit at its frequency."""

    verdict: str
    e_limit_v_m: float | None
    h_limit_a_m: float | None
    e_ratio: float | None
    h_ratio: float | None
    e_shown: str
    h_shown: str
    # Only from `evaluate`, each by the input's name.
    inputs: NotRequired[dict[str, str | float]]
    sources: NotRequired[dict[str, SourceData]]


class SurveyData(TypedDict):
    coil: str
    verdict: str
    # None for a sum that the market lacks, or that has no term.
    stimulation_e: float | None
    stimulation_h: float | None
    heating_e: float | None
    heating_h: float | None
    reason: str
    citation: str
    sums: list[SurveySumData]
    conditions: list[ConditionData]
    readings: list[ReadingData]
    # Only from `evaluate`, by the input's name.
    sources: NotRequired[dict[str, SourceData]]


class CellData(TypedDict):
    verdict: str
    word: str
    figures: str
    distance: str


class MatrixRow(TypedDict):
    name: str
    cells: list[CellData]


class MatrixData(TypedDict):
    positions: list[str]
    rows: list[MatrixRow]


class FindingData(TypedDict):
    code: str
    severity: str
    radio: str | None
    message: str
    place: list[int | None]
    field: str
    band_mhz: NotRequired[list[float]]
    # On a device's pages, for a finding that only some of its markets have.
    markets: NotRequired[str]


class FigureData(TypedDict):
    """An input that a verdict rests on."""

    radio: str
    path: str
    label: str
    # The channel, mode or antenna that has it. Empty for the radio's own.
    part: str
    value: str
    is_default: bool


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
    max_gain: NotRequired[list[MaxGainData]]
    matrix: NotRequired[MatrixData | None]
    cut_to_pass_db: NotRequired[float | None]
    surveys: NotRequired[list[SurveyData]]
    antenna_options: NotRequired[list[AntennaOptionData]]
    bystanders: NotRequired[list[BystanderData]]
    # Only from `evaluate`.
    notes: NotRequired[list[str]]
    dismissed: NotRequired[list[str]]
    identity: NotRequired[dict[str, str]]

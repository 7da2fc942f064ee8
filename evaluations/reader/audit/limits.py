"""A column that is headed as a limit may hold the maker's tune-up limit, which is the power to evaluate."""

import re
from collections.abc import Iterable
from dataclasses import replace

from ...notation import fold
from ...rules.inputs.technology import CELLULAR, technologies_in
from ..accounting import question_on, spots_of
from ..columns import Column, Columns
from ..headings import Heading, Meaning, words
from ..layout import Table
from ..ledger import Ledger
from ..reading import Reading

_CALLED_TUNE_UP = (
    r"limits?\W*(column )?(is|are|=|:|means|refers)[^.]{0,40}(tune|declar|\brated|toleran)|tune.{0,20}limit"
)
_CITED = r"limit.{0,80}(15\.247|15\.407|rss-?247)|(15\.247|15\.407|rss-?247).{0,80}limit"
_NAMES_A_RULE = r"fcc|ised|\bic\b|rss|etsi|\b(en|eu|ce)\b|cfr|part|rule|regulat|exempt|exclusion|threshold"
# 100, 125, 200, 250 and 500 mW, which in cellular are usual tune-ups. From 1 W up, the rules have many.
_RULES_LIMITS_DBM = (20, 21, 23, 24, 27)
_ONE_WATT_DBM = 30
_ROUNDING_DB = 0.05
# A sample is seldom further under its tune-up limit.
_CLOSE_DB = 4


def ask_about_limits(reading: Reading, prose: Iterable[str], mark: str, ledger: Ledger) -> None:
    if all(channel.tune_up for radio in reading.radios for mode in radio.modes for channel in mode.channels):
        return
    texts = [fold(text) for text in prose]
    is_called_so = any(re.search(_CALLED_TUNE_UP, text) for text in texts)
    if not is_called_so and any(re.search(_CITED, text) for text in texts):
        return
    for at, (table, columns) in enumerate(reading.tables):
        for column in _limits(columns, is_called_so):
            signs = (is_called_so, *_signs_in_figures(table, column, columns, mark))
            if signs.count(True) < 2:
                continue
            unit = column.heading.unit or "dbm"
            meanings = [Heading(each, unit, known=True) for each in (Meaning.TUNE_UP_MAX, Meaning.OUTPUT_LIMIT)]
            why = "It may be the tune-up limit, and the lower measured power was evaluated. Is it that, or a rule's?"
            asked = replace(column, candidates=meanings)
            ledger.ask(question_on(table, at, asked, why, spots_of(table, column, columns)))


def _limits(columns: Columns, is_called_so: bool) -> list[Column]:
    if columns.inputs(*words.TUNE_UPS):
        return []
    # A limit that is not in dBm is often an exposure threshold, and beside a result it is the result's.
    in_any_unit = is_called_so and not any(each.meaning is Meaning.RESULT for each in columns)
    return [
        each
        for each in columns
        if not (each.chosen or each.doubt or each.heading.canonical or each.heading.says(_NAMES_A_RULE))
        and (
            each.meaning is Meaning.OUTPUT_LIMIT
            or (in_any_unit and each.heading.says("limit") and each.heading.unit in ("", "mw", "w"))
        )
    ]


def _signs_in_figures(table: Table, column: Column, columns: Columns, mark: str) -> tuple[bool, bool]:
    """Whether the limits are no rule's, and whether one lies close above its measurement."""
    measured = [each.levels(mark) for each in columns.inputs(*words.MEASURED_POWERS)]
    gaps_db = []
    limits_dbm = []
    for limit_dbm, *levels in zip(column.levels(mark), *measured, strict=True):
        levels_dbm = [each for each in levels if each is not None]
        if limit_dbm is not None and levels_dbm and limit_dbm > min(levels_dbm):
            limits_dbm.append(limit_dbm)
            gaps_db.append(limit_dbm - max(levels_dbm))
    if not limits_dbm:
        return False, False
    is_cellular = CELLULAR in technologies_in(f"{table.title} {table.rows[0].line.text}")
    return not all(_is_usual_in_rules(each, is_cellular) for each in limits_dbm), min(gaps_db) <= _CLOSE_DB


def _is_usual_in_rules(limit_dbm: float, is_cellular: bool) -> bool:
    is_listed = any(abs(limit_dbm - each) <= _ROUNDING_DB for each in _RULES_LIMITS_DBM)
    return (is_listed and not is_cellular) or limit_dbm >= _ONE_WATT_DBM - _ROUNDING_DB

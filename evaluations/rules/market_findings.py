"""What a reviewer checks in which channels a market has. The places are those of the whole device."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from .input_findings import ERROR, WARNING
from .inputs import Antenna, Device, Place, Radio, Row
from .inputs.marks import markets_in
from .market_bands import RegionalBand, regional_bands
from .market_view import MarketView, has_marks, is_used_in
from .markets import Market
from .results import Finding

_MODES_NAMED = 3


def market_findings(view: MarketView, market: Market) -> Iterator[Finding]:
    bands = list(regional_bands(view.whole))
    by_band = defaultdict(list)
    for row, band in bands:
        if market.key in band.lacking and is_used_in(row.channel, market.key):
            by_band[row.radio.name, band.name].append(row)
    for (_, name), rows in by_band.items():
        message = (
            f"{_named(rows)}: as far as we know, {name} is not used in this market. If that is so, mark its channels "
            "for the markets where it is, and this report leaves them out."
        )
        yield Finding("band-not-in-market", WARNING, message, rows[0].place, "markets")
    if has_marks(view.whole):
        yield from _on_left_out(view, market, bands)
        yield from _on_reported_results(view.whole, market)


def _on_reported_results(whole: Device, market: Market) -> Iterator[Finding]:
    """A radio has one reported SAR, which may have been measured with another market's bands and powers."""
    for index, radio in enumerate(whole.radios):
        rows = radio.rows(index)
        own_marks = {row.channel.markets for row in rows if is_used_in(row.channel, market.key)}
        differs = any(own_marks) and len({row.channel.markets for row in rows}) > 1
        if differs and _has_reported_result(radio):
            message = (
                f"{radio.name}: its bands or powers differ by market, and its reported result stands for all. Check "
                "that the result covers this market's. If it does not, give each market a radio of its own."
            )
            yield Finding("reported-for-all-markets", WARNING, message, Place(index), "sar_1g_w_kg")


def _has_reported_result(radio: Radio) -> bool:
    parts: list[Radio | Antenna] = [radio, *radio.antennas]
    results = [result for part in parts for result in (part.sar_1g_w_kg, part.sar_10g_w_kg, part.position_sar_w_kg)]
    return any(result is not None for result in (*results, radio.density_w_m2))


def _on_left_out(view: MarketView, market: Market, bands: list[tuple[Row, RegionalBand]]) -> Iterator[Finding]:
    """Rows that were marked "CE" before anyone thought of Great Britain must not drop out of its report unseen."""
    rows = list(view.whole.rows())
    if view.is_left_empty:
        message = f"No channel is marked for {market.name}. Add {market.key} to those used there, or drop the market."
        yield Finding("no-channels", ERROR, message, rows[0].place, "markets")
        return
    regional = {row.place for row, _ in bands}
    lacking = {row.place for row, band in bands if market.key in band.lacking}
    marked = [row for row in rows if row.channel.markets]
    named = {row.place for row in marked if is_used_in(row.channel, market.key)}
    # The one-click mend writes the marks of regional bands, so those show no thought about any other row.
    with_any = {place.radio for place in named}
    with_others = {place.radio for place in named - regional}
    by_radio = defaultdict(list)
    for row in marked:
        thought_of = with_any if row.place in regional else with_others
        if row.place not in lacking and row.place.radio not in thought_of and row.place not in named:
            by_radio[row.radio.name].append(row)
    for own in by_radio.values():
        message = (
            f"{_named(own)}: marked only for other markets, and so left out for {market.name}. "
            f"Add {market.key} to the channels that are used there."
        )
        yield Finding("market-not-marked", WARNING, message, own[0].place, "markets")


def _named(rows: list[Row]) -> str:
    modes = [name for name in dict.fromkeys(row.mode.name for row in rows) if name]
    more = f" and {len(modes) - _MODES_NAMED} more" if len(modes) > _MODES_NAMED else ""
    return ", ".join([rows[0].radio.name, *modes[:_MODES_NAMED]]) + more


def with_marks_in_mind(finding: Finding, whole: Device) -> Finding:
    """Two rows of one channel whose markets overlap need other advice than a row that was typed twice."""
    if finding.code != "duplicate-channel" or finding.place.radio is None or finding.place.row is None:
        return finding
    row = whole.radios[finding.place.radio].rows()[finding.place.row]
    at = (row.channel.frequency_mhz, row.channel.antenna_port)
    marks = {
        markets_in(other.markets) for other in row.mode.channels if (other.frequency_mhz, other.antenna_port) == at
    }
    if len(marks) < 2:
        return finding
    message = (
        f"{row.name}: two rows of this channel are for one market, so both are evaluated there. "
        "Mark each for its own markets; a row with no mark is for all."
    )
    return replace(finding, message=message, field="markets")

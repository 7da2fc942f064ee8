"""A revision's figures and conditions, each beside its source."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from typing import Any, NamedTuple

from django.core.paginator import Paginator

from ...forms.library.module import heading_of
from ...records.devices.citations import Cited
from ...records.devices.diff import device_fields
from ...records.library.bare import IDENTIFIERS
from ...records.library.contents import AntennaContent, Content, ModuleContent, Remark
from ...records.library.differences import CO_LOCATION_WORDS, band_in_words
from ...rules.inputs import plain
from ...rules.inputs.grant import CoLocation
from ...rules.inputs.identifiers import FCC_IDENTIFIERS, ISED_IDENTIFIERS
from ...rules.inputs.paths import Input, Located, inputs_in, located_rows
from ..excerpt_cells import sheets_of
from ..excerpts import NO_SOURCE, Excerpt, cited_excerpt, document_excerpt

_CHANNELS_ON_A_PAGE = 100
_POWERS = ("tune_up", "average_dbm", "peak_dbm", "field_dbuv_m")


class Figure(NamedTuple):
    label: str
    text: str
    # Where it comes from, in words; and the page that shows that place, if there is one.
    origin: str
    url: str = ""


class Condition(NamedTuple):
    label: str
    value: str
    sentence: str
    excerpt: Excerpt


class Sources:
    def __init__(self, content: Content) -> None:
        self.citations = content.citations
        self.names = {held.sha256: held.name for held in content.documents}
        self.opened = cache(sheets_of)

    def excerpt(self, cited: Cited | None) -> Excerpt:
        return cited_excerpt(cited, self.names.get(cited.sha256, ""), self.opened) if cited else NO_SOURCE

    def figure(self, found: Input) -> Figure:
        label = heading_of(found.field)
        cited = self.citations.get(found.path)
        if not cited or not cited.sha256:
            return Figure(label, found.text, f"Typed by {cited.user_name}" if cited else "")
        name = self.names.get(cited.sha256, "")
        url = Excerpt(sha256=cited.sha256, locus=cited.locus).whole_url if cited.locus.page or cited.locus.cells else ""
        return Figure(label, found.text, ", ".join(filter(None, (name, cited.locus.place))), url)

    def remarks(self, remarks: Iterable[Remark]) -> list[tuple[str, Excerpt | None]]:
        return [
            (text, self.excerpt(Cited(sha256, locus)) if sha256 in self.names and locus.place else None)
            for text, sha256, locus in remarks
        ]


def shown_module(content: ModuleContent, page_number: str | None) -> dict[str, Any]:
    sources = Sources(content)
    device = content.device
    page = Paginator(list(located_rows(device)), _CHANNELS_ON_A_PAGE).get_page(page_number)
    by_radio = groupby(page, key=lambda located: located.parts[-1][0])
    alike = groupby(_conditions(content, sources), key=lambda one: (one.sentence, one.excerpt.sha256))
    return {
        "identifiers": [sources.figure(found) for found in inputs_in(device) if found.field in IDENTIFIERS],
        "odd_numbers": [one for one in (*FCC_IDENTIFIERS, *ISED_IDENTIFIERS) if one.looks_wrong(device)],
        "together": device_fields(device)["Radios that transmit together"] if len(device.radios) > 1 else "",
        "conditions": [_with_excerpts(list(conditions)) for _, conditions in alike],
        "radios": [_radio(sources, list(rows)) for _, rows in by_radio],
        "page": page,
        "questions": sources.remarks(content.questions),
        "unread": sources.remarks(content.unread),
        "notes": sources.remarks(content.notes),
    }


def _conditions(content: ModuleContent, sources: Sources) -> Iterator[Condition]:
    def condition(path: str, label: str, value: str, sentence: str = "") -> Condition:
        return Condition(label, value, sentence, sources.excerpt(content.condition_sources.get(path)))

    held = content.conditions
    for at, limit in enumerate(held.gain_limits):
        band = band_in_words(limit.low_mhz, limit.high_mhz, limit.band)
        gain = f"{plain(limit.gain_dbi)} dBi{'' if limit.net_of_cable_loss else ' before cable loss'}"
        yield condition(f"gain_limits.{at}", f"Highest gain, {band}", gain, limit.sentence)
    if held.separation_mm is not None:
        yield condition(
            "separation_mm", "Least separation", f"{plain(held.separation_mm)} mm", held.separation_sentence
        )
    if held.co_location is not CoLocation.UNSPOKEN:
        yield condition("co_location", "Co-location", CO_LOCATION_WORDS[held.co_location], held.co_location_sentence)
    if held.may_transmit_with:
        yield condition("may_transmit_with", "May transmit with", ", ".join(held.may_transmit_with))
    if held.mobile_only:
        yield condition("mobile_only", "Use", "Mobile or fixed only", held.mobile_sentence)


def _with_excerpts(conditions: list[Condition]) -> tuple[list[Condition], list[Excerpt]]:
    """Those of one sentence. Figures on one line share a cut-out."""
    return conditions, list({one.excerpt.locus: one.excerpt for one in conditions}.values())


def _radio(sources: Sources, rows: Sequence[Located]) -> dict[str, Any]:
    path, radio = rows[0].parts[-1]
    antennas = (found for at, port in enumerate(radio.antennas) for found in inputs_in(port, f"{path}.antennas.{at}"))
    return {
        "name": radio.name,
        "own": [sources.figure(found) for found in (*inputs_in(radio, path), *antennas)],
        "modes": [_mode(sources, list(own)) for _, own in groupby(rows, key=lambda located: located.parts[1][0])],
    }


def _mode(sources: Sources, rows: Sequence[Located]) -> dict[str, Any]:
    """Beside it stands the source of its highest power. Each other figure links to its own."""
    path, mode = rows[0].parts[1]
    by_row = [{found.field: sources.figure(found) for found in inputs_in(*row.parts[0][::-1])} for row in rows]
    columns = list(dict.fromkeys(field for figures in by_row for field in figures))
    highest = max(rows, key=lambda located: located.row.channel.level_mw or 0).parts[0][0]
    cited = [sources.citations[f"{highest}.{name}"] for name in _POWERS if f"{highest}.{name}" in sources.citations]
    return {
        "name": mode.name,
        "own": [sources.figure(found) for found in inputs_in(mode, path)],
        "headings": list(map(heading_of, columns)),
        "has_names": any(row.row.channel.label or row.row.channel.antenna_port for row in rows),
        "rows": [(row.row.channel, list(map(figures.get, columns))) for row, figures in zip(rows, by_row, strict=True)],
        "excerpts": list(map(sources.excerpt, cited[:2])) or [NO_SOURCE],
    }


def shown_antenna(content: AntennaContent) -> dict[str, Any]:
    sources = Sources(content)
    excerpts = {}
    for cited in content.citations.values():
        if cited.sha256:
            name = sources.names[cited.sha256]
            excerpts[cited.sha256] = document_excerpt(cited.sha256, name, cited.locus, is_whole=True)
    gains = [
        (band_in_words(gain.low_mhz, gain.high_mhz), sources.figure(Input(f"gains.{at}", "gain_dbi", gain.gain_dbi)))
        for at, gain in enumerate(content.gains)
    ]
    return {"gains": gains, "excerpts": excerpts.values()}

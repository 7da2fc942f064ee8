"""Where a device's inputs come from: one of them, for the panel that follows the focus, and all of them as a page."""

from collections.abc import Iterable, Mapping
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_GET

from ..models import Device
from ..records.devices.changes import read_whole
from ..records.devices.citations import Address, Cited, citations_of, locus_in
from ..records.devices.diff import label_of
from ..records.devices.one_source import Sourced, source_of
from ..records.devices.record import DEVICE_FIELDS, load_inputs
from ..rules import inputs
from ..rules.inputs.parts import own_fields
from ..rules.inputs.paths import Input, Located, inputs_in, located_rows
from .access import VIEW, needs
from .device_context import device_context
from .excerpts import NO_SOURCE, Excerpt, default_excerpt, document_excerpt, typed_excerpt

_ROWS_ON_A_PAGE = 200
_LABELS = {field.name: str(field.verbose_name) for field in Device._meta.fields if field.name in DEVICE_FIELDS}
_LABELS |= {"groups": "Transmit together", "never_together": "Never transmit together"}


def _label(field: str, part: str = "") -> str:
    label = _LABELS.get(field) or label_of(field, part)
    return label[0].upper() + label[1:]


@require_GET
@needs(VIEW)
def source(request: HttpRequest, pk: int) -> HttpResponse:
    """With `panel`, only what goes into the panel. `version` is the one that the page shows."""
    device = get_object_or_404(Device, pk=pk)
    key = request.GET.get("key", "")
    is_key = key.isascii() and key.isdecimal() and len(key) <= 18
    address = Address(request.GET.get("part", ""), int(key) if is_key else 0, request.GET.get("field", ""))
    sourced = source_of(device, address)
    is_panel = "panel" in request.GET
    context: dict[str, Any] = {"is_outdated": request.GET.get("version", "") not in ("", str(device.version))}
    if sourced:
        excerpt = _excerpt(sourced, is_whole=not is_panel)
        context |= {"label": _label(sourced.field, address.part), "sourced": sourced, "excerpt": excerpt}
    if is_panel:
        return render(request, "sources/source.html", context)
    return render(request, "sources/source_page.html", context | device_context(device, "sources"))


def _excerpt(sourced: Sourced, is_whole: bool) -> Excerpt:
    citation = sourced.citation
    if citation and citation.attachment:
        sha256 = citation.attachment.document.sha256
        return document_excerpt(sha256, citation.attachment.name, locus_in(citation.locus), is_whole=is_whole)
    if not sourced.value:
        return Excerpt("Nothing is given here.")
    if citation:
        return typed_excerpt(citation.user_name, citation.at, locus_in(citation.locus).place)
    if sourced.is_default:
        quantity = inputs.GLOSSARY.get(sourced.field)
        return default_excerpt(f"{sourced.value} {quantity.unit}" if quantity else f"“{sourced.value}”")
    return NO_SOURCE


class _Figure(NamedTuple):
    label: str
    text: str
    query: str
    # "document", "typed" or "none"; or "picked" where it cites the document that was asked for.
    origin: str


class _Reading(NamedTuple):
    coil: int
    at: int


class _Figures(NamedTuple):
    cited: Mapping[str, Cited]
    picked: str

    def of(self, part: str, found: Iterable[Input]) -> dict[str, _Figure]:
        return {
            one.field: _Figure(_label(one.field, part), one.text, _query(part, one), self._origin(one)) for one in found
        }

    def _origin(self, found: Input) -> str:
        cited = self.cited.get(found.path)
        if not cited or not cited.sha256:
            return "typed" if cited else "none"
        return "picked" if cited.sha256 == self.picked else "document"


def _query(part: str, found: Input) -> str:
    return urlencode({"part": part, "key": found.key or 0, "field": found.field})


def _inputs_and_citations(device: Device) -> tuple[inputs.Device, dict[str, Cited]]:
    stored = load_inputs(device)
    return stored, citations_of(device, stored)


@require_GET
@needs(VIEW)
def all_sources(request: HttpRequest, pk: int) -> HttpResponse:
    """For every role, since those who may not edit never see the editor."""
    device = get_object_or_404(Device, pk=pk)
    stored, cited = read_whole(device, _inputs_and_citations)
    picked = device.attachments.filter(document__sha256=request.GET.get("document", "")).first()
    figures = _Figures(cited, request.GET["document"] if picked else "")
    readings = [_Reading(at, index) for at, coil in enumerate(stored.coils) for index in range(len(coil.readings))]
    page = Paginator([*located_rows(stored), *readings], _ROWS_ON_A_PAGE).get_page(request.GET.get("page"))
    channels = (row for row in page if isinstance(row, Located))
    rows_of = {at: list(rows) for at, rows in groupby(channels, key=lambda located: located.row.place.radio)}
    shown = (row for row in page if isinstance(row, _Reading))
    readings_of = {at: [row.at for row in rows] for at, rows in groupby(shown, key=lambda row: row.coil)}
    radios = [
        _radio(figures, f"radios.{at}", radio, rows_of.get(at, []))
        for at, radio in enumerate(stored.radios)
        if at in rows_of or (page.number == 1 and not any(mode.channels for mode in radio.modes))
    ]
    context = {
        "own": figures.of("", inputs_in(stored)).values(),
        "housings": [
            (housing.name, figures.of("housings", inputs_in(housing, f"housings.{at}")).values())
            for at, housing in enumerate(stored.housings)
        ],
        "radios": radios,
        "coils": [
            _coil(figures, f"coils.{at}", coil, readings_of.get(at, []))
            for at, coil in enumerate(stored.coils)
            if at in readings_of or (page.number == 1 and not coil.readings)
        ],
        "page": page,
        "picked": picked,
    }
    return render(request, "sources/all.html", context | device_context(device, "sources"))


def _radio(figures: _Figures, path: str, radio: inputs.Radio, rows: list[Located]) -> dict[str, Any]:
    by_row = []
    for located in rows:
        (channel_path, channel), (mode_path, mode) = located.parts[:2]
        of_channel = figures.of("channels", inputs_in(channel, channel_path))
        by_row.append(of_channel | figures.of("modes", inputs_in(mode, mode_path)))
    order = [*own_fields(inputs.Channel), *own_fields(inputs.Mode)]
    columns = [field for field in order if any(field in cells for cells in by_row)]
    return {
        "name": radio.name,
        "own": figures.of("radios", inputs_in(radio, path)).values(),
        "antennas": [
            (antenna.name, figures.of("antennas", inputs_in(antenna, f"{path}.antennas.{at}")).values())
            for at, antenna in enumerate(radio.antennas)
        ],
        "headings": list(map(_label, columns)),
        "rows": [(located.row, list(map(cells.get, columns))) for located, cells in zip(rows, by_row, strict=True)],
    }


def _coil(figures: _Figures, path: str, coil: inputs.Coil, shown: list[int]) -> dict[str, Any]:
    by_row = [figures.of("readings", inputs_in(coil.readings[at], f"{path}.readings.{at}")) for at in shown]
    columns = [field for field in own_fields(inputs.Reading) if any(field in cells for cells in by_row)]
    return {
        "name": coil.name,
        "own": figures.of("coils", inputs_in(coil, path)).values(),
        "headings": list(map(_label, columns)),
        "rows": [list(map(cells.get, columns)) for cells in by_row],
    }

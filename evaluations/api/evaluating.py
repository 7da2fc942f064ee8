"""Evaluate files or a device, and store nothing."""

import contextlib
from argparse import ArgumentTypeError
from collections.abc import Iterator, Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from ninja import Router

from ..filing.archive import DRAFT
from ..filing.of_files import filing_of_markets
from ..intake.options import FILING_OPTIONS, OPTIONS
from ..intake.unattended import evaluate_files, evaluate_markets
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB, TableError
from ..records.devices.evaluating import confirmed_keys
from ..rules.engine import assess
from ..rules.inputs import InputError
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from ..rules.summary import summarise
from ..sandbox.waiting import waiting
from ..views.downloads import attachment
from ..views.filing import ZIP_TYPE
from .errors import BadFields, Problem, Refusal
from .filing import A_ZIP
from .reading import record_of
from .schemas import NewDevice, Results

router = Router(tags=["Evaluate"])
_TRUTHS = dict.fromkeys(("true", "1", "yes", "on"), True) | dict.fromkeys(("false", "0", "no", "off"), False)
_MOST_REPEATS = 2000
_MOST_CHARACTERS = 1_000_000
_OPTION_OF = {"groups": "together"}
Offered = Mapping[str, dict[str, Any]]


def _schema_of(settings: dict[str, Any]) -> dict[str, Any]:
    one = {"type": "string", "enum": settings["choices"]} if "choices" in settings else {"type": "string"}
    shapes: dict[str, Any] = {"store_true": {"type": "boolean"}, "append": {"type": "array", "items": one}}
    return {**shapes.get(settings.get("action", ""), one), "description": settings.get("help", "")}


_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}}


def _body_of(offered: Offered) -> dict[str, Any]:
    fields = {"file": _FILES} | {name: _schema_of(settings) for name, settings in offered.items()}
    form = {"multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": fields}}}
    return {"requestBody": {"required": True, "content": form}}


def _option(settings: dict[str, Any], texts: list[str]) -> Any:
    if len(texts) > _MOST_REPEATS:
        raise ArgumentTypeError(f"This can be given {_MOST_REPEATS:,} times; it is given {len(texts):,} times.")
    if sum(map(len, texts)) > _MOST_CHARACTERS:
        raise ArgumentTypeError(f"This can have {_MOST_CHARACTERS:,} characters in all.")
    choices = _TRUTHS if settings.get("action") == "store_true" else settings.get("choices")
    if choices is _TRUTHS:
        texts = [text.lower() for text in texts]
    if choices and set(texts) - set(choices):
        raise ArgumentTypeError(f"Choose from: {' '.join(choices)}")
    values = [_TRUTHS[text] if choices is _TRUTHS else settings.get("type", str)(text) for text in texts]
    if settings.get("action") == "append":
        return values
    if len(values) > 1:
        raise ArgumentTypeError("Give this once.")
    return values[0] if values else settings.get("default")


def _options(offered: Offered, *sources: QueryDict) -> dict[str, Any]:
    sent: dict[str, list[str]] = {}
    for name, texts in (pair for source in sources for pair in source.lists()):
        sent.setdefault(name.replace("-", "_"), []).extend(filter(None, texts))
    options = {}
    errors = dict.fromkeys(sent.keys() - {*offered, "json"}, "There is no such option.")
    for name, settings in offered.items():
        try:
            options[name] = _option(settings, sent.get(name, []))
        except ArgumentTypeError as error:
            errors[name] = str(error)
    if errors:
        raise BadFields(errors)
    return options


def _files(request: HttpRequest) -> list[tuple[str, bytes]]:
    if list(request.FILES) != ["file"]:
        why = "Send each file in the field “file”, as multipart form data. A JSON device goes to /evaluate/device."
        raise BadFields({"file": why})
    files = request.FILES.getlist("file")
    if any((file.size or 0) > MAX_FILE_BYTES for file in files):
        raise Refusal(413, f"A file may have {MAX_FILE_MB} MB.")
    return [(file.name or "", file.read()) for file in files]


@contextlib.contextmanager
def _naming_the_field(options: Mapping[str, Any]) -> Iterator[None]:
    try:
        yield
    except TableError as error:
        raise BadFields({"file": str(error)}) from None
    except InputError as error:
        field = _OPTION_OF.get(error.field, error.field)
        raise BadFields({field if options.get(field) else "file": str(error)}) from None


@router.post(
    "/evaluate",
    response={200: dict[str, Any], 422: Problem},
    summary="Evaluate the files of one job",
    openapi_extra=_body_of(OPTIONS),
)
def evaluate(request: HttpRequest) -> Any:
    """Takes the options of the `evaluate` command as fields, and answers with its JSON."""
    files = _files(request)
    options = _options(OPTIONS, request.POST, request.GET)
    with _naming_the_field(options):
        return evaluate_files(files, options)[1]


@router.post(
    "/evaluate/filing.zip",
    response={422: Problem},
    summary="Make the filing of one job's files, as drafts",
    openapi_extra=_body_of(FILING_OPTIONS) | A_ZIP,
)
def evaluate_filing(request: HttpRequest) -> HttpResponse:
    """As `evaluate --filing`: `rules` may be repeated. The header `X-Verdict` has the worst of the markets'."""
    files = _files(request)
    options = _options(FILING_OPTIONS, request.POST, request.GET)
    with _naming_the_field(options):
        markets = evaluate_markets(files, options, options["rules"])
        with waiting():
            filing = filing_of_markets(markets, options)
    response = attachment(filing.zip_bytes, ZIP_TYPE, "zip", "filing", DRAFT)
    response["X-Verdict"] = Verdict.worst(market.assessment.verdict for market in markets).value
    return response


@router.post("/evaluate/device", response={200: Results, 422: Problem}, summary="Evaluate a JSON device")
def evaluate_device(request: HttpRequest, body: NewDevice) -> Any:
    record = record_of(body)
    confirmed = confirmed_keys()
    summaries = {
        setup.market: summarise(assess(record.device, RULE_SETS[setup.rules], setup.options, confirmed))
        for setup in record.setups
    }
    worst = Verdict.worst(Verdict(summary["verdict"]) for summary in summaries.values())
    return {"verdict": worst, "evaluations": summaries}

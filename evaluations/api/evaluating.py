"""Evaluate files or a device, and store nothing."""

from argparse import ArgumentTypeError
from typing import Any

from django.http import HttpRequest, QueryDict
from ninja import Router

from ..intake.options import OPTIONS
from ..intake.unattended import evaluate_files
from ..reader.grid import MAX_FILE_BYTES, MAX_FILE_MB, TableError
from ..records.devices.evaluating import confirmed_keys
from ..rules.engine import assess
from ..rules.inputs import InputError
from ..rules.registry import RULE_SETS
from ..rules.results import Verdict
from ..rules.summary import summarise
from .errors import BadFields, Problem, Refusal
from .reading import record_of
from .schemas import NewDevice, Results

router = Router(tags=["Evaluate"])
_TRUTHS = dict.fromkeys(("true", "1", "yes", "on"), True) | dict.fromkeys(("false", "0", "no", "off"), False)
_MOST_REPEATS = 2000
_MOST_CHARACTERS = 1_000_000
_OPTION_OF = {"groups": "together"}


def _schema_of(settings: dict[str, Any]) -> dict[str, Any]:
    one = {"type": "string", "enum": settings["choices"]} if "choices" in settings else {"type": "string"}
    shapes: dict[str, Any] = {"store_true": {"type": "boolean"}, "append": {"type": "array", "items": one}}
    return {**shapes.get(settings.get("action", ""), one), "description": settings.get("help", "")}


_FILES = {"type": "array", "items": {"type": "string", "format": "binary"}}
_FIELDS = {"file": _FILES} | {name: _schema_of(settings) for name, settings in OPTIONS.items()}
_FORM = {"multipart/form-data": {"schema": {"type": "object", "required": ["file"], "properties": _FIELDS}}}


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


def _options(*sources: QueryDict) -> dict[str, Any]:
    sent: dict[str, list[str]] = {}
    for name, texts in (pair for source in sources for pair in source.lists()):
        sent.setdefault(name.replace("-", "_"), []).extend(filter(None, texts))
    options = {}
    errors = dict.fromkeys(sent.keys() - {*OPTIONS, "json"}, "There is no such option.")
    for name, settings in OPTIONS.items():
        try:
            options[name] = _option(settings, sent.get(name, []))
        except ArgumentTypeError as error:
            errors[name] = str(error)
    if errors:
        raise BadFields(errors)
    return options


@router.post(
    "/evaluate",
    response={200: dict[str, Any], 422: Problem},
    summary="Evaluate the files of one job",
    openapi_extra={"requestBody": {"required": True, "content": _FORM}},
)
def evaluate(request: HttpRequest) -> Any:
    """Takes the options of the `evaluate` command as fields, and answers with its JSON."""
    if list(request.FILES) != ["file"]:
        why = "Send each file in the field “file”, as multipart form data. A JSON device goes to /evaluate/device."
        raise BadFields({"file": why})
    files = request.FILES.getlist("file")
    if any((file.size or 0) > MAX_FILE_BYTES for file in files):
        raise Refusal(413, f"A file may have {MAX_FILE_MB} MB.")
    options = _options(request.POST, request.GET)
    try:
        return evaluate_files([(file.name or "", file.read()) for file in files], options)[1]
    except TableError as error:
        raise BadFields({"file": str(error)}) from None
    except InputError as error:
        field = _OPTION_OF.get(error.field, error.field)
        raise BadFields({field if options.get(field) else "file": str(error)}) from None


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

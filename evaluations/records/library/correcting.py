"""What a person types over a draft. Each value that changes is cited to them, and the rest keep their sources."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...notation import tidy, typed
from ...reader.loci import Locus
from ...rules.inputs import Basis, Device, Group, InputError
from ...rules.inputs.glossary import check_name
from ...rules.inputs.grant import GainLimit, GrantConditions
from ...rules.inputs.identifiers import FILING_NUMBERS
from ...rules.inputs.paths import text_of
from ..devices.attachments import Attached
from ..devices.citations import Cited
from ..refusals import RefusedError, printable, without_unprintable
from .bare import IDENTIFIERS, all_inputs
from .contents import AntennaContent, BandGain, ModuleContent

MAX_GAINS = 50
MAX_PAGE = 9999
MAX_ANSWER_LENGTH = 500
CHANNEL_FIGURES = ("frequency_mhz", "peak_dbm", "average_dbm", "field_dbuv_m", "tune_up")
_INDEX = r"(?:0|[1-9][0-9]{0,3})"
_CORRECTABLE = re.compile(
    rf"{'|'.join(IDENTIFIERS)}|radios\.{_INDEX}\.(?:name|power_basis|power_report"
    rf"|modes\.{_INDEX}\.(?:duty_percent|channels\.{_INDEX}\.(?:{'|'.join(CHANNEL_FIGURES)})))"
)
_SINGLE_CONDITIONS = ("separation_mm", "mobile_only", "co_location", "may_transmit_with")


def one_line(field: str, text: str) -> str:
    try:
        return check_name(field, tidy(printable(text, "text")))
    except RefusedError as error:
        raise InputError(str(error), field) from None


def named(text: str) -> str:
    if name := one_line("name", text):
        return name
    raise InputError("Give it a name.", "name")


def with_inputs(content: ModuleContent, texts: Mapping[str, str]) -> ModuleContent:
    """`texts` are by path in the module's device. An `InputError` has the path as its field."""
    device = content.device
    for path, text in texts.items():
        try:
            if not _CORRECTABLE.fullmatch(path):
                raise InputError("This is no input of a module that can be typed here.")
            device = _with_value(device, path.split("."), _value(path.rpartition(".")[2], text))
        except InputError as error:
            raise InputError(str(error), path) from None
        except IndexError:
            raise InputError("The module has no such part.", path) from None
    return _with_device(content, device)


def with_together(content: ModuleContent, *, all_at_once: bool) -> ModuleContent:
    """Otherwise its radios never transmit together."""
    names = tuple(radio.name for radio in content.device.radios)
    if len(names) < 2:
        return content
    groups = (Group(names),) if all_at_once else ()
    return _with_device(content, replace(content.device, groups=groups, never_together=not all_at_once))


def _with_device(content: ModuleContent, device: Device) -> ModuleContent:
    before = {found.path: found.text for found in all_inputs(content.device)}
    citations = {}
    for found in all_inputs(device):
        if before.get(found.path) != found.text:
            citations[found.path] = Cited()
        elif found.path in content.citations:
            citations[found.path] = content.citations[found.path]
    return replace(content, device=device, citations=citations)


def _value(field: str, text: str) -> object:
    text = one_line(field, text)
    if field == "power_basis":
        if text not in list(Basis):
            raise InputError(f"Choose from: {', '.join(Basis)}.")
        return Basis(text)
    if field in (*CHANNEL_FIGURES, "duty_percent"):
        figure = typed(field, text)
        if figure is None and field in ("frequency_mhz", "duty_percent"):
            raise InputError("This is required.")
        return figure
    return text.upper() if field in FILING_NUMBERS else text


def _with_value(part: Any, steps: Sequence[str], value: object) -> Any:
    if len(steps) == 1:
        return part if text_of(getattr(part, steps[0])) == text_of(value) else replace(part, **{steps[0]: value})
    name, index, *rest = steps
    held = list(getattr(part, name))
    old = held[int(index)]
    held[int(index)] = _with_value(old, rest, value)
    if held[int(index)] is old:
        return part
    changes: dict[str, Any] = {name: tuple(held)}
    if rest == ["name"]:
        renamed = (tuple(str(value) if one == old.name else one for one in group.radios) for group in part.groups)
        changes["groups"] = tuple(replace(group, radios=next(renamed)) for group in part.groups)
    return replace(part, **changes)


def with_conditions(content: ModuleContent, **changes: Any) -> ModuleContent:
    """`changes` are fields of `GrantConditions`."""
    old = content.conditions
    conditions = _tidied(replace(old, **changes))
    by_figures = {
        _figures(limit): content.condition_sources.get(f"gain_limits.{at}") for at, limit in enumerate(old.gain_limits)
    }
    sources = {
        f"gain_limits.{at}": by_figures.get(_figures(limit)) or Cited()
        for at, limit in enumerate(conditions.gain_limits)
    }
    for name in _SINGLE_CONDITIONS:
        if getattr(conditions, name) != getattr(old, name):
            sources[name] = Cited()
        elif name in content.condition_sources:
            sources[name] = content.condition_sources[name]
    return replace(content, conditions=conditions, condition_sources=sources)


def _tidied(conditions: GrantConditions) -> GrantConditions:
    def words(text: str) -> str:
        return tidy(without_unprintable(text))

    companions = (one_line("may_transmit_with", name).upper() for name in conditions.may_transmit_with)
    limits = (replace(one, band=words(one.band), sentence=words(one.sentence)) for one in conditions.gain_limits)
    return replace(
        conditions,
        gain_limits=tuple(limits),
        separation_sentence=words(conditions.separation_sentence),
        mobile_sentence=words(conditions.mobile_sentence),
        co_location_sentence=words(conditions.co_location_sentence),
        may_transmit_with=tuple(dict.fromkeys(filter(None, companions))),
    )


def _figures(limit: GainLimit) -> tuple[object, ...]:
    return limit.gain_dbi, limit.low_mhz, limit.high_mhz, limit.net_of_cable_loss


def with_answers(content: ModuleContent, answers: Mapping[int, str], user_name: str) -> ModuleContent:
    """By a question's index, how it was settled. The checker reads both."""
    still_open = dict(enumerate(content.questions))
    settled = []
    for at, text in answers.items():
        if at not in still_open:
            raise InputError("The draft has no such question.", f"settled.{at}")
        if len(text) > MAX_ANSWER_LENGTH:
            raise InputError(f"Keep the answer to {MAX_ANSWER_LENGTH} characters.", f"settled.{at}")
        if answer := tidy(without_unprintable(text)):
            question = still_open.pop(at)
            settled.append(question._replace(text=f"{question.text} Settled by {user_name}: {answer}"))
    return replace(content, questions=tuple(still_open.values()), notes=(*settled, *content.notes))


def with_gains(content: AntennaContent, gains: Sequence[BandGain], sheet: Attached | None, page: int) -> AntennaContent:
    """With a new data sheet or a page, every gain is cited to that place. Otherwise one that is new was typed."""
    if not 0 < len(gains) <= MAX_GAINS:
        raise InputError(f"Give at least one gain, and no more than {MAX_GAINS}.", "gains")
    documents = (sheet,) if sheet else content.documents
    if page and not documents:
        raise InputError("Choose the data sheet that has this page.", "page")
    if sheet or page:
        cited = Cited(documents[0].sha256, Locus(f"Page {page}", page=page) if page else Locus())
        sources = [cited] * len(gains)
    else:
        known = {gain: content.citations.get(f"gains.{at}") for at, gain in enumerate(content.gains)}
        sources = [known.get(gain) or Cited() for gain in gains]
    citations = {f"gains.{at}": cited for at, cited in enumerate(sources)}
    return replace(content, gains=tuple(gains), documents=documents, citations=citations)

"""A revision's content as the API gives it, and as a request corrects it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from ..models import Attachment
from ..notation import tidy, typed
from ..records.devices.attachments import Attached, document_name
from ..records.devices.citations import Cited
from ..records.library import correcting
from ..records.library.contents import AntennaContent, BandGain, Content, ModuleContent, content_data
from ..rules.inputs import InputError
from ..rules.inputs.grant import GainLimit
from .errors import BadFields
from .library_schemas import AntennaFields, Corrections, Gain, Uploaded

T = TypeVar("T")
_OF_A_MODULE = {"inputs", "conditions", "together", "settled"}
_OF_AN_ANTENNA = set(AntennaFields.model_fields) - {"name"}


def described(content: Content) -> dict[str, Any]:
    data = content_data(content)
    del data["citations"]
    data["sources"] = _sources(content.citations)
    data["documents"] = [{"sha256": held.sha256, "name": held.name, "kind": held.kind} for held in content.documents]
    if isinstance(content, ModuleContent):
        data["condition_sources"] = _sources(content.condition_sources)
        for name in ("questions", "unread", "notes"):
            remarks = getattr(content, name)
            data[name] = [{"text": text, "sha256": sha256, "place": locus.place} for text, sha256, locus in remarks]
    return data


def _sources(citations: Mapping[str, Cited]) -> dict[str, Any]:
    return {
        path: {"sha256": cited.sha256 or None, "place": cited.locus.place, "user": cited.user_name, "at": cited.at}
        for path, cited in citations.items()
    }


def attached(sent: Uploaded, kind: str = Attachment.Kind.OTHER) -> Attached:
    return Attached(sent.sha256, document_name(sent.name), kind)


def corrected(content: Content, sent: Corrections, user_name: str) -> Content:
    is_antenna = isinstance(content, AntennaContent)
    if foreign := sent.model_fields_set & (_OF_A_MODULE if is_antenna else _OF_AN_ANTENNA):
        raise BadFields(dict.fromkeys(foreign, f"{'An antenna' if is_antenna else 'A module'} has no such field."))
    if isinstance(content, AntennaContent):
        return typed_antenna(content, sent)
    if "name" in sent.model_fields_set:
        content = replace(content, name=correcting.named(sent.name))
    content = correcting.with_inputs(content, {path: text or "" for path, text in sent.inputs.items()})
    if sent.together:
        content = correcting.with_together(content, all_at_once=sent.together == "all")
    changes = {name: getattr(sent.conditions, name) for name in sent.conditions.model_fields_set}
    if "gain_limits" in changes:
        changes["gain_limits"] = _bands(sent.conditions.gain_limits, GainLimit, "conditions.gain_limits")
    if "separation_mm" in changes:
        try:
            changes["separation_mm"] = typed("distance_mm", tidy(changes["separation_mm"] or ""))
        except InputError as error:
            raise BadFields({"conditions.separation_mm": str(error)}) from None
    return correcting.with_answers(correcting.with_conditions(content, **changes), sent.settled, user_name)


def typed_antenna(content: AntennaContent, sent: AntennaFields) -> AntennaContent:
    given = sent.model_fields_set
    texts: dict[str, Any] = {
        name: correcting.one_line(name, getattr(sent, name))
        for name in given & {"maker", "part_number", "antenna_type"}
    }
    content = replace(content, name=correcting.named(sent.name if "name" in given else content.name), **texts)
    gains = _bands(sent.gains, BandGain, "gains") if "gains" in given else content.gains
    sheet = attached(sent.data_sheet, Attachment.Kind.DATA_SHEET) if sent.data_sheet else None
    return correcting.with_gains(content, gains, sheet, sent.page)


def _bands(sent: Sequence[Gain], kind: Callable[..., T], path: str) -> list[T]:
    bands = []
    for at, band in enumerate(sent):
        values = band.model_dump()
        try:
            for name, quantity in (
                ("gain_dbi", "gain_dbi"),
                ("low_mhz", "frequency_mhz"),
                ("high_mhz", "frequency_mhz"),
            ):
                values[name] = typed(quantity, tidy(values[name] or ""))
            if values["gain_dbi"] is None:
                raise InputError("Give the gain.")
            bands.append(kind(**values))
        except InputError as error:
            raise BadFields({f"{path}.{at}": str(error)}) from None
    return bands

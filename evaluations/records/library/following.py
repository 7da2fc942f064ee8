"""A module that is taken anew from documents or a device must not lose, unseen, what people gave it before."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ...rules.inputs import Mode
from ...rules.inputs.grant import GrantConditions
from ...rules.inputs.paths import defaults_of, inputs_in, located_rows
from ..devices.diff import label_of
from .bare import IDENTIFIERS
from .contents import ModuleContent, Remark
from .differences import condition_facts

_MOST_NAMED = 8


def following(earlier: ModuleContent, new: ModuleContent) -> ModuleContent:
    """Names and identifiers stay. A typed figure does not, since it may be below the new document's, so it is asked."""
    documents = {held.sha256 for held in new.documents}
    texts = {}
    citations = dict(new.citations)
    for name in IDENTIFIERS:
        cited = earlier.citations.get(name)
        is_typed = cited is not None and not cited.sha256 and name != "fcc_id"
        if getattr(earlier.device, name) and (is_typed or not getattr(new.device, name)):
            texts[name] = getattr(earlier.device, name)
            citations.pop(name, None)
            if cited and (not cited.sha256 or cited.sha256 in documents):
                citations[name] = cited
    device = replace(new.device, **texts)
    if [radio.name for radio in device.radios] == [radio.name for radio in earlier.device.radios] and not (
        device.groups or device.never_together
    ):
        device = replace(device, groups=earlier.device.groups, never_together=earlier.device.never_together)
    # No reading asks again what was not about one document.
    questions = [*new.questions, *(question for question in earlier.questions if not question.sha256)]
    if gone := list(dict.fromkeys(_modes_lost(earlier, new))):
        questions.append(Remark(f"The module no longer has: {_listed(gone)}. If it still transmits there, add that."))
    if earlier.device.fcc_id and device.fcc_id != earlier.device.fcc_id:
        questions.append(
            Remark(f"The FCC ID was {earlier.device.fcc_id}, and is now {device.fcc_id}. Is it one module?")
        )
    if lost := list(dict.fromkeys([*_typed_figures_lost(earlier, new), *_typed_conditions_lost(earlier, new)])):
        questions.append(
            Remark(f"These were typed, and are now gone: {_listed(lost)}. Type again any that still hold.")
        )
    return replace(
        new, name=earlier.name, device=device, citations=citations, questions=tuple(dict.fromkeys(questions))
    )


def _listed(names: list[str]) -> str:
    more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more


def _modes_lost(earlier: ModuleContent, new: ModuleContent) -> Iterator[str]:
    """Those that no new mode overlaps. A later grant may list only the bands that it adds."""

    def span_mhz(mode: Mode) -> tuple[Decimal, Decimal]:
        frequencies_mhz = [channel.frequency_mhz for channel in mode.channels]
        return min(frequencies_mhz), max(frequencies_mhz)

    spans_mhz = {span_mhz(mode) for radio in new.device.radios for mode in radio.modes if mode.channels}
    for radio in earlier.device.radios:
        for mode in (mode for mode in radio.modes if mode.channels):
            low_mhz, high_mhz = span_mhz(mode)
            if not any(low <= high_mhz and low_mhz <= high for low, high in spans_mhz):
                yield f"{radio.name} {mode.name}".strip()


def _typed_figures_lost(earlier: ModuleContent, new: ModuleContent) -> Iterator[str]:
    now = {
        (located.row.channel.frequency_mhz, found.field, found.text)
        for located in located_rows(new.device)
        for found in located.inputs()
    }
    for located in located_rows(earlier.device):
        for path, part in located.parts:
            for found in inputs_in(part, path):
                cited = earlier.citations.get(found.path)
                is_typed = not cited.sha256 if cited else found.text != defaults_of(part)[found.field]
                if is_typed and (located.row.channel.frequency_mhz, found.field, found.text) not in now:
                    yield f"{located.row.radio.name}, {label_of(found.field)} {found.text}"


def _typed_conditions_lost(earlier: ModuleContent, new: ModuleContent) -> Iterator[str]:
    typed = {path for path, cited in earlier.condition_sources.items() if not cited.sha256}
    old = earlier.conditions
    limits = (limit for at, limit in enumerate(old.gain_limits) if f"gain_limits.{at}" in typed)
    own = GrantConditions(tuple(limits), **{name: getattr(old, name) for name in typed if "." not in name})
    now = condition_facts(new.conditions)
    yield from (f"{label}: {text}" for label, text in condition_facts(own).items() if text and text != now.get(label))

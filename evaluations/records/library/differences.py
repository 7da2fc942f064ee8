"""What differs between two contents, in sentences for the history and for a checker."""

from decimal import Decimal

from ...models import LibraryRevision
from ...rules.inputs import Device, plain
from ...rules.inputs.grant import CoLocation, GrantConditions
from ...rules.record import Record
from ..devices import diff
from .contents import AntennaContent, Content, ModuleContent, content_of

CO_LOCATION_WORDS = {
    CoLocation.UNSPOKEN: "The grant does not restrict it",
    CoLocation.FORBIDDEN: "Forbidden",
    CoLocation.UNLESS_EVALUATED: "Only if it is evaluated",
}


def band_in_words(low_mhz: Decimal | None, high_mhz: Decimal | None, name: str = "") -> str:
    if low_mhz is None:
        return name or "All bands"
    span = f"{plain(low_mhz)}–{plain(high_mhz)} MHz"
    return f"{name} ({span})" if name else span


def differences(before: Content | None, after: Content) -> list[str]:
    old = _facts(before) if before else {}
    new = _facts(after)
    lines = [
        f"{label}: {old.get(label) or '(empty)'} → {new.get(label) or '(empty)'}"
        if before
        else f"{label}: {new[label]}"
        for label in new | old
        if old.get(label, "") != new.get(label, "")
    ]
    if isinstance(after, ModuleContent):
        earlier = Record(before.device) if isinstance(before, ModuleContent) else Record(Device())
        lines += diff.differences(earlier, Record(after.device))
        asked = before.questions if isinstance(before, ModuleContent) else ()
        lines += [f"Settled: {question.text}" for question in asked if question not in after.questions]
    had = {held.sha256: held.name for held in (before.documents if before else ())}
    has = {held.sha256: held.name for held in after.documents}
    lines += [f"Added the document “{name}”" for sha256, name in has.items() if sha256 not in had]
    return lines + [f"Removed the document “{name}”" for sha256, name in had.items() if sha256 not in has]


def differences_from_last(revision: LibraryRevision, content: Content) -> list[str]:
    """`content` is that of `revision`. A first revision has none."""
    last = LibraryRevision.objects.filter(item=revision.item_id, number=revision.number - 1).first()
    return differences(content_of(last), content) if last else []


def _facts(content: Content) -> dict[str, str]:
    facts = {"Name": content.name}
    if not isinstance(content, AntennaContent):
        return facts | condition_facts(content.conditions)
    facts |= {"Maker": content.maker, "Part number": content.part_number, "Type": content.antenna_type}
    for gain in content.gains:
        _add(facts, f"Gain, {band_in_words(gain.low_mhz, gain.high_mhz)}", f"{plain(gain.gain_dbi)} dBi")
    return facts


def condition_facts(conditions: GrantConditions) -> dict[str, str]:
    facts: dict[str, str] = {}
    for limit in conditions.gain_limits:
        band = band_in_words(limit.low_mhz, limit.high_mhz, limit.band)
        cable = "" if limit.net_of_cable_loss else " before cable loss"
        _add(facts, f"Highest gain, {band}", f"{plain(limit.gain_dbi)} dBi{cable}")
    is_spoken_of = conditions.co_location is not CoLocation.UNSPOKEN
    return facts | {
        "Least separation": "" if conditions.separation_mm is None else f"{plain(conditions.separation_mm)} mm",
        "Mobile or fixed use only": "yes" if conditions.mobile_only else "",
        "Co-location": CO_LOCATION_WORDS[conditions.co_location] if is_spoken_of else "",
        "May transmit with": ", ".join(conditions.may_transmit_with),
        "The grant's words on gain": " ".join(
            dict.fromkeys(limit.sentence for limit in conditions.gain_limits)
        ).strip(),
        "The grant's words on separation": conditions.separation_sentence,
        "The grant's words on use": conditions.mobile_sentence,
        "The grant's words on co-location": conditions.co_location_sentence,
    }


def _add(facts: dict[str, str], label: str, value: str) -> None:
    """One band may have several figures."""
    facts[label] = f"{facts[label]}, {value}" if label in facts else value

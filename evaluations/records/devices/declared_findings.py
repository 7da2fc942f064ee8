"""The warnings that a figure is no longer the one that the customer declared."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence

from ... import models
from ...rules import inputs
from ...rules.inputs.marks import mark_of, markets_in
from ...rules.inputs.parts import FIGURES
from ...rules.inputs.paths import Input, Located, path_to, text_of
from ...rules.inputs.wording import noun_of, with_unit
from ...rules.results import Finding, Severity
from ...rules.summary import finding_data
from ...rules.summary_data import FindingData
from .declared import (
    MARKETS,
    DeclaredInput,
    declared_inputs,
    follow_declared,
    has_declared,
    holder_now,
    is_same,
    narrowed,
    refuges,
)
from .outline import Outline, Placed
from .part_matching import identified
from .parts import ANTENNAS, CHANNELS, MODES, RADIOS
from .record import load_inputs

DECLARED_CHANGED = "declared-changed"
# A name or a remark may be corrected freely.
_WATCHED = {
    *FIGURES,
    *("power_basis", "at_highest_gain", "power_transfer", "population", "groups", "never_together"),
    *("eirp_as_power", "housing", "client_touches", "with_all_coils", "fcc_inquiry"),
}
# Of two inputs of one kind, that of the earlier part here is used.
_NEAREST_FIRST = (CHANNELS.name, MODES.name, ANTENNAS.name, RADIOS.name)
_ONE_KIND = [{"distance_mm", "positions_mm"}, {"sar_1g_w_kg", "position_sar_w_kg"}]
_IN_PLACE_OF = {"groups": "never_together", "never_together": "groups"}
_BY_OPTION = {"option_loss_db": "cable_loss_db", "option_distance_mm": "distance_mm"}
_STATEMENTS = {
    "never_together": "the radios never transmit together",
    "at_highest_gain": "no antenna is supplied",
    "eirp_as_power": "the EIRP stands for the power",
    "with_all_coils": "all coils ran at full load",
}
_REMOVED_LISTED = 6


def keep_declared(device: models.Device, before: inputs.Device, user_name: str) -> list[FindingData]:
    """Call it with the device locked, once its rows and its citations are written. Gives the warnings that stand."""
    if not has_declared(device):
        return []
    after = Outline(load_inputs(device))
    follow_declared(device, Outline(before), after, user_name)
    declared = declared_inputs(device)
    return _findings(declared, after, after) + _on_narrowed(device, declared, after)


def unsaved_declared_findings(device: models.Device, stored: inputs.Device, typed: inputs.Device) -> list[FindingData]:
    """Those that a save of `typed` would leave."""
    declared = declared_inputs(device)
    if not declared:
        return []
    before = Outline(stored)
    after = Outline(identified(stored, typed))
    by_address = {figure.address: figure for figure in declared if not figure.removed_from}
    marks = [
        by_address[address]._replace(address=address._replace(field=MARKETS), value=mark)
        for address, mark in narrowed(by_address, before, after).items()
    ]
    return _findings(declared, before, after) + _on_narrowed(device, declared + marks, after)


def _on_narrowed(device: models.Device, declared: Sequence[DeclaredInput], outline: Outline) -> list[FindingData]:
    """To take a market from a channel is to remove the channel there."""
    lost = []
    for figure in (figure for figure in declared if figure.address.field == MARKETS):
        if part := outline.by_key.get((figure.address.part, figure.address.key)):
            lost.append((figure.document_name, part, markets_in(figure.value) - markets_in(part.inputs.markets)))
    if not any(keys for _, _, keys in lost):
        return []
    own = set(device.evaluations.filter(active=True).values_list("market", flat=True))
    titles = defaultdict(list)
    for document_name, part, keys in lost:
        if keys & own:
            titles[document_name, mark_of(keys & own)].append(part.title)
    messages = (
        f"What the customer declared in “{name}” is no longer evaluated for {mark}. {_some_of(parts)}."
        for (name, mark), parts in titles.items()
    )
    return [finding_data(Finding(DECLARED_CHANGED, Severity.WARNING, message), outline.device) for message in messages]


def _findings(declared: Sequence[DeclaredInput], before: Outline, after: Outline) -> list[FindingData]:
    held = []
    removed = defaultdict(list)
    for figure in declared:
        part, key, field = figure.address
        if field not in _WATCHED or not figure.value:
            continue
        if holder := holder_now(figure.address, figure.removed_from, before, after):
            held.append((figure, holder))
        elif name := figure.removed_from or ((old := before.by_key.get((part, key))) and old.name):
            removed[figure.document_name].append(f"{name}: {_in_words(field, figure.value, part)}")
    paths = {(holder.path, figure.address.field) for figure, holder in held}
    for figure in declared:
        parts = refuges(figure.address, figure.value, before, after)
        held += [(figure, part) for part in parts if (part.path, figure.address.field) not in paths]
    held = [(figure, holder) for figure, holder in held if not _is_superseded(figure, holder, held)]
    findings = [finding for figure, holder in held for finding in _on_input(figure, holder, after, paths)]
    findings += [_on_removed(name, figures) for name, figures in removed.items()]
    return [finding_data(finding, after.device) for finding in dict.fromkeys(findings)]


def _is_superseded(figure: DeclaredInput, part: Placed, held: Sequence[tuple[DeclaredInput, Placed]]) -> bool:
    """Whether what the part has in its place was declared too, as "never together" is in place of groups."""
    field = figure.address.field
    if field not in _IN_PLACE_OF or getattr(part.inputs, field):
        return False
    other = _IN_PLACE_OF[field]
    return any(
        holder is part
        and own.address.field == other
        and is_same(other, own.value, text_of(getattr(part.inputs, other)))
        for own, holder in held
    )


def _in_words(field: str, text: str, path: str = "") -> str:
    return f"{noun_of(field, path)} {with_unit(field, text)}"


def _some_of(figures: Sequence[str]) -> str:
    more = [f"and {len(figures) - _REMOVED_LISTED} more"] if len(figures) > _REMOVED_LISTED else []
    return "; ".join([*figures[:_REMOVED_LISTED], *more])


def _on_removed(document_name: str, figures: Sequence[str]) -> Finding:
    message = f"What the customer declared in “{document_name}” has been removed. {_some_of(figures)}."
    return Finding(DECLARED_CHANGED, Severity.WARNING, message)


def _on_input(
    figure: DeclaredInput, part: Placed, outline: Outline, declared: Collection[tuple[str, str]]
) -> Iterator[Finding]:
    """`declared` has the part's path and the field of each declared input."""
    field = figure.address.field
    rows = outline.rows[part.path]
    if not is_same(field, figure.value, now := text_of(getattr(part.inputs, field))):
        if not _is_given_elsewhere(figure, rows):
            change = f"It is now {with_unit(field, now) if now else 'blank'}."
            change = "The device no longer says so." if field in _STATEMENTS else change
            yield _warning(f"{_as_declared(figure, part)} {change}", outline, part, field)
        return
    overriding = dict.fromkeys(found for located in rows for found in _overriding(located, part, field, outline))
    for found in overriding:
        other = outline.by_path[found.path.rpartition(".")[0]]
        is_equal = found.value == getattr(part.inputs, field)
        if not is_equal and (other.path, found.field) not in declared:
            change = f"{other.title} has the {_in_words(found.field, found.text)} in its place."
            yield _warning(f"{_as_declared(figure, part)} {change}", outline, other, found.field)


def _is_given_elsewhere(figure: DeclaredInput, rows: Sequence[Located]) -> bool:
    """An import may move a radio's gain to its channels, and they then have what was declared."""
    field = figure.address.field
    if not rows or rows[0].row.radio.antennas:
        return False
    in_force = (located.first(field) for located in rows)
    return all(found and is_same(field, figure.value, found.text) for found in in_force)


def _overriding(located: Located, part: Placed, field: str, outline: Outline) -> Iterator[Input]:
    """The row's inputs that are used in place of this part's."""
    alike = next((names for names in _ONE_KIND if field in names), {field})
    nearer = _NEAREST_FIRST[: _NEAREST_FIRST.index(part.kind)]
    channel = located.row.channel
    is_level_evaluated = not channel.tune_up or channel.tune_up.around_measured
    if not nearer and field not in ("gain_dbi", "peak_dbm"):
        return
    for found in located.inputs():
        if found.field in alike:
            is_used = outline.by_path[found.path.rpartition(".")[0]].kind in nearer
        elif found.field == "antenna_list_dbi":
            is_used = field == "gain_dbi" and max(gain for _, gain in found.value) > part.inputs.gain_dbi
        elif found.field in _BY_OPTION:
            is_used = _BY_OPTION[found.field] in alike
        elif found.field == "average_dbm":
            is_used = field == "peak_dbm" and is_level_evaluated
        else:
            is_used = (field, found.field) == ("gain_dbi", "directional_gain_dbi")
        if is_used:
            yield found


def _as_declared(figure: DeclaredInput, part: Placed) -> str:
    field = figure.address.field
    opening = f"{part.title}: the" if part.title else "The"
    if field in _STATEMENTS:
        return f"{opening} customer declared in “{figure.document_name}” that {_STATEMENTS[field]}."
    value = with_unit(field, figure.value)
    return f"{opening} customer declared the {noun_of(field, part.path)} as {value} in “{figure.document_name}”."


def _warning(message: str, outline: Outline, part: Placed, field: str) -> Finding:
    shown = ANTENNAS.name if part.kind == ANTENNAS.name else field
    if part.path and not part.is_of_a_radio:
        shown = path_to(part.path, field)
    return Finding(DECLARED_CHANGED, Severity.WARNING, message, outline.place_of(part), shown)

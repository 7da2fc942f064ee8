"""The sentences of a manual that hold figures. They are always ours, whatever wording stands around them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from ..rules.engine import Assessment
from ..rules.fitting import with_each_option
from ..rules.inputs import Device, Exposure, Population, Radio, Side
from .languages import Language
from .paper_data import PaperBlock, bullets, line
from .separations import Kept, People, by_antenna


def one_distance_mm(kept: Sequence[Kept], device: Device) -> Decimal | None:
    """The distance from the antennas, if a single figure says it all."""
    if device.coils or {(each.people, each.side) for each in kept} != {(People.ANYONE, Side(Exposure.BODY))}:
        return None
    distances_mm = {each.distance_mm for each in kept}
    return (distances_mm.pop() or None) if len(distances_mm) == 1 else None


def distance_blocks(kept: Sequence[Kept], device: Device, language: Language) -> Iterator[PaperBlock]:
    is_for_workers = device.population is Population.OCCUPATIONAL
    if is_for_workers:
        yield line(language.only_workers)
    for people, exposure in language.whom:
        alike = [each for each in kept if (each.people, each.side.exposure) == (people, exposure)]
        whom = language.whom[people, exposure]
        if people is not People.BYSTANDERS and device.exposure_name(exposure):
            whom += f" ({language.quoted.format(device.exposure_name(exposure))})"
        if all_round := [each for each in alike if not each.side.position]:
            yield from _all_round(all_round, whom, device, language)
        if at_faces := [each for each in alike if each.side.position]:
            yield line(language.keep_at_faces.format(whom=whom))
            yield bullets(list(_at_faces(at_faces, language)))
    yield from _on_limbs(kept, language)
    if is_for_workers and not any(each.people is People.BYSTANDERS for each in kept):
        yield line(language.no_bystanders)


def _all_round(kept: Sequence[Kept], whom: str, device: Device, language: Language) -> Iterator[PaperBlock]:
    is_whole = len({each.name for each in kept}) == len(device.members)
    is_mixed = bool(device.coils and device.radios)
    if is_mixed or not is_whole or len({each.distance_mm for each in kept}) > 1:
        source = language.each_part if device.coils else language.each_antenna
        yield line(language.keep_listed.format(source=source, whom=whom))
        yield bullets(list(_listed(kept, language)))
    elif distance_mm := kept[0].distance_mm:
        source = language.the_equipment if device.coils else language.each_antenna
        yield line(language.keep.format(distance=language.cm(distance_mm), source=source, whom=whom))
    elif evaluated_mm := max(each.evaluated_mm for each in kept):
        yield line(language.holds_in_contact.format(mm=language.number(evaluated_mm), whom=whom))
    else:
        yield line(language.evaluated_in_contact.format(whom=whom))


def _by_label(kept: Sequence[Kept], language: Language) -> dict[str, list[Kept]]:
    """A radio's antennas and ports are named only where their distances differ."""
    figures: dict[str, dict[str, dict[str, set[object]]]] = defaultdict(lambda: defaultdict(lambda: defaultdict(set)))
    for each in kept:
        figures[each.name][each.option][each.port].add((each.side, each.distance_mm))
    labelled = defaultdict(list)
    for each in kept:
        options = figures[each.name]
        ports = options[each.option]
        label = each.name
        if any(others != ports for others in options.values()):
            form = language.with_option if each.option else language.with_own_antenna
            label = form.format(name=label, option=language.quoted.format(each.option))
        if each.port and any(others != ports[each.port] for others in ports.values()):
            label = language.at_port.format(name=label, port=each.port)
        labelled[label].append(each)
    return labelled


def _listed(kept: Sequence[Kept], language: Language) -> Iterator[str]:
    for label, alike in _by_label(kept, language).items():
        distance_mm = max(each.distance_mm for each in alike)
        yield f"{label}{language.colon}{language.cm(distance_mm) if distance_mm else language.no_separation}"


def _at_faces(kept: Sequence[Kept], language: Language) -> Iterator[str]:
    for label, alike in _by_label(kept, language).items():
        faces_mm: dict[str, Decimal] = defaultdict(Decimal)
        for each in alike:
            face = language.quoted.format(each.side.position)
            faces_mm[face] = max(faces_mm[face], each.distance_mm)
        faces = (
            f"{face}, {f'{language.number(distance_mm)} mm' if distance_mm else language.no_separation}"
            for face, distance_mm in faces_mm.items()
        )
        yield f"{label}{language.colon}{language.semicolon.join(faces)}"


def _on_limbs(kept: Sequence[Kept], language: Language) -> Iterator[PaperBlock]:
    """A radio with no distance from the body says nothing of it."""
    at_body = {(each.name, each.option, each.port) for each in kept if each.side.exposure is Exposure.BODY}
    names = dict.fromkeys(each.name for each in kept if (each.name, each.option, each.port) not in at_body)
    if not at_body:
        yield line(language.only_limbs)
    elif names:
        yield line(language.only_limbs_of.format(names=", ".join(names)))


def antenna_blocks(assessment: Assessment, language: Language) -> Iterator[PaperBlock]:
    """The distances hold only with the antennas that were evaluated, so whoever can choose one is told which."""
    for radio in assessment.device.radios:
        if not assessment.by_radio[radio.name]:
            continue
        if radio.antenna_list_dbi:
            yield line(language.only_antennas.format(name=radio.name))
            own = [language.own_antenna] if "" in by_antenna(assessment, radio) else []
            yield bullets([*own, *_options(radio, language)])
        if radio.at_highest_gain:
            lead = language.highest_directional_gains if len(radio.antennas) > 1 else language.highest_gains
            yield line(lead.format(name=radio.name))
            yield bullets(_highest_gains(assessment, radio, language))


def _bounds(radio: Radio, gain_dbi: Decimal, language: Language) -> str:
    bounds = language.gain.format(language.number(gain_dbi))
    if loss_db := max(map(radio.loss_db, radio.antennas or [None])):
        bounds += f", {language.loss.format(language.number(loss_db))}"
    return bounds


def _options(radio: Radio, language: Language) -> Iterator[str]:
    for fitted, (name, gain_dbi) in zip(with_each_option(radio), radio.antenna_list_dbi or (), strict=True):
        bounds = _bounds(fitted.radio, gain_dbi, language)
        if fitted.reduction_db:
            bounds += f", {language.reduction.format(language.number(Decimal(str(fitted.reduction_db))))}"
        yield f"{language.quoted.format(name)}{language.colon}{bounds}"


def _highest_gains(assessment: Assessment, radio: Radio, language: Language) -> list[str]:
    """A module's results are of its modes with those gains."""
    modes = (result.row.mode for result in assessment.by_radio[radio.name])
    gains_dbi = {mode.name: mode.directional_gain_dbi for mode in modes if mode.directional_gain_dbi is not None}
    unnamed = language.every_mode if len(gains_dbi) == 1 else radio.name
    return [f"{name or unnamed}{language.colon}{_bounds(radio, dbi, language)}" for name, dbi in gains_dbi.items()]

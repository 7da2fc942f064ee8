"""The library's revisions in a host: as the rules take them, and with the sources that they bring."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from ...models import Device, LibraryItem, LibraryRevision
from ...reader.loci import Locus
from ...rules import inputs
from ...rules.hosts.copying import Module, with_antenna_revision, with_revision
from ...rules.hosts.figures import paired_rows
from ...rules.inputs.origins import AntennaCopy, BandGain, Origin
from ...rules.inputs.paths import inputs_in, located_rows
from ..devices.attachments import Attached, attachments_of
from ..devices.changes import Actor, Cause, change_device, edited
from ..devices.citations import Cited
from ..devices.citing import Sourcing
from ..devices.part_matching import paired_parts
from ..devices.parts import RADIOS
from ..devices.record import Record
from ..refusals import RefusedError
from .contents import AntennaContent, ModuleContent, antenna_of, module_of

Edit = Callable[[inputs.Device], inputs.Device]


def is_module(revision: LibraryRevision) -> bool:
    return bool(revision.content["kind"] == LibraryItem.Kind.MODULE)


def _origin_of(revision: LibraryRevision) -> tuple[int, int, str, int]:
    return revision.pk, revision.item_id, revision.name, revision.number


def as_module(revision: LibraryRevision) -> Module:
    content = module_of(revision)
    return Module(*_origin_of(revision), content.device, content.conditions)


def as_antenna(revision: LibraryRevision) -> AntennaCopy:
    content = antenna_of(revision)
    bands = tuple(BandGain(gain.low_mhz, gain.high_mhz, gain.gain_dbi) for gain in content.gains)
    return AntennaCopy(*_origin_of(revision), content.antenna_type, bands)


def mover_to(revision: LibraryRevision) -> Edit:
    """What moves any host to this revision of a module or an antenna. It makes no query itself."""
    if is_module(revision):
        module = as_module(revision)
        return lambda device: with_revision(device, module)
    antenna = as_antenna(revision)
    return lambda device: with_antenna_revision(device, antenna)


def move_to_revision(device_id: int, version: int | None, revision: LibraryRevision, actor: Actor) -> Device:
    if not revision.is_checked:
        raise RefusedError(f"{revision} has not been checked, so no host can have it yet.")
    cause = Cause(actor, f"Moved to {revision}", may_change_archived=False)
    return change_host(device_id, version, mover_to(revision), cause)


def change_host(device_id: int, version: int | None, edit: Edit, cause: Cause) -> Device:
    """As `change_device`, for an edit that may copy from the library."""

    def of_record(record: Record) -> Record:
        return replace(record, device=edit(record.device))

    change = edited(device_id, version, of_record, cause.detaches)
    sourcing = sourcing_of(change.rows.device, change.before.device, change.after.device, cause.sourcing.how)
    return change_device(device_id, change.version, of_record, replace(cause, sourcing=sourcing))


def sourcing_of(device: Device | None, before: inputs.Device, after: inputs.Device, how: str = "") -> Sourcing:
    """The documents and the citations of each revision that a radio of `after` has newly come by."""
    documents: dict[str, Attached] = {}
    cited: dict[str, Cited] = {}
    pairs = [(old, new) for old, new in paired_parts(RADIOS, before.radios, after.radios) if new]
    for index, (old, radio) in enumerate(pairs):
        if radio.module and radio.module != (old and old.module):
            module = module_of(LibraryRevision.objects.get(pk=radio.module.revision))
            documents |= {document.sha256: document for document in module.documents}
            cited |= _in_host(index, _module_citations(radio, module, radio.module.own.name), radio.module)
        if radio.library_antenna and radio.library_antenna != (old and old.library_antenna):
            antenna = antenna_of(LibraryRevision.objects.get(pk=radio.library_antenna.revision))
            documents |= {document.sha256: document for document in antenna.documents}
            cited |= _in_host(index, _antenna_citations(radio, antenna), radio.library_antenna)
    # One that the host has already keeps the kind and the mapping that it has there.
    held = attachments_of(device) if device and documents else {}
    attached = [replace(document, user_name="") for sha256, document in documents.items() if sha256 not in held]
    return Sourcing(attached, cited, how=how)


Found = Iterator[tuple[str, Cited | None]]


def _in_host(index: int, found: Found, origin: Origin) -> dict[str, Cited]:
    """`found` is by path within the radio. What no document gives is cited to the revision."""
    of_revision = Cited(locus=Locus(f"From the library: {origin}"))
    return {f"radios.{index}{path}": cited if cited and cited.sha256 else of_revision for path, cited in found}


def _parts_by_row(radio: inputs.Radio) -> list[dict[tuple[type, str], tuple[str, Any]]]:
    """For each row, its parts with their paths within the radio."""

    def sign(part: object) -> tuple[type, str]:
        return type(part), part.name if isinstance(part, inputs.Antenna) else ""

    return [
        {sign(part): (path.removeprefix("radios.0"), part) for path, part in located.parts}
        for located in located_rows(inputs.Device((radio,)))
    ]


def _module_citations(radio: inputs.Radio, module: ModuleContent, own_name: str) -> Found:
    at, own = next((at, own) for at, own in enumerate(module.device.radios) if own.name == own_name)
    in_module = _parts_by_row(own)
    in_host = _parts_by_row(radio)
    alike: dict[str, tuple[Any, str, Any]] = {}
    for was, now in paired_rows(own, radio):
        if was and now:
            originals = in_module[was.place.row or 0]
            parts = in_host[now.place.row or 0]
            alike |= {parts[sign][0]: (parts[sign][1], *originals[sign]) for sign in parts.keys() & originals}
    for path, (part, own_path, original) in alike.items():
        texts = {found.field: found.text for found in inputs_in(original)}
        for found in inputs_in(part):
            if texts.get(found.field) == found.text:
                yield f"{path}.{found.field}", module.citations.get(f"radios.{at}{own_path}.{found.field}")


def _antenna_citations(radio: inputs.Radio, antenna: AntennaContent) -> Found:
    if radio.antenna_type and radio.antenna_type == antenna.antenna_type:
        yield ".antenna_type", None
    for at, mode in enumerate(radio.modes):
        for index, channel in enumerate(mode.channels):
            found = antenna.gain_at(channel.frequency_mhz)
            if found and inputs.plain(found[0].gain_dbi) == inputs.plain(channel.gain_dbi):
                yield f".modes.{at}.channels.{index}.gain_dbi", found[1]

"""What of a device is a module's own. Antennas, distances and reported exposure are each host's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...rules.inputs import Antenna, Basis, Channel, Device, Group, Radio, codec, plain
from ...rules.inputs.paths import Input, inputs_in, located_rows
from ..devices.citations import Cited
from .contents import Remark
from .granted import Tested

IDENTIFIERS = ("fcc_id", "ised_number", "product", "model", "applicant", "pmn", "hvin", "fvin")


def bare_module(
    device: Device, citations: Mapping[str, Cited], radios: Sequence[int]
) -> tuple[Device, dict[str, Cited]]:
    """Of the radios at those indexes, with the citations that still hold."""
    chosen = tuple(_bare(device.radios[at]) for at in radios)
    names = {radio.name for radio in chosen}
    grouped = ((tuple(name for name in group.radios if name in names), group) for group in device.groups)
    module = Device(
        chosen,
        groups=tuple(dict.fromkeys(Group(own, group.antennas_apart) for own, group in grouped if len(own) > 1)),
        never_together=device.never_together and len(chosen) > 1,
        **{name: getattr(device, name) for name in IDENTIFIERS},
    )
    # This drops the keys of stored rows.
    module = codec.decode(codec.encode(module))
    held = {}
    for found in all_inputs(module):
        steps = found.path.split(".")
        if steps[0] == "radios":
            steps[1] = str(radios[int(steps[1])])
        if cited := citations.get(".".join(steps)):
            held[found.path] = replace(cited, declared=None)
    return module, held


def all_inputs(device: Device) -> Iterator[Input]:
    yield from inputs_in(device)
    yield from {found.path: found for located in located_rows(device) for found in located.inputs()}.values()


def _bare(radio: Radio) -> Radio:
    """A radiated power has its antenna in it, so that gain stays."""
    is_radiated = all(row.basis is not Basis.CONDUCTED for row in radio.rows())

    def bare_channel(channel: Channel) -> Channel:
        return channel if is_radiated or channel.field_dbuv_m is not None else replace(channel, gain_dbi=None)

    modes = tuple(
        replace(
            mode,
            channels=tuple(map(bare_channel, mode.channels)),
            directional_gain_dbi=mode.directional_gain_dbi if is_radiated else None,
        )
        for mode in radio.modes
    )
    bare = Radio(
        radio.name,
        modes,
        radio.power_basis,
        power_report=radio.power_report,
        antennas=tuple(Antenna(port.name, port.gain_dbi if is_radiated else None) for port in radio.antennas),
        power_transfer=radio.power_transfer,
        eirp_as_power=radio.eirp_as_power,
    )
    if not is_radiated:
        return bare
    return replace(bare, gain_dbi=radio.gain_dbi, antenna_type=radio.antenna_type, cable_loss_db=radio.cable_loss_db)


def tested_gains(device: Device, citations: Mapping[str, Cited], reports: Sequence[str]) -> list[Tested]:
    """Those that a test report gives. `reports` are the SHA-256s of such documents."""
    tested = []
    for located in located_rows(device):
        gain = located.first("gain_dbi")
        cited = citations.get(gain.path) if gain else None
        if gain and cited and cited.sha256 in reports:
            tested.append(Tested(located.row.channel.frequency_mhz, gain.value, cited))
    return tested


def antenna_notes(module: Device, tested: Sequence[Tested]) -> Iterator[Remark]:
    for gain_dbi, cited in {one.gain_dbi: one.cited for one in tested}.items():
        yield Remark(f"It was tested with an antenna of {plain(gain_dbi)} dBi.", cited.sha256, cited.locus)
    for radio in module.radios:
        if any(row.basis is not Basis.CONDUCTED for row in radio.rows()):
            yield Remark(f"{radio.name} has radiated powers, which hold only for the antenna that was tested.")

"""What a PUT keeps of the markets of stored channels, where its sender does not name them."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

from ..notation import tidy, typed
from ..records.devices.part_matching import paired
from ..rules.inputs import InputError
from .errors import BadFields


class _Row(NamedTuple):
    mode: str
    channel: Any
    # Within its radio.
    path: str

    @property
    def frequency(self) -> Hashable:
        return _figure("frequency_mhz", self.channel.frequency_mhz)

    @property
    def slot(self) -> Hashable:
        return self.mode, self.frequency, tidy(self.channel.antenna_port)

    @property
    def powers(self) -> Hashable:
        return tuple(_figure(name, getattr(self.channel, name)) for name in ("tune_up", "peak_dbm", "average_dbm"))

    @property
    def is_named(self) -> bool:
        return "markets" in self.channel.model_fields_set


def _figure(name: str, text: str | None) -> Hashable:
    try:
        return typed(name, tidy(text or ""))
    except InputError:
        # It is refused at its own field, with the rest.
        return text


def _rows_of(radio: Any) -> list[_Row]:
    return [
        _Row(tidy(mode.name), channel, f"modes.{at}.channels.{index}")
        for at, mode in enumerate(radio.modes)
        for index, channel in enumerate(mode.channels)
    ]


def with_marks_kept(old: Any, sent: Any, gone: Sequence[Any], path: str) -> Any:
    """Of the JSON of radios. `old` is None for a new one, and `gone` are the stored ones that were not sent."""
    stored = _rows_of(old) if old else []
    unclaimed = [] if old else [row._replace(mode="\n") for radio in gone for row in _rows_of(radio)]
    rows = _rows_of(sent)
    if not any(row.channel.markets for row in stored + unclaimed) or all(row.is_named for row in rows):
        return sent
    pairs = _paired_rows(stored, rows)
    unclaimed += [was for was, now in pairs if was and not now]
    marks = {}
    for was, now in pairs:
        if now and not now.is_named:
            _check_is_clear(was, now, unclaimed, path)
            marks[now.path] = was.channel.markets if was else ""
    modes = []
    for at, mode in enumerate(sent.modes):
        paths = (f"modes.{at}.channels.{index}" for index in range(len(mode.channels)))
        channels = (
            channel.model_copy(update={"markets": marks[own]}) if marks.get(own) else channel
            for own, channel in zip(paths, mode.channels, strict=True)
        )
        modes.append(mode.model_copy(update={"channels": tuple(channels)}))
    return sent.model_copy(update={"modes": tuple(modes)})


def _paired_rows(stored: Sequence[_Row], sent: Sequence[_Row]) -> list[tuple[_Row | None, _Row | None]]:
    """Of a channel's rows, one whose powers have changed is known only if the others have not."""
    pairs = paired(
        stored,
        sent,
        lambda row: (row.slot, tidy(row.channel.markets)) if row.is_named else None,
        lambda row: (row.slot, row.powers),
    )
    left = [was for was, now in pairs if was and not now]
    marks = defaultdict(set)
    for row in left:
        marks[row.slot].add(row.channel.markets)
    new = [now for was, now in pairs if now and not was]
    rest = paired(left, new, lambda row: row.slot if len(marks[row.slot]) == 1 else None)
    return [pair for pair in pairs if all(pair)] + rest


def _check_is_clear(was: _Row | None, now: _Row, unclaimed: Sequence[_Row], path: str) -> None:
    """A marked row that is gone may be this one, changed; or the row that this one stood beside."""
    for other in (row for row in unclaimed if row.channel.markets or (was and was.channel.markets)):
        if other.slot == now.slot or (not was and (other.mode == now.mode or other.frequency == now.frequency)):
            why = (
                f"A stored row at {other.channel.frequency_mhz} MHz is for “{other.channel.markets or 'all'}”, and it "
                "is not clear what became of it. Send `markets` for this one, empty if it is for all."
            )
            raise BadFields({f"{path}.{now.path}.markets": why})

"""Join entries that describe one channel from different tables: measured power here, tune-up there."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from ...notation import name_key
from ...rules.inputs import GLOSSARY, Basis, Derived, Printed, TuneUp, technologies_in
from ...rules.inputs.bands import bands_named
from ...rules.inputs.channel import label_key
from .covering import MOST_PAIRS, Cover, covered_by, covered_by_all, names_a_band, names_the_rest
from .entry import Entry
from .named import named_by
from .values import FigureName, LevelName

# Of the rivals in a list of antennas, sides or tests, the one with the highest exposure.
_WORST: dict[FigureName, Callable[[set[Decimal]], Decimal]] = {
    **dict.fromkeys(("gain_dbi", "duty_percent", "sar_1g_w_kg", "sar_10g_w_kg", "density_w_m2"), max),
    **dict.fromkeys(("distance_mm", "extremity_distance_mm"), min),
}
# They hold only with the gain beside them, so they do not pass to a row that may take another.
_OF_A_LIST: tuple[FigureName, ...] = ("cable_loss_db", "power_reduction_db")
_MEASURED: tuple[LevelName, ...] = ("peak_dbm", "average_dbm")


def _same_name(one: str, other: str) -> bool:
    return name_key(one) == name_key(other)


def _agree(one: Entry, other: Entry) -> bool:
    shared = one.values.keys() & other.values.keys()
    fields = [entry for entry in (one, other) if entry.has("field_dbuv_m")]
    if len(fields) == 1 and one.measured and other.measured:
        return False
    if fields and Basis.CONDUCTED in (one.values.get("power_basis"), other.values.get("power_basis")):
        return False
    # One table may give a channel's nominal width, and another the width that was measured.
    shared.discard("bandwidth_mhz")
    if not one.has_power:
        shared -= {*_WORST, *_OF_A_LIST, "antenna_type"}
    elif not _may_be_one_radio(one, other):
        return False
    if "tune_up" in shared and one.values["tune_up"].has_top_of(other.values["tune_up"]):
        shared.remove("tune_up")
    return all(one.values.get(name) == other.values.get(name) for name in shared) and (
        not one.antenna or not other.antenna or _same_name(one.antenna, other.antenna)
    )


def _may_be_one_radio(one: Entry, other: Entry) -> bool:
    """A heading that we do not know may name another radio. To join across it needs more than an equal frequency."""
    later, earlier = (one, other) if one.table > other.table else (other, one)
    if not later.title or _same_name(later.title, earlier.title) or _same_name(later.title, earlier.radio):
        return True
    if one.mode and _same_name(one.mode, other.mode):
        return True
    return not later.bare_title and not (one.values.keys() ^ other.values.keys()) & {"duty_percent", "sar_1g_w_kg"}


def _covers(giver: Entry, taker: Entry) -> bool:
    if giver.band_mhz and taker.frequency_mhz is not None:
        return giver.band_mhz[0] <= taker.frequency_mhz <= giver.band_mhz[1]
    if giver.frequency_mhz is not None and taker.frequency_mhz is not None:
        return giver.frequency_mhz == taker.frequency_mhz
    if giver.frequency_mhz is None and not giver.label:
        return True
    return bool(giver.label) and label_key(giver.label) == label_key(taker.label)


def _named_alike(giver: Entry, takers: list[Entry]) -> list[Entry]:
    """The entries that `giver` may add to. A name that one table leaves out matches, if only one name fits."""
    found = [taker for taker in takers if taker.table != giver.table and _covers(giver, taker)]
    if not giver.has_power:
        found = [taker for taker in found if taker.has_power]
    if giver.frequency_mhz is None and giver.has_power and not giver.measured and names_a_band(giver.detail):
        found = [taker for taker in found if taker.frequency_mhz is None or covered_by(giver.detail, [taker]).rows]
    for attribute in ("radio", "mode", "detail"):
        name = getattr(giver, attribute)
        exact = [taker for taker in found if _same_name(getattr(taker, attribute), name)]
        loose = [taker for taker in found if not name or not getattr(taker, attribute)]
        # One figure for a whole radio, or for a mode at all of its rates.
        general = not name and (attribute == "detail" or (attribute == "mode" and not giver.measured))
        general = general or (not name and not giver.has_power)
        if name and not giver.has_power and technologies_in(name) and not exact:
            return []
        found = exact or (loose if general or len({getattr(taker, attribute) for taker in loose}) == 1 else [])
    return found


def _under_another_heading(giver: Entry, takers: list[Entry]) -> list[Entry]:
    """One tune-up table for several radios stands under the heading of the last. Its modes tell them apart."""
    alike = [taker for taker in takers if taker.table != giver.table]
    if giver.names_radio or len({taker.radio for taker in alike}) != 1:
        return []
    named = _named_alike(replace(giver, radio=alike[0].radio), [each for each in alike if not each.has("tune_up")])
    return [each for each in named if _agree(giver, each)]


def _by_technology(giver: Entry, takers: list[Entry]) -> list[Entry]:
    """A list of antennas calls a radio "BT" where its channels' table says "Bluetooth LE"."""
    others = [taker for taker in takers if taker.table != giver.table and taker.has_power and _covers(giver, taker)]
    return [taker for taker in named_by(f"{giver.radio} {giver.names}", others) or () if _agree(giver, taker)]


def _as_antenna_of(partner: Entry, giver: Entry) -> Entry:
    """Notes the antenna that a row with no power gives. Returns that row as it may be joined."""
    if giver.has_power or giver.has("antenna_port") or not any(map(giver.has, ("gain_dbi", *_OF_A_LIST))):
        return giver
    partner.unlisted = partner.unlisted or partner.as_listed()._replace(name="")
    partner.listed += (giver.as_listed(),)
    values = giver.values.copy()
    values.pop("cable_loss_db", None)
    values.pop("power_reduction_db", None)
    return replace(giver, values=values)


def _take_from(giver: Entry, partner: Entry, notes: list[str], *, shared: bool) -> None:
    giver = _as_antenna_of(partner, giver)
    on_it = giver.frequency_mhz in (None, partner.frequency_mhz) or partner.frequency_mhz is None
    values = giver.values | partner.values
    for name in (name for name in _WORST if giver.has(name) and partner.has(name) and not giver.has_power):
        both = {figure for figure in (giver.values[name], partner.values[name]) if figure is not None}
        if len(both) > 1:
            # Where the power is radiated already, the lower gain gives the higher conducted power.
            values[name] = (min if name == "gain_dbi" and partner.radiated else _WORST[name])(both)
            quantity = GLOSSARY[name]
            note = (
                f"{giver.where}: there is more than one {quantity.noun}, and the one with the highest exposure is used."
            )
            if note not in notes[-3:]:
                notes.append(note)
            if name == "gain_dbi" and values[name] == giver.values[name] and giver.has("antenna_type"):
                values["antenna_type"] = giver.values["antenna_type"]
        elif both:
            values[name] = both.pop()
    partner.values = values
    partner.tables |= giver.tables
    partner.spots = partner.spots + giver.spots
    if not giver.has_power and giver.has("antenna_type") and (gain_dbi := giver.values.get("gain_dbi")) is not None:
        partner.listed_dbi += ((giver.values["antenna_type"], gain_dbi),)
    if on_it:
        partner.printed = partner.printed + [replace(each, shared=each.shared or shared) for each in giver.printed]
    partner.radio, partner.mode = partner.radio or giver.radio, partner.mode or giver.mode
    partner.label = partner.label or (giver.label if on_it else "")
    if partner.frequency_mhz is None:
        partner.frequency_mhz = giver.frequency_mhz


def _challenge(giver: Entry, passed_over: list[Entry]) -> None:
    """A mode's tune-up does not join a row that has its own. It must not be the higher of the two, then."""
    tune_up = giver.values.get("tune_up")
    if tune_up and tune_up.top_dbm is not None:
        rival = Printed(Derived.TUNE_UP, tune_up.top_dbm, "dbm", giver.where, at_most=True, cell=giver.spots[-1])
        for taker in passed_over:
            taker.printed = [*taker.printed, rival]


def _as_tune_up(entry: Entry, by_mode: dict[str, list[Entry]]) -> Entry:
    """A table of results names each mode once, with no frequency, at a power that none of its channels exceeds."""
    names = list(filter(entry.has, _MEASURED))
    has_result = any(each.what is Derived.RESULT for each in entry.printed)
    if entry.frequency_mhz is not None or entry.label or not has_result or len(names) != 1 or entry.has("tune_up"):
        return entry
    values = entry.values.copy()
    level_dbm = values.pop(names[0])
    channels = [each for each in by_mode.get(name_key(entry.mode), ()) if each.table != entry.table]
    measured = [channel.level_dbm for channel in channels]
    if not measured or any(each is None or each > level_dbm for each in measured):
        return entry
    conversions = (Derived.PEAK, Derived.AVERAGE)
    printed = [replace(each, what=Derived.TUNE_UP) if each.what in conversions else each for each in entry.printed]
    return replace(entry, values=values | {"tune_up": TuneUp(max_dbm=level_dbm)}, printed=printed)


def _with_results_as_tune_ups(entries: list[Entry]) -> list[Entry]:
    by_mode: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.mode and entry.measured and entry.frequency_mhz is not None:
            by_mode[name_key(entry.mode)].append(entry)
    return [_as_tune_up(entry, by_mode) for entry in entries]


def _partners(entry: Entry, candidates: list[Entry], of_its_mode: list[Entry], kept: list[Entry]) -> list[Entry]:
    named = _named_alike(entry, candidates)
    partners = [other for other in named if _agree(entry, other)]
    if partners and entry.frequency_mhz is None and len(partners) < len(named):
        _challenge(entry, [other for other in named if not _agree(entry, other)])
    if not partners and not entry.measured and entry.mode:
        partners = _under_another_heading(entry, of_its_mode)
    if not partners and not entry.has_power:
        partners = _by_technology(entry, kept)
    if entry.measured:
        # Two equal measurements in two tables are one channel only if one table adds something.
        return [other for other in partners if other.measured and other.values.keys() != entry.values.keys()][:1]
    return partners


def _cover_of(giver: Entry, measured: list[Entry]) -> Cover[Entry]:
    takers = [taker for taker in measured if taker.table != giver.table]
    of_radio = [taker for taker in takers if _same_name(taker.radio, giver.radio)]
    # A heading further up may be that of another table, where the mode names a technology itself.
    if giver.radio and (giver.names_radio or not technologies_in(giver.names)):
        # A row takes the radio's name with its tune-up, so those beside it may still lack that name.
        tables = {taker.table for taker in of_radio}
        unnamed = [taker for taker in takers if not taker.radio and taker.table in tables]
        takers = of_radio + covered_by(giver.radio, unnamed if of_radio else takers).rows
    title = giver.title if technologies_in(giver.title) else ""
    names = (title, giver.mode, giver.detail, giver.antenna)
    # A mode with no row may be on the air for longer than those that have one.
    has_duty = any(taker.values.get("duty_percent", 100) < 100 for taker in takers)
    rows, is_whole = covered_by_all(names, giver.label, takers, each_mode=has_duty)
    if giver.frequency_mhz is not None:
        rows = [row for row in rows if _covers(giver, row)]
        is_whole = is_whole and any(row.frequency_mhz == giver.frequency_mhz for row in rows)
    radios = {(row.radio, technologies_in(row.names)) for row in rows}
    if not giver.radio and not giver.mode and not giver.detail and len(radios) > 1:
        return Cover([], is_whole=False)
    rest = replace(giver, values=giver.values.copy())
    del rest.values["tune_up"]
    rows = [row for row in rows if _may_be_one_radio(giver, row) and _states_the_same(rest, row)]
    return Cover(rows, is_whole and bool(rows))


def _cover_of_rest(giver: Entry, measured: list[Entry], entries: list[Entry]) -> Cover[Entry]:
    """For "Other channels": the rows of its mode, less those that its table names for that mode."""
    rows, is_whole = _cover_of(replace(giver, label=""), measured)
    own = (giver.table, giver.radio, giver.mode, giver.detail, giver.antenna)
    for entry in entries:
        is_beside = (entry.table, entry.radio, entry.mode, entry.detail, entry.antenna) == own
        if is_beside and entry.label and entry.has("tune_up") and not names_the_rest(entry.label):
            named = set(map(id, _cover_of(entry, measured).rows))
            rows = [row for row in rows if id(row) not in named]
    return Cover(rows, is_whole and bool(rows))


def _states_the_same(giver: Entry, taker: Entry) -> bool:
    is_one_kind = giver.radiated == taker.radiated or not giver.has("power_basis") or not taker.has("power_basis")
    shared = giver.values.keys() & taker.values.keys()
    return is_one_kind and all(giver.values.get(name) == taker.values.get(name) for name in shared)


def _top_mw(entry: Entry, at: Entry) -> float:
    level_dbm = at.level_dbm
    return entry.values["tune_up"].top_mw(None if level_dbm is None else float(level_dbm)) or 0


def _give_tune_up(giver: Entry, taker: Entry, notes: list[str]) -> None:
    """Of two that cover one row, the higher stands."""
    if taker.has("tune_up") and _top_mw(giver, taker) != _top_mw(taker, taker):
        note = f"{taker.where}: more than one tune-up covers the row, and the highest is used."
        if note not in notes:
            notes.append(note)
        if _top_mw(giver, taker) > _top_mw(taker, taker):
            taker.values["tune_up"] = giver.values["tune_up"]
    _take_from(replace(giver, label="", mode=""), taker, notes, shared=True)


def _givers(kept: list[Entry], entries: list[Entry]) -> list[Entry]:
    """Two tune-ups under the very same names are told apart by something that we did not read."""
    tune_ups = defaultdict(set)
    for entry in entries:
        if entry.has("tune_up") and not entry.measured:
            tune_ups[entry.radio, entry.names, entry.frequency_mhz].add(entry.values["tune_up"])
    return [
        entry
        for entry in kept
        if len(tune_ups[entry.radio, entry.names, entry.frequency_mhz]) == 1
        and not entry.measured
        and not entry.canonical
        and (entry.frequency_mhz is None or (entry.mode and not entry.printed))
    ]


def _without_those_that_cover(
    kept: list[Entry], entries: list[Entry], joined_tables: set[int], notes: list[str]
) -> list[Entry]:
    """A tune-up that found no row of its own name goes to all that its name covers.

    It stays an entry, and so is asked about, unless each part of its name covers a row.
    """
    measured = [entry for entry in kept if entry.measured and entry.frequency_mhz is not None]
    givers = _givers(kept, entries)
    if len(givers) * len(measured) > MOST_PAIRS:
        return kept
    given = set()
    # "802.11g/n" is about 802.11n at 5 GHz only if nothing else is.
    unlikely = []
    for giver in givers:
        cover = _cover_of_rest(giver, measured, entries) if names_the_rest(giver.label) else _cover_of(giver, measured)
        rows, is_whole = cover
        own = [row for row in rows if "tune_up" in row.cells]
        if giver.frequency_mhz is None:
            _challenge(giver, own)
        bands = bands_named(giver.mode)
        for row in (row for row in rows if "tune_up" not in row.cells):
            joined_tables |= {giver.table, row.table}
            if not bands or any(band.low_mhz <= (row.frequency_mhz or 0) <= band.high_mhz for band in bands):
                _give_tune_up(giver, row, notes)
            else:
                unlikely.append((giver, row))
        if is_whole and len(own) < len(rows) and (giver.frequency_mhz is None or not own):
            given.add(id(giver))
    for giver, row in [(giver, row) for giver, row in unlikely if not row.has("tune_up")]:
        _give_tune_up(giver, row, notes)
    return [entry for entry in kept if id(entry) not in given]


def join(entries: list[Entry], notes: list[str] | None = None) -> list[Entry]:
    if len({entry.table for entry in entries}) < 2:
        return entries
    entries = _with_results_as_tune_ups(entries)
    kept: list[Entry] = []
    by_mode: dict[str, list[Entry]] = defaultdict(list)
    by_frequency: dict[Decimal | None, list[Entry]] = defaultdict(list)
    joined_tables = set()
    # Measured rows come first, so that their labels are the ones kept.
    for entry in sorted(entries, key=lambda each: (not each.measured, not each.has_power, each.frequency_mhz is None)):
        # Look among the fewest entries that can hold its partners.
        mode = name_key(entry.mode)
        among = [kept]
        if mode:
            among.append(by_mode[mode] + by_mode[""])
        if entry.frequency_mhz is not None and not entry.band_mhz:
            among.append(by_frequency[entry.frequency_mhz] + by_frequency[None])
        partners = _partners(entry, min(among, key=len), by_mode[mode], kept)
        for partner in partners:
            _take_from(entry, partner, [] if notes is None else notes, shared=len(partners) > 1)
            joined_tables |= {entry.table, partner.table}
        if not any(entry.frequency_mhz in (None, each.frequency_mhz) or not entry.has_power for each in partners):
            if partners:
                entry = replace(entry, radio=partners[0].radio, mode=entry.mode or partners[0].mode)
            kept.append(entry)
            by_mode[name_key(entry.mode)].append(entry)
            by_frequency[entry.frequency_mhz].append(entry)
    kept = _without_those_that_cover(kept, entries, joined_tables, [] if notes is None else notes)
    _name_by_title(kept, joined_tables)
    return sorted(kept, key=lambda entry: entry.table)


def _name_by_title(entries: list[Entry], joined_tables: set[int]) -> None:
    """A table under a name of its own that joins no other is a radio of its own."""
    first = min(entry.table for entry in entries)
    if len({entry.table for entry in entries if entry.has_power}) > 1:
        for entry in entries:
            if entry.title and entry.table not in joined_tables and (entry.table != first or not entry.radio):
                entry.radio = entry.title

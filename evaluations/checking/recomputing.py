"""Work each printed figure out again, and find the one cause behind many that do not follow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..notation import is_numeric
from ..reader.headings import Meaning, heading_of
from ..rules.inputs import Derived, Device, Population, Printed, Radio
from ..rules.printed import Recheck, recheck
from ..rules.registry import RULE_SETS
from ..rules.rule_set import RuleSet
from .exhibit import LIMITS, RESULTS, Exhibit, is_wrong, spots_of
from .report import Fault, Kind, counted, listed

_OPPOSITE = {Derived.RESULT: Derived.LIMIT, Derived.LIMIT: Derived.RESULT}


def recompute(exhibit: Exhibit, cited: Sequence[RuleSet]) -> list[Fault]:
    """Fills in the exhibit's `rechecks`, `unplaced` and `otherwise`."""
    exhibit.rechecks = recheck(exhibit.device, exhibit.rules, exhibit.reading.printed, strict=True)
    _unswap(exhibit)
    faults = [*_swapped(exhibit), *_try_other_limits(exhibit, cited)]
    # A result that follows at the default distance shows that it is the document's.
    exhibit.unplaced -= {each.place.radio for each in exhibit.rechecks if each.printed.what in RESULTS and each.follows}
    exhibit.rechecks = [
        replace(each, expected=None)
        if (each.place.radio in exhibit.unplaced or each.place in exhibit.by_table_12)
        and each.printed.what in (*RESULTS, *LIMITS)
        and not each.follows
        else each
        for each in exhibit.rechecks
    ]
    return faults


def _opposite(printed: Printed) -> Printed:
    return replace(printed, what=_OPPOSITE.get(printed.what, printed.what))


def _unswap(exhibit: Exhibit) -> None:
    """Where most of a table's results are its limits and the reverse, its figures are checked as what they are.

    The reader does this too, but only for a table whose every result then follows.
    """
    for table, _ in exhibit.reading.tables:
        cells = {spot for row in table.rows for spot in row.line.spots}
        own = [each for each in exhibit.rechecks if each.printed.cell in cells and each.printed.what in _OPPOSITE]
        if not own or _most_follow(own):
            continue
        turned = [(place, _opposite(each)) for place, each in exhibit.reading.printed if each.cell in cells]
        others = recheck(exhibit.device, exhibit.rules, turned, strict=True)
        if all(_most_follow([each for each in others if each.printed.what is what]) for what in _OPPOSITE):
            swapped = {_opposite(each.printed): each for each in others}
            exhibit.rechecks = [swapped.get(each.printed, each) for each in exhibit.rechecks]


def _swapped(exhibit: Exhibit) -> Iterator[Fault]:
    """One finding for all the tables that hold their results under the heading of a limit."""
    # A distance under "Limit met from" is a result, and stands where it should.
    results = {
        spot: each
        for each in exhibit.rechecks
        if each.printed.what is Derived.RESULT and each.printed.unit not in ("mm", "cm", "m")
        for spot in spots_of(each)
    }
    wheres, spots, found = [], [], []
    for table, columns in exhibit.reading.tables:
        meanings = {each.index: heading_of(each.text).meaning for each in columns if not each.chosen}
        lines = [row.line for row in table.rows]
        limits = [line.spot(index) for index in meanings if meanings[index] is Meaning.LIMIT for line in lines]
        if misplaced := [results[spot] for spot in limits if spot in results]:
            wheres.append(table.where)
            found += misplaced
            indexes = [index for index in meanings if meanings[index] in (Meaning.RESULT, Meaning.LIMIT)]
            spots += [line.spot(index) for index in indexes for line in lines if is_numeric(line.cell(index))]
    if found:
        detail = (
            f"In {counted(len(wheres), 'table')}, the column headed as the limit holds the results, such as "
            f"{found[0].printed.value:f}, and the column headed as the result holds the limits. "
            "The figures were checked as what they are."
        )
        title = "The headings of the result and the limit are swapped"
        yield Fault(Kind.SWAPPED, title, detail, listed(wheres, 4, "; "), tuple(spots))


def _most_follow(rechecks: list[Recheck]) -> bool:
    return sum(each.follows for each in rechecks) * 2 > len(rechecks)


def _at_extremity(radio: Radio) -> Radio:
    return replace(radio, distance_mm=None, extremity_distance_mm=radio.extremity_distance_mm or radio.distance_mm)


def _other_limits(exhibit: Exhibit, cited: Sequence[RuleSet]) -> Iterator[tuple[Device, RuleSet, str, str]]:
    """Each with its name and what to confirm. One that the document cites has neither, and is no fault."""
    device, rules = exhibit.device, exhibit.rules
    if rules.key in {each.key for each in cited}:
        yield from ((device, each, "", "") for each in cited if each.key != rules.key)
    limbs = replace(device, radios=tuple(map(_at_extremity, device.radios)))
    yield limbs, rules, "the limits for extremities", "Confirm that the device is never used at the head or body."
    workers = replace(device, population=Population.OCCUPATIONAL)
    yield workers, rules, "the occupational limits", "Confirm that only trained workers are exposed."
    for each in _unlike(rules):
        yield device, each, each.name, f"They do not follow {rules.name}. Confirm which rules apply."


def _unlike(rules: RuleSet) -> list[RuleSet]:
    """One of each other family. Within a family, a gain that is left out or a wrong level would fit another market."""
    families: dict[str, RuleSet] = {}
    for each in (rules, *sorted(RULE_SETS.values(), key=lambda each: each.market is not rules.market)):
        families.setdefault(each.family or each.key, each)
    return list(families.values())[1:]


def _try_other_limits(exhibit: Exhibit, cited: Sequence[RuleSet]) -> Iterator[Fault]:
    for device, rules, name, confirm in _other_limits(exhibit, cited):
        left = {each.printed: each for each in exhibit.rechecks if each.printed.what in (*RESULTS, *LIMITS)}
        radios = {
            each.place.radio for each in left.values() if not each.follows and each.place not in exhibit.by_table_12
        }
        if not radios:
            return
        printed = [(each.place, each.printed) for each in exhibit.rechecks if each.place.radio in radios]
        again = [each for each in recheck(device, rules, printed, strict=True) if each.printed in left]
        # One figure may fit by chance. Other limits explain a radio only if they spoil none of its figures.
        spoilt = {each.place.radio for each in again if not each.follows and name}
        mended = {
            each.printed: each
            for each in again
            if each.follows and not left[each.printed].follows and each.place.radio not in spoilt
        }
        exhibit.rechecks = [mended.get(each.printed, each) for each in exhibit.rechecks]
        if name and any(is_wrong(left[each]) for each in mended):
            exhibit.otherwise |= {each.place for each in mended.values()}
            first = next(iter(mended))
            detail = f"{counted(len(mended), 'printed figure')}, such as {first.value}, fit only those. {confirm}"
            yield Fault(
                Kind.OTHER_RULES,
                f"The table uses {name}",
                detail,
                first.where,
                spots_of(*mended.values()),
                certain=False,
            )

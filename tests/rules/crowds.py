"""Devices with many radios, and seeded ones with every kind of sum."""

from decimal import Decimal
from itertools import combinations
from random import Random

from evaluations.rules.inputs import Device, Group, Separation
from tests.builders import channel, mimo, named, radio


def crowd(count, dbm=7, mm=5, groups=None, separation_mm=None):
    """`groups` holds the radios' numbers. With none, all are in one group."""
    radios = [
        radio(*(channel(mhz, dbm) for mhz in (2412, 2437, 2462)), name=f"R{number}", mm=mm, gain=0)
        for number in range(count)
    ]
    pairs = combinations((each.name for each in radios), 2) if separation_mm else ()
    return Device(
        tuple(radios),
        groups=tuple(Group(tuple(f"R{number}" for number in group)) for group in groups or [range(count)]),
        separations=tuple(Separation(pair, Decimal(separation_mm)) for pair in pairs),
    )


def _seeded_radio(random, name, low_dbm, high_dbm):
    def dbm():
        return random.randint(10 * low_dbm, 10 * high_dbm) / 10

    mhz = random.choice([915, 2437, 5500])
    mm = random.choice([5, 5, 10, 25, 60, 250])
    if low_dbm == 8:
        # Each passes alone, by its power or its reported SAR, so that the SPLSR decides their sum.
        measured = {"sar_1g_w_kg": random.randint(5, 12) / 10} if random.random() < 0.4 else {}
        return radio(channel(2437, 20 if measured else dbm()), name=name, gain=0, **measured)
    if random.random() < 0.2:
        return mimo(mhz, [dbm(), dbm()], [0, 2], mm, name, random.choice(["correlated", "uncorrelated"]), streams=1)
    more = random.choice(
        [
            {},
            {},
            {"sar_1g_w_kg": random.randint(3, 15) / 10},
            {"extremity_distance_mm": 5},
            {"mm": None, "positions_mm": named(f"back=5; Top={mm}")},
        ]
    )
    return radio(channel(mhz, dbm()), channel(mhz + 5, dbm()), **{"name": name, "mm": mm, "gain": 0, **more})


def seeded(seed):
    random = Random(seed)
    names = [f"R{number}" for number in range(random.randint(2, 7))]
    low_dbm, high_dbm = random.choice([(-6, 0), (0, 9), (8, 9), (5, 30)])
    radios = tuple(_seeded_radio(random, name, low_dbm, high_dbm) for name in names)
    members = {tuple(sorted(random.sample(names, random.randint(2, len(names))))) for _ in range(2)} | {tuple(names)}
    groups = tuple(Group(each, antennas_apart=random.random() < 0.3) for each in sorted(members))
    share_given = random.choice([0, 0.9, 1, 1])
    separations = tuple(
        Separation(pair, Decimal(random.choice([0, 20, 30, 40, *[100] * 12])), position)
        for pair in combinations(names, 2)
        for position in ("", "Top")
        if random.random() < (share_given / 4 if position else share_given)
    )
    return Device(radios, groups=groups, separations=separations)

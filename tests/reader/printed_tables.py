"""Random channel tables with known contents, set out as text in the ways that copying from a PDF leaves them."""

import textwrap
import unicodedata
from dataclasses import dataclass

MODES = [
    ("802.11b", [2412, 2437, 2462, 2472]),
    ("802.11n HT20", [2412, 2437, 2462, 2472]),
    ("802.11ac (VHT40)", [5190, 5230, 5270, 5310]),
    ("LTE Band 12", [699.7, 707.5, 711, 715.3]),
    ("NB-IoT Band 2", [1850.2, 1880, 1900, 1909.8]),
    ("GSM 850", [824.2, 836.6, 842, 848.8]),
    ("LoRa", [902.3, 908.5, 914.9, 927.5]),
    ("BLE 1 Mbps", [2402, 2426, 2440, 2480]),
    ("GFSK", [2402, 2426, 2441, 2480]),
]
HEADINGS = {
    "mode": ["Mode", "Test Mode", "Operating mode", "Modulation", "Type"],
    "channel": ["Channel", "Test Channel", "CH"],
    "frequency": ["Frequency (MHz)", "Test Frequency (MHz)", "Center frequency (MHz)", "Freq. (MHz)"],
    "measured": ["Conducted power (dBm)", "Maximum Peak Output Power (dBm)", "Measured power (dBm)"],
    "range": ["Tune-up power (dBm)", "Tune up tolerance (dBm)", "Tune-up Range (dBm)"],
    "maximum": ["Max tune-up power (dBm)", "Max. Tune-up Power (dBm)"],
    "milliwatts": ["Max tune-up power (mW)", "Output Power (mW)"],
    "gain": ["Antenna Gain (dBi)", "Gain (dBi)", "Max antenna gain (dBi)"],
    "distance": ["Distance (cm)", "Separation distance (cm)", "Min. Distance (cm)"],
    "density": ["Power Density (mW/cm2)", "Power density at 20 cm (mW/cm2)"],
    "limit": ["Limit (mW/cm2)", "Power Density Limit (mW/cm2)", "Limit"],
    "verdict": ["Result", "Verdict"],
}
PROSE = [
    "The device is used at least 20 cm from any person, and was tested at 25 °C, 3.3 V.",
    "Note: the highest power of each band, tolerance included, is shown.",
    "4.2 Test results",
    "S = PG/4πR²",
]


@dataclass
class Known:
    kinds: list[str]
    headings: list[str]
    rows: list[list[str]]
    # How many rows each mode has.
    groups: list[int]


def random_table(chance):
    optional = [kind for kind in HEADINGS if kind in ("frequency", "maximum") or chance.random() < 0.55]
    if chance.random() < 0.3:
        figures = [kind for kind in optional if kind not in ("mode", "channel", "verdict")]
        shuffled = iter(chance.sample(figures, len(figures)))
        optional = [next(shuffled) if kind in figures else kind for kind in optional]
    rows, groups = [], []
    sign, unit = chance.choice(["±", " ± "]), chance.choice(["", "", " cm"])
    for name, frequencies in chance.sample(MODES, chance.randint(1, 3)):
        groups.append(chance.randint(1, 4))
        target, gain = chance.randint(-4, 23), f"{chance.uniform(-3, 6):.2f}"
        for label, frequency in enumerate(frequencies[: groups[-1]], 1):
            cells = {
                "mode": name,
                "channel": str(label),
                "frequency": str(frequency),
                "measured": f"{target + chance.random():.2f}",
                "range": f"{target}{sign}1",
                "maximum": f"{target + 1:.1f}",
                "milliwatts": f"{10 ** ((target + 1) / 10):.2f}",
                "gain": gain,
                "distance": f"20{unit}",
                "density": f"{chance.random() / 9:.4f}",
                "limit": "1.0",
                "verdict": "Pass",
            }
            rows.append([cells[kind] for kind in optional])
    return Known(optional, [chance.choice(HEADINGS[kind]) for kind in optional], rows, groups)


def wrapped(heading, chance):
    return textwrap.wrap(heading, chance.choice([8, 12, 16, 40]), break_long_words=False, break_on_hyphens=False)


def width_of(text):
    return sum(2 if unicodedata.east_asian_width(character) in "WF" else 1 for character in text)


def padded(text, width, side):
    spare = width - width_of(text)
    before = {"left": 0, "centre": spare // 2, "right": spare}[side]
    return " " * before + text + " " * (spare - before)


def aligned(table, chance, merged=()):
    """`merged` are the kinds of column whose cells show once, in the middle of their mode's rows."""
    stacks = [wrapped(heading, chance) for heading in table.headings]
    depth, level = max(map(len, stacks)), chance.choice([0, 0.5, 1])
    stacks = [[""] * int((depth - len(stack)) * level) + stack for stack in stacks]
    lines = [[stack[at] if at < len(stack) else "" for stack in stacks] for at in range(depth)]
    rows = iter(table.rows)
    for count in table.groups:
        group = [next(rows) for _ in range(count)]
        shown = [["" if kind in merged else cell for kind, cell in zip(table.kinds, row, strict=True)] for row in group]
        if merged and count % 2 == 0:
            shown.insert(count // 2, [""] * len(table.kinds))
        for column, kind in enumerate(table.kinds):
            if kind in merged:
                shown[len(shown) // 2][column] = group[0][column]
        lines += shown
    widths = [max(map(width_of, column)) + chance.randint(0, 5) for column in zip(*lines, strict=True)]
    sides = ["left", "centre", "centre", "right"]
    of_header = chance.choice(sides)
    of_rows = [chance.choice(sides) for _ in widths] if chance.random() < 0.3 else [of_header] * len(widths)
    return "\n".join(
        "  ".join(map(padded, line, widths, [of_header] * len(widths) if at < depth else of_rows)).rstrip()
        for at, line in enumerate(lines)
    )


def merged_in_the_middle(table, chance):
    return aligned(table, chance, ("mode", *chance.sample(["range", "gain"], 1)) if "mode" in table.kinds else ())


def heading_by_line(table, chance):
    header = [line for heading in table.headings for line in wrapped(heading, chance)]
    return "\n".join([*header, *(" ".join(filter(None, row)) for row in table.rows)])


def single_spaced(table, chance):
    return "\n".join(" ".join(filter(None, row)) for row in [table.headings, *table.rows])


def cell_by_line(table, chance):
    cells = ["\n".join(wrapped(heading, chance)) for heading in table.headings]
    return chance.choice(["\n", "\n\n"]).join([*cells, *(cell for row in table.rows for cell in row if cell)])


def squeezed(table, chance):
    """Columns with their spaces run together, so that the lines of the header slice across the headings."""
    return "\n".join(" ".join(line.split()) for line in aligned(table, chance).split("\n"))


def on_a_page(text, chance):
    return "\n".join([*chance.sample(PROSE, 2), *[""] * chance.randint(0, 1), text, "", chance.choice(PROSE)])

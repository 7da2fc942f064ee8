"""Examples with answers from outside this code, for a lab to validate the installed version against."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from .engine import assess
from .entered_table import TABLE_12, entry_of
from .inputs import Device, Group, Separation
from .inputs.codec import decode
from .numbers import figure
from .registry import RULE_SETS
from .summary import summarise

_OF_CHANNEL = ("frequency_mhz", "tune_up", "field_dbuv_m", "field_distance_m")
_OF_MODE = ("duty_percent", "mimo", "cellular_band")
_OF_DEVICE = ("population", "peak_separation_mm")
_OF_READING = ("frequency_mhz", "e_v_m", "h_a_m", "b_ut")
_OF_OPTION = ("antenna_list_dbi", "option_loss_db", "option_reduction_db")
_POSITIONS = ("top", "front", "back", "left", "right")
# The examples that are of no one route, each with the list in the summary whose last entry it tests.
OF_SUMMARY = {"sum": "simultaneous", "survey": "surveys", "option": "antenna_options"}


@dataclass(frozen=True)
class Example:
    rules: str
    # A route's key, or one of `OF_SUMMARY`.
    route: str
    # One radio or coil, or several joined by " + ": its inputs as name=value. A coil has a value for each frequency.
    inputs: str
    quantity: str
    # Agreement is to the last digit written here.
    expected: str
    verdict: str
    origin: str
    options: tuple[str, ...] = ()
    confirmed: tuple[str, ...] = ()

    def device(self) -> Device:
        radios = []
        coils = []
        whole: dict[str, str] = {}
        for name, text in zip("ABC", self.inputs.split(" + "), strict=False):
            values = {key: value.replace("mW", " mW") for key, value in (pair.split("=") for pair in text.split())}
            whole |= {key: values.pop(key) for key in _OF_DEVICE if key in values}
            if "e_v_m" in values:
                coils.append(_coil(name, values))
            else:
                radios.append(_radio(name, values))
        device = decode({"radios": radios, "coils": coils, "population": whole.get("population", "general")})
        if len(device.members) == 1:
            return device
        apart = (Separation(("A", "B"), Decimal(mm)) for key, mm in whole.items() if key == "peak_separation_mm")
        together = Group(tuple(member.name for member in device.members))
        return replace(device, groups=(together,), separations=tuple(apart))


def _coil(name: str, values: dict[str, str]) -> dict[str, Any]:
    columns = {key: values.pop(key).split(",") for key in _OF_READING if key in values}
    readings = [
        {"probe_position": position, "probe_distance_mm": values["distance_mm"], **dict(zip(columns, row, strict=True))}
        for position in _POSITIONS
        for row in zip(*columns.values(), strict=True)
    ]
    return {"name": name, "readings": readings, "client_touches": "yes", **values}


def _radio(name: str, values: dict[str, str]) -> dict[str, Any]:
    channel = {key: values.pop(key) for key in _OF_CHANNEL if key in values}
    mode = {key: values.pop(key).replace("-", " ") for key in _OF_MODE if key in values}
    gains_dbi = values.pop("port_gains_dbi").split(",") if "port_gains_dbi" in values else []
    antennas = [{"name": str(at), "gain_dbi": gain_dbi} for at, gain_dbi in enumerate(gains_dbi, 1)]
    channels = [{**channel, "antenna_port": each["name"]} for each in antennas] or [channel]
    if "edge_mm" in values:
        values["positions_mm"] = f"edge={values.pop('edge_mm')}"
    for key in values.keys() & _OF_OPTION:
        values[key] = "; ".join(f"antenna {at}={each}" for at, each in enumerate(values[key].split(","), 1))
    switches = {"eirp_as_power": values.pop("eirp_as_power", "") == "yes"}
    return {"name": name, "modes": [{"channels": channels, **mode}], "antennas": antennas, **values, **switches}


@dataclass(frozen=True)
class Outcome:
    example: Example
    computed: str
    verdict: str
    agrees: bool


def run(example: Example) -> Outcome:
    summary = summarise(assess(example.device(), RULE_SETS[example.rules], example.options, example.confirmed))
    lists: Mapping[str, Any] = summary
    if example.route in OF_SUMMARY:
        found = {**lists[OF_SUMMARY[example.route]][-1], "route": example.route}
    else:
        first = lists["results"][0]
        found = {**next(iter(summary["max_gain"]), {}), **first.get("array", {}), **first}
    value, expected = found[example.quantity], Decimal(example.expected)
    close = value is not None and abs(value - float(expected)) <= 0.5 * 10.0 ** int(expected.as_tuple().exponent)
    agrees = close and found["route"] == example.route and found["verdict"] == example.verdict
    return Outcome(example, "none" if value is None else figure(value, 6), found["verdict"], agrees)


def _at(mhz: float, power: object, mm: float, more: str = "") -> str:
    return f"frequency_mhz={mhz} tune_up={power} distance_mm={mm} {more}".strip()


def _pad(mhz: object, e_v_m: object, magnetic: str, watts: int = 15) -> str:
    return f"coil_power_w={watts} frequency_mhz={mhz} e_v_m={e_v_m} {magnetic} distance_mm=200"


_HARMONIC = _pad("0.1277,0.3831", "20,4", "h_a_m=2.0,0.5")
_HEATING = "Arithmetic: (2.0/5.717)² + (0.5/1.906)²"
_WORKERS = _at(150.8, "60000mW", 700, "gain_dbi=2.15 duty_percent=50 population=occupational")
_OPTIONS = _at(915, 30, 300, "antenna_list_dbi=3,12 option_loss_db=0,2 option_reduction_db=0,4")
_WITH_SAR = _at(2437, 17, 5, "gain_dbi=0 sar_1g_w_kg=0.4")
_INVENTED_TABLE = entry_of(TABLE_12, "GHz 5 50\n8 22 888\n16 11 999")
_NO_GAIN = "gain_dbi=0"
_ON_A_LIMB = "frequency_mhz=2440 tune_up=15 gain_dbi=0 extremity_distance_mm=5"
_SECOND_PEAK = "sar_1g_w_kg=0.55 peak_separation_mm=60"
_FILED = "Exhibit filed for FCC ID 2ABEPIM1003"
# fmt: off
_ROWS: list[tuple[Any, ...]] = [
    ("fcc-d01", "sar-a", _at(2412, "7.6~9.6", 5), "unrounded_value", "2.83", "pass", _FILED),
    ("fcc-d01", "sar-a", _at(2480, "-4~-2", 5), "unrounded_value", "0.199", "pass", _FILED),
    ("fcc-d01", "sar-a", _at(2480, "9.5mW", 5), "value", "3.1", "fail", "Arithmetic: 9.5 rounds to 10; 10/5 × √2.48"),
    ("fcc-d01", "sar-a", "frequency_mhz=2450 tune_up=20mW extremity_distance_mm=0", "value", "6.3", "pass",
     "Arithmetic: 20/5 × √2.45, against 7.5"),
    ("fcc-d01", "sar-b", _at(2450, "500mW", 100), "limit", "596", "pass", "Arithmetic: 96 + (100 − 50) × 10"),
    ("fcc-d01", "sar-b", _at(900, "500mW", 100), "limit", "458", "fail", "Arithmetic: 158 + (100 − 50) × 900/150"),
    ("fcc-d01", "sar-c", _at(13.56, 0, 5), "limit", "443", "pass", "Threshold printed in filed NFC exhibits"),
    ("fcc-d01", "sar-a", "frequency_mhz=2440 field_dbuv_m=86.93 field_distance_m=3 distance_mm=5 gain_dbi=0",
     "power_mw", "0.148", "pass", "Arithmetic: (0.02221 V/m × 3 m)² / 30"),
    ("fcc-d01", "mpe", _at(2437, 20.37, 200, "gain_dbi=2"), "value", "0.034334", "pass",
     "Printed in a filed MPE exhibit"),
    ("fcc-d01", "mpe", _at(450, 40, 200, "gain_dbi=0 duty_percent=50 population=occupational"), "limit", "1.500",
     "pass", "47 CFR 1.1310, Table 1: 450/300"),
    ("fcc-d01", "measured-sar", _at(2437, 18, 5, "sar_1g_w_kg=1.61"), "limit", "1.60", "fail", "47 CFR 1.1310(c)"),
    ("fcc-d01", "sum", f"{_at(2480, '3.98mW', 5)} + {_at(914.9, '14.13mW', 5)}", "ratio", "0.33", "pass",
     "Estimates in a filed exhibit: (0.17 + 0.36) / 1.6"),
    ("fcc-d01", "mpe", _at(5200, 10, 200, "port_gains_dbi=1.41,1.41,1.41,0.86"), "directional_gain_dbi", "7.30", "pass",
     "Printed in a filed test report"),
    ("fcc-d01", "mpe", _at(2437, 17, 200, "port_gains_dbi=2.66,2.76 mimo=uncorrelated"), "value", "0.03722", "pass",
     "Arithmetic: 50.12 × (1.845 + 1.888) / (4π × 20²)"),
    ("fcc-d01", "sum", _at(5800, 7, 5, "port_gains_dbi=0,0"), "ratio", "0.402", "pass", "Arithmetic: 2 × 0.322 / 1.6"),
    ("fcc-d01", "mpe", _at(824, 32.13, 200, "gain_dbi=0 duty_percent=25 cellular_band=GSM-850"), "exposure_gain_dbi",
     "8.30", "pass", "Printed in a filed exhibit of a cellular module"),
    ("fcc-d01", "mpe", _at(1745, 24, 200, "gain_dbi=0 cellular_band=LTE-66"), "max_gain_dbi", "6.0", "pass",
     "47 CFR 27.50(d)(4): 30 dBm EIRP − 24 dBm"),
    ("fcc-d01", "sar-b", "frequency_mhz=2462 tune_up=16 edge_mm=245", "limit", "2046", "pass",
     "Arithmetic: 96 + (245 − 50) × 10"),
    ("fcc-d01", "sum", f"{_at(2437, 20, 5, 'sar_1g_w_kg=1.2')} + {_at(1880, 23, 5, _SECOND_PEAK)}", "splsr", "0.0386",
     "pass", "Arithmetic: 1.75^1.5 / 60"),
    ("fcc-d04", "one-mw", _at(13.56, 0, 0), "value", "1.000", "pass", "47 CFR 1.1307(b)(3)(i)(A): 0 dBm is 1 mW"),
    ("fcc-d04", "sar-based", _at(835, "5mW", 5, _NO_GAIN), "limit", "9.2", "pass", "FCC 19-126, Table 1"),
    ("fcc-d04", "sar-based", _at(2450, "60mW", 25, _NO_GAIN), "limit", "59", "fail", "KDB 447498 D04, Table B.2"),
    ("fcc-d04", "erp-based", _at(2450, 30, 500, _NO_GAIN), "limit", "4800", "pass", "Arithmetic: 19.2 × 0.5² W"),
    ("fcc-d04", "mpe", _at(2450, "4000mW", 200, _NO_GAIN), "value", "0.7958", "pass", "Arithmetic: 4000 / (4π × 20²)"),
    ("fcc-d04", "measured-sar", _at(2437, 18, 5, "sar_1g_w_kg=1.2"), "ratio", "0.750", "pass", "Arithmetic: 1.2 / 1.6"),
    ("fcc-d04", "sum", f"{_at(2480, '2mW', 5, _NO_GAIN)} + {_at(915, '4mW', 5, _NO_GAIN)}", "ratio", "1.228", "fail",
     "Arithmetic: 2/2.717 + 4/8.133"),
    ("ised-5", "sar-table", _at(1900, "30mW", 20, _NO_GAIN), "limit", "34.0", "pass", "RSS-102 Issue 5, Table 1"),
    ("ised-5", "sar-table", _at(2480, "4mW", 5, _NO_GAIN), "limit", "3.943", "fail", "Arithmetic: 4 − 2 × 30/1050"),
    ("ised-6", "sar-table", _at(2450, "3mW", 5, _NO_GAIN), "limit", "3.0", "pass",
     "Test labs' notices on Issue 6; not checked against the standard"),
    *((rules, *row) for rules in ("ised-5", "ised-6") for row in [
        ("one-mw", _at(7987.2, -3, 5, "gain_dbi=3"), "value", "1.000", "pass", "ISED Notice 2021-DRS0005: 0 dBm EIRP"),
        ("eirp", _at(2480, 20, 250, _NO_GAIN), "limit", "2736", "pass", "Printed in a filed ISED exhibit: 2.736 W"),
        ("reference-level", _at(100, "1000mW", 500, _NO_GAIN), "limit", "1.291", "pass", "Safety Code 6 (2015)"),
        ("sum", f"{_at(2450, '2mW', 10, _NO_GAIN)} + {_at(1900, '5mW', 10, _NO_GAIN)}", "ratio", "0.1964", "pass",
         "Arithmetic: 0.25 × (2/7 + 5/10)"),
    ]),
    *((rules, *row) for rules in ("fcc-d01", "fcc-d04") for row in [
        ("measured-density", _at(6505, 18, 5, "gain_dbi=3 density_w_m2=6.46"), "ratio", "0.646", "pass",
         "A filed power density, against 10 W/m²"),
        ("bound-density", _at(7987.2, "2mW", 5, _NO_GAIN), "value", "5.00", "pass", "Arithmetic: 2 mW / 4 cm²",
         ("bound-density",)),
    ]),
    *((rules, *row) for rules in ("ised-5", "ised-6") for row in [
        ("measured-sar", _at(2437, 17, 5, "sar_1g_w_kg=1.12"), "ratio", "0.700", "pass", "Arithmetic: 1.12 / 1.6"),
        ("measured-density", _at(28000, 18, 5, "density_w_m2=12"), "limit", "30.49", "pass",
         "Arithmetic: 55 / 28^0.177"),
    ]),
    ("eu", "measured-sar", _at(2437, 17, 5, "sar_1g_w_kg=1.12"), "ratio", "0.560", "pass", "Arithmetic: 1.12 / 2"),
    ("eu", "measured-density", _at(60000, 18, 5, "density_w_m2=12"), "limit", "10.0", "fail", "1999/519/EC"),
    ("eu", "low-power", _at(2480, 13, 5, _NO_GAIN), "value", "19.95", "pass", "EN 62479: 13 dBm is under 20 mW"),
    ("eu", "low-power", _at(2480, 12, 5, "gain_dbi=2"), "value", "25.12", "fail", "Arithmetic: 14 dBm EIRP"),
    ("eu", "reference-level", _at(900, 27, 200, _NO_GAIN), "limit", "4.50", "pass", "1999/519/EC: 900/200"),
    ("eu", "sum", f"{_at(2450, '15mW', 5, _NO_GAIN)} + {_at(868, '10mW', 5, _NO_GAIN)}", "ratio", "1.250", "fail",
     "Arithmetic: 15/20 + 10/20"),
    *((rules, *row) for rules in ("fcc-d01", "fcc-d04") for row in [
        ("survey", _pad(0.1277, 3.1, "b_ut=0.25"), "heating_h", "0.0149", "pass", "Arithmetic: (0.25/1.2566/1.63)²"),
        ("survey", _pad(0.1277, 3.1, "b_ut=0.25", 25), "heating_h", "0.0149", "not_covered",
         "KDB 680106 D01 v04: over 15 W needs an inquiry"),
        ("survey", _pad(0.1277, 307, "h_a_m=0.2"), "heating_e", "0.2500", "not_covered",
         "Arithmetic: (307/614)²; 50 % needs an inquiry"),
        ("survey", _pad(0.1277, 20, "h_a_m=2.0"), "heating_h", "1.506", "fail", "Arithmetic: (2.0/1.63)²"),
        ("survey", _pad(6.78, 10, "h_a_m=0.12 fcc_inquiry=123456"), "heating_h", "0.1380", "pass",
         "Arithmetic: (0.12 × 6.78/2.19)²"),
        ("sum", f"{_WITH_SAR} + {_at(6505, 18, 5, 'gain_dbi=3 density_w_m2=6.46')}", "ratio", "0.896", "pass",
         "Arithmetic: 0.4/1.6 + 6.46/10"),
    ]),
    ("fcc-d01", "mpe", _at(915, 30, 300, "gain_dbi=8 cable_loss_db=2"), "value", "0.3520", "pass",
     "Arithmetic: 36 dBm is 3981 mW; 3981 / (4π × 30²)"),
    ("fcc-d01", "sar-a", _at(2450, "9mW", 5, "gain_dbi=0 cable_loss_db=3"), "unrounded_value", "2.817", "pass",
     "Arithmetic: 9/5 × √2.45, with no loss taken from P"),
    ("fcc-d01", "option", _OPTIONS, "compliance_distance_mm", "227.9", "pass",
     "Arithmetic, for the second: 30 − 4 + 12 − 2 = 36 dBm; √(3981 / (4π × 0.61)) cm"),
    ("fcc-d01", "mpe", _WORKERS, "value", "0.799", "pass", "Arithmetic: 30,000 × 1.641 / (4π × 70²)"),
    ("fcc-d01", "mpe", _WORKERS, "bystander_distance_mm", "1399", "pass",
     "Arithmetic: √(30,000 × 1.641 / (4π × 0.2)) cm"),
    ("fcc-d04", "one-mw", "frequency_mhz=433.92 field_dbuv_m=80 field_distance_m=3 distance_mm=5 eirp_as_power=yes",
     "value", "0.0300", "pass", "Arithmetic: (0.01 V/m × 3 m)² / 30"),
    ("fcc-d04", "sum", f"{_at(2480, '2mW', 5, _NO_GAIN)} + {_at(7987.2, '0.037mW', 5, _NO_GAIN)}", "ratio", "0.745",
     "pass", "Arithmetic: 2/2.717 + 0.0925/10", ("bound-density",)),
    *((rules, *row) for rules in ("ised-5", "ised-6") for row in [
        ("survey", _HARMONIC, "stimulation_h", "0.02778", "pass", "Arithmetic: 2.0/90 + 0.5/90"),
        ("survey", _HARMONIC, "heating_h", "0.191", "pass", _HEATING),
        ("survey", _pad(0.1277, 90, "h_a_m=2.0"), "stimulation_e", "1.084", "fail", "Arithmetic: 90/83"),
        ("sum", f"{_WITH_SAR} + {_at(28000, 18, 5, 'gain_dbi=0 density_w_m2=12')}", "ratio", "0.644", "pass",
         "Arithmetic: 0.4/1.6 + 12/30.49"),
    ]),
    ("eu", "survey", _HARMONIC, "stimulation_h", "0.500", "pass", "Arithmetic: 2.0/5 + 0.5/5"),
    ("eu", "survey", _HARMONIC, "heating_h", "0.191", "pass", _HEATING),
    ("eu", "survey", _pad(6.78, 10, "h_a_m=0.12"), "heating_h", "1.242", "fail", "Arithmetic: (0.12 × 6.78/0.73)²"),
    ("eu", "sum", f"{_at(2480, '4mW', 5, _NO_GAIN)} + {_HARMONIC}", "ratio", "0.391", "pass",
     "Arithmetic: 4/20 + 0.191"),
    ("eu", "sum", f"{_at(2480, '10mW', 5, _NO_GAIN)} + {_at(60000, 18, 5, 'gain_dbi=0 density_w_m2=4')}", "ratio",
     "0.900", "pass", "Arithmetic: 10/20 + 4/10"),
    ("eu", "sum", " + ".join(_at(2480, power, 5, f"gain_dbi=0 housing={housing}")
                             for power, housing in (("15mW", "left"), ("2mW", "left"), ("15mW", "right"))),
     "ratio", "0.850", "pass", "Arithmetic: 15/20 + 2/20; the other housing is not added"),
    *((rules, *row) for rules in ("uk", "nz") for row in [
        ("low-power", _at(2480, 12, 5, "gain_dbi=2"), "value", "25.12", "fail", "Arithmetic: 14 dBm EIRP"),
        ("reference-level", _at(900, 27, 200, _NO_GAIN), "limit", "4.50", "pass", "Arithmetic: 900/200"),
        ("measured-density", _at(60000, 18, 5, "density_w_m2=12"), "ratio", "1.200", "fail", "Arithmetic: 12/10"),
        ("survey", _HARMONIC, "stimulation_h", "0.500", "pass", "Arithmetic: 2.0/5 + 0.5/5"),
        ("survey", _HARMONIC, "heating_h", "0.191", "pass", _HEATING),
    ]),
    *((rules, *row) for rules in ("uk", "au", "nz") for row in [
        ("measured-sar", _at(2437, 17, 5, "sar_1g_w_kg=1.12"), "ratio", "0.560", "pass", "Arithmetic: 1.12 / 2"),
        ("sum", f"{_at(2450, '15mW', 5, _NO_GAIN)} + {_at(868, '10mW', 5, _NO_GAIN)}", "ratio", "1.250", "fail",
         "Arithmetic: 15/20 + 10/20"),
    ]),
    ("uk", "low-power", _ON_A_LIMB, "limit", "40.0", "pass", "BS EN 62479: the public's level for limbs"),
    ("nz", "low-power", _ON_A_LIMB, "limit", "20.0", "fail", "The level for the head and trunk; not checked against "
     "the standard"),
    ("au", "low-power", _at(2440, 12, 5, "gain_dbi=5"), "value", "15.85", "pass", "Arithmetic: 12 dBm, with no gain"),
    ("au", "low-power", _at(6505, 10, 5), "limit", "8.00", "fail", "Arithmetic: a fifth of the workers' 40 mW"),
    ("au", "low-power", _at(60000, "20mW", 5, "population=occupational"), "limit", "20.0", "pass",
     "ARPANSA's advisory note on RPS S-1"),
    ("au", "reference-level", _at(921, 27, 200, "gain_dbi=6"), "ratio", "0.862", "pass",
     "Arithmetic: 1.995 W / (4π × 0.2²), over 921/200"),
    ("au", "reference-level", _WORKERS, "limit", "10.0", "pass", "Arithmetic: five times the public's 2 W/m²"),
    ("au", "reference-level", _WORKERS, "bystander_distance_mm", "1399", "pass",
     "Arithmetic: √(30 × 1.641 / (4π × 2)) m"),
    ("au", "measured-density", _at(28000, 18, 5, "density_w_m2=12"), "limit", "30.49", "pass",
     "Arithmetic: 55 / 28^0.177"),
    ("au", "survey", _HARMONIC, "stimulation_h", "0.1190", "pass", "Arithmetic: 2.0/21 + 0.5/21"),
    ("au", "survey", _HARMONIC, "heating_h", "0.0211", "pass", "Arithmetic: (2.0/17.23)² + (0.5/5.743)²"),
    ("au", "survey", _pad(6.78, 80, "h_a_m=0.12"), "heating_e", "1.037", "fail", "Arithmetic: (80 × 6.78^0.7/300)²"),
]
EXAMPLES = [Example(*row) for row in _ROWS]
EXAMPLES.append(Example(
    "ised-6", "apd-table", _at(9000, "10mW", 20, _NO_GAIN), "limit", "11.0", "pass",
    "The lower of 22 and 11 mW, in a table invented for this example. The lab's own entry is not tested.",
    confirmed=(_INVENTED_TABLE,),
))
# fmt: on

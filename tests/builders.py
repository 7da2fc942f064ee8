"""Short ways to write inputs and to read outputs."""

import io
import json
from dataclasses import replace
from decimal import Decimal

from pypdf import PdfReader

from evaluations.rules.engine import assess
from evaluations.rules.inputs import (
    Antenna,
    Basis,
    Channel,
    Device,
    Group,
    Mimo,
    Mode,
    NamedFigures,
    Population,
    Radio,
    TuneUp,
)
from evaluations.rules.registry import RULE_SETS
from evaluations.rules.summary import summarise

PASSWORD = "a-password-for-tests"
# The unrounded results that the exhibit filed for FCC ID 2ABEPIM1003 prints, in its order.
FILED_RESULTS = (  # noqa: SIM905
    "2.83 2.85 2.86 2.47 2.48 2.49 2.47 2.48 2.49 1.96 1.97 1.98 "
    "0.874 0.881 0.888 1.234 1.244 1.254 1.234 1.244 1.254 0.196 0.197 0.199"
).split()


def _figures(values):
    return {
        name: Decimal(str(value)) if type(value) in (int, float) else value
        for name, value in values.items()
        if value is not None
    }


def channel(mhz, tune_up=None, **more):
    return Channel(
        Decimal(str(mhz)), tune_up=None if tune_up is None else TuneUp.from_notation(str(tune_up)), **_figures(more)
    )


def radio(*channels, name="A", mm=5, gain=None, duty=100, basis="conducted", mode="", **more):
    settings = _figures({"distance_mm": mm, "gain_dbi": gain, **more})
    return Radio(name, (Mode(mode, channels, Decimal(str(duty))),), Basis(basis), **settings)


def named(text):
    return NamedFigures.from_notation(text)


def antenna(name, gain=None, mm=None, positions=None, **more):
    return Antenna(
        name, **_figures({"gain_dbi": gain, "distance_mm": mm, **more}), positions_mm=positions and named(positions)
    )


def with_mode(one, **values):
    return replace(one, modes=tuple(replace(mode, **_figures(values)) for mode in one.modes))


def mimo(mhz, tune_ups, gains, mm=200, name="A", signals=None, **of_mode):
    """A radio with one channel on the ports 1, 2 and so on."""
    ports = [str(at) for at in range(1, len(gains) + 1)]
    channels = [channel(mhz, tune_up, antenna_port=port) for port, tune_up in zip(ports, tune_ups, strict=True)]
    antennas = tuple(antenna(port, gain) for port, gain in zip(ports, gains, strict=True))
    return with_mode(radio(*channels, name=name, mm=mm, antennas=antennas), mimo=signals and Mimo(signals), **of_mode)


def device(*radios, together=False, apart=False, population="general", **more):
    groups = (Group(tuple(each.name for each in radios), apart),) if together else ()
    return Device(radios, groups=groups, population=Population(population), **more)


def evaluated(rules, *radios, options=(), confirmed=(), **more):
    return summarise(assess(device(*radios, **more), RULE_SETS[rules], options, confirmed))


def result(rules, mhz, tune_up, population="general", options=(), **more):
    """The result of a device with one channel."""
    return evaluated(rules, radio(channel(mhz, tune_up), **more), population=population, options=options)["results"][0]


def codes(summary):
    return {finding["code"] for finding in summary["findings"]}


def pdf_pages(pdf):
    return [" ".join(page.extract_text().split()) for page in PdfReader(io.BytesIO(pdf)).pages]


def pdf_text(pdf):
    return " ".join(pdf_pages(pdf))


def save(client, path, payload):
    return client.post(path, json.dumps(payload), content_type="application/json")


def writes(captured):
    """The statements that write, among captured queries."""
    return [each["sql"] for each in captured if each["sql"].startswith(("INSERT", "UPDATE", "DELETE"))]

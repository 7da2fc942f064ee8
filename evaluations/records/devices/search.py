"""Find devices, by what they are called now and by what their reports print."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.db.models.fields.json import KT, KeyTextTransform

from ...models import Device, Evaluation, Housing, OldJob, Radio, Report, Standing
from ...rules import inputs
from ...rules.inputs.codec import from_column
from ...rules.inputs.identifiers import FILING_NUMBERS
from ...rules.inputs.named import NamedFigures
from ...rules.inputs.paths import defaults_in

# The order of the index `device_list_order`.
LATEST_FIRST = ("-updated_at", "-id")
_MOST_SEARCH_WORDS = 10
_OF_A_HOUSING = tuple(defaults_in(inputs.Housing))
# With the dashes that a word processor makes of a hyphen.
_SEPARATORS = re.compile(r"[\s\u00ad\u2010-\u2015\u2212-]")
# A number that is copied from a label or a report comes with its name, and from a Chinese one with a wide colon.
_NUMBERS_NAME = re.compile(r"^(?:contains )?(?:(?:fcc|ic) ?id\b|ic(?= ?[:\uff1a]| \d))[ :\uff1a]*(?=[^ :\uff1a])")


def _bare(text: str) -> str:
    return _SEPARATORS.sub("", text)


def _spellings(identity: dict[str, str]) -> list[str]:
    return [*identity.values(), *(_bare(identity.get(name, "")) for name in FILING_NUMBERS)]


def _folded(texts: Iterable[str]) -> str:
    return "\n".join(dict.fromkeys(filter(None, texts))).casefold()


def _housing_texts(device: Device) -> list[str]:
    rows = Housing.objects.filter(device=device).values(*_OF_A_HOUSING)
    return [text for row in rows for text in _spellings(dict(row)) if text]


def report_identity(device: Device) -> dict[str, str]:
    """The names that a report keeps, so that it is found by those of its housings too, once they have changed."""
    texts = dict.fromkeys(_housing_texts(device))
    return device.identity | ({"housings": "\n".join(texts)} if texts else {})


class _RadioNames(NamedTuple):
    antenna_type: str
    antenna_list_dbi: NamedFigures | None
    # A port's, or the library antenna's.
    antennas: Sequence[str | None]
    # Its name, FCC ID and IC number.
    module: Sequence[str | None]


def _names(device: Device | inputs.Device, radios: Iterable[_RadioNames]) -> list[str]:
    names: list[str | None] = [device.job_number, device.tested_model, *device.family_models.splitlines()]
    for radio in radios:
        names += [radio.antenna_type, *radio.antennas, *(name for name, _ in radio.antenna_list_dbi or ())]
        names += [*radio.module, *(_bare(number or "") for number in radio.module[1:])]
    return list(dict.fromkeys(filter(None, names)))


def _stored_radios(device_keys: Sequence[int]) -> dict[int, list[_RadioNames]]:
    """A radio comes once for each of its ports."""
    of_antenna = (KT("library_antenna__name"), KeyTextTransform("part_number", "antenna_revision__content"))
    of_module = (KT(f"module__{name}") for name in ("name", "fcc_id", "ised_number"))
    rows = Radio.objects.filter(device__in=device_keys).values_list(
        "device", "antenna_type", "antenna_list_dbi", "antennas__name", *of_antenna, *of_module
    )
    radios = defaultdict(list)
    for device_id, antenna_type, listed, *names in rows:
        listed_dbi = from_column("antenna_list_dbi", listed)
        radios[device_id].append(_RadioNames(antenna_type, listed_dbi, names[:3], names[3:]))
    return radios


def _frozen_radio(radio: inputs.Radio) -> _RadioNames:
    antennas = [antenna.name for antenna in (*radio.antennas, radio.library_antenna) if antenna]
    module = (radio.module.name, radio.module.fcc_id, radio.module.ised_number) if radio.module else ()
    return _RadioNames(radio.antenna_type, radio.antenna_list_dbi, antennas, module)


def names_in(device: inputs.Device) -> list[str]:
    """What a report is found by, beside its identity."""
    return _names(device, map(_frozen_radio, device.radios))


def with_names(text: str, names: str) -> str:
    """A stored search text, with the names of one more report."""
    return _folded([*text.splitlines(), *names.casefold().splitlines()])


def search_text(device: Device) -> str:
    texts = _spellings(device.identity) + _housing_texts(device)
    texts += _names(device, _stored_radios([device.pk])[device.pk])
    issued = Report.objects.filter(evaluation__device=device, state=Report.State.ISSUED)
    for number, identity, names in issued.values_list("number", "identity", "indexed__names"):
        texts += [number, *_spellings(identity), *(names or "").splitlines()]
    texts += device.reports_elsewhere.filter(is_report=True).values_list("number", flat=True)
    texts += device.old_jobs.filter(state=OldJob.State.LOADED).values_list("name", flat=True)
    return _folded(texts)


def _wanted(search: str) -> list[list[str]]:
    """Each word, as the spellings of which one must be found."""
    words = _NUMBERS_NAME.sub("", search.casefold().strip()).split()
    # A hyphen between two spaces is no word.
    words = list(filter(_bare, words)) or words
    return [sorted({word, _bare(word) or word}) for word in words[:_MOST_SEARCH_WORDS]]


def named(search: str, path_to_device: Sequence[str] = ()) -> Q:
    """It tests the stored text as it is, since no function of that text could use its index."""
    lookup = "__".join([*path_to_device, "search_text", "contains"])
    return Q(*(Q(*((lookup, text) for text in spellings), _connector=Q.OR) for spellings in _wanted(search)))


def matching(search: str, verdict: str, market: str, archived: bool, rules: str = "") -> QuerySet[Device]:
    devices = Device.objects.filter(named(search), archived=archived)
    by_verdict = {"verdict": verdict} if verdict else {}
    if chosen := {name: key for name, key in (("market", market), ("rules", rules)) if key}:
        evaluations = Evaluation.objects.filter(device=OuterRef("pk"), active=True, **chosen, **by_verdict)
        return devices.filter(Exists(evaluations))
    return devices.filter(**by_verdict)


class FormerNames(NamedTuple):
    report: Report
    # The identifiers and names that it prints and the device no longer has.
    printed: list[str]
    # Likewise its modules, antennas, job number and models, if they are sought.
    held: list[str]


def _sought_names(report: Report, sought: list[str]) -> list[str]:
    names = report.indexed.names.splitlines() if hasattr(report, "indexed") else []
    return [name for name in names if any(text in name.casefold() for text in sought)]


def _no_longer_in(names: list[str], present: list[str]) -> list[str]:
    # A filing number is kept in two spellings, of which the printed one comes first.
    gone: dict[str, str] = {}
    for name in names:
        if name not in present:
            gone.setdefault(_bare(name), name)
    return list(gone.values())


def under_former_names(device_keys: Sequence[int], search: str) -> dict[int, list[FormerNames]]:
    """By device, the reports with a name which it no longer has: the current ones, and any that are sought."""
    issued = Report.objects.filter(evaluation__device__in=device_keys, state=Report.State.ISSUED).with_standing()
    reports = list(issued.select_related("evaluation__device", "indexed").light().defer("evaluation__summary"))
    sought = [text for spellings in _wanted(search) for text in spellings]
    radios = _stored_radios([report.evaluation.device_id for report in reports if _sought_names(report, sought)])
    found = defaultdict(list)
    for report in reports:
        device = report.evaluation.device
        former = report.former_names
        printed = _folded([report.number, *_spellings(former)])
        is_shown = report.standing == Standing.CURRENT or any(text in printed for text in sought)
        held = _no_longer_in(_sought_names(report, sought), _names(device, radios[device.pk]))
        if held or (former and is_shown):
            found[device.pk].append(FormerNames(report, list(former.values()), held))
    return found

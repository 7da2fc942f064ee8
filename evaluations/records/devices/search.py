"""Find devices, by what they are called now and by what their reports print."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef, Q, QuerySet

from ...models import Device, Evaluation, Housing, Report, Standing
from ...rules import inputs
from ...rules.inputs.identifiers import FILING_NUMBERS
from ...rules.inputs.paths import defaults_in

# The order of the index `device_list_order`.
LATEST_FIRST = ("-updated_at", "-id")
_MOST_SEARCH_WORDS = 10
_OF_A_HOUSING = tuple(defaults_in(inputs.Housing))
# With the dashes that a word processor makes of a hyphen.
_SEPARATORS = re.compile(r"[\s\u00ad\u2010-\u2015\u2212-]")
# A number that is copied from a label or a report comes with its name, and from a Chinese one with a wide colon.
_NUMBERS_NAME = re.compile(r"^(?:(?:fcc|ic) ?id\b|ic(?= ?[:\uff1a]| \d))[ :\uff1a]*(?=[^ :\uff1a])")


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


def search_text(device: Device) -> str:
    texts = _spellings(device.identity) + _housing_texts(device)
    issued = Report.objects.filter(evaluation__device=device, state=Report.State.ISSUED)
    for number, identity in issued.values_list("number", "identity"):
        texts += [number, *_spellings(identity)]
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


def matching(search: str, verdict: str, market: str, archived: bool) -> QuerySet[Device]:
    devices = Device.objects.filter(named(search), archived=archived)
    by_verdict = {"verdict": verdict} if verdict else {}
    if market:
        return devices.filter(
            Exists(Evaluation.objects.filter(device=OuterRef("pk"), market=market, active=True, **by_verdict))
        )
    return devices.filter(**by_verdict)


def under_former_names(device_keys: Sequence[int], search: str) -> dict[int, list[Report]]:
    """By device, the reports that print a name which it no longer has: the current ones, and any that are sought."""
    issued = Report.objects.filter(evaluation__device__in=device_keys, state=Report.State.ISSUED)
    sought = [text for spellings in _wanted(search) for text in spellings]
    found = defaultdict(list)
    for report in issued.select_related("evaluation__device").light().defer("evaluation__summary").with_standing():
        former = report.former_names
        printed = _folded([report.number, *_spellings(former)])
        if former and (report.standing == Standing.CURRENT or any(text in printed for text in sought)):
            found[report.evaluation.device_id].append(report)
    return found

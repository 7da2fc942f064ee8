"""Find devices, for the list and for the API."""

from django.db.models import Exists, OuterRef, QuerySet

from ...models import Device, Evaluation

# The order of the index `device_list_order`.
LATEST_FIRST = ("-updated_at", "-id")
_MOST_SEARCH_WORDS = 10


def matching(search: str, verdict: str, market: str, archived: bool) -> QuerySet[Device]:
    devices = Device.objects.filter(archived=archived)
    for word in search.casefold().split()[:_MOST_SEARCH_WORDS]:
        devices = devices.filter(search_text__contains=word)
    by_verdict = {"verdict": verdict} if verdict else {}
    if market:
        return devices.filter(
            Exists(Evaluation.objects.filter(device=OuterRef("pk"), market=market, active=True, **by_verdict))
        )
    return devices.filter(**by_verdict)

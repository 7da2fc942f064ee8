"""The library's items, for a list."""

from django.db.models import Max, Q, QuerySet

from ...models import LibraryItem, LibraryRevision

_MOST_SEARCH_WORDS = 10


def searchable(text: str) -> str:
    """A number is found with its hyphens or without."""
    return text.casefold().replace("-", "")


def items_matching(search: str = "", kind: str = "", *, with_retired: bool = False) -> QuerySet[LibraryItem]:
    """Each has `checked_number` and `draft_state`, which are None where it has no such revision."""
    items = LibraryItem.objects.all() if with_retired else LibraryItem.objects.filter(is_retired=False)
    if kind:
        items = items.filter(kind=kind)
    for word in searchable(search.replace("\x00", " ")).split()[:_MOST_SEARCH_WORDS]:
        items = items.filter(searched__contains=word)
    is_checked = Q(revisions__state=LibraryRevision.State.CHECKED)
    is_draft = Q(revisions__state__in=(LibraryRevision.State.DRAFT, LibraryRevision.State.RETURNED))
    return items.annotate(
        checked_number=Max("revisions__number", filter=is_checked), draft_state=Max("revisions__state", filter=is_draft)
    ).order_by("name", "id")

"""The library's routes, with the roles that may use each and a request that each takes."""

from typing import NamedTuple

from evaluations.records.devices.changes import Actor
from evaluations.records.documents.store import keep_document
from evaluations.records.library import revisions
from tests.reader.grants import copied
from tests.shelved import checked, module

STAFF = {"admin", "engineer", "reviewer", "assessor"}
ENGINEERS = {"admin", "engineer"}
REVIEWERS = {"admin", "reviewer"}
PAGES = {
    **dict.fromkeys(["library", "library_item", "library_revision", "library_document"], ("get", STAFF)),
    **dict.fromkeys(["new_module", "module_from_device", "new_antenna", "edit_draft"], ("get", ENGINEERS)),
    **dict.fromkeys(["revise_item", "revise_from_device"], ("get", ENGINEERS)),
    **dict.fromkeys(["retire_item", "discard_draft"], ("post", ENGINEERS)),
    "decide_draft": ("post", REVIEWERS),
}
ROUTES = {
    "get /library/items": STAFF,
    "get /library/items/{item}": STAFF,
    "get /library/items/{item}/documents/{sha256}": STAFF,
    "get /library/revisions/{revision}": STAFF,
    "patch /library/items/{item}": ENGINEERS,
    "post /library/documents": ENGINEERS,
    "post /library/modules": ENGINEERS,
    "post /library/antennas": ENGINEERS,
    "post /library/items/{item}/revisions": ENGINEERS,
    "patch /library/revisions/{revision}": ENGINEERS,
    "post /library/revisions/{revision}/discard": ENGINEERS,
    "post /library/revisions/{revision}/check": REVIEWERS,
    "post /library/revisions/{revision}/return": REVIEWERS,
}


class Shelf(NamedTuple):
    keys: dict
    bodies: dict


def stocked(preparer, checker):
    """A checked module, and another's draft."""
    content = module("2ABCD-CHECKED")
    item = checked(content, preparer, checker).item
    draft = revisions.create(module("2ABCD-DRAFT"), Actor.of(preparer))
    grant = copied("15C|2402.0 - 2480.0|0.003", "Output power is conducted.", "2ABCD-NEW")
    sent = {"sha256": keep_document(grant).sha256, "name": "grant.txt"}
    limits = {"gain_limits": [{"gain_dbi": 3}], "separation_mm": 200, "may_transmit_with": ["2ABCD-X"]}
    bodies = {
        "patch /library/items/{item}": {"retired": True, "reason": "No longer made"},
        "post /library/documents": {"file": [grant]},
        "post /library/modules": {"documents": [sent]},
        "post /library/antennas": {"name": "Whip", "gains": [{"gain_dbi": 2}]},
        "post /library/items/{item}/revisions": {"reason": "A new grant"},
        "patch /library/revisions/{revision}": {"version": 1, "inputs": {"model": "M"}, "conditions": limits},
        "post /library/revisions/{revision}/discard": {"version": 1},
        "post /library/revisions/{revision}/check": {"version": 1},
        "post /library/revisions/{revision}/return": {"version": 1, "reason": "Wrong gain"},
    }
    return Shelf({"item": item.pk, "revision": draft.pk, "sha256": content.documents[0].sha256}, bodies)

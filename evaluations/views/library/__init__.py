"""The pages of the library of modules and antennas."""

from django.urls import URLPattern, path

from . import drafts, items, making


def routes() -> list[URLPattern]:
    """A function, since the converters must be registered first."""
    return [
        path("library/", items.listed, name="library"),
        path("library/modules/new/", making.from_documents, name="new_module"),
        path("library/modules/from-device/", making.from_device, name="module_from_device"),
        path("library/antennas/new/", drafts.new_antenna, name="new_antenna"),
        path("library/<key:pk>/", items.item_page, name="library_item"),
        path("library/<key:pk>/revisions/<key:number>/", items.item_page, name="library_revision"),
        path("library/<key:pk>/documents/<hash:sha256>/", items.download, name="library_document"),
        path("library/<key:pk>/revise/", making.from_documents, name="revise_item"),
        path("library/<key:pk>/from-device/", making.from_device, name="revise_from_device"),
        path("library/<key:pk>/retire/", items.retire, name="retire_item"),
        path("library/drafts/<key:pk>/", drafts.edit, name="edit_draft"),
        path("library/drafts/<key:pk>/decide/", drafts.decide, name="decide_draft"),
        path("library/drafts/<key:pk>/discard/", drafts.discard, name="discard_draft"),
    ]

"""What the library's pages read from a posted form."""

from django.http import HttpRequest

from ...records.devices.attachments import Attached, document_name
from ...records.documents.store import keep_document
from ...records.library.from_documents import MOST_DOCUMENTS
from ...records.refusals import RefusedError, without_unprintable


def number_in(text: str) -> int:
    """0, which is no key and no version, for anything else."""
    return int(text) if text.isascii() and text.isdecimal() and len(text) <= 18 else 0


def version_in(request: HttpRequest) -> int:
    return number_in(request.POST.get("version", ""))


def documents_in(request: HttpRequest) -> tuple[list[Attached], list[str]]:
    """With a sentence on each file that was refused. A page that comes back names the others, so none is sent twice."""
    named = (without_unprintable(held).partition("/") for held in request.POST.getlist("held"))
    documents = {sha256: Attached(sha256, document_name(name)) for sha256, _, name in named}
    refusals = []
    files = request.FILES.getlist("file")
    if len(files) > MOST_DOCUMENTS:
        return list(documents.values()), [f"Choose no more than {MOST_DOCUMENTS} files."]
    for file in files:
        name = document_name(file.name or "")
        try:
            sha256 = keep_document(file).sha256
            documents[sha256] = Attached(sha256, name)
        except RefusedError as error:
            refusals.append(f"“{name}”: {error}")
    return list(documents.values()), refusals

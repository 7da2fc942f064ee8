"""Whether a document that can be read either way gives channels, or only supplements the others'."""

from collections.abc import Sequence

from ...rules.inputs import Radio
from ..answers import Document
from .fitting import Fitter


def in_their_roles(documents: Sequence[Document], stored: Sequence[Radio]) -> list[Document]:
    """Its own channels are needless where each of its tune-ups has channels elsewhere."""
    others = (document.reading for document in documents if not document.reading.as_supplements)
    fitter = Fitter([*stored, *(radio for reading in others for radio in reading.radios)])
    return [_in_its_role(document, fitter) for document in documents]


def _in_its_role(document: Document, fitter: Fitter) -> Document:
    reading = document.reading.as_supplements
    if reading is None or len(reading.questions) > len(document.reading.questions):
        return document
    tune_ups = [supplement for supplement in reading.supplements if supplement.name == "tune_up"]
    if tune_ups and all(fitter.fits(supplement.about) for supplement in tune_ups):
        return document._replace(reading=reading)
    return document

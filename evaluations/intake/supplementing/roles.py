"""Whether a document that can be read either way gives channels, or only supplements the others'."""

from collections.abc import Sequence

from ...reader.reading import Reading
from ...reader.supplement import About
from ...rules.inputs import Radio
from ..answers import Document
from .fitting import Fitter
from .traits import TECHNOLOGY, traits_of


def in_their_roles(documents: Sequence[Document], stored: Sequence[Radio]) -> list[Document]:
    """Its own channels are needless where each of its tune-ups has channels elsewhere."""
    others = (document.reading for document in documents if not document.reading.as_supplements)
    fitter = Fitter([*stored, *(radio for reading in others for radio in reading.radios)])
    return [_in_its_role(document, fitter) for document in documents]


def needs_its_own_channels(reading: Reading, others: Sequence[Radio]) -> bool:
    """Whether a table with no frequencies is for a new radio, so that its bands must be confirmed."""
    if reading.as_channels is None:
        return False
    fitter = Fitter(others)
    abouts = [supplement.about for supplement in reading.supplements if supplement.name == "tune_up"]
    unfit = [about for about in abouts if not fitter.fits(about)]
    named = {name for about in unfit for name in traits_of(f"{about.radio} {about.mode}").get(TECHNOLOGY, ())}
    return bool(unfit) and (unfit == abouts or any(not fitter.fits(About(context=name)) for name in named))


def _in_its_role(document: Document, fitter: Fitter) -> Document:
    reading = document.reading.as_supplements
    if reading is None or len(reading.questions) > len(document.reading.questions):
        return document
    tune_ups = [supplement for supplement in reading.supplements if supplement.name == "tune_up"]
    if tune_ups and all(fitter.fits(supplement.about) for supplement in tune_ups):
        return document._replace(reading=reading)
    return document

"""The exhibits of documents that were evaluated with nobody to ask, as the command and the API do."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..exhibit.document import document_of
from ..exhibit.document_data import Document
from ..exhibit.sources import Origin, Source
from ..intake.unattended import Evaluated
from ..rules.inputs import InputError
from ..rules.joint import by_report
from .drafts import Drafted, DraftFiling, filing_of


def exhibit_of(evaluated: Evaluated, *, short: bool) -> Document:
    hashes = {name: hashlib.sha256(data).hexdigest() for name, data in evaluated.files.items()}
    origins = {
        path: Origin(Source(document.name, document.kind, hashes[document.name]), locus.page)
        for path, (document, locus) in evaluated.sources.items()
    }
    return document_of(evaluated.assessment, origins=origins, short=short)


def filing_of_markets(markets: Sequence[Evaluated], options: Mapping[str, Any]) -> DraftFiling:
    """`options` has each of `FILING_OPTIONS`. An export's short form and joint report hold too."""
    setups = [replace(market.setup, joint=market.setup.joint or options["joint"]) for market in markets]
    reports = by_report(setups)
    if options["joint"] and len(reports) == len(setups):
        raise InputError("A joint report is for Australia and New Zealand. Choose the rules of both.", "joint")
    is_short = {setup: options["short"] or of_report[0].short for of_report in reports for setup in of_report}
    pairs = zip(setups, markets, strict=True)
    return filing_of(
        [Drafted(setup, market.assessment, exhibit_of(market, short=is_short[setup])) for setup, market in pairs]
    )

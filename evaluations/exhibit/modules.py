"""What the exhibit says of the modules that a host contains, and of where the host departs from them."""

from collections.abc import Collection, Iterator

from ..reader.own.lab_words import MODULES, MODULES_END
from ..rules.engine import Assessment
from ..rules.hosts.contained import number_of
from ..rules.hosts.copy_findings import CHANGED, OF_ANTENNA, RADIATED
from ..rules.hosts.grant_findings import BEYOND_GRANT, GAIN_UNKNOWN
from .blocks import Block, heading, paragraph


def modules(assessment: Assessment) -> Iterator[Block]:
    """Every form prints all of it, since it says what the result may not be taken for."""
    held = list(_held(assessment))
    if not held:
        return
    yield heading(MODULES)
    yield from map(paragraph, held)
    yield from _listed(assessment, (*BEYOND_GRANT, GAIN_UNKNOWN), "The host is not shown to be within the grant:")
    yield from _listed(assessment, (CHANGED, RADIATED, *OF_ANTENNA), "These differ from the laboratory's library:")
    yield paragraph(MODULES_END)


def _held(assessment: Assessment) -> Iterator[str]:
    market = assessment.rules.market
    radios = assessment.device.radios
    for fitted, module in {radio.module.fitted: radio.module for radio in radios if radio.module}.items():
        names = [radio.name for radio in radios if radio.module and radio.module.fitted == fitted]
        number = number_of(module, market)
        contains = f" Contains {market.identifiers[0].label}: {number}." if number else ""
        yield f"The figures of {' and '.join(names)} are copied from the module {module}.{contains}"
    for radio in radios:
        if radio.library_antenna:
            yield f"The antenna of {radio.name} is {radio.library_antenna}."


def _listed(assessment: Assessment, codes: Collection[str], lead: str) -> Iterator[Block]:
    if messages := [finding.message for finding in assessment.findings if finding.code in codes]:
        yield paragraph(lead, "lead")
        yield {"kind": "list", "items": messages}

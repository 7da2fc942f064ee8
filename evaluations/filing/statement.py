"""The statement for the user manual."""

import re
from collections.abc import Iterator, Sequence

from ..exhibit.identity import identifier
from ..rules.conclusion import conclusion
from ..rules.engine import Assessment
from ..rules.inputs import Population
from ..rules.results import Verdict
from .instructions import antenna_blocks, distance_blocks, one_distance_mm
from .paper_data import Paper, PaperBlock, Section, bullets, entries, line, remarks, title
from .separations import Kept, separations
from .wording import DISTANCE, POPULATION, VERSIONS, Version, Wording, fault_in

_WITHHELD = (
    "No statement is given. The evaluation does not show that this device complies, so its manual must not say that "
    "it does on the strength of this report."
)
_NO_BYSTANDERS = (
    "The statement for the manual has no distance for bystanders, since none can be calculated for a portable radio "
    "or a coil. It says not to use the device where the general public can be exposed."
)
_CLAIM = re.compile(rf"\bcompl[iy]|\bmeets?\b|\bconform|\brespecte|{re.escape(POPULATION)}", re.IGNORECASE)
_SENTENCE_END = re.compile(r"(?<=[.!?])(?<!\b[Mm]in\.)(?<!\be\.g\.)(?<!\bi\.e\.) (?=[A-ZÀ-Ý{])")


def statement_of(assessment: Assessment, wording: Wording) -> Paper:
    device, market = assessment.device, assessment.rules.market
    facts = {"Product": device.product, "Model": device.model, "Applicant": device.applicant, "Market": market.region}
    heading = identifier(assessment)
    unsaid = {label: value for label, value in facts.items() if value and f"{label}: {value}" != heading}
    sections = [remarks(entries(unsaid, {}))]
    warnings = []
    is_given = assessment.verdict is Verdict.PASS
    if is_given:
        versions = [version for version in VERSIONS if version.market == market.key]
        kept = separations(assessment)
        which = "these words, in both languages," if len(versions) > 1 else "these words"
        sections.append(remarks(line(f"Put {which} in the user manual. They hold for the device as it was evaluated.")))
        for version in versions:
            text, doubt = _text(version, wording, device.population)
            sections.append(_section(text, version, kept, assessment))
            warnings += [doubt] if doubt else []
        if device.population is Population.OCCUPATIONAL and not assessment.has_all_bystanders:
            warnings.append(_NO_BYSTANDERS)
    else:
        sections.append(withheld(_WITHHELD, assessment))
    return {
        "key": "manual-statement",
        "title": f"{'Statement' if is_given else 'No statement'} for the user manual",
        "identifier": heading,
        "warnings": warnings,
        "sections": sections,
    }


def withheld(notice: str, assessment: Assessment) -> Section:
    """What stands in place of a claim of compliance."""
    verdict = f"The verdict under {assessment.rules_name} is “{assessment.verdict.label}”:"
    return remarks(line(notice, "warning"), line(verdict, "lead"), bullets(conclusion(assessment)))


def _text(version: Version, wording: Wording, population: Population) -> tuple[str, str]:
    """The lab's wording if it can be used, or else ours and the reason."""
    own = wording.get(version.key)
    if not own:
        return version.ours, ""
    fault = fault_in(own)
    if not fault and population is Population.OCCUPATIONAL and POPULATION not in own:
        # It may speak of the general public, for whom nothing was shown.
        fault = f"This device is for workers, and the lab's wording has no {POPULATION} to say so."
    if fault:
        return version.ours, f"The {version.language.name} statement is in our wording, not the lab's. {fault}"
    return own, ""


def _section(text: str, version: Version, kept: Sequence[Kept], assessment: Assessment) -> Section:
    language, device = version.language, assessment.device
    distance_mm = one_distance_mm(kept, device)
    if not distance_mm and _claims_only_beside_distance(text):
        text = f"{_SENTENCE_END.split(version.ours)[0]}\n{text}"
    paragraphs = text.replace(POPULATION, language.populations[device.population]).splitlines()
    first = next(at for at, paragraph in enumerate(paragraphs) if DISTANCE in paragraph)
    blocks: list[PaperBlock] = [title(language.heading)]
    for at, paragraph in enumerate(paragraphs):
        if distance_mm:
            blocks.append(line(paragraph.replace(DISTANCE, language.cm(distance_mm))))
        else:
            ours = list(distance_blocks(kept, device, language)) if at == first else []
            blocks += _in_place_of_distance(paragraph, ours)
        if at == first:
            blocks += antenna_blocks(assessment, language)
    return {"language": language.tag, "is_for_manual": True, "blocks": blocks}


def _claims_only_beside_distance(text: str) -> bool:
    """Whether the claim of compliance would go with the sentences that ours replace."""
    sentences = (sentence for paragraph in text.splitlines() for sentence in _SENTENCE_END.split(paragraph))
    claims = [sentence for sentence in sentences if _CLAIM.search(sentence)]
    return bool(claims) and all(DISTANCE in claim for claim in claims)


def _in_place_of_distance(paragraph: str, ours: list[PaperBlock]) -> Iterator[PaperBlock]:
    """A sentence that was written for one figure cannot hold several, or none. So ours take its place."""
    sentences = _SENTENCE_END.split(paragraph)
    at = next((at for at, sentence in enumerate(sentences) if DISTANCE in sentence), len(sentences))
    if before := sentences[:at]:
        yield line(" ".join(before))
    yield from ours
    if after := [sentence for sentence in sentences[at:] if DISTANCE not in sentence]:
        yield line(" ".join(after))

"""Canada's forms, filled from the results. The lab signs them; we never do."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator

from ..exhibit.evaluation import named
from ..exhibit.identity import identifier
from ..exhibit.simultaneous import is_standalone_only
from ..rules.conclusion import beyond_exemption
from ..rules.engine import Assessment
from ..rules.inputs import Population
from ..rules.inputs.family import models_of
from ..rules.inputs.identifiers import ISED_IDENTIFIERS
from ..rules.registry import ISED_FORMS
from ..rules.results import Verdict
from .certificates import Certificate, certificates_of
from .paper_data import Entries, Paper, PaperBlock, bullets, entries, line, remarks, title
from .statement import withheld
from .worst_cases import NOT_APPLICABLE, NOT_AVAILABLE, blocks_of, is_exempt, millimetres, routes_used

_IC = ISED_IDENTIFIERS[0]
_FLAG = "Unconfirmed form: the laboratory has not yet checked it against its copy of RSS-102."
_UNCONFIRMED = (
    "Canada's forms have not been checked against the lab's copy of RSS-102, and each says so. "
    "An admin records that check under Confirmed values."
)
_KEY = "N/A is not applicable, N/P not performed, and N/V not available. The technical brief is the report named above."
_WITHHELD = (
    "No cover sheet and no declaration are given. The evaluation does not show that this device meets the limits of "
    "RSS-102, or that it is exempt, so nobody can declare either."
)
_USES = {Population.GENERAL: "the general public", Population.OCCUPATIONAL: "controlled use"}
_SIGNING = ["Signature", "Date", "Name", "Title", "Company"]


def forms_of(assessment: Assessment, confirmed: Collection[str]) -> Iterator[Paper]:
    if assessment.verdict is not Verdict.PASS:
        yield {
            "key": "no-declaration",
            "title": "No declaration for Canada",
            "identifier": identifier(assessment),
            "warnings": [],
            "sections": [withheld(_WITHHELD, assessment)],
        }
        return
    certificates = certificates_of(assessment)
    flag = [] if ISED_FORMS.key in confirmed else [line(_FLAG, "warning")]
    # The reviewer is told each thing once.
    warnings = [_UNCONFIRMED] if flag else []
    for certificate, suffix in zip(certificates, _suffixes(certificates), strict=True):
        identity = _identity(certificate)
        warnings += _unavailable(identity, certificate)
        for key, name, blocks in _forms(certificate):
            yield {
                "key": f"{key}{suffix}",
                "title": name,
                "identifier": _identifier(certificate),
                "warnings": warnings,
                "sections": [remarks(*flag, identity, *blocks)],
            }
            warnings = []


def _model(certificate: Certificate) -> str:
    device = certificate.assessment.device
    return certificate.given("model") or (device.tested_model if certificate.number == device.ised_number else "")


def _identifier(certificate: Certificate) -> str:
    if certificate.needs_no_number and (model := _model(certificate)):
        return f"Model: {model}"
    return f"{_IC.label}: {certificate.number or 'not given'}"


def _suffixes(certificates: list[Certificate]) -> list[str]:
    if len(certificates) == 1:
        return [""]
    slugs = ["-".join(re.findall("[a-z0-9]+", each.number.lower()))[:24].strip("-") for each in certificates]
    slugs = [slug or "no-number" for slug in slugs]
    if len(set(slugs)) < len(slugs):
        slugs = [f"{slug}-{at}" for at, slug in enumerate(slugs, 1)]
    return [f"-{slug}" for slug in slugs]


def _forms(certificate: Certificate) -> Iterator[tuple[str, str, list[PaperBlock]]]:
    if _is_exempt(certificate):
        yield "exemption-declaration", "Declaration of exemption from RF exposure evaluation", _exemption(certificate)
    else:
        yield "cover-sheet", "RF technical brief: cover sheet", [*blocks_of(certificate), line(_KEY, "small")]
        yield "declaration", "Declaration of RF exposure compliance", _compliance(certificate)


def _is_exempt(certificate: Certificate) -> bool:
    """Every channel is, and no sum needs a measurement, or a power density in place of the exemptions."""
    assessment = certificate.assessment
    if certificate.surveys or assessment.rules.measured_density in routes_used(certificate):
        return False
    if any(certificate.members.issuperset(each.total.radios) for each in beyond_exemption(assessment)):
        return False
    return all(is_exempt(result, certificate) for result in certificate.results)


def _identity(certificate: Certificate) -> Entries:
    device = certificate.assessment.device
    is_number = bool(re.fullmatch(_IC.pattern, certificate.number))
    # The family is the product's, and not that of a housing which is certified apart.
    is_product = certificate.number == device.ised_number
    # These belong to a certificate, which a host of certified modules does not have.
    uncertified = NOT_APPLICABLE if certificate.needs_no_number else NOT_AVAILABLE
    short = {
        "Company number": certificate.number.partition("-")[0] if is_number else uncertified,
        "IC": certificate.number or uncertified,
        "Applicant": device.applicant or NOT_AVAILABLE,
        "Model": _model(certificate) or NOT_AVAILABLE,
        "PMN": certificate.given("pmn") or uncertified,
        "HVIN": certificate.given("hvin") or uncertified,
        # Only some products have these two.
        "FVIN": certificate.given("fvin") or NOT_APPLICABLE,
        "HMN": certificate.given("hmn") or NOT_APPLICABLE,
    }
    long = {}
    if certificate.contained:
        long[f"Contains {_IC.label}"] = ", ".join(certificate.contained)
    if is_product and device.family_models:
        long["Family of models"] = ", ".join(models_of(device))
    if len(certificate.members) < len(device.members):
        long["Covers"] = "; ".join(member.name for member in device.members if member.name in certificate.members)
    return entries(short, long)


def _unavailable(identity: Entries, certificate: Certificate) -> Iterator[str]:
    if labels := [label for label, value in identity["short"] if value == NOT_AVAILABLE]:
        of = f" for {certificate.number}" if certificate.number else ""
        yield f"Canada's forms{of} say N/V, not available, for: {', '.join(labels)}."


def _compliance(certificate: Certificate) -> list[PaperBlock]:
    assessment = certificate.assessment
    declared = [
        "the cover sheet and the technical brief, which is the report named above, are correct;",
        "I carried out the evaluation, or oversaw it;",
        f"the methods that {assessment.rules.name} sets were followed; and",
        f"the device meets the limits of {assessment.rules.name} for {_USES[assessment.device.population]}.",
    ]
    return _declared(declared, certificate)


def _exemption(certificate: Certificate) -> list[PaperBlock]:
    assessment = certificate.assessment
    by_route = defaultdict(list)
    for result in certificate.results:
        by_route[result.row.radio.name, result.decision.route].append(result)
    grounds = []
    for results in by_route.values():
        worst = max(results, key=lambda result: result.badness)
        route, check = worst.decision.route, worst.decision.check
        if route and check:
            grounds.append(f"{named(worst)}, at {millimetres(worst)}: {route.comparison(check)} ({route.citation}).")
    if highest := max(certificate.sums, key=lambda total: total.ratio or 0, default=None):
        grounds.append(f"The highest sum is that of {highest.name}: {highest.working}.")
    use = _USES[assessment.device.population]
    declared = [
        f"the device meets the exemption from routine evaluation in {assessment.rules.name}, for {use}; and",
        "a technical brief that shows this, which is the report named above, has been prepared and is correct.",
    ]
    return [title("The worst case of each exemption"), bullets(grounds), *_declared(declared, certificate)]


def _declared(declared: list[str], certificate: Certificate) -> list[PaperBlock]:
    blocks: list[PaperBlock] = [title("Declaration"), line("I declare that:", "lead"), bullets(declared)]
    if is_standalone_only(certificate.assessment.device):
        blocks.append(line("This covers standalone use only."))
    return [*blocks, {"kind": "blanks", "labels": _SIGNING}]

"""What a document concludes, set against its own figures and ours."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from ..intake.prose import quoted
from ..notation import fold
from ..reader.grid import Spot
from ..rules.conclusion import worked_line
from ..rules.inputs import Derived, Printed
from ..rules.numbers import against, within
from ..rules.results import Result, Verdict
from .exhibit import RESULTS, Exhibit
from .printed_sums import PrintedSum
from .report import Fault, Kind, counted, listed
from .simultaneous import added, limit_of
from .surveys import judged_surveys

_TEST = r"(?:sar|evaluation|test(?:ing)?|measurements?|assessment)"
_PASSES = (
    rf"\bno (?:\S+ ){{0,3}}{_TEST} (?:is |are )?(?:required|needed|necessary)"
    rf"|{_TEST} (?:is |are )?not (?:required|needed|necessary)"
    r"|\bno (?:\S+ ){0,2}inquiry (?:is )?(?:required|needed|necessary)|inquiry is not (?:required|needed|necessary)"
    r"|\bcompl(?:ies|iant)\b|\bcomply with|[,:] (?:in )?compliance with|\bis in compliance"
    r"|\b(?:is|are) (?:exempt|excluded)|(?:^|: )exempt from"
    r"|\b(?:meets?|satisf(?:y|ies)|fulfill?s?) the\b|\b(?:is|are) met\b|\b(?:is|are) (?:below|within|under) the\b"
    r"|(?:result|verdict|conclusion)s?(?: is| ?:) ?pass|^pass(?:ed)?\.?$"
)
_FAILS = (
    rf"{_TEST} (?:is|are) (?:required|needed|necessary)|\bnot (?:comply|compliant|exempt|excluded|meet|met)\b"
    r"|no exemption applies|inquiry (?:is )?(?:needed|required)|does not cover|not shown to comply"
    r"|no conclusion can be drawn|evaluation is incomplete|fields exceed the"
    r"|\bis exceeded\b|\bexceeds (?:the|1\b)|(?:result|verdict|conclusion)s?(?: is| ?:) ?fail"
)
# A rule that is quoted concludes nothing.
_OF_A_RULE = r"\b(?:if|when|where|unless|shall|must|should|provided|whether|may|any device|to (?:determine|show))\b"
_OVER_ITS_LIMIT = ("sar-above-limit", "density-above-limit")
_N = r"\d{1,9}(?:\.\d{1,12})?"
_UNIT = r"(?:dbm|mw/cm\^?2|w/m\^?2|w/kg|mw|v/m)"
_COMPARISON = re.compile(
    rf"(?<![\w.,/^*×+-])(?P<left>-?{_N}) ?(?P<unit>{_UNIT})? ?(?:<=?|≤) ?(?P<right>-?{_N}) ?(?P<other>{_UNIT})?"
    r"(?![.,]?\d| ?[*×/^%]|e-| ?(?:[kmg]hz|[cm]?m|w)\b)"
)
_HIGHEST = re.compile(
    rf"(?:max(?:imum|\.)?|highest|worst(?:[- ]case)?) (?:result|power density)(?: is)? ?[:=]? ?({_N})"
)


class Claim(NamedTuple):
    passes: bool
    text: str
    where: str
    spots: tuple[Spot, ...]


def claim_of(exhibit: Exhibit) -> Claim | None:
    """The document's last word; but one admission of a fail outweighs any pass. Failing that, its rows' verdicts."""
    claims = []
    for paragraph in exhibit.paragraphs:
        for sentence in paragraph.sentences:
            text = fold(sentence)
            passes = bool(re.search(_PASSES, text))
            fails = bool(
                re.search(_FAILS, re.sub(_PASSES, "", text)) or re.search(r"\bnot (?:comply|compliant|meet)", text)
            )
            if (passes or fails) and not re.search(_OF_A_RULE, text.partition(", so ")[0]):
                claims.append(Claim(not fails, sentence, paragraph.where, paragraph.spots))
    # What comes before the tables describes the method.
    starts = [*(table.header.spot(0) for table, _ in exhibit.reading.tables), *exhibit.reading.survey.spots]
    start = min(starts, default=Spot(0, 0, 0))
    after = [each for each in claims if each.spots[0] > start]
    claims = after or [each for each in claims if each.passes] or list(_verdict_cells(exhibit))
    deciding = [each for each in claims if not each.passes] or claims[::-1]
    headed = (each for each in deciding if fold(each.text).startswith("conclusion"))
    return next(headed, deciding[0] if deciding else None)


def _verdict_cells(exhibit: Exhibit) -> Iterator[Claim]:
    reading = exhibit.reading
    lines = [(table.grid, row.line) for table, _ in reading.tables for row in table.rows]
    surveyed = {spot[:2] for spot in reading.survey.spots}
    lines += [(grid, line) for grid in reading.grids for line in grid.lines if (line.grid, line.number) in surveyed]
    for grid, line in lines:
        for index, cell in enumerate(line.cells):
            if word := re.fullmatch(r"(pass(?:ed)?|compli(?:es|ant)|exempt)|fail(?:ed)?", fold(cell)):
                yield Claim(bool(word[1]), cell, grid.where(line), (line.spot(index),))


def judged_results(exhibit: Exhibit) -> list[Result]:
    return [
        each
        for place, each in exhibit.results.items()
        if place not in exhibit.otherwise and each.decision.verdict is not Verdict.INCOMPLETE
    ]


def comparison(claim: Claim | None, exhibit: Exhibit) -> str:
    judged = judged_results(exhibit)
    surveys = judged_surveys(exhibit)
    if claim is None or not (judged or surveys):
        return ""
    verdicts = [*(each.decision.verdict for each in judged), *(survey.verdict for survey in surveys)]
    passing = verdicts.count(Verdict.PASS)
    what = " and ".join(counted(len(each), noun) for noun, each in (("channel", judged), ("survey", surveys)) if each)
    return (
        f"The document says {quoted(claim.text)} We evaluated {what}, "
        f"and {passing} {'passes' if passing == 1 else 'pass'}."
    )


def unfounded(claim: Claim | None, sums: list[PrintedSum], exhibit: Exhibit) -> Iterator[Fault]:
    if claim is None:
        return
    judged, says = judged_results(exhibit), f"The document says {quoted(claim.text)}"
    if not claim.passes:
        is_whole = len(judged) == len(exhibit.rows) > 0 and not exhibit.reading.questions
        alone = len(exhibit.device.members) == 1
        if (
            is_whole
            and alone
            and not exhibit.assessment.errors
            and all(each.verdict is Verdict.PASS for each in judged)
        ):
            title = "The conclusion is stricter than the figures"
            yield Fault(Kind.CONCLUSION, title, f"{says} Every row passes.", claim.where, claim.spots, certain=False)
        return
    lost = sorted((each for each in judged if each.decision.verdict is not Verdict.PASS), key=lambda each: each.badness)
    for title, detail in _doubts([each for each in lost if _may_be_reported(each, exhibit)], exhibit):
        yield Fault(Kind.CONCLUSION, title, f"{says} {detail}", claim.where, claim.spots, certain=False)
    if reasons := _reasons([each for each in lost if not _may_be_reported(each, exhibit)], sums, exhibit):
        detail = " ".join([says, *reasons])
        yield Fault(
            Kind.CONCLUSION, "The conclusion does not follow", detail, claim.where, claim.spots, turns_verdict=True
        )


def _doubts(reported: list[Result], exhibit: Exhibit) -> Iterator[tuple[str, str]]:
    """What the author may be able to explain, each as a title and its detail."""
    if reported:
        detail = (
            f"No exemption reaches {listed([each.row.name for each in reported], 3, '; ')}. The text speaks of a "
            "measured result, and no table that was read gives it. Compare that with its limit."
        )
        yield "The conclusion rests on a result that was not read", detail
    for survey in (survey for survey in judged_surveys(exhibit) if survey.verdict is Verdict.NOT_COVERED):
        unmet = [f"“{each.text}” {each.answer}." for each in survey.conditions if each.holds is False]
        yield f"The survey of {survey.coil.name} does not settle it", " ".join([survey.reason, *unmet])


def _reasons(lost: list[Result], sums: list[PrintedSum], exhibit: Exhibit) -> list[str]:
    """Why the device does not pass. The worst of `lost` is the last."""
    reasons = []
    if lost:
        reasons.append(f"But {lost[-1].row.name} does not pass: {worked_line(lost[-1]).removesuffix('.')}.")
    if len(lost) > 1:
        reasons.append(f"Nor does {listed([each.row.name for each in lost[:-1]], 3, '; ')}.")
    for survey in (survey for survey in judged_surveys(exhibit) if survey.verdict is Verdict.FAIL):
        highest = survey.own.worst
        reasons.append(f"{survey.coil.name}: {survey.reason} At {highest.where}, {highest.working}.")
    if not reasons:
        over_limit = (each for each in exhibit.assessment.errors if each.code in _OVER_ITS_LIMIT)
        # The last sentence is advice for the editor.
        reasons += [f"{each.message.rpartition('. ')[0]}." for each in over_limit]
    for total in sums:
        if (limit := limit_of(total, exhibit)) and not within(added(total), limit):
            reasons.append(f"The terms of its sum come to {against(added(total), limit)[0]}, which is over {limit}.")
    over = (each for each in exhibit.assessment.sums if each.verdict is Verdict.FAIL)
    return reasons or [f"But its rows give {each.working} for {each.name}." for each in over]


def _may_be_reported(result: Result, exhibit: Exhibit) -> bool:
    """Whether a portable row may rest on a SAR or a power density that stands only in the text."""
    if result.source is None or result.source.mobile or result.is_reported or exhibit.reading.is_own_exhibit:
        return False
    density = r"(?:(?:incident |local )?power density|i?pd)"
    quantity = density if exhibit.needs_density(result) else r"(?:10?-? ?g )?sar"
    stated = rf"\b(?:reported|measured) {quantity}\b[^.]{{0,60}}?\d ?(?:w/kg|w/m|mw/cm)"
    sentences = (fold(sentence) for paragraph in exhibit.paragraphs for sentence in paragraph.sentences)
    return any(re.search(stated, re.sub(r"(?<=\d)\.(?=\d)", "", sentence)) for sentence in sentences)


def false_statements(exhibit: Exhibit) -> Iterator[Fault]:
    """A comparison that is not true, and a "highest result" that is not the tables' highest."""
    results = [each.printed for each in exhibit.rechecks if each.printed.what in RESULTS]
    # Several may each speak of one table.
    mentions = sum(len(_HIGHEST.findall(each.folded)) for each in exhibit.paragraphs)
    is_of_all = mentions == 1 and len({each.unit for each in results}) == 1
    for paragraph in exhibit.paragraphs:
        for match in _COMPARISON.finditer(paragraph.folded):
            units = {match["unit"], match["other"]}
            alike = len(units) == 1 or (None in units and "dbm" not in units)
            is_result = "." in match["left"] and re.search(r"(?:[=:]|\bis) ?$", paragraph.folded[: match.start()][-4:])
            if alike and is_result and Decimal(match["left"]) > Decimal(match["right"]):
                title = f"{match['left']} is not within {match['right']}"
                detail = f"The document says {quoted(paragraph.text)}"
                yield Fault(Kind.CONCLUSION, title, detail, paragraph.where, paragraph.spots)
        stated = _HIGHEST.search(paragraph.folded)
        if stated and is_of_all:
            highest = max(each.value for each in results)
            # Where the limits differ, the worst result is the one nearest its own.
            worst = exhibit.assessment.worst
            check = worst.decision.check if worst and stated[0].startswith("worst") else None
            rightly = [float(highest), *([check.value, check.unrounded_value] if check else [])]
            printed = Printed(Derived.RESULT, Decimal(stated[1]), "", "")
            if highest > printed.value and not any(map(printed.can_be, rightly)):
                title = f"{stated[1]} is not the highest result"
                detail = f"The document says {quoted(paragraph.text)} Its tables go up to {highest:f}."
                yield Fault(Kind.CONCLUSION, title, detail, paragraph.where, paragraph.spots, certain=False)

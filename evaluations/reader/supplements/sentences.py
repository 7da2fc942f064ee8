"""The figures in a sentence that channels can take. The others are judged against the device, as any text is."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...notation import fold
from ...rules.inputs import plain, technologies_in
from ..headings import Heading, Meaning, words
from ..layout import Kind, Passage, Statement, statements_in
from ..supplement import About
from .bands import bands_in
from .boxes import is_unticked, ticked_in
from .figures import Stated
from .labels import PORT, holds_value, is_foreign, names_channels

_OF_THINGS = r"between .*(?:antennas|radios|transmitters|modules)|\bother (?:antenna|radio|transm)|antenna separ"
_PEOPLE = (
    r"user(?!'s (?!body|head|hand))|person|people|human|body|\bhead\b|bystander|operator|exposure|extremit|limb|wrist"
    r"|hand"
)
_NOT_THE_WORST = r"typical|usual|normally|average|\bnot\b|unless|except|\bif\b|\bwhen\b|option"
_LESSER_GAIN = r"(?:average|\bavg|\bmean|\bmin\b|minimum|\blna|\brx\b|directivity|平均)(?!.*(?:peak|max))"
_A_DIRECTIVE = r"\b(?:if|unless|exceed\w*|greater than|more than|prohibited)\b"
# A bound on the side that says nothing of the worst case.
_NO_LEAST_DISTANCE = r"\bwithin\b|\bmax|\bup to|at most|(?:less|closer|nearer) than|\bbelow|\bunder\b|[<≤]"
_NO_HIGHEST_DUTY = r"at least|\bmin|(?:more|greater|higher) than|\babove|\bover\b|exceed|between|\bfrom\b|[>≥]"
# With any figure in another unit, as in "at least 8 inches (20 cm)".
_AT_LEAST = r"(?:at least|not? (?:less|closer) than) ?(?:[\d.]+ ?[a-z.]+ ?\()?$"
_TURNED_ROUND = r"\b(?:not?|never|cannot)\b(?: \w+){0,3}? (?:(?:less|closer|nearer|more|greater|higher) than|exceeds?)"
_TWO_SIDES = r" ?\(?\+ ?[\d.]+ ?(?:db)? ?/ ?-"
_REFERS_BACK = r"(?:its?|their|they|(?:th(?:e|is) )(?:radio|module|transmitter)|this antenna)\b"


class Voice(NamedTuple):
    """What the whole document tells of how its powers are meant."""

    is_declared: bool
    has_tolerance: bool


def stated_in(passage: Passage, place: str, around: About, mark: str, voice: Voice) -> Iterator[Stated]:
    """`around` is what the passage is about where it does not say."""
    statements = [statement for statement in statements_in(passage, mark) if statement.is_own]
    found = [(statement, _heading(statement, voice)) for statement in statements]
    gains = [statement for statement, heading in found if heading and heading.meaning is Meaning.GAIN]
    for statement, heading in found:
        if heading:
            alike = [other for other, own in found if own and own.meaning is heading.meaning]
            about = _about(statement, _clause_of(statement, alike), around, gains)
            yield Stated(
                heading, _text(statement), about, passage.spots, place, passage.spots, statement.wording.sentence
            )
            if heading.meaning is Meaning.GAIN and (
                kind := re.search(rf"\b({words.AN_ANTENNA_TYPE}) antenna", statement.clause)
            ):
                name = kind[1].capitalize() if len(kind[1]) > 4 or kind[1] in ("chip", "whip") else kind[1].upper()
                yield Stated(Heading(Meaning.ANTENNA_TYPE), name, about, passage.spots, place)
    if kind := re.match(r"\W*antenna type ?[:：] ?([^,;:]{2,40})$", passage.text, re.I):
        yield Stated(Heading(Meaning.ANTENNA_TYPE), kind[1], around, passage.spots, place)


def plainly_written(passage: Passage) -> Passage:
    """With "at" for "@", and no spaces in a list such as "2 / 3 dBi"."""
    text = re.sub(r"(?<=\d) ?/ (?=-?\d)| /(?=-?\d)", "/", passage.text)
    if not re.search(r"\d", text) and not is_unticked(text):
        text = ticked_in(text)
    # A line with a figure of its own, above one that starts anew, is an item of a list.
    run_in = "" if holds_value(passage.run_in) and _starts_anew(passage.text) else passage.run_in
    run_on = "" if holds_value(passage.text) and _starts_anew(passage.run_on) else passage.run_on
    return replace(passage, text=re.sub(r" ?@ ?(?=\d)", " at ", text), run_in=run_in, run_on=run_on)


def _starts_anew(text: str) -> bool:
    return bool(re.match(r"[^:.;]{1,30}(?:\.\d[^:;]{0,20})?:|[-•*] ", text))


def is_taken(statement: Statement, voice: Voice) -> bool:
    return statement.is_own and _heading(statement, voice) is not None


def _text(statement: Statement) -> str:
    if statement.kind is Kind.GAIN:
        spread = re.search(r"(-?[\d.]+ ?± ?)$", statement.wording.before)
        return f"{spread[1]}{statement.text}" if spread else f"{plain(statement.value)} dBi"
    if statement.kind in (Kind.DISTANCE, Kind.LENGTH):
        return f"{plain(statement.value)} mm"
    return str(statement.tolerance) if statement.tolerance else statement.as_written


def _heading(statement: Statement, voice: Voice) -> Heading | None:
    wording = statement.wording
    if _is_not_ticked(statement):
        return None
    if statement.kind is Kind.GAIN:
        is_lesser = re.search(_LESSER_GAIN, wording.lead) or re.match(r" ?\(?(?:av[eg]|min)", wording.tail)
        # In "average gain: 1 dBi at 2.4 GHz, 2 dBi at 5 GHz" the word holds for both.
        follows_lesser = "gain" not in wording.lead and re.search(_LESSER_GAIN, wording.before)
        is_conversion = statement.unit == "numeric" and "dbi" in wording.sentence
        if is_lesser or follows_lesser or is_conversion or re.search(_A_DIRECTIVE, wording.before):
            return None
        return Heading(Meaning.GAIN)
    follows_a_power = re.search(r"dbm ?\(?$", wording.before) and re.match(_TWO_SIDES, statement.text)
    if statement.kind is Kind.TOLERANCE or follows_a_power:
        return Heading(Meaning.TOLERANCE, "db")
    if statement.kind is Kind.POWER:
        return _power_heading(statement, voice)
    return _lowering_heading(statement)


def _is_not_ticked(statement: Statement) -> bool:
    text = fold(statement.passage.text)
    figure = re.search(r"[\d.,]*\d", statement.text)
    number = rf"(?<![\d.]){re.escape(figure[0])}(?!\d)" if figure else "$"
    return bool(re.search(number, text)) and not re.search(number, ticked_in(text))


def _lowering_heading(statement: Statement) -> Heading | None:
    """A duty cycle and a distance lower the exposure, so they are taken only where nothing limits them."""
    wording = statement.wording
    bound = re.sub(_TURNED_ROUND, "", re.split("[,;]", wording.lead)[-1])
    if re.search(_NOT_THE_WORST, re.sub(r"not (?:be )?(?:less|closer|more|exceed)", "", wording.sentence)):
        return None
    if statement.kind is Kind.DUTY:
        is_low = re.search(_NO_HIGHEST_DUTY, bound) or re.match(r" ?(?:(?:to|[-~]) ?\d|or more|min)", wording.after)
        return None if is_low else Heading(Meaning.DUTY)
    if re.search(_NO_LEAST_DISTANCE, " ".join(bound.split()[-6:])) and not re.search(_AT_LEAST, wording.lead):
        return None
    if re.match(r" ?(?:or less|or closer|max)", wording.after):
        return None
    is_separation = re.search(_PEOPLE, wording.sentence) or (
        re.search(r"separation|\bmin\w*\.? distance", wording.sentence) and not re.search(_OF_THINGS, wording.sentence)
    )
    is_least = statement.kind is Kind.LENGTH and re.search(_AT_LEAST, wording.before)
    if (statement.kind is Kind.DISTANCE or is_least) and is_separation and not wording.says_worked_out:
        near = f"{wording.lead} {re.split('[,;]| and ', wording.tail)[0]}"
        is_of_limbs = re.search(r"extremit|limb|wrist|\bhands?\b", near) and not re.search(r"body|head\b", near)
        return Heading(Meaning.EXTREMITY_DISTANCE if is_of_limbs else Meaning.DISTANCE)
    return None


def _power_heading(statement: Statement, voice: Voice) -> Heading | None:
    wording = statement.wording
    said = f"{wording.before} {wording.tail}"
    if statement.unit == "dbuv/m" or wording.per_mhz or is_foreign(wording.lead):
        return None
    if re.search(r"measured|time.averag|frame|\bmin|per (?:chain|antenna|port)", f"{wording.lead} {wording.tail}"):
        return None
    heading = Heading(Meaning.TUNE_UP, "dbm", basis=wording.basis, key=wording.lead)
    if "±" in statement.text:
        return heading
    if re.search(words.SAYS_TARGET, wording.lead) and not re.search(words.SAYS_MAX, wording.lead):
        return replace(heading, meaning=Meaning.TARGET) if voice.has_tolerance else None
    if re.match(_TWO_SIDES, wording.after):
        return replace(heading, meaning=Meaning.TARGET)
    is_maximum = voice.is_declared and re.search(r"(?:max\w*|highest)\b.*(?:power|eirp|erp)", said)
    if re.search("tune[- ]?up", said) or is_maximum or re.match(r" ?(?:with a )?tolerance", wording.tail.strip(",")):
        return replace(heading, key=wording.before)
    is_a_target = voice.is_declared and voice.has_tolerance and re.search(r"(?:output|tx|rf) power\W*$", wording.lead)
    return replace(heading, meaning=Meaning.TARGET) if is_a_target else None


def _clause_of(statement: Statement, alike: Sequence[Statement]) -> str:
    """The words that name its radio, where those are not beside it."""
    wording = statement.wording
    if "respectively" in wording.sentence:
        figures = [other for other in alike if "respectively" in other.wording.sentence]
        bare = re.sub(r"-?[\d.]+ ?(?:db[mid]?|[cm]m|mw|%|±)", "", wording.sentence)
        names = list(filter(names_channels, re.split(r",| and ", bare)))
        if len(names) == len(figures):
            return names[figures.index(statement)]
    refers_back = re.match(_REFERS_BACK, wording.before)
    if (refers_back or statement.kind is Kind.DUTY) and not names_channels(wording.sentence):
        passage = statement.passage
        text = fold(f"{passage.before if refers_back else passage.run_in} {passage.text}")
        earlier = text[: max(text.rfind(wording.before), 0)].split(". ")
        named = next((found for found in map(technologies_in, reversed(earlier)) if found), ())
        return " / ".join(technology.name for technology in named).lower() or statement.clause
    return statement.clause


def _about(statement: Statement, clause: str, around: About, gains: Sequence[Statement]) -> About:
    wording = statement.wording
    # "For Bluetooth, the gain is 2 dBi and the distance 5 mm" names its radio once.
    opening = re.split(r"[-+]?\d[\d.]* ?(?:db|±|[cm]m|%)", wording.before)[0]
    if not names_channels(clause):
        later = re.fullmatch(
            r"[^\d;]*\bfor ((?:(?! ?(?:dbm?|dbi|[cm]m)\b).)*)", re.sub(r".*±[\d. ]*dbm?", "", wording.after)
        )
        clause = next(filter(names_channels, (opening, later[1] if later else "")), clause)
    # "5.2 GHz" beside "5.8 GHz" names a part of the band, and "at 5.5 GHz" alone stands for all of it.
    is_lone = len(set(re.findall(r"5\.\d ?g", fold(statement.passage.text)))) < 2
    bands = bands_in(clause, as_points=is_lone and statement in gains and " at " in wording.sentence)
    if not bands and statement in gains:
        bands = bands_in(statement.passage.text) or around.bands_mhz
        if len(bands) == len(gains):
            # "2400-2500 / 5150-5850 MHz" and "2.5 / 4.0 dBi"
            bands = (bands[gains.index(statement)],)
        elif technologies_in(clause):
            bands = around.bands_mhz
    port = re.search(PORT, clause)
    is_named = bool(technologies_in(clause))
    return About(
        radio=around.radio,
        mode=around.mode,
        antenna=port[0] if port else around.antenna,
        bands_mhz=bands or (() if is_named else around.bands_mhz),
        context=fold(clause if is_named else f"{clause} {around.context}"),
    )

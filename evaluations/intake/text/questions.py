"""What a document's text means for the device: one list of questions, and what was dismissed, with the reasons."""

from dataclasses import dataclass, field, replace

from ...reader.assembly import use_distance, use_gain
from ...reader.headings import Meaning
from ...reader.layout import Kind, Passage, Statement
from ...reader.ledger import Answer, Fate, Question
from ...reader.places import place_of_cells
from ...reader.read import Reading
from ...rules.inputs import Place
from ..trial import Trial
from .doubts import Raised, doubts_in
from .figures import Judge
from .worse_readings import Reread


@dataclass
class TextOutcome:
    questions: list[Question] = field(default_factory=list)
    # A sentence for each.
    dismissed: list[str] = field(default_factory=list)


def judge_text(reading: Reading, trial: Trial, places: dict[Place, Place]) -> TextOutcome:
    outcome = TextOutcome()
    judge = Judge(trial, reading.is_own_exhibit)
    for statement in reading.figures_in_text:
        # A tolerance of the device's own was added to its powers, or asked about, as they were read.
        if statement.kind is Kind.TOLERANCE and statement.is_own:
            continue
        judgement = judge(statement)
        question = _question(reading, statement.passage, statement.shown, judgement.why_asked)
        if judgement.why_asked:
            outcome.questions.append(replace(question, answers=_answers(reading, statement)))
        elif reading.ledger.fates.get(statement.passage.spots[0]) is not Fate.USED:
            outcome.dismissed.append(
                f"{question.message}“{statement.as_written}” was left out, since {judgement.dismissed_as}."
            )
    _add_doubts(outcome, Reread(reading, trial, places))
    asked = {(question.spots, question.text): question for question in reversed(outcome.questions)}
    return TextOutcome(
        sorted(asked.values(), key=lambda question: question.spots[0]), list(dict.fromkeys(outcome.dismissed))
    )


def _add_doubts(outcome: TextOutcome, reread: Reread) -> None:
    for raised in doubts_in(reread):
        question = _question_on(reread.reading, raised)
        if reread.trial.turns(raised.worse.device):
            outcome.questions.append(question)
        else:
            said = replace(question, why=f"“{raised.term}” was left out, since at worst it would not turn the verdict.")
            outcome.dismissed.append(said.message)


def _question(reading: Reading, passage: Passage, text: str, why: str) -> Question:
    grid = reading.grids[passage.line.grid]
    return Question(
        grid.where(passage.line), text, why, place_of_cells(grid, passage.spots), passage.spots, in_text=True
    )


def _question_on(reading: Reading, raised: Raised) -> Question:
    worse = raised.worse
    shown = Statement(raised.passage, Kind.OTHER, raised.term).shown
    question = replace(_question(reading, raised.passage, shown, worse.why), answers=worse.answers)
    if worse.column is None:
        return question
    at, column = worse.column
    return replace(question, column=(at, column.index), heading=column.text)


def _answers(reading: Reading, statement: Statement) -> tuple[Answer, ...]:
    """The boxes serve only the radios that have no such figure of their own."""
    if statement.kind is Kind.GAIN and not any(columns.inputs(Meaning.GAIN) for _, columns in reading.tables):
        return (use_gain(statement),)
    if statement.kind in (Kind.DISTANCE, Kind.LENGTH) and not all(radio.distances_mm for radio in reading.radios):
        return (use_distance(statement.value),)
    return ()

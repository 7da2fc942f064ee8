"""The parts of our exhibit that people wrote, or that tell of another report. They hold none of our headings."""

from collections.abc import Sequence

from ..grid import Line

FAMILY = "Family of models"
MODELS = "Models: "
REMARKS = "Remarks"
MODULES = "Modules and antennas from the library"
MODULES_END = "The results below are for the host as it is described here."
_CHANGES = "Changes since report "


def model_names(lines: Sequence[Line]) -> Sequence[Line]:
    """A name such as "PA 5 W" states no power."""
    texts = [line.text for line in lines]
    start = texts.index(FAMILY) + 1 if FAMILY in texts[:-1] else len(texts)
    if start == len(texts) or not texts[start].startswith(MODELS):
        return []
    end = next((at + 1 for at in range(start, len(texts)) if texts[at].endswith(".")), start)
    return lines[start:end]


def on_modules(lines: Sequence[Line]) -> Sequence[Line]:
    """Its figures are a grant's or the library's, and its identifiers a module's."""
    texts = [line.text for line in lines]
    start = texts.index(MODULES) if MODULES in texts else len(texts)
    return lines[start : texts.index(MODULES_END, start) + 1] if MODULES_END in texts[start:] else []


def remarks_and_changes(lines: Sequence[Line]) -> tuple[Sequence[Line], Sequence[Line]]:
    """They stand before the result, in this order. The second has an earlier report's figures."""
    texts = [line.text for line in lines]
    conclusion = max((at for at, text in enumerate(texts) if text.startswith("Conclusion: ")), default=0)
    result = max((at for at in range(conclusion) if texts[at] == "Result"), default=0)
    last_table = max(
        (at for at in range(result) if texts[at].startswith(("► Worst case: ", "Highest sums"))), default=0
    )
    changes = next((at for at in range(last_table, result) if texts[at].startswith(_CHANGES)), result)
    remarks = next((at for at in range(last_table, changes) if texts[at] == REMARKS), changes)
    return lines[remarks:changes], lines[changes:result]

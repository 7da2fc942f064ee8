"""The editor's table of antenna options comes as four texts of named figures. This finds the cells that are wrong."""

from collections.abc import Iterator, Mapping

from ..notation import tidy, typed
from ..rules.inputs import InputError
from ..rules.inputs.glossary import check_name
from ..rules.inputs.named import MOST_NAMES, NAMED_FIGURES
from ..rules.inputs.radio import OPTION_FIGURES

_GAINS = "antenna_list_dbi"
OPTION_FIELDS = (_GAINS, *OPTION_FIGURES)
# What `option_texts.js` sends for a ; or an = that was typed in a cell.
_STAND_INS = str.maketrans("\ufe54\ufe66", ";=")


def option_errors(texts: Mapping[str, str]) -> dict[str, str]:
    """By the field and the number of its entry, as in `option_loss_db.0` and `antenna_list_dbi.2.name`."""
    entries = {field: _entries(texts.get(field, "")) for field in OPTION_FIELDS}
    errors = dict(_name_errors([name for name, _ in entries[_GAINS]]))
    for field in OPTION_FIELDS:
        for at, (_, text) in enumerate(entries[field]):
            if message := _figure_error(field, text):
                errors[f"{field}.{at}"] = message
    return errors


def _entries(text: str) -> list[tuple[str, str]]:
    pieces = [piece for piece in map(tidy, text.split(";")) if piece][: MOST_NAMES + 1]
    parted = (piece.partition("=") for piece in pieces)
    return [(tidy(name).translate(_STAND_INS), tidy(figure).translate(_STAND_INS)) for name, _, figure in parted]


def _name_errors(names: list[str]) -> Iterator[tuple[str, str]]:
    keys = [name.casefold() for name in names]
    for at, name in enumerate(names):
        path = f"{_GAINS}.{at}.name"
        if at >= MOST_NAMES:
            yield path, f"A radio can have {MOST_NAMES} antenna options."
        elif not name or keys[at] in keys[:at]:
            yield path, "Give each antenna option a name of its own."
        elif ";" in name or "=" in name:
            yield path, "A name cannot have ; or = in it."
        else:
            try:
                check_name(_GAINS, name)
            except InputError as error:
                yield path, str(error)


def _figure_error(field: str, text: str) -> str:
    try:
        value = typed(NAMED_FIGURES[field], text)
    except InputError as error:
        return str(error)
    if value is None and field == _GAINS:
        return "Enter the gain, or remove the option."
    if value is None and text:
        return "Enter a figure, or leave this empty."
    return ""

"""The rows of the user's own table. There can be thousands, so they are drawn here and not by a template."""

from typing import Any

from django import template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from ..reader.ledger import Fate

register = template.Library()
_MEANINGS = {
    Fate.USED: "It became an input.",
    Fate.CHECKED: "It was worked out again, and agrees.",
    Fate.WRONG: "It was worked out again, and does not agree. It is not used.",
    Fate.HARMLESS: "It has no bearing on exposure.",
    Fate.SET_ASIDE: "You said that it has no bearing on exposure.",
    Fate.UNREAD: "It was not understood. Correct it, answer its question, or set it aside.",
}
_LONGEST_CELL = 400


@register.filter
def fate_meaning(fate: Fate) -> str:
    return _MEANINGS[fate]


@register.simple_tag
def toggle(toggle: Any, name: str) -> str:
    if toggle is None:
        return ""
    action, label = ("restore", "Bring back") if toggle.is_set_aside else ("set-aside", "Set aside")
    return format_html(
        '<button type="button" class="quiet" data-{0}="{1}" aria-label="{2} {3}">{2}</button>',
        action,
        toggle.places,
        label,
        name,
    )


@register.simple_tag
def marked_row(row: Any) -> SafeString:
    return format_html(
        '<tr><th scope="row" class="number">{}</th>{}<td class="action">{}</td></tr>',
        row.number,
        format_html_join("", "{}", ((_cell(*cell),) for cell in row.cells)),
        toggle(row.toggle, f"row {row.number}"),
    )


def _cell(text: str, fate: Fate | None, remark: str) -> SafeString:
    if len(text) > _LONGEST_CELL:
        text = f"{text[:_LONGEST_CELL]}…"
    if fate is None:
        return format_html("<td>{}</td>", text)
    note = format_html(" <small>{}</small>", remark) if remark else ""
    return format_html(
        '<td class="fate-{}" title="{}">{}{}</td>', fate.replace(" ", "-"), fate.capitalize(), text, note
    )

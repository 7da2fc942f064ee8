"""The editor's plain fields. It is drawn after every save, and crispy's templates took half of that time."""

from django import forms, template
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

register = template.Library()


@register.filter
def control(field: forms.BoundField) -> SafeString:
    """No errors are drawn here: the editor's script marks them."""
    named = format_html('id="{}" name="{}"', field.auto_id, field.html_name)
    if isinstance(field.field, forms.BooleanField):
        box = format_html(
            '<input type="checkbox" class="form-check-input" {}{}>', named, " checked" if field.value() else ""
        )
        return format_html('<label class="mb-3">{} {}</label>', box, field.label)
    if isinstance(field.field, forms.ChoiceField):
        choices = (
            (key, " selected" if key == field.value() else "", label) for key, label in field.field.widget.choices
        )
        options = format_html_join("", '<option value="{}"{}>{}</option>', choices)
        box = format_html('<select class="form-select" {}>{}</select>', named, options)
    elif isinstance(field.field.widget, forms.Textarea):
        box = format_html('<textarea class="form-control" rows="2" {}>{}</textarea>', named, field.value() or "")
    else:
        # With no maxlength, which would cut pasted text short without a word.
        box = format_html('<input class="form-control" {} value="{}">', named, field.value() or "")
    return format_html(
        '<div class="mb-3"><label class="form-label" for="{}">{}</label>{}</div>', field.auto_id, field.label, box
    )

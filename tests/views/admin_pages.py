from django.urls import reverse
from lxml import html


def page_of(obj, action="change"):
    return reverse(f"admin:{obj._meta.app_label}_{obj._meta.model_name}_{action}", args=[obj.pk])


def form_values(client, path):
    """What a browser would post."""
    values = {}
    for name, value in html.fromstring(client.get(path).text).forms[-1].form_values():
        values.setdefault(name, []).append(value.strip())
    return values


def edit(client, obj, **changes):
    return client.post(page_of(obj), form_values(client, page_of(obj)) | changes)

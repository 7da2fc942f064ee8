from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
from django.db import connection

from evaluations.exhibit import renderer
from evaluations.models import Device, Draft
from evaluations.records.reports import documents, prerendering


def test_an_older_version_is_not_rendered(device):
    prerendering.prepare(device.pk, device.version - 1)
    assert not Draft.objects.exists()
    prerendering.prepare(device.pk, device.version)
    assert bytes(Draft.objects.get().pdf).startswith(b"%PDF")


def test_a_render_stops_when_a_later_version_is_saved(device, monkeypatch):
    render = documents.render

    def overtaken(*arguments, **options):
        Device.objects.update(version=device.version + 1)
        return render(*arguments, **options)

    monkeypatch.setattr(documents, "render", overtaken)
    prerendering.prepare(device.pk, device.version)
    assert not Draft.objects.exclude(key="").exists()


@pytest.mark.django_db(transaction=True)
def test_whoever_asks_for_a_large_draft_waits_for_no_render_at_low_priority(device, monkeypatch):
    monkeypatch.setattr(renderer, "_MOST_WARM_CELLS", 0)
    monkeypatch.setattr(renderer, "_MOST_IDLE_CELLS", 0)
    render = documents.render
    priorities = {}
    drafts = []

    def ask():
        try:
            return documents.draft_pdf(device, device.evaluations.get())
        finally:
            connection.close()

    def watched(document, frame, on_page, ahead=False):
        def note(page):
            child = renderer._IDLE_LARGE if ahead else renderer._LARGE
            priorities[ahead] = psutil.Process(child.process.pid).nice() - psutil.Process().nice()
            if ahead:
                drafts.append(ThreadPoolExecutor(1).submit(ask).result(timeout=120))
            on_page(page)

        return render(document, frame, note, ahead)

    monkeypatch.setattr(documents, "render", watched)
    prerendering.prepare(device.pk, device.version)
    assert (priorities[False], priorities[True] > 0) == (0, True)
    # The render ahead gave way at that page.
    assert drafts == [bytes(Draft.objects.get().pdf)]

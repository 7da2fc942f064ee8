from evaluations.models import Device, Draft
from evaluations.records.reports import prerendering


def test_an_older_version_is_not_rendered(device):
    prerendering.prepare(device.pk, device.version - 1)
    assert not Draft.objects.exists()
    prerendering.prepare(device.pk, device.version)
    assert bytes(Draft.objects.get().pdf).startswith(b"%PDF")


def test_a_render_stops_when_a_later_version_is_saved(device, monkeypatch):
    render = prerendering.renderer.render

    def overtaken(*arguments, **options):
        Device.objects.update(version=device.version + 1)
        return render(*arguments, **options)

    monkeypatch.setattr(prerendering.renderer, "render", overtaken)
    prerendering.prepare(device.pk, device.version)
    assert not Draft.objects.exclude(key="").exists()

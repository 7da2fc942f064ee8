from evaluations.models import Device, Draft
from evaluations.records import _ahead


def test_an_older_version_is_not_rendered(device):
    _ahead.prepare(device.pk, device.version - 1)
    assert not Draft.objects.exists()
    _ahead.prepare(device.pk, device.version)
    assert bytes(Draft.objects.get().pdf).startswith(b"%PDF")


def test_a_render_stops_when_a_later_version_is_saved(device, monkeypatch):
    render = _ahead.renderer.render

    def overtaken(*arguments, **options):
        Device.objects.update(version=device.version + 1)
        return render(*arguments, **options)

    monkeypatch.setattr(_ahead.renderer, "render", overtaken)
    _ahead.prepare(device.pk, device.version)
    assert not Draft.objects.exclude(key="").exists()

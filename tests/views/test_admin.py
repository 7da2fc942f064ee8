import io

import pytest
from django.apps import apps
from django.contrib import admin as django_admin
from django.contrib.auth.models import Group, User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from PIL import Image

from evaluations.models import ApiToken, Channel, Confirmation, Device, Lab, Mail, Mode, Radio, RememberedMapping
from evaluations.records.devices.record import load
from evaluations.records.samples.reference import load_invented
from scripts.installation import payload
from tests.builders import PASSWORD, save, writes
from tests.views.admin_pages import edit, form_values, page_of


@pytest.fixture
def client(admin, as_user):
    return as_user(admin)


def test_every_list_search_and_page_opens(client, issued):
    load_invented("charger")
    ApiToken.objects.create(user=User.objects.first(), name="Bench")
    Mail.objects.create(address="a@lab.example", subject="Subject")
    Confirmation.objects.create(key="eu-sum", document="EN 62311", checked_by="An admin")
    Confirmation.objects.create(key="ised-6-table-12", figures="5\n8 11\n16 22", document="Ours", checked_by="An admin")
    models = [
        model for model in apps.get_app_config("evaluations").get_models() if django_admin.site.is_registered(model)
    ]
    assert {model.__name__ for model in models} >= {
        "Device",
        "Radio",
        "Mode",
        "Channel",
        "Coil",
        "Reading",
        "Evaluation",
        "Report",
        "Change",
        "Lab",
    }
    RememberedMapping.objects.create(key="a", template={"headings": ["A", "B"], "meanings": ["Mode", ""]})
    for model in models:
        assert (
            client.get(
                reverse(f"admin:evaluations_{model._meta.model_name}_changelist"), {"q": "2AB"}, follow=True
            ).status_code
            == 200
        )
        # The lab's table is a confirmation with a page of its own.
        rows = model.objects.filter(key="ised-6-table-12") if model.__name__ == "EnteredTable" else model.objects
        assert client.get(page_of(rows.first())).status_code == 200


def test_an_edit_of_a_channel_is_evaluated_recorded_and_withdraws_the_review(client, device, submitted):
    assert edit(client, Channel.objects.first(), tune_up="9 +/- 3").status_code == 302
    device.refresh_from_db()
    submitted.refresh_from_db()
    assert (device.verdict, submitted.state, device.changes.first().user_name) == ("fail", "withdrawn", "admin")
    assert device.changes.first().lines[0] == "Wi-Fi, 802.11b CH01 tune-up: 7.6~9.6 → 9±3"


def test_inlines_are_one_entry_with_their_deletions(client, device):
    edit(client, Mode.objects.first(), **{"duty_percent": "50", "channels-0-DELETE": "on", "channels-1-peak_dbm": "13"})
    assert (device.changes.count(), len(device.changes.first().lines)) == (2, 3)


def test_the_device_form_changes_its_rule_set_and_removes_a_grouped_radio(client, device):
    assert edit(client, device).status_code == 302
    assert device.changes.count() == 1
    assert (
        edit(
            client, device, **{"evaluations-0-rules": "fcc-d04", "radios-2-DELETE": "on", "fcc_id": "abc1"}
        ).status_code
        == 302
    )
    device.refresh_from_db()
    assert (device.fcc_id, device.verdict, len(device.evaluations.get().summary["simultaneous"])) == ("ABC1", "fail", 1)
    assert edit(client, device).status_code == 302


def test_deleting_a_radio_is_recorded(client, device):
    client.post(page_of(Radio.objects.get(name="Wi-Fi"), "delete"), {"post": "yes"})
    assert device.evaluations.get().summary["worst"]["radio"] == "BT 3.0"
    assert any(line.startswith("Removed Wi-Fi") for line in device.changes.first().lines)


def test_a_deletion_confirmed_after_another_save_takes_no_other_row(client):
    path = save(client, "/devices/new/", payload(3)).json()["url"]
    confirmation, without_first = page_of(Channel.objects.first(), "delete"), payload(3, 1)
    client.get(confirmation)
    del without_first["radios"][0]["rows"][0]
    save(client, path, without_first)
    assert "Perhaps it was deleted" in client.post(confirmation, {"post": "yes"}, follow=True).text
    assert Channel.objects.count() == 2


def test_a_deletion_confirmed_after_another_save_is_refused(client, device):
    path = page_of(Radio.objects.first(), "delete")
    confirmation = form_values(client, path)
    edit(client, Channel.objects.first(), peak_dbm="13")
    assert "Nothing was deleted" in client.post(path, confirmation, follow=True).text
    assert client.post(path, form_values(client, path)).status_code == 302
    assert Radio.objects.count() == 2


def test_a_stale_form_of_a_user_or_the_lab_undoes_nothing(client, engineer):
    for obj, theirs, mine in (
        (engineer, {"is_active": ""}, "last_name"),
        (Lab.objects.get(), {"paper": "Letter"}, "address"),
    ):
        stale = form_values(client, page_of(obj)) | {mine: "Typed meanwhile"}
        edit(client, obj, **theirs)
        text = client.post(page_of(obj), stale).text
        assert ("Someone changed this" in text, "Typed meanwhile" in text) == (True, True)
    engineer.refresh_from_db()
    assert (engineer.is_active, Lab.objects.get().paper) == (False, "Letter")


def test_a_new_mode_is_stored_with_its_channels_and_its_page_opens(client, device):
    path = reverse("admin:evaluations_mode_add")
    typed = {"radio": Radio.objects.first().pk, "name": "HT80", "channels-TOTAL_FORMS": 2, "_continue": "1"}
    typed |= {"channels-0-frequency_mhz": "5210", "channels-1-frequency_mhz": "5290", "channels-1-tune_up": "20"}
    response = client.post(path, form_values(client, path) | typed)
    mode = Mode.objects.get(name="HT80")
    assert (response.url, Device.objects.get().verdict) == (page_of(mode), "fail")
    assert [each.frequency_mhz for each in mode.channels.all()] == ["5210", "5290"]


def test_the_device_form_swaps_names_adds_a_market_and_changes_groups(client, device):
    wifi, classic, low_energy = Radio.objects.values_list("pk", flat=True)
    typed = {"radios-0-name": "BT 3.0", "radios-1-name": "Wi-Fi", "groups-0-DELETE": "on"}
    typed |= {"groups-TOTAL_FORMS": 3, "groups-2-radios": [classic, low_energy]}
    typed |= {"evaluations-TOTAL_FORMS": 2, "evaluations-1-rules": "eu", "evaluations-1-active": "on"}
    assert edit(client, device, **typed).status_code == 302
    record = load(Device.objects.get())
    assert [(radio.key, radio.name) for radio in record.device.radios[:2]] == [(wifi, "BT 3.0"), (classic, "Wi-Fi")]
    assert [group.radios for group in record.device.groups] == [("BT 3.0", "BT 4.0"), ("Wi-Fi", "BT 4.0")]
    assert [setup.rules for setup in record.setups] == ["fcc-d01", "eu"]


def test_a_refused_form_writes_nothing_even_for_a_moment(client, device):
    values = form_values(client, page_of(device)) | {"never_together": "on"}
    with CaptureQueriesContext(connection) as captured:
        assert "cannot both" in client.post(page_of(device), values).text
    assert writes(captured) == []


def test_a_mode_with_no_channel_is_no_pass(client, device):
    path = reverse("admin:evaluations_mode_add")
    client.post(path, form_values(client, path) | {"radio": Radio.objects.first().pk, "name": "HT80"})
    assert Device.objects.get().verdict == "incomplete"


@pytest.mark.parametrize(("typed", "kept"), [("1", 5), ("100", 100)])
def test_an_open_lab_form_does_not_rewind_the_report_numbers(client, typed, kept):
    form = form_values(client, page_of(Lab.objects.get()))
    Lab.objects.update(next_number=5)
    client.post(page_of(Lab.objects.get()), form | {"next_number": typed})
    assert Lab.objects.get().next_number == kept


def test_an_admin_adds_a_user_with_a_role_and_cannot_delete_their_own_account(client, admin):
    role = Group.objects.get(name="Reviewer")
    client.post(
        reverse("admin:auth_user_add"),
        {"username": "new", "password1": PASSWORD, "password2": PASSWORD, "groups": role.pk},
    )
    assert role.user_set.get().check_password(PASSWORD)
    assert client.post(reverse("admin:auth_user_delete", args=[admin.pk]), {"post": "yes"}).status_code == 403


def test_a_device_can_be_added(client):
    path = reverse("admin:evaluations_device_add")
    assert client.post(path, form_values(client, path) | {"fcc_id": "ABC1"}).status_code == 302
    assert client.get(Device.objects.get().get_absolute_url()).status_code == 200


@pytest.mark.parametrize(
    ("model", "changes", "why"),
    [
        (Channel, {"tune_up": "9~7"}, "above its maximum"),
        (Channel, {"field_dbuv_m": "80", "field_distance_m": "3"}, "not both"),
        (Radio, {"name": "BT 3.0"}, "its own name"),
        (Mode, {"name": "802.11g"}, "Two modes of Wi-Fi"),
        (Device, {"never_together": "on"}, "cannot both"),
        (Device, {"evaluations-0-active": ""}, "at least one market"),
        (Device, {"evaluations-TOTAL_FORMS": 2, "evaluations-1-rules": "eu"}, "Only an active market"),
        (Device, {"evaluations-0-rules": "eu"}, "another market"),
    ],
)
def test_bad_input_is_explained_and_changes_nothing(client, device, model, changes, why):
    assert why in edit(client, model.objects.first(), **changes).text
    assert device.changes.count() == 1


def test_a_distance_between_peaks_is_added_changed_and_deleted(client, device):
    def pairs():
        return [(*pair.radios, str(pair.peak_separation_mm)) for pair in load(device).device.separations]

    wifi, classic, _ = Radio.objects.values_list("pk", flat=True)
    added = {"separations-TOTAL_FORMS": 1, "separations-0-one": classic, "separations-0-other": wifi}
    edit(client, device, **added, **{"separations-0-peak_separation_mm": "7 cm"})
    assert pairs() == [("BT 3.0", "Wi-Fi", "70")]
    edit(client, device, **{"separations-0-peak_separation_mm": "70.0"})
    assert pairs() == [("BT 3.0", "Wi-Fi", "70.0")]
    edit(client, device, **{"separations-0-DELETE": "on"})
    assert pairs() == []


def test_a_stale_form_is_refused_and_keeps_its_input(client, device):
    stale = form_values(client, page_of(Radio.objects.first())) | {"gain_dbi": "7.77"}
    edit(client, Channel.objects.first(), peak_dbm="13")
    response = client.post(page_of(Radio.objects.first()), stale)
    assert all(part in response.text for part in ("admin saved this device", "7.77"))
    assert Radio.objects.first().gain_dbi == "1.0"


def test_a_form_that_an_editor_save_overtook_keeps_its_input(client):
    path = save(client, "/devices/new/", payload(3)).json()["url"]
    mode_page = page_of(Mode.objects.get())
    stale = form_values(client, mode_page) | {"channels-0-peak_dbm": "17.77"}
    save(client, path, payload(3, 1, "6~9"))
    assert all(part in client.post(mode_page, stale, follow=True).text for part in ("admin saved this device", "17.77"))


def test_a_mode_of_500_channels_saves(client):
    data = payload(3)
    data["radios"][0]["rows"] = [{"frequency_mhz": str(2000 + at), "tune_up": "0"} for at in range(500)]
    save(client, "/devices/new/", data)
    assert edit(client, Mode.objects.get(), **{"channels-499-tune_up": "20"}).status_code == 302
    assert Device.objects.get().verdict == "fail"


def picture(kind, size=(2000, 500)):
    out = io.BytesIO()
    Image.new("RGB", size).save(out, kind)
    return out.getvalue()


def test_a_logo_is_stored_redrawn_and_can_be_removed(client):
    edit(client, Lab.objects.get(), logo=SimpleUploadedFile("logo.jpg", picture("JPEG") + b"<script>"))
    stored = bytes(Lab.objects.get().logo_png)
    assert (Image.open(io.BytesIO(stored)).format, b"<script>" in stored) == ("PNG", False)
    edit(client, Lab.objects.get(), remove_logo="on")
    assert not Lab.objects.get().logo_png


@pytest.mark.parametrize(
    "content",
    [
        b'<svg xmlns="http://www.w3.org/2000/svg"/>',
        picture("PNG")[:200],
        picture("EPS", (9, 9)),
        picture("PNG", (6000, 6000)),
    ],
    ids=range(4),
)
def test_a_logo_must_be_a_real_raster_image(client, content, monkeypatch):
    # Importing WeasyPrint, which tests do and the server does not, makes Pillow accept half a picture.
    monkeypatch.setattr("PIL.ImageFile.LOAD_TRUNCATED_IMAGES", False)
    assert (
        "logo"
        in edit(client, Lab.objects.get(), logo=SimpleUploadedFile("logo.png", content)).context["adminform"].errors
    )


@pytest.mark.parametrize("pattern", ["RF-{year}", "{seq}-{seq.__class__}"])
def test_a_bad_number_pattern_is_refused(client, pattern):
    assert "number_pattern" in edit(client, Lab.objects.get(), number_pattern=pattern).context["adminform"].errors


def test_a_confirmation_records_who_when_and_which_document(client):
    path = reverse("admin:evaluations_confirmation_add")
    client.post(path, form_values(client, path) | {"key": "ised-6-table", "document": "RSS-102 Issue 6, page 20"})
    assert Confirmation.objects.values_list("checked_by", "recorded_by", "document").get() == (
        "admin",
        "admin",
        "RSS-102 Issue 6, page 20",
    )


def test_a_next_number_beyond_32_bits_is_refused(client):
    assert "highest report number is 2,147,483,647" in edit(client, Lab.objects.get(), next_number=2**31).text

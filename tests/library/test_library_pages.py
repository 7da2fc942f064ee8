import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext

from evaluations.models import LabChange, LibraryItem, LibraryRevision
from evaluations.records.devices.changes import Actor
from evaluations.records.library import revisions
from evaluations.records.library.contents import content_of
from evaluations.rules.inputs import plain
from tests.reader.grants import copied, form, printed
from tests.shelved import checked, module
from tests.sourced_tag import sourced_tag

ROWS = "27|1710.0 - 1755.0|0.2"


def upload(data, name="grant.txt"):
    return SimpleUploadedFile(name, data)


def as_shown(page):
    """What a browser would post of the page's form."""
    values = {field.name: field.value() for field in page.context["form"]}
    return {name: value for name, value in values.items() if value not in (None, False)}


@pytest.fixture
def client(as_user, engineer):
    return as_user(engineer)


@pytest.fixture
def draft(client):
    client.post("/library/modules/new/", {"file": upload(copied(ROWS, "The gain must not exceed 6 dBi in Band 4."))})
    return LibraryRevision.objects.get()


def test_a_question_is_settled_and_only_what_changed_is_cited_to_the_typist(client, draft, reviewer, as_user):
    decide = f"/library/drafts/{draft.pk}/decide/"
    assert "still open" in as_user(reviewer).post(decide, {"decision": "check", "version": 1}).text
    path = f"/library/drafts/{draft.pk}/"
    typed = {"settled.0": "The report says <b>conducted</b>", "ised_number": "1234a-m1", "radios.0.tune_up": "23±1"}
    assert client.post(path, as_shown(client.get(path)) | typed).status_code == 302
    page = as_user(reviewer).post(decide, {"decision": "check", "version": 2}, follow=True)
    assert "Settled by engineer: The report says &lt;b&gt;conducted" in page.text
    content = content_of(LibraryRevision.objects.checked().get())
    assert {plain(row.channel.tune_up) for row in content.device.rows()} == {"23±1"}
    tune_ups = {f"radios.0.modes.0.channels.{at}.tune_up" for at in (0, 1)}
    assert {path for path, cited in content.citations.items() if not cited.sha256} == {"ised_number", *tune_ups}
    assert content.condition_sources["gain_limits.0"].sha256


def test_a_number_of_the_wrong_form_is_pointed_out(client, draft):
    path = f"/library/drafts/{draft.pk}/"
    assert "The IC should be" not in client.get(draft.get_absolute_url()).text
    assert "The IC should be" in client.post(path, as_shown(client.get(path)) | {"ised_number": "X"}, follow=True).text


def test_a_save_with_no_change_is_nobodys_work(draft, admin, as_user):
    path = f"/library/drafts/{draft.pk}/"
    client = as_user(admin)
    assert client.post(path, as_shown(client.get(path))).status_code == 302
    assert LibraryRevision.objects.values_list("version", "authors").get() == (1, draft.authors)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ({"radios.0.modes.0.channels.0.peak_dbm": "lots"}, "Peak power"),
        ({"gain_limits.1.low_mhz": "700"}, "Give the gain"),
        ({"gain_limits.0.high_mhz": "5"}, "lower end is above"),
        ({"radios.0.name": ""}, "needs a name"),
        ({"version": "7"}, "after you opened it"),
    ],
)
def test_a_refusal_says_why_and_keeps_what_was_typed(client, draft, typed, message):
    path = f"/library/drafts/{draft.pk}/"
    page = client.post(path, as_shown(client.get(path)) | typed | {"model": "Kept"})
    assert page.status_code == 422
    assert message in page.text.partition("Not saved.")[2].partition("</div>")[0]
    assert 'value="Kept"' in page.text


def test_a_returned_draft_waits_again_once_it_is_saved(client, draft, reviewer, as_user):
    as_user(reviewer).post(f"/library/drafts/{draft.pk}/decide/", {"why": "Add the IC number", "version": 1})
    assert "Add the IC number" in client.get(draft.get_absolute_url()).text
    assert "that wait for a check" not in client.get("/library/").text
    path = f"/library/drafts/{draft.pk}/"
    client.post(path, as_shown(client.get(path)))
    assert "that wait for a check" in client.get("/library/").text


def test_a_second_grant_of_one_fcc_id_is_offered_to_its_module(client, draft):
    grant = copied("15C|2402.0 - 2480.0|0.01", "Output power is conducted.", kind="Digital Transmission System")
    page = client.post("/library/modules/new/", {"file": upload(grant, "dts.txt")})
    assert f'action="/library/{draft.item_id}/revise/"' in page.text
    (held,) = page.context["held"]
    client.post(f"/library/{draft.item_id}/revise/", {"held": f"{held.sha256}/{held.name}", "version": 1})
    radios = content_of(LibraryRevision.objects.get()).device.radios
    assert {radio.name for radio in radios} == {"Cellular", "Bluetooth"}


def test_a_reviewer_sees_the_page_of_a_grant_that_no_device_has(client, reviewer, as_user):
    client.post("/library/modules/new/", {"file": upload(printed(form(ROWS, "Output power is conducted.")), "g.pdf")})
    (held,) = content_of(LibraryRevision.objects.get()).documents
    assert as_user(reviewer).get(f"/documents/{held.sha256}/pages/1.jpg").status_code == 200


@pytest.mark.parametrize("data", [b"", b"Dear lab", b"%PDF-1.4 broken"])
def test_a_file_that_is_no_grant_is_named_and_makes_nothing(client, data):
    page = client.post("/library/modules/new/", {"file": upload(data, "odd.pdf")})
    assert (page.status_code, "“odd.pdf”: " in page.text, LibraryItem.objects.count()) == (422, True, 0)


def test_a_module_from_a_device_keeps_its_sources_and_its_authors(device, admin, engineer, as_user):
    tag = sourced_tag()
    for source in (tag, device):
        names = list(source.radios.values_list("name", flat=True))
        page = as_user(admin).post(
            f"/library/modules/from-device/?device={source.pk}", {"radio": names[0]}, follow=True
        )
        assert page.status_code == 200
    of_tag, of_device = LibraryRevision.objects.order_by("id")
    content = content_of(of_tag)
    assert {cited.sha256 for cited in content.citations.values()} - {""} == {held.sha256 for held in content.documents}
    assert content.documents
    assert not any(row.sides_mm for row in content.device.rows())
    assert set(of_device.authors) == {admin.pk, engineer.pk}


def test_an_antenna_is_typed_with_its_data_sheet_and_revised(client, reviewer, engineer):
    typed = {"name": "Whip", "gains.0.gain_dbi": "2,5", "gains.0.low_mhz": "2.4 GHz", "gains.0.high_mhz": "2500"}
    client.post("/library/antennas/new/", typed | {"file": upload(b"2.5 dBi", "whip.txt")}, follow=True)
    first = revisions.check(LibraryRevision.objects.get(), 1, Actor.of(reviewer))
    assert content_of(first).citations["gains.0"].sha256
    path = client.post(f"/library/{first.item_id}/revise/", {"reason": "Measured"}).url
    page = client.post(path, as_shown(client.get(path)) | {"gains.0.gain_dbi": "3"}, follow=True)
    assert page.context["differences"] == ["Gain, 2400–2500 MHz: 2.5 dBi → 3 dBi"]
    assert "Typed by engineer" in page.text


def test_a_form_that_is_sent_twice_makes_one_antenna(client):
    for _ in range(2):
        client.post("/library/antennas/new/", {"name": "Whip", "gains.0.gain_dbi": "2", "idempotency_key": "a" * 32})
    assert LibraryItem.objects.count() == 1


def test_the_list_finds_a_number_in_any_spelling_with_as_many_queries_for_more_items(client, engineer, reviewer):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            client.get("/library/")
        return len(captured)

    checked(module("2ABCD-M0"), engineer, reviewer)
    few = queries()
    for number in range(1, 5):
        revisions.create(module(f"2ABCD-M{number}"), Actor.of(engineer))
    assert queries() == few
    assert [item.fcc_id for item in client.get("/library/?q=2abcdm3").context["page"]] == ["2ABCD-M3"]


def test_the_audit_trail_outlives_a_discarded_draft(client, draft, reviewer, as_user):
    client.post(f"/library/drafts/{draft.pk}/discard/", {"version": 1})
    assert not LibraryItem.objects.exists()
    actions = LabChange.objects.filter(area="library").values_list("action", flat=True)
    assert list(actions) == ["Discarded revision 1", "Added revision 1"]
    assert "Band 4 (1710–1755 MHz): 6 dBi" in as_user(reviewer).get("/audit-trail/?area=library").text

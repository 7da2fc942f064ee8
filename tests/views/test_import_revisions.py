import pytest
from django.urls import reverse

from evaluations.models import Channel, Citation
from tests.views.job_page import JobPage

HEAD = "Radio,Frequency (MHz),Tune-up (dBm),Gain (dBi)\n"
FIRST = HEAD + "BLE,2402,3,1\nBLE,2440,4,1\nBLE,2480,5,1"
SECOND = HEAD + "BLE,2402,3,1\nBLE,2440,2,1"


@pytest.fixture
def client(engineer, as_user):
    return as_user(engineer)


@pytest.fixture
def device(client):
    job = JobPage(client)
    job.add("powers.csv", FIRST, kind="declaration")
    return job.confirm()


def tune_ups():
    return list(Channel.objects.order_by("frequency_mhz").values_list("tune_up", flat=True))


def test_a_file_of_the_same_name_shows_what_it_changes_and_is_cited_once_confirmed(client, device):
    job = JobPage(client, device)
    job.add("powers.csv", SECOND)
    shown = job.text()
    assert "changes 1 stored input" in shown
    assert "2440 MHz: tune-up 4 2 Row 3" in shown
    assert "2480 MHz: tune-up 5 Row 4" in shown.partition("no longer gives")[2]
    assert tune_ups() == ["3", "4", "5"]
    job.confirm()
    old, new = device.attachments.all()
    assert (new.revises, new.kind) == (old, "declaration")
    cited = dict(device.citations.filter(field="tune_up").values_list("value", "attachment"))
    assert cited == {"3": new.pk, "2": new.pk, "5": old.pk}


def test_a_namesake_that_is_said_to_be_no_revision_must_ask_before_it_lowers(client, device):
    job = JobPage(client, device)
    job.add("powers.csv", SECOND, revises="")
    assert job.digest() is None
    assert "stored input" not in job.text()


def test_a_revision_asks_before_it_lowers_a_figure_that_was_typed(client, device):
    Citation.objects.filter(field="tune_up", value="4").update(attachment=None)
    job = JobPage(client, device)
    job.add("powers.csv", SECOND)
    assert job.digest() is None
    assert all(part in job.text() for part in ("Whose figures stand", "tune-up 4 2"))


def test_the_page_can_be_opened_to_revise_a_document_under_another_name(client, device):
    sha256 = device.attachments.get().document.sha256
    job = JobPage(client, device)
    assert f'name="revision_of" value="{sha256}"' in client.get(job.path, {"revises": sha256}).text
    job.fields["revision_of"] = sha256
    job.add("powers B.csv", SECOND)
    assert job.confirm().attachments.last().revises.name == "powers.csv"


def test_a_document_of_the_device_is_read_again_and_gives_its_inputs_their_sources(client, device):
    device.citations.all().delete()
    job = JobPage(client, device)
    sha256 = job.add("powers.csv", FIRST)
    assert sha256 in client.get(job.path, {"document": sha256}).text
    job.confirm()
    assert device.citations.filter(field="tune_up", attachment__kind="declaration").count() == 3


@pytest.mark.parametrize("name", ["document", "revises"])
def test_a_link_to_a_document_that_the_device_lacks_is_not_found(client, device, name):
    assert client.get(reverse("import_into", args=[device.pk]), {name: "0" * 64}).status_code == 404


def test_a_revised_declaration_with_no_channels_replaces_its_own_figures_unasked(client):
    letter = "We declare the following.\nThe antenna gain is {} dBi.\nThe separation distance is 20 cm."
    job = JobPage(client)
    job.add("report.csv", "Radio,Frequency (MHz),Peak power (dBm)\nBLE,2402,3")
    job.add("letter.txt", letter.format(4), kind="declaration")
    revising = JobPage(client, job.confirm())
    revising.add("letter.txt", letter.format(2))
    assert "BLE: antenna gain (dBi) 4 2 Row 2" in revising.text()
    device = revising.confirm()
    revision = device.attachments.last()
    assert set(revision.citations.values_list("field", "value")) == {("gain_dbi", "2"), ("distance_mm", "200")}


def test_another_document_beside_a_revision_must_ask_before_it_lowers(client, device):
    job = JobPage(client, device)
    job.add("powers.csv", HEAD + "BLE,2402,3,1")
    job.add("other.csv", HEAD + "BLE,2480,1,1")
    assert job.digest() is None


def test_a_revision_that_cannot_be_read_lists_what_the_earlier_one_gave(client, device):
    job = JobPage(client, device)
    job.add("powers.csv", b"\x89PNG")
    assert "2480 MHz: tune-up 5 Row 4" in job.text().partition("no longer gives")[2]

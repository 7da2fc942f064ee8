import csv
import io

import pytest
from django.contrib.auth.models import Group, User
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from django.utils import timezone

from evaluations.models import Confirmation, Lab, LabChange
from evaluations.records.audit.lab_history import catch_up
from tests.builders import PASSWORD
from tests.views.admin_pages import edit, form_values, page_of


@pytest.fixture
def client(admin, as_user):
    return as_user(admin)


def exported(client, **filters):
    content = b"".join(client.get("/audit-trail/", {"export": "csv", **filters}).streaming_content)
    return [tuple(row[1:]) for row in csv.reader(io.StringIO(content.decode("utf-8-sig")))][1:]


def test_what_an_admin_changed_outlives_the_admin_with_old_and_new_values(client, make_user, as_user):
    leaver = make_user("leaver", is_staff=True, is_superuser=True)
    theirs, path = as_user(leaver), reverse("admin:evaluations_confirmation_add")
    edit(theirs, Lab.objects.get(), allow_self_issue="on", next_number=40)
    theirs.post(path, form_values(theirs, path) | {"key": "eu-sum", "document": "EN 62311, page 20"})
    theirs.post(page_of(Confirmation.objects.get(), "delete"), {"post": "yes"})
    client.post(page_of(leaver, "delete"), {"post": "yes"})
    assert not User.objects.filter(username="leaver").exists()
    assert set(exported(client)) >= {
        ("leaver", "Lab details", "Lab details", "Changed", "People may issue their own work: no → yes"),
        ("leaver", "Lab details", "Lab details", "Changed", "Next number: 1 → 40"),
        ("leaver", "Confirmed values", "eu-sum", "Added", "Checked against: EN 62311, page 20"),
        ("leaver", "Confirmed values", "eu-sum", "Removed", "Checked against: EN 62311, page 20"),
        ("admin", "Users", "leaver", "Removed", "Superuser status: yes"),
    }


def test_users_roles_and_bulk_actions_are_recorded(client, engineer):
    edit(client, engineer, groups=Group.objects.get(name="Reviewer").pk, is_active="")
    client.post(reverse("admin:auth_group_add"), {"name": "Visitors"})
    bulk = {"action": "delete_selected", "_selected_action": Group.objects.get(name="Visitors").pk, "post": "yes"}
    client.post(reverse("admin:auth_group_changelist"), bulk)
    assert [row[2:] for row in exported(client, person="admin")] == [
        ("Visitors", "Removed", "Name: Visitors"),
        ("Visitors", "Added", "Name: Visitors"),
        ("engineer", "Changed", "Roles: Engineer → Reviewer"),
        ("engineer", "Changed", "Active: yes → no"),
    ]


def test_each_way_to_change_a_password_is_recorded_without_the_password(client, engineer, as_user, monkeypatch):
    new = "another-long-password"
    own = {"old_password": PASSWORD, "new_password1": new, "new_password2": new}
    as_user(engineer).post("/accounts/password/", own)
    client.post(f"/admin/auth/user/{engineer.pk}/password/", {"password1": new, "password2": new})
    client.post("/admin/password_change/", own)
    monkeypatch.setattr("getpass.getpass", lambda prompt: new)
    call_command("changepassword", "engineer")
    assert [(row[0], row[2]) for row in exported(client, search="password")] == [
        ("Command line", "engineer"),
        ("admin", "admin"),
        ("admin", "engineer"),
        ("engineer", "engineer"),
    ]
    assert "md5$" not in str(list(LabChange.objects.values()))


def test_a_change_around_the_pages_is_not_put_down_to_the_next_admin(client, engineer, issued):
    catch_up()
    call_command("createsuperuser", username="rescue", email="", interactive=False)
    User.objects.filter(pk=engineer.pk).update(is_superuser=True)
    Lab.objects.update(next_number=9)
    edit(client, Lab.objects.get(), paper="Letter")
    assert [(each.user_name, each.lines[0]) for each in LabChange.objects.all()[:3]] == [
        ("admin", "Paper: A4 → Letter"),
        ("Not known: found outside the pages", "Superuser status: no → yes"),
        ("Command line", "Username: rescue"),
    ]


def test_one_page_has_devices_and_settings_and_filters_them(client, issued):
    def actions(**filters):
        return [entry.action for entry in client.get("/audit-trail/", filters).context["entries"]]

    edit(client, Lab.objects.get(), name="Prüflabor")
    today = timezone.localdate()
    assert (actions()[0], actions()[-1]) == ("Changed", "Created")
    assert actions(area="lab") == ["Changed", "Began the record"]
    assert actions(area="device", person="REVIEW") == [f"Issued FCC report {issued.number}"]
    assert actions(search="2abepim submitted") == ["Submitted the FCC evaluation for review"]
    assert actions(search="Prüflabor") == ["Changed"]
    assert (actions(since=today, until=today), actions(until="2020-01-01")) == (actions(), [])
    assert "before the first day" in client.get("/audit-trail/", {"since": today, "until": "2020-01-01"}).text


def test_typed_text_stays_text_on_the_page_and_in_the_export(client, admin):
    User.objects.filter(pk=admin.pk).update(first_name="=1+1")
    edit(client, Lab.objects.get(), name="<i>Lab</i>")
    assert "&lt;i&gt;Lab" in client.get("/audit-trail/").text
    assert exported(client)[0][0] == "'=1+1 (admin)"


def test_queries_do_not_grow_with_the_entries(client, device, make_user):
    def queries():
        catch_up()
        with CaptureQueriesContext(connection) as captured:
            client.get("/audit-trail/")
        return len(captured)

    few = queries()
    for at in range(20):
        make_user(f"user{at}", "Engineer")
    assert queries() == few

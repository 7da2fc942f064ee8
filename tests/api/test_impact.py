import pytest

from tests.impacted import issue, tag


def test_from_the_list_to_a_submitted_revision(api):
    issue(tag(3))
    (report,) = issue(tag(7))
    assert {"installed", "fcc-d04", "ised-5"} < {change["key"] for change in api.get("/what-would-change").json()}
    tried = api.get("/what-would-change/fcc-d04?page_size=1").json()
    (row,) = tried["reports"]
    assert (tried["count"], row["report"], row["turns"]) == (2, report.pk, "worse")
    assert row["after"] == {"verdict": "fail", "margin_db": pytest.approx(-2.66, abs=0.01)}
    assert report.number in api.get("/what-would-change/fcc-d04/reports.csv").text
    path = f"/reports/{report.pk}/revision"
    assert api.post(path, {"change": "fcc-d04", "version": 7}).status_code == 409
    assert api.post(path, {"change": "fcc-d05", "version": 1}).json()["errors"][0]["field"] == "change"
    started = api.post(path, {"change": "fcc-d04", "version": row["version"]}).json()
    assert api.post(f"/devices/{started.pop('device')}/submit", started).status_code in (200, 201)
    assert report.successors.get().verdict == "fail"
    assert api.get("/what-would-change/fcc-d05").status_code == 404

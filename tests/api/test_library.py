import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.bodies import blamed
from tests.reader.grants import copied


@pytest.fixture
def draft(api):
    grant = copied("27|1710.0 - 1755.0|0.2", "The gain must not exceed 6.0 dBi in Band 4.")
    sent = api.send("/library/documents", file=SimpleUploadedFile("grant.txt", grant)).json()
    return api.post("/library/modules", {"documents": [sent]}).json()


def test_a_grant_becomes_a_checked_module_with_a_second_revision(api, api_of, reviewer, draft):
    path = f"/library/revisions/{draft['id']}"
    checker = api_of(reviewer)
    assert draft["content"]["conditions"]["gain_limits"][0]["gain_dbi"] == "6.0"
    assert checker.post(f"{path}/check", {"version": 1}).status_code == 409
    corrected = api.patch(path, {"version": 1, "settled": {"0": "Conducted"}, "inputs": {"hvin": "M1"}}).json()
    assert (corrected["obstacles"], corrected["content"]["sources"]["hvin"]["user"]) == ([], "engineer")
    assert checker.post(f"{path}/check", {"version": 2}).json()["checked_by"] == "reviewer"
    assert api.patch(path, {"version": 2, "name": "Other"}).status_code == 409
    second = api.post(f"/library/items/{draft['item']}/revisions", {"reason": "A new grant"}).json()
    changed = api.patch(f"/library/revisions/{second['id']}", {"version": 1, "conditions": {"separation_mm": 200}})
    assert changed.json()["differences"] == ["Least separation: (empty) → 200 mm"]
    (item,) = api.get("/library/items?search=2abcd-m1").json()
    assert (item["checked_number"], item["draft_state"]) == (1, "draft")


@pytest.mark.parametrize(
    ("sent", "field"),
    [
        ({"inputs": {"radios.0.gain_dbi": 3}}, "radios.0.gain_dbi"),
        ({"inputs": {"radios.4.name": "X"}}, "radios.4.name"),
        ({"conditions": {"gain_limits": [{"gain_dbi": "x"}]}}, "conditions.gain_limits.0"),
        ({"settled": {"9": "So"}}, "settled.9"),
        ({"maker": "Acme"}, "maker"),
    ],
)
def test_a_bad_correction_names_its_field(api, draft, sent, field):
    assert blamed(api.patch(f"/library/revisions/{draft['id']}", {"version": 1} | sent)) == (422, [field])

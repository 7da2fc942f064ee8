import hashlib

from tests.api.bodies import tag
from tests.photographs import add, photograph, upload


def test_pictures_are_added_listed_changed_and_removed(api, device):
    path = f"/devices/{device.pk}/pictures"
    # Larger than any JSON body may be.
    large = upload("side.jpg", photograph("green").ljust(3 * 2**20))
    answer = api.send(path, file=[upload(), upload("notes.txt", b"notes"), large], caption=["Top", "", "Side"])
    assert answer.status_code == 201
    assert answer.json()["refused"] == [{"name": "notes.txt", "message": "It is not a JPEG or PNG picture."}]
    listed = api.get(path).json()
    top, side = listed["pictures"]
    assert (listed["version"], top["name"], top["caption"], top["width_px"]) == (2, "top.jpg", "Top", 400)
    assert hashlib.sha256(api.get(f"{path}/{top['sha256']}").content).hexdigest() == top["sha256"]
    again = api.send(path, file=upload("again.jpg"))
    assert (again.status_code, again.json()["version"]) == (200, 2)
    moved = api.patch(f"{path}/{side['sha256']}", {"number": 1, "caption": "Left"}).json()
    assert [picture["caption"] for picture in moved["pictures"]] == ["Left", "Top"]
    assert [api.delete(f"{path}/{top['sha256']}").status_code for _ in range(2)] == [204, 404]
    assert api.get(path).json() == {"version": 4, "pictures": [side | {"caption": "Left"}]}


def test_bad_input_names_its_field(api, device, engineer):
    path = f"/devices/{device.pk}/pictures"
    (red,) = add(device, engineer, red="Top")
    answers = [
        api.send(path, caption="Top"),
        api.send(path, file=upload("notes.txt", b"notes")),
        api.send(path, file=upload(), caption=["One", "Two"]),
        api.send(path, file=upload(), kind="other"),
        api.patch(f"{path}/{red}", {"caption": "x" * 301}),
        api.patch(f"{path}/{red}", {"caption": "a\0b"}),
        api.patch(f"{path}/{red}", {"number": 0}),
    ]
    assert {answer.status_code for answer in answers} == {422}
    fields = [answer.json()["errors"][0]["field"] for answer in answers]
    assert fields == ["file", "file", "caption", "kind", "caption", "caption", "number"]
    assert api.get(path).json()["version"] == 2


def test_a_put_that_knows_nothing_of_pictures_keeps_them(api, device, engineer):
    add(device, engineer, red="Top")
    assert api.put(f"/devices/{device.pk}", tag() | {"version": device.version}).status_code == 200
    assert [each["caption"] for each in api.get(f"/devices/{device.pk}/pictures").json()["pictures"]] == ["Top"]

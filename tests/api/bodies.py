from django.core.files.uploadedfile import SimpleUploadedFile

TABLE = "radio,frequency_mhz,tune_up_dbm\nWi-Fi,2412,9.6\nBLE,2480,-2\n"


def table(text=TABLE):
    return SimpleUploadedFile("table.csv", text.encode())


def tag(mode=None, radio=None, device=None, **channel):
    """A device of one channel, with the given fields changed."""
    channels = [{"frequency_mhz": 2412, "label": "CH01", "tune_up": "7.6~9.6", **channel}]
    modes = [{"name": "802.11b", "channels": channels, **(mode or {})}]
    radios = [{"name": "Wi-Fi", "distance_mm": 5, "gain_dbi": 1.0, "modes": modes, **(radio or {})}]
    return {"device": {"fcc_id": "2abcd-tag", "radios": radios, **(device or {})}}


def blamed(response):
    return response.status_code, [each["field"] for each in response.json()["errors"]]

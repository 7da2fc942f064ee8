"""An oversized body is refused by a process that has 50 MB to spare."""

import json
import os
import subprocess
import sys


def test_oversized_json_is_refused_within_the_cap():
    environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    command = [sys.executable, "-m", "tests.server.capped_requests"]
    run = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert run.returncode == 0, run.stderr
    answers = json.loads(run.stdout)
    statuses = {name: answer and answer[0] for name, answer in answers.items()}
    assert statuses == dict.fromkeys(answers, 422) | {"editor's shapes": 400}
    errors = {name: json.loads(text)["errors"] for name, (status, text) in answers.items() if status == 422}
    for name, field, message in [
        ("radios", "device.radios", "A device can have 100 radios; this has more."),
        ("product", "device.radios", "A device can have 2,000 channels; this has more."),
        ("measured", "channels", "A device can have 2,000 channels; this has more."),
        ("unknown list", "body", "JSON can have 150,000 values in all; this has more."),
    ]:
        assert errors[name] == [{"field": field, "message": message}]
    assert errors["editor's radios"] == {"radios": "A device can have 100 radios; this has more."}
    assert errors["editor's rows"] == {"radios": "A device can have 4,000 rows, blank ones included; this has more."}
    assert errors["editor's bytes"] == {"Device": "A device's inputs can have 4 MB in all."}
    assert {each["message"] for each in errors["unknown fields"]} == {"This is required.", "There is no such field."}
    counts = [len(errors[name]) for name in ("unknown fields", "bad figures", "editor's cells", "editor's quotes")]
    assert counts == [100, 100, 2000, 2000]

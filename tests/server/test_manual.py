"""The manual's examples, as they are printed, against the real server."""

import json
import os
import subprocess
import sys

from scripts.installation import ROOT
from scripts.walk import example_in


def run(command, **variables):
    environment = {name: text for name, text in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    environment |= {"no_proxy": "127.0.0.1", "PYTHONPATH": str(ROOT), **variables}
    return subprocess.run(
        command, cwd=ROOT / "docs", env=environment, check=True, capture_output=True, text=True
    ).stdout


def test_the_apis_examples(site):
    with site.serving() as server:
        site.add_users({"bench": "Engineer"})
        variables = {"RFLAB_URL": server.url, "RFLAB_TOKEN": site.run("create_token", "bench").stdout.strip()}
        answer = json.loads(run(["sh", "-c", example_in("api.md", "sh")], **variables))
        assert (answer["verdict"], len(answer["results"])) == ("pass", 4)
        assert run([sys.executable, "-c", example_in("api.md", "python")], **variables) == "pass in_review\n"


def test_the_python_example():
    assert run([sys.executable, "-c", example_in("scripting.md", "python")]) == "pass 2.8\n"

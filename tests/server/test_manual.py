"""The manual's examples, as they are printed, against the real server."""

import json
import os
import subprocess
import sys

import requests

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
        assert run([sys.executable, "-c", example_in("api.md", "python")], **variables) == "pass\n"
        headers = {"Authorization": f"Bearer {variables['RFLAB_TOKEN']}", "Content-Type": "application/json"}
        hub = requests.post(
            f"{server.url}/api/v1/devices", example_in("api.md", "json").encode(), headers=headers
        ).json()
        assert (hub["verdict"], list(hub["evaluations"])) == ("pass", ["fcc", "ised"])


def test_the_python_example():
    assert run([sys.executable, "-c", example_in("scripting.md", "python")]) == "pass 2.8\n"


def test_a_refused_upload_leaves_the_connection_fit_for_the_next_request(install):
    with install("sqlite").serving() as server, requests.Session() as session:
        session.trust_env = False
        for _ in range(4):
            assert session.post(f"{server.url}/api/v1/evaluate", files={"file": b"x" * 500_000}).status_code == 401
            assert session.get(f"{server.url}/healthz").ok

"""A real installation in a temporary folder, driven by its commands and over HTTP. For tests and benchmarks."""

import contextlib
import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import psutil
import requests

from .postgres import free_port

ROOT = Path(__file__).resolve().parent.parent
PASSWORD = "only-for-a-throwaway-server"
_ADD_USERS = """
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import Group, User
from evaluations.models import Lab
Lab.objects.filter(name="").update(name="Example Lab")
password = make_password({password!r})
for name, role in {users!r}.items():
    User.objects.create(username=name, password=password).groups.add(Group.objects.get(name=role))
"""


@dataclass
class Server:
    url: str
    process: psutil.Popen
    log: Path

    def workers(self) -> list[psutil.Process]:
        return self.process.children()

    def wait(self) -> None:
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and self.process.poll() is None:
            with contextlib.suppress(requests.RequestException):
                if requests.get(f"{self.url}/healthz", timeout=10).ok:
                    return
            time.sleep(0.1)
        raise RuntimeError(f"The server did not start:\n{self.log.read_text()}")


@dataclass
class Installation:
    folder: Path
    database_url: str = ""
    settings: dict[str, str] = field(default_factory=dict)
    command: tuple[str, ...] = (sys.executable, str(ROOT / "manage.py"))

    def _options(self) -> dict[str, Any]:
        self.folder.mkdir(parents=True, exist_ok=True)
        inherited = {name: value for name, value in os.environ.items() if not name.startswith(("RFLAB_", "DJANGO_"))}
        ours = {"RFLAB_DATA_DIR": str(self.folder / "data"), "DATABASE_URL": self.database_url, **self.settings}
        return {"env": inherited | ours, "cwd": self.folder}

    def run(self, *arguments: object, check: bool = True) -> subprocess.CompletedProcess[str]:
        done = subprocess.run([*self.command, *map(str, arguments)], capture_output=True, text=True, **self._options())
        if check and done.returncode:
            raise RuntimeError(done.stderr)
        return done

    def python(self, code: str) -> str:
        return self.run("shell", "--no-imports", "-c", code).stdout.strip()

    def add_users(self, roles_by_name: dict[str, str]) -> None:
        """This also names the lab, without which its reviewers could issue nothing."""
        self.python(_ADD_USERS.format(password=PASSWORD, users=roles_by_name))

    @contextlib.contextmanager
    def serving(self) -> Iterator[Server]:
        port, options = free_port(), self._options()
        log = self.folder / f"server-{port}.log"
        with log.open("w") as out:
            process = psutil.Popen(
                [*self.command, "serve", "--bind", f"127.0.0.1:{port}"], stdout=out, stderr=out, **options
            )
        try:
            server = Server(f"http://127.0.0.1:{port}", process, log)
            server.wait()
            yield server
        finally:
            with contextlib.suppress(psutil.NoSuchProcess):
                for each in [process, *process.children(recursive=True)]:
                    with contextlib.suppress(psutil.NoSuchProcess):
                        each.kill()
            process.wait()


class Client:
    """A signed-in user, doing what the pages' scripts do."""

    def __init__(self, url: str, username: str) -> None:
        self.url, self.session = url, requests.Session()
        self.session.trust_env = False
        self.times_busy = 0
        self.get("/accounts/login/")
        if self.post("/accounts/login/", {"username": username, "password": PASSWORD}).status_code != 302:
            raise RuntimeError(f"{username} could not sign in.")

    def get(self, path: str) -> requests.Response:
        return self._patiently("GET", path, None, {})

    def post(self, path: str, data: Any = None) -> requests.Response:
        return self._patiently("POST", path, data, {"X-CSRFToken": self.session.cookies["csrftoken"]})

    def _patiently(self, method: str, path: str, data: Any, headers: dict[str, str]) -> requests.Response:
        """A busy server has done nothing, and says when to ask again."""
        headers = {**headers, "Connection": "close"}
        until = time.monotonic() + 300
        while True:
            response = self.session.request(
                method, self.url + path, data=data, headers=headers, allow_redirects=False, timeout=300
            )
            if "X-Busy" not in response.headers or time.monotonic() > until:
                return response
            self.times_busy += 1
            time.sleep(int(response.headers["Retry-After"]))

    def save(self, path: str, payload: dict[str, Any]) -> requests.Response:
        return self.post(path, json.dumps(payload))

    def create(self, payload: dict[str, Any]) -> str:
        return str(self.save("/devices/new/", payload).json()["url"])

    def editor_data(self, path: str) -> dict[str, Any]:
        found = re.search(r'id="editor-data" type="application/json">(.*?)</script>', self.get(path).text)
        assert found, f"{path} is not an editor"
        return dict(json.loads(found[1]))

    def submit(self, path: str, version: int, reason: str = "") -> str:
        return self.post(f"{path}fcc/submit/", {"version": version, "reason": reason}).headers["Location"]

    def issue(self, report_path: str) -> requests.Response:
        return self.post(f"{report_path}decide/", {"decision": "issue", "acknowledged": "on"})


def payload(channels: int, version: int = 0, tune_up: str = "7.0~9.0", **fields: str) -> dict[str, Any]:
    """What the editor sends for a passing device of three radios, with three channels to a mode."""
    rows = [
        {
            "mode": f"802.11 rate {at // 3}",
            "label": f"CH{1 + at % 3 * 5:02}",
            "frequency_mhz": str(2412 + at % 3 * 25),
            "peak_dbm": f"{11 + at % 97 / 100:.2f}",
            "average_dbm": f"{8 + at % 89 / 100:.2f}",
            "limit_dbm": "30",
            "tune_up": tune_up,
        }
        for at in range(channels)
    ]
    share = -(-channels // 9) * 3
    radios = [
        {
            "name": f"Radio {at // share + 1}",
            "power_basis": "conducted",
            "gain_dbi": "1.0",
            "distance_mm": "5",
            "rows": rows[at : at + share],
        }
        for at in range(0, channels, share)
    ]
    markets = {"fcc-on": "on", "fcc-rules": "fcc-d01", "ised-rules": "ised-6", "eu-rules": "eu"}
    return {
        "version": version,
        "fields": {"fcc_id": "2ABCD-TEST", "population": "general", **markets, **fields},
        "radios": radios,
        "together": "never",
        "groups": [],
    }

import json
import re
import subprocess
import sys
import sysconfig

import requests
import yaml

from labsite.server import Server
from scripts.installation import ROOT, Client, Installation, payload
from tests.builders import pdf_text


def test_the_first_start_prints_a_link_and_keeps_its_secret_private(install):
    site = install("sqlite")
    with site.serving() as server:
        assert requests.get(re.search(r"http\S+first-admin\S+", server.log.read_text())[0]).status_code == 200
        assert "There is no such page" in requests.get(f"{server.url}/missing").text
        assert "Cannot listen" in site.run("serve", "--bind", server.url.removeprefix("http://"), check=False).stderr
    assert all(path.stat().st_mode & 0o077 == 0 for path in (site.folder / "data", site.folder / "data/secret_key"))
    site.add_users({"engineer": "Engineer"})
    with site.serving() as server:
        assert "first-admin" not in server.log.read_text()
    assert not list(site.folder.glob("data/before-upgrade-*"))


def test_the_sqlite_file_is_copied_before_it_is_migrated(install):
    site = install("sqlite")
    site.run("migrate", "evaluations", "0002")
    with site.serving():
        (copy,) = site.folder.glob("data/before-upgrade-*.sqlite3")
    assert (b"evaluations_report" in copy.read_bytes(), b"report_no_update" in copy.read_bytes()) == (True, False)


def test_behind_a_tls_proxy(tmp_path):
    site = Installation(tmp_path, settings={"RFLAB_PUBLIC_URL": "https://rf.example.com"})
    assert "no issues" in site.run("check", "--deploy", "--fail-level", "WARNING").stdout
    with site.serving() as server:
        url, proxied = f"{server.url}/accounts/login/", {"Host": "rf.example.com", "X-Forwarded-Proto": "https"}
        assert requests.get(url, allow_redirects=False).headers["Location"] == "https://rf.example.com/accounts/login/"
        assert "Secure" in requests.get(url, headers=proxied, allow_redirects=False).headers["Set-Cookie"]


def test_the_wheel_runs_the_containers_commands_on_postgresql(postgres, tmp_path):
    """No container engine is needed: this builds from what the Dockerfile copies, and runs what it runs."""
    dockerfile, source, venv = (ROOT / "Dockerfile").read_text(), tmp_path / "source", tmp_path / "venv"
    source.mkdir()
    copied = [name for line in re.findall(r"^COPY (.*) \S+$", dockerfile, re.M) for name in line.split()]
    subprocess.run(["cp", "-r", *copied, source], cwd=ROOT, check=True)
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", source], check=True, capture_output=True
    )
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", venv], check=True)
    subprocess.run(
        [sys.executable, "-m", "pip", "--python", venv, "install", "-q", "--no-deps", *source.glob("dist/*.whl")],
        check=True,
    )
    (next(venv.glob("lib/*/site-packages")) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))

    health, start = (json.loads(found) for found in re.findall(r"CMD (\[.*\])", dockerfile))
    url = postgres.new_database().replace(f":{postgres.password}", "")
    site = Installation(tmp_path / "run", url, {"PGPASSWORD": postgres.password}, (str(venv / "bin" / start[0]),))
    assert start[1:3] == ["serve", "--bind"]
    with site.serving() as server:
        subprocess.run([sys.executable, health[1], health[2].replace("http://127.0.0.1:8000", server.url)], check=True)
        site.add_users({"engineer": "Engineer"})
        client = Client(server.url, "engineer")
        for asset in ("rflab/editor/editor.js", "bootstrap/css/bootstrap.min.css", "admin/css/base.css"):
            assert client.get(f"/static/{asset}").status_code == 200
        path = client.create(payload(3))
        assert "No SAR is required" in pdf_text(client.get(f"{path}fcc/draft.pdf").content)
        (site.folder / "table.xlsx").write_bytes(client.get(f"{path}fcc/channels.xlsx").content)
        assert all(client.get(page).ok for page in ("/help/start.md", "/help/images/review.png", "/api/v1/docs"))
    site.run("evaluate", "table.xlsx", "--pdf", "exhibit.pdf", "--docx", "exhibit.docx")
    for name in ("table.xlsx", "exhibit.pdf", "exhibit.docx"):
        assert json.loads(site.run("evaluate", name, "--json").stdout)["verdict"] == "pass"


def test_compose_keeps_the_data_and_has_no_default_password():
    compose = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
    app, db = compose["services"]["app"], compose["services"]["db"]
    assert app["depends_on"]["db"]["condition"] == "service_healthy"
    written = [volume for volume in app["volumes"] + db["volumes"] if not volume.endswith(":ro")]
    assert {volume.partition(":")[0] for volume in written} == set(compose["volumes"])
    assert app["environment"]["PGPASSWORD"] == db["environment"]["POSTGRES_PASSWORD"]
    assert db["environment"]["POSTGRES_PASSWORD"].startswith("${POSTGRES_PASSWORD:?")


def test_compose_lets_the_server_finish_and_pins_the_databases_system():
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    graceful_s = Server("127.0.0.1:8000", 1, print).cfg.graceful_timeout
    assert graceful_s < int(services["app"]["stop_grace_period"].removesuffix("s"))
    assert re.fullmatch(r"postgres:\d+-[a-z]+", services["db"]["image"])


def test_the_manuals_docker_commands_need_no_shell_of_one_kind():
    section = (ROOT / "docs/deployment.md").read_text().partition("## Docker")[2].partition("\n## ")[0]
    commands = re.findall(r"^    (\S.*)", section, re.M)
    assert any("rflab restore" in command for command in commands)
    assert [command for command in commands if re.search(r"[<>|]|&&", command)] == []

import re

import pytest
import yaml
from django.core.exceptions import ImproperlyConfigured

from labsite import environment
from scripts.installation import ROOT, Installation

SETTING = "from django.conf import settings; print(settings.{})"


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("RFLAB_SECRET_KEY", "s3cret", "has 6 characters, and needs at least 50"),
        ("RFLAB_SECRET_KEY", "$s3cret", "It starts with $"),
        ("RFLAB_TIME_ZONE", "Europe/Shanghai", "“Europe/Shanghai”, which is no time zone"),
        ("RFLAB_PUBLIC_URL", "https://[x", "must look like"),
        ("RFLAB_PUBLIC_URL", "https://rf.example.com:abc", "must look like"),
        ("RFLAB_MAIL_HOST", "127.0.0.1", "needs RFLAB_PUBLIC_URL or RFLAB_SITE_URL"),
        ("RFLAB_SITE_URL", "rflab.example/x", "must look like"),
        ("RFLAB_MAIL_PORT", "smtp", "a port's number"),
        ("RFLAB_MAIL_SECURITY", "yes", "starttls, tls or none"),
        ("RFLAB_OIDC_ISSUER", "http://login.example", "starts with https://"),
        ("RFLAB_OIDC_ISSUER", "https://login.example", "needs RFLAB_OIDC_CLIENT_ID"),
        ("RFLAB_DATA_DIR", __file__, "must be a folder"),
        ("RFLAB_TIME_ZONE", "Asia", "no time zone"),
        ("DATABASE_URL", "postgres://lab:s3cret/x@127.0.0.1/lab", "%2F, %3F and %23"),
        ("DATABASE_URL", "postgres://lab:12?s3cret@127.0.0.1/lab", "%2F, %3F and %23"),
        ("DATABASE_URL", "postgres://lab:a@s3cret#x@127.0.0.1/lab", "%2F, %3F and %23"),
        ("DATABASE_URL", "postgres://lab:s3cret@127.0.0.1:port/lab", "must look like"),
    ],
)
def test_a_bad_variable_is_named_in_one_line_that_keeps_its_secret(tmp_path, name, value, message):
    done = Installation(tmp_path, settings={name: value}).run("verify_reports", check=False)
    assert (done.returncode, done.stderr.count("\n"), name in done.stderr) == (1, 1, True)
    assert (message in done.stderr, "s3cret" in done.stderr) == (True, False)


@pytest.mark.parametrize(("value", "domains"), [("Lab.example, b.example", ["lab.example", "b.example"]), ("*", ["*"])])
def test_googles_domains_are_a_list_of_domains(monkeypatch, value, domains):
    for name in ("ISSUER", "CLIENT_ID", "CLIENT_SECRET"):
        monkeypatch.setenv(f"RFLAB_OIDC_{name}", "https://login.example")
    monkeypatch.setenv("RFLAB_OIDC_GOOGLE_DOMAINS", value)
    assert environment.single_sign_on()["google_domains"] == domains
    monkeypatch.setenv("RFLAB_OIDC_GOOGLE_DOMAINS", f"@{value}")
    with pytest.raises(ImproperlyConfigured, match="RFLAB_OIDC_GOOGLE_DOMAINS must look like"):
        environment.single_sign_on()


def test_awkward_values_that_are_right_are_taken_as_they_are(tmp_path):
    key, url = "$" + "k" * 50, "postgres://lab:a%2Fb%3F@127.0.0.1/lab?application_name=rf@lab"
    site = Installation(tmp_path, url, {"RFLAB_SECRET_KEY": key})
    assert site.python(SETTING.format("SECRET_KEY, settings.DATABASES['default']['PASSWORD']")) == f"{key} a/b?"


def test_the_sqlite_file_is_private_even_in_a_folder_that_is_not(tmp_path):
    site, file = Installation(tmp_path), tmp_path / "data/rflab.sqlite3"
    file.parent.mkdir(mode=0o755)
    site.run("migrate")
    assert file.stat().st_mode & 0o777 == 0o600
    file.chmod(0o644)
    site.run("verify_reports")
    assert file.stat().st_mode & 0o777 == 0o600


def test_compose_passes_on_every_documented_variable():
    documented = set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/deployment.md").read_text(), re.M))
    passed = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]["app"]["environment"]
    assert "RFLAB_SECRET_KEY" in documented
    assert passed.pop("RFLAB_DATA_DIR") == "/data"
    assert {name for name in documented if passed.get(name, "").startswith(f"${{{name}:")} == documented - {
        "RFLAB_DATA_DIR"
    }

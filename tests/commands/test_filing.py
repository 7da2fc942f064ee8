import json

import pytest

from scripts.installation import Installation
from tests.builders import pdf_text
from tests.filed import opened

# 15.8 mW into the antenna passes in Australia; 50.1 mW of EIRP does not in New Zealand.
TABLE = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\nBLE,2440,12,5,5\n"


@pytest.fixture
def evaluate(tmp_path, command):
    def run(*arguments, rules=(), table=TABLE, apart=False):
        (tmp_path / "table.csv").write_text(table)
        chosen = [word for key in rules for word in ("--rules", key)]
        return (Installation(tmp_path).run if apart else command)("evaluate", "table.csv", *chosen, *arguments)

    return run


def test_each_market_has_its_folder_and_the_json_has_the_worst_verdict(evaluate, tmp_path):
    arguments = ("--filing", "out.zip", "--model", "T-1", "--job-number", "J-77", "--json")
    done = evaluate(*arguments, rules=("nz", "au", "au"), apart=True)
    out = json.loads(done.stdout)
    assert (done.returncode, done.stderr, out["verdict"]) == (0, "", "fail")
    assert {key: summary["verdict"] for key, summary in out["evaluations"].items()} == {"au": "pass", "nz": "fail"}
    files, contents = opened((tmp_path / "out.zip").read_bytes())
    kinds = ("RF-exposure", "manual-statement")
    assert list(files) == [f"{market}/T-1_{market}_{kind}_DRAFT.pdf" for market in ("AU", "NZ") for kind in kinds]
    assert all("DRAFT" in pdf_text(pdf) for pdf in files.values())
    assert "J-77" in pdf_text(files["AU/T-1_AU_RF-exposure_DRAFT.pdf"])
    assert "NZ for T-1: a draft, not for filing. Verdict: Fail." in contents
    assert not (tmp_path / "data").exists()


def test_one_report_may_cover_both_countries(evaluate, tmp_path):
    evaluate("--filing", "out.zip", "--joint", "--short", rules=("au", "nz"))
    files, contents = opened((tmp_path / "out.zip").read_bytes())
    kinds = ("RF-exposure", "manual-statement-AU", "manual-statement-NZ")
    assert list(files) == [f"AU-and-NZ/AU-and-NZ_{kind}_DRAFT.pdf" for kind in kinds]
    assert "Verdict: Fail." in contents


def test_an_assumed_distance_is_said_in_the_zip_and_an_option_goes_to_the_markets_that_have_it(evaluate, tmp_path):
    table = "radio,frequency_mhz,tune_up_dbm,gain_dbi\nBLE,2440,0,0\n"
    done = evaluate("--filing", "out.zip", "--option", "bound-density", rules=("fcc-d04", "uk"), table=table)
    assert done.stdout.count("Verdict under") == 2
    assert opened((tmp_path / "out.zip").read_bytes())[1].count("so 5 mm was used") == 2


@pytest.mark.parametrize(
    ("rules", "more", "why"),
    [
        (("fcc-d01", "fcc-d04"), (), "One market is given two rule sets"),
        (("eu", "uk"), ("--option", "bound-density"), "has the option bound-density"),
        (("eu", "uk"), ("--pdf", "out.pdf"), "for one market"),
        (("au",), ("--joint",), "Choose the rules of both"),
    ],
)
def test_what_cannot_be_meant_is_refused(evaluate, tmp_path, rules, more, why):
    done = evaluate("--filing", "out.zip", *more, rules=rules)
    assert done.returncode == 2
    assert why in done.stderr
    assert not (tmp_path / "out.zip").exists()


def test_without_a_filing_the_last_rules_count_as_they_always_did_and_it_is_said(evaluate):
    done = evaluate("--json", rules=("nz", "au"))
    assert json.loads(done.stdout)["rules"] == "au"
    assert "only au is evaluated" in done.stderr

import json
import re
import shlex

import docx
import pytest

from scripts.installation import Installation
from tests.builders import pdf_text
from tests.reports import not_to_be_copied, report

TWO_RADIOS = 'radio,frequency_mhz,tune_up_dbm\n"Wi-Fi, main",2462,9.6\nBT,2480,6\n'


@pytest.fixture
def evaluate(tmp_path, command):
    def run(table, *arguments, apart=False):
        (tmp_path / "table.csv").write_text(table)
        return (Installation(tmp_path).run if apart else command)("evaluate", "table.csv", *arguments)

    return run


def test_the_json_has_the_keys_that_labs_script_against_and_no_database_is_made(evaluate, tmp_path):
    out = json.loads(evaluate(TWO_RADIOS, "--json", "--together", "Wi-Fi, main,BT", apart=True).stdout)
    assert (out["rules"], out["verdict"]) == ("fcc-d01", "pass")
    expected = {
        "results": {
            "radio": "Wi-Fi, main", "mode": "", "channel": "", "frequency_mhz": 2462, "exposure": "body",
            "distance_mm": 5, "route": "sar-a", "power_mw": 9.1201, "value": 2.8, "unrounded_value": 2.862,
            "limit": 3.0, "unit": "", "verdict": "pass",
        },
        "simultaneous": {"radios": ["Wi-Fi, main", "BT"], "exposure": "body", "ratio": 0.343, "verdict": "pass"},
        "advice": {"radio": "Wi-Fi, main", "exposure": "body", "max_power_dbm": 9.7, "min_distance_mm": None},
        "findings": {"code": "no-measurement", "severity": "warning", "radio": "Wi-Fi, main"},
    }  # fmt: skip
    for section, wanted in expected.items():
        for key, value in wanted.items():
            assert out[section][0][key] == (pytest.approx(value, abs=1e-4) if isinstance(value, float) else value)
    assert not (tmp_path / "data").exists()


def test_a_failing_device_exits_0_with_a_readable_table_and_a_pdf(evaluate, tmp_path):
    options = ("--rules", "fcc-d04", "--gain-dbi", "-2", "--never-together", "--fcc-id", "abc1", "--pdf", "out.pdf")
    done = evaluate(TWO_RADIOS, *options, apart=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "Verdict under KDB 447498 D04 v01: Fail" in done.stdout
    assert "FCC ID: ABC1" in pdf_text((tmp_path / "out.pdf").read_bytes())


def test_the_draft_is_written_in_word_too(evaluate, tmp_path):
    evaluate(TWO_RADIOS, "--never-together", "--fcc-id", "abc1", "--docx", "out.docx")
    assert "FCC ID: ABC1" in [each.text for each in docx.Document(tmp_path / "out.docx").paragraphs]


def test_the_options_fill_only_what_the_table_leaves_out(evaluate):
    table = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\nA,2450,20,,\nB,2450,20,0,300\n"
    out = json.loads(
        evaluate(table, "--json", "--distance-mm", "200", "--gain-dbi", "10", "--population", "occupational").stdout
    )
    assert [(each["distance_mm"], round(each["power_mw"]), each["limit"]) for each in out["results"]] == [
        (200, 1000, 5),
        (300, 100, 5),
    ]


@pytest.mark.parametrize(
    ("table", "arguments", "message"),
    [
        (
            "frequency_mhz,tune_up_dbm\n2402,3\n244O,3\n",
            [],
            "Row 3, column “frequency_mhz”, “244O”: This is not a number.",
        ),
        (TWO_RADIOS, ["--together", "BT,NFC"], "No radio is named “NFC”"),
        (TWO_RADIOS, ["--together", "Wi-Fi, main,BT", "--never-together"], "cannot both"),
        (TWO_RADIOS, ["--distance-mm", "nan"], "not a number"),
        (TWO_RADIOS, ["--option", "interpolate-distance"], "has no option"),
        ("", [], "empty"),
    ],
)
def test_what_cannot_be_read_exits_2_with_the_cause(evaluate, table, arguments, message):
    done = evaluate(table, *arguments)
    assert (done.returncode, done.stdout, message in done.stderr, "Traceback" in done.stderr) == (2, "", True, False)


UNREAD = "FCC ID: 2ABCD-X1\nFrequency (MHz),Measured (dBm),Ceiling\n2402,3,14\n"


def test_an_unread_figure_is_an_error_and_the_options_that_it_prints_settle_it(evaluate):
    out = json.loads(evaluate(UNREAD, "--json").stdout)
    finding = out["findings"][0]
    assert (out["verdict"], finding["code"], finding["severity"]) == ("incomplete", "unread-figure", "error")
    *_, as_maximum, aside = map(shlex.split, re.findall(r'--[\w-]+ "[^"]+"', finding["message"]))
    assert json.loads(evaluate(UNREAD, "--json", *as_maximum).stdout)["verdict"] == "fail"
    out = json.loads(evaluate(UNREAD, "--json", "--distance-mm", "5", *aside).stdout)
    assert (out["verdict"], out["findings"][-1]["code"]) == ("pass", "set-aside")
    assert "The FCC ID, 2ABCD-X1, was taken from the text." in out["notes"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--column", "Floor=tune_up_dbm"], "No column is headed “Floor”"),
        (["--column", "Ceiling=highest"], "The meanings are"),
        (["--set-aside", "Q40"], "nothing to set aside"),
    ],
)
def test_an_answer_to_no_question_is_refused(evaluate, arguments, message):
    done = evaluate(UNREAD, *arguments)
    assert (done.returncode, message in done.stderr) == (2, True)


def test_a_pdf_flagged_no_copying_is_read_only_with_may_copy_and_its_pages_can_be_picked(tmp_path, command):
    (tmp_path / "report.pdf").write_bytes(not_to_be_copied(report(20, 4, 17)))
    refused = Installation(tmp_path).run("evaluate", "report.pdf", check=False)
    assert (refused.returncode, "no copying" in refused.stderr, "--may-copy" in refused.stderr) == (2, True, True)
    out = json.loads(command("evaluate", "report.pdf", "--json", "--may-copy", "--pages", "17").stdout)
    assert [each["frequency_mhz"] for each in out["results"]] == [2412, 2432]
    assert "set-aside" in [each["code"] for each in out["findings"]]


@pytest.mark.parametrize(("gain_dbi", "verdict"), [(2, "pass"), (35, "incomplete")])
def test_an_assumed_distance_is_a_warning_and_an_error_where_200_mm_would_fail(evaluate, gain_dbi, verdict):
    # 5 dBm with 35 dBi is 10 W, or 1.99 mW/cm² at 20 cm.
    out = json.loads(evaluate(f"frequency_mhz,tune_up_dbm,gain_dbi\n5180,5,{gain_dbi}", "--json").stdout)
    assert out["verdict"] == verdict
    assert "assumed-distance" in [finding["code"] for finding in out["findings"]]


def test_the_bound_on_the_density_is_an_option_and_a_loss_has_its_source(evaluate):
    table = "radio,frequency_mhz,tune_up_dbm,gain_dbi,cable_loss_db,distance_mm\nUWB,7987,0,1,1,5\n"
    (result,) = json.loads(evaluate(table, "--json", "--option", "bound-density").stdout)["results"]
    # 1 mW through 4 cm²
    assert (result["route"], result["value"]) == ("bound-density", pytest.approx(2.5))
    assert result["sources"]["cable_loss"]["file"] == "table.csv"

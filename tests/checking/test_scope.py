"""Which rules are proposed, and what is listed as not checked."""

import pytest
from docx.shared import Cm

from evaluations.checking import check, propose
from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from tests.checking.exhibits import CITES, COMPLIES, MPE, WIFI, changed, pdf_of, text_of
from tests.reader.office import picture
from tests.reader.saved import word_document, written


def reading(*parts):
    return read(text_of(*parts).encode())


def gaps(*parts):
    return {gap.title: gap.detail for gap in check(reading(*parts)).gaps}


@pytest.mark.parametrize(
    ("text", "key", "why"),
    [
        ("KDB 447498 D01 General RF Exposure Guidance v06", "fcc-d01", "cites KDB 447498 D01."),
        ("See §2.1091 and KDB 447498 D04 Interim Guidance", "fcc-d04", "cites KDB 447498 D04."),
        ("Exempt under § 1.1307(b)(3)(i)(B) and 1.1310", "fcc-d04", "cites 47 CFR 1.1307(b)(3)."),
        ("FCC §1.1310 and §2.1091", "fcc-d01", "cites 47 CFR 1.1310 and 47 CFR 2.1091."),
        ("RSS-102, Issue 5, March 2015", "ised-5", "cites RSS-102 Issue 5."),
        ("RSS 102 issue 6", "ised-6", "cites RSS-102 Issue 6."),
        ("RSS-102", "ised-6", "no issue number"),
        *((f"EN IEC {number}:2020", "eu", f"cites EN {number}.") for number in (62311, 62479, 50663, 50665)),
        ("KDB 447498 D01 and RSS-102 Issue 5", "fcc-d01", "It also cites RSS-102 Issue 5."),
        ("A ratio of 11.13105", "fcc-d01", "only the default"),
    ],
)
def test_the_rule_set_is_proposed_from_what_is_cited(text, key, why):
    proposal = propose(reading(text, MPE, WIFI))
    assert proposal.rules.key == key and why in proposal.why


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        (
            "EN 62311; RSS-102 Issue 5; RSS-102 Issue 6; KDB 447498 D01; KDB 447498 D04",
            ["fcc-d04", "fcc-d01", "ised-6", "ised-5", "eu"],
        ),
        ("47 CFR 2.1091; RSS-102; EN 62479", ["eu", "fcc-d01", "ised-6"]),
        ("47 CFR 2.1091; KDB 447498 D04; RSS-102 Issue 5", ["fcc-d04", "ised-5"]),
    ],
)
def test_editions_are_proposed_before_markets_and_the_latest_first(text, keys):
    assert [rules.key for rules in propose(reading(text, MPE, WIFI)).cited] == keys


def test_an_unread_figure():
    found = gaps(CITES, MPE, WIFI, "A booster raises the output to 27 dBm.", COMPLIES)
    assert list(found) == ["Unread figures"] and "27 dBm" in found["Unread figures"]


def test_a_row_with_no_printed_result():
    report = check(reading(CITES, MPE[:5], WIFI[:5]))
    assert [gap.title for gap in report.gaps] == ["1 row with no printed result", "No conclusion found"]
    assert report.headline == "Nothing could be checked"


@pytest.mark.parametrize(("column", "cause"), [(3, "no antenna gain"), (4, "no one distance")])
def test_a_figure_whose_input_is_missing_is_neither_right_nor_wrong(column, cause):
    rows = [(*row[:column], *row[column + 1 :]) for row in (MPE, changed(WIFI, 5, "0.5000"))]
    report = check(reading(CITES, *rows, COMPLIES))
    assert report.faults == () and report.conclusion == ""
    assert any("not recomputed" in gap.title and cause in gap.detail for gap in report.gaps)


def test_pages_that_were_not_read():
    pdf = pdf_of([CITES, [MPE, WIFI], COMPLIES], ["Annex"], ["Photographs"])
    assert check(read(pdf)).gaps == ()
    (gap,) = check(read(pdf, Choices(pages=(1,)))).gaps
    assert (gap.title, gap.detail) == ("2 pages not read", "Nothing on pages 2 to 3 was checked.")


def test_a_picture():
    document = word_document([MPE, WIFI], COMPLIES)
    document.add_picture(picture(), width=Cm(14))
    report = check(read(written(document)))
    assert [gap.title for gap in report.gaps] == ["A picture"]
    assert report.scope.endswith("1 thing could not be checked.")

"""How a source is shown: a cut-out of a page, or the cells round a cited one."""

import re

import pytest
from django.template.loader import render_to_string

from evaluations.reader.files import grids_of
from evaluations.reader.grid import Box, Grid, Line, OnPage, Spot
from evaluations.reader.loci import Loci, Locus, heading_rows
from evaluations.records.documents.store import keep_document
from evaluations.views.excerpts import document_excerpt

ROWS = "".join(f"GFSK,{2400 + at},{at}.5,<b>\n" for at in range(1, 10))
SHEET = f"Conducted power\nMode,Frequency (MHz),Peak (dBm),Remark\n{ROWS}".encode()


def shown(excerpt):
    return render_to_string("sources/excerpt.html", {"excerpt": excerpt})


@pytest.fixture
def sheet(db):
    return keep_document(SHEET).sha256


def test_a_cut_out_of_a_sheet_has_the_heading_and_the_neighbours(sheet):
    excerpt = document_excerpt(sheet, "powers.csv", Locus("Row 8", "6.5", "C8"))
    assert [(row.number, row.is_heading, row.follows_gap) for row in excerpt.cells.rows] == [
        (2, True, False),
        (7, False, True),
        (8, False, False),
        (9, False, False),
    ]
    page = shown(excerpt)
    assert re.findall("<mark>(.*?)</mark>", page) == ["6.5"]
    assert "&lt;b&gt;" in page
    assert "It was read as" not in page


@pytest.mark.parametrize("cells", ["C8", "C80"])
def test_a_cell_that_does_not_hold_the_cited_text_says_what_was_read(sheet, cells):
    assert "It was read as “9.9”." in shown(document_excerpt(sheet, "powers.csv", Locus("Row 8", "9.9", cells)))


def test_the_link_of_a_cut_out_opens_the_whole_table(sheet, engineer, as_user):
    url = document_excerpt(sheet, "powers.csv", Locus("Row 8", "6.5", "C8")).whole_url
    page = as_user(engineer).get(url).text
    assert re.findall("<mark>(.*?)</mark>", page) == ["6.5"]
    assert "Conducted power" in page


@pytest.mark.parametrize("query", ["", "page=x", "page=1&box=1,2", "page=1&box=nan,0,1,1", "cells=ZZ99"])
def test_a_place_that_is_none_is_not_found(sheet, engineer, as_user, query):
    assert as_user(engineer).get(f"/documents/{sheet}/place/?{query}").status_code == 404


def test_stacked_tables_each_have_their_own_heading():
    (grid,) = grids_of(b"MHz,Peak\n2402,3\n2480,4\nMHz,Average\nCentre,dBm\n5180,7\n")
    headings = heading_rows(grid)
    assert (headings[3], headings[6]) == ((1,), (4, 5))


@pytest.mark.parametrize(("row", "strips"), [(2, 1), (20, 2)])
def test_a_far_heading_is_a_strip_of_its_own(row, strips):
    lines = [Line(1, ["MHz", "dBm"]), *(Line(number, ["2402", "3"]) for number in range(2, 21))]
    on_page = {
        at: OnPage(4, 1, at, tuple(Box(left, at / 50, left + 0.3, (at + 1) / 50) for left in (0.1, 0.4)))
        for at in range(1, 21)
    }
    locus = Loci([Grid(lines, on_page=on_page)]).of([Spot(0, row, 1)])
    excerpt = document_excerpt("0" * 64, "report.pdf", locus)
    first, last = excerpt.strips[0], excerpt.strips[-1]
    assert len(excerpt.strips) == strips
    assert first.crop.top < 0.02 < 0.04 < first.crop.bottom
    assert last.crop.left < 0.1 < 0.7 < last.crop.right
    assert last.frame == (0.4, row / 50, 0.7, (row + 1) / 50)
    assert f"/documents/{'0' * 64}/pages/4.jpg" in shown(excerpt)

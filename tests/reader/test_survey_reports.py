"""A whole report on a charger, as a Word file and as a PDF. Its words and figures are invented."""

from decimal import Decimal

import pytest

from evaluations.reader.read import read
from tests.reader import office, pdfs

SIDES = ("Top", "Left", "Right", "Front", "Rear")
FRONT = [
    "RF exposure report",
    "FCC ID: 2ABCD-PAD1",
    "1. General information",
    [
        ["Product", "Wireless charger"],
        ["Model", "WP-10"],
        ["Operating frequency", "111-148 kHz"],
        ["Input", "5 V, 2 A"],
        ["Wireless output", "5 W, 10 W"],
        ["Client in contact", "Yes"],
    ],
    "2. Requirements",
    "The power transfer frequency is less than 1 MHz, and each coil puts out less than or equal to 15 W.",
    [
        ["Frequency range (MHz)", "Electric field (V/m)", "Magnetic field (A/m)", "Power density (mW/cm2)"],
        ["0.3-1.34", "614", "1.63", "*(100)"],
        ["1.34-30", "824/f", "2.19/f", "*(180/f2)"],
    ],
    "3. Test equipment",
    [["Equipment", "Model", "Serial No.", "Cal. due"], ["Field analyser", "FA-200", "170611", "2027-03-30"]],
]


def results(field, unit, limit, scale):
    loads = (("1%", 1), ("50%", 2), ("99%", 3))
    rows = ([load, *(f"{scale * (10 * row + at):.3f}" for at in range(5)), limit] for load, row in loads)
    return [f"{field}-field strength at 20 cm ({unit})", [["Battery", *SIDES, "Limit"], *rows]]


RESULTS = ["4. Test results", *results("E", "V/m", "614", 0.1), *results("H", "A/m", "1.63", 0.01), "Result: Pass"]


def as_word():
    parts = (
        office.paragraph(office.run(part)) if isinstance(part, str) else office.table(*part)
        for part in (*FRONT, *RESULTS)
    )
    return office.docx_of("".join(parts))


def html(parts):
    return "".join(
        pdfs.paragraphs(part) if isinstance(part, str) else pdfs.table(" // ".join(map("|".join, part)))
        for part in parts
    )


FILES = {
    "word": as_word,
    "ruled": lambda: pdfs.pdf(html(FRONT), html(RESULTS)),
    "unruled": lambda: pdfs.pdf(html(FRONT), html(RESULTS), style="unruled"),
    "long": lambda: pdfs.pages(html(FRONT), *[pdfs.paragraphs("This page is left blank.")] * 12, html(RESULTS)),
}


@pytest.mark.parametrize("kind", FILES)
def test_a_report_is_read_with_no_question(kind):
    reading = read(FILES[kind]())
    assert [problem.message for problem in reading.problems] == []
    assert [question.message for question in reading.questions] == []
    (coil,) = reading.survey.coils
    assert (coil.coil_power_w, coil.client_touches, reading.fcc_ids) == (10, "yes", ("2ABCD-PAD1",))
    assert {(each.frequency_mhz, each.probe_distance_mm) for each in coil.readings} == {(Decimal("0.148"), 200)}
    assert [(each.load, each.probe_position) for each in coil.readings] == [
        (load, side) for load in ("1%", "50%", "99%") for side in SIDES
    ]
    assert (coil.readings[-1].e_v_m, coil.readings[-1].h_a_m) == (Decimal("3.4"), Decimal("0.34"))

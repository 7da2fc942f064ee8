import io
import re
from dataclasses import replace
from datetime import date

import pytest
from PIL import Image
from pypdf import PdfReader

from evaluations.exhibit import renderer
from evaluations.exhibit.document import document_of
from evaluations.exhibit.frame import Frame, Letterhead, Revision, Signature
from evaluations.exhibit.layout import lay_out
from evaluations.records.samples.reference import reference_device
from evaluations.rules.engine import assess
from evaluations.rules.inputs import Mode
from evaluations.rules.known_answers import EXAMPLES
from evaluations.rules.registry import RULE_SETS
from tests.builders import channel, device, pdf_pages, pdf_text, radio


def rendered(inputs, rules="fcc-d01", frame=None, options=(), **more):
    return renderer.render(document_of(assess(inputs, RULE_SETS[rules], options), **more), frame or Frame())


def text_of(*args, **more):
    return pdf_text(rendered(*args, **more).pdf)


@pytest.fixture(scope="module")
def reference_pdf():
    return rendered(reference_device()).pdf


def test_the_reference_exhibit_has_its_parts_in_order(reference_pdf):
    parts = [
        "RF EXPOSURE EVALUATION METHOD",
        "FCC ID: 2ABEPIM1003",
        "Conclusion: No SAR is required.",
        "100 MHz to 6 GHz and ≤ 50 mm",
        "KDB 447498 D01 v06, 4.3.1",
        "150 39 77 116 155 194 232 271 310 349 387",
        "√f (GHz) ≤ 3.0",
        "Maximum measured transmitter power",
        "CH00 2402 −2.34 0.583",
        "maximum antenna gain is 1.0 dBi, or 1.26",
        "CH01 7.6~9.6 9.6 9.120 5 2.412 2.833 2.8 3.0",
        "► CH11 7.6~9.6",
        "2.402 1.234 1.2 3.0",
        "Simultaneous transmission",
        "assumes",
        "0.239 + 0.104 = 0.343 ≤ 1",
        "Conclusion: No SAR is required.",
        "End of report",
    ]
    rest = pdf_text(reference_pdf)
    for part in parts:
        assert part in rest
        rest = rest.partition(part)[2]


def test_every_page_is_identified_and_the_file_is_fit_to_file(reference_pdf):
    pages, reader = pdf_pages(reference_pdf), PdfReader(io.BytesIO(reference_pdf))
    assert len(pages) <= 4
    for number, page in enumerate(pages, 1):
        assert all(part in page for part in ("FCC ID: 2ABEPIM1003", "DRAFT", f"Page {number} of {len(pages)}"))
    assert "2ABEPIM1003" in reader.metadata.title
    assert reader.outline
    for font in reader.pages[0]["/Resources"]["/Font"].values():
        assert {"/FontFile2", "/FontFile3"} & set(font["/DescendantFonts"][0]["/FontDescriptor"])


def test_a_long_table_repeats_its_header_and_never_ends_a_page_on_a_band():
    modes = tuple(Mode(f"Band-{at}", tuple(channel(2402 + n, 0) for n in range(2 + at * 7 % 12))) for at in range(30))
    pages = pdf_pages(rendered(device(replace(radio(), modes=modes))).pdf)
    assert len(pages) > 3
    assert all(page.startswith("f (GHz) Tune-up") for page in pages[1:-1])
    assert not any(re.search(r"Band-\d+ (FCC ID|DRAFT|Page)", page) for page in pages)


def test_a_table_that_starts_low_on_a_page_does_not_leave_its_first_band_there():
    three = tuple(Mode(f"Band-{at}", tuple(channel(2402 + n, 0) for n in range(3))) for at in range(3))
    radios = [
        replace(radio(name=f"R{at}"), modes=(*three, Mode("Last", (channel(2402, 0),) * (1 + at % 5))))
        for at in range(40)
    ]
    pages = pdf_pages(rendered(device(*radios, never_together=True)).pdf)
    assert [page[-80:] for page in pages if re.search(r"(Band-\d|Last|Limit|R\d+) (FCC ID|DRAFT|Page)", page)] == []


@pytest.mark.parametrize(
    ("rules", "inputs", "conclusion"),
    [
        ("fcc-d01", radio(channel(2412, 12, label="CH01"), mode="11b"), "SAR evaluation is required for A: 11b CH01."),
        ("fcc-d01", radio(channel(27, 30)), "a KDB inquiry is needed for A: 27 MHz."),
        ("fcc-d01", radio(channel(2412, 40), mm=200, gain=0), "The MPE limit is exceeded at this distance for A"),
        ("fcc-d01", radio(channel(6535, 0)), "This method does not cover A: 6535 MHz."),
        ("fcc-d01", radio(channel(2412, 5, peak_dbm=6)), "No conclusion can be drawn"),
        ("ised-6", radio(channel(6.78, 0), gain=0), "nerve stimulation must be assessed"),
    ],
)
def test_a_device_that_does_not_pass_gets_its_routes_conclusion(rules, inputs, conclusion):
    text = text_of(device(inputs), rules)
    assert conclusion in text.partition("Conclusion: ")[2]
    assert "No SAR is required" not in text


@pytest.mark.parametrize(
    "example",
    {(each.rules, each.route): each for each in EXAMPLES}.values(),
    ids=lambda each: f"{each.rules} {each.route}",
)
def test_every_route_prints_with_nothing_left_untypeset(example):
    assessment = assess(example.device(), RULE_SETS[example.rules], example.options, example.confirmed)
    result = renderer.render(document_of(assessment), Frame())
    text = pdf_text(result.pdf)
    assert result.unprintable == []
    assert ("Highest sums" if example.route == "survey" else "Worst case") in text
    assert not re.search(r"\[\[|_\{|\^\{|None", text)


def test_only_the_methods_in_use_are_printed_with_each_conversion():
    fob = radio(channel(433.92, "±3", field_dbuv_m=80, field_distance_m=3), gain=-2, duty=10, basis="eirp")
    text = text_of(device(fob), "fcc-d04")
    assert "The 1 mW exemption" in text
    assert "SAR-based" not in text
    # 80 − 95.23 dBm; 3 dB more; a tenth of that; 2 dB more at the antenna port.
    assert all(figure in text for figure in ("104.77", "−15.23", "−12.23", "0.00599", "0.00949"))


def test_undeclared_radios_are_said_to_be_evaluated_alone():
    assert "Only standalone use was evaluated" in text_of(replace(reference_device(), groups=()))


def test_each_market_has_its_own_identifiers_and_states_its_options():
    inputs = device(
        radio(channel(2450, 0), mm=7, gain=0), fcc_id="2ABCD-X", ised_number="1234A-X", pmn="Tag", hvin="H1", model="M1"
    )
    ised = text_of(inputs, "ised-6", options=["interpolate-distance"])
    assert all(
        part in ised for part in ("IC: 1234A-X", "PMN Tag", "HVIN H1", "interpolated linearly", "not yet checked")
    )
    assert "FCC" not in ised
    assert "Model: M1" in text_of(inputs, "eu")


def test_the_eu_reference_level_is_shown_as_field_strength_too():
    # √30 / 0.5 m = 10.95 V/m, against √(10 W/m² × 120π Ω) = 61.40.
    text = text_of(device(radio(channel(2450, 30), mm=500, gain=0)), "eu")
    assert all(part in text for part in ("E (V/m)", " 10.95 ", "E limit (V/m) = 61.40"))


def test_chinese_prints_and_a_character_without_a_font_is_warned_of():
    fine = rendered(replace(reference_device(), applicant="深圳市科技有限公司"))
    assert (fine.unprintable, "深圳市科技有限公司" in pdf_text(fine.pdf)) == ([], True)
    text = text_of(replace(reference_device(), applicant="Odd \U0010fffd name"))
    assert "no installed font has [U+10FFFD]" in text
    assert "Odd [U+10FFFD] name" in text


def test_worst_only_keeps_one_row_per_mode_and_every_failure():
    text = text_of(
        device(radio(*(channel(2400 + dbm, dbm, label=f"CH{dbm}") for dbm in (1, 2, 11, 12)))), worst_only=True
    )
    assert "All 4 channels were evaluated" in text
    assert re.findall(r"CH(\d+) \d+ [\d.]+ 5 ", text) == ["11", "12"]


def test_the_formal_front_page_and_the_labs_look():
    logo = io.BytesIO()
    Image.new("RGB", (40, 20)).save(logo, "PNG")
    day = date(2026, 3, 4)
    frame = Frame(
        Letterhead("Example Lab", "1 Example Road", "Scope 123", logo.getvalue(), "Letter"),
        "RF-2",
        Signature("Engineer", day),
        Signature("Reviewer", day),
        formal=True,
        revisions=(Revision(1, "RF-1", day, ""), Revision(2, "RF-2", day, "Gain corrected")),
    )
    pdf = rendered(replace(reference_device(), applicant="Client"), frame=frame).pdf
    first = PdfReader(io.BytesIO(pdf)).pages[0]
    assert (first.mediabox.width, first.mediabox.height, len(first.images)) == (612, 792, 1)
    wanted = [
        "1 Example Road",
        "Scope 123",
        "Customer Client",
        "Authorised by Reviewer, 2026-03-04",
        "Decision rule",
        "The results rest on these declared data",
        "replaces report RF-1",
        "2 RF-2 2026-03-04 Gain corrected",
    ]
    assert [part for part in wanted if part not in pdf_pages(pdf)[0]] == []
    assert "DRAFT" not in pdf_text(pdf)


def test_the_renderer_fetches_no_file(tmp_path):
    Image.new("RGB", (9, 9)).save(tmp_path / "private.png")
    pdf, _ = lay_out(f'<p>x<img src="{(tmp_path / "private.png").as_uri()}">', lambda page: None)
    assert len(PdfReader(io.BytesIO(pdf)).pages[0].images) == 0


def test_a_renderer_that_died_is_replaced(reference_pdf):
    renderer.warm_up()
    renderer._WARM.process.kill()
    renderer._WARM.process.wait()
    assert pdf_pages(rendered(reference_device()).pdf) == pdf_pages(reference_pdf)

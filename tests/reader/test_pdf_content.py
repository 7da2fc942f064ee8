"""Our own parser of a page's content gives what pdfminer's does, or leaves the page to it."""

import pytest
from pdfminer.pdfinterp import PDFContentParser
from pdfminer.pdftypes import PDFStream
from pdfminer.psexceptions import PSEOF
from pdfminer.psparser import PSKeyword

from evaluations.reader.files.pdf.content import objects_in
from tests.reader.drawn import channels, drawn, text
from tests.reader.outcome import outcome


def by_pdfminer(content):
    parser = PDFContentParser([PDFStream({}, content + b"\n")])
    try:
        while True:
            _, item = parser.nextobject()
            yield item.name.decode() if isinstance(item, PSKeyword) else item
    except PSEOF:
        return


@pytest.mark.parametrize(
    "content",
    [
        b"q 1 0 0 -1. +.5 -0.25 cm 1.2.3 4-5 re f* Q",
        b"BT/F1 9 Tf[(Power)-278(\\(dBm\\))3<0041 0b>]TJ T* (a)' 1 2(b)\" ET",
        b"(Power (dBm) \\061\\60\\0611 \\\\ \\n a\\\nb\\\r\nc %) Tj () Tj <> Tj",
        b"/P <</MCID 3/On true/Box[1 [2]]/In<</A(b)>> >> BDC % (19) Tj\r(9) Tj EMC",
    ],
)
def test_ordinary_content(content):
    assert list(map(repr, objects_in(content))) == list(map(repr, by_pdfminer(content)))


@pytest.mark.parametrize("odd", ["((((a)))) pop", "/A#20B gs", "- w", "]", "<4> pop", "{ } pop", "<< /A 1 >> ) pop"])
def test_other_content_is_left_to_pdfminer(odd):
    with pytest.raises(ValueError, match=r"."):
        objects_in(odd.encode())
    assert outcome(drawn(f"{odd} {channels()}")).rows("tune_up") == ["7", "8", "6"]


def test_a_form_that_draws_itself_is_drawn_once():
    data = drawn(channels(power="") + "/Inner Do", inner=text("8", 270) + "/Inner Do")
    own = data.replace(b"/Resources <<\n/Font", b"/Resourcez <<\n/Font", 2).replace(b"/Resourcez", b"/Resources", 1)
    assert own.count(b"/Resourcez") == 1
    assert outcome(own).rows("tune_up") == ["7", "8", "6"]

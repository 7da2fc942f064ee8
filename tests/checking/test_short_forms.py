from evaluations.checking import check
from evaluations.reader.read import read
from tests.exhibit.access_points import access_point
from tests.exhibit.test_short_form import pdf_of


def test_the_channels_that_a_short_form_leaves_out_are_listed_as_not_checked():
    gaps = check(read(pdf_of(access_point()))).gaps
    assert any("holds only 4 of the device's 44 channels" in gap.detail for gap in gaps)

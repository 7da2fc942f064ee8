import io
import struct
import zlib

import pytest
from PIL import ExifTags, Image, ImageCms

from evaluations.exhibit.redrawing import PictureError, redrawn
from tests.photographs import photograph, saved


def opened(data):
    return Image.open(io.BytesIO(redrawn(data).jpeg))


def test_a_phones_photograph_is_upright_scaled_and_tells_nothing_else():
    exif = Image.Exif()
    # The camera was turned: the stored top left is seen at the top right.
    exif[ExifTags.Base.Orientation] = 6
    exif[ExifTags.Base.Make] = "SECRET"
    exif[ExifTags.IFD.GPSInfo] = {ExifTags.GPS.GPSMapDatum: "SECRET"}
    data = photograph(size=(4032, 3024), exif=exif, comment="SECRET", xmp=b"<x>SECRET</x>") + b"SECRET"
    jpeg, *size = redrawn(data)
    image = Image.open(io.BytesIO(jpeg))
    assert tuple(size) == image.size == (1200, 1600)
    assert image.getpixel((1100, 100)) == pytest.approx((0, 0, 255), abs=4)
    assert image.getpixel((100, 100)) == pytest.approx((255, 0, 0), abs=4)
    assert b"SECRET" not in jpeg
    assert [name for name, _ in image.applist] == ["APP0"]


def with_red_and_blue_swapped():
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return profile.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")


@pytest.mark.parametrize(
    ("mode", "colour", "kind", "options", "seen"),
    [
        ("RGBA", (0, 0, 0, 0), "PNG", {}, (255, 255, 255)),
        ("LA", (0, 128), "PNG", {}, (127, 127, 127)),
        ("P", 0, "PNG", {"transparency": 0}, (255, 255, 255)),
        ("1", 1, "PNG", {}, (255, 255, 255)),
        ("I;16", 0x4040, "PNG", {}, (64, 64, 64)),
        ("CMYK", (255, 0, 0, 0), "JPEG", {}, (0, 255, 255)),
        ("L", 90, "JPEG", {"progressive": True, "icc_profile": b"no profile"}, (90, 90, 90)),
        ("RGB", "red", "JPEG", {"icc_profile": with_red_and_blue_swapped()}, (0, 0, 255)),
    ],
    ids=["clear", "half clear", "palette", "one bit", "16 bits", "CMYK", "bad profile", "own profile"],
)
def test_each_kind_of_colour_is_printed_as_it_is_seen(mode, colour, kind, options, seen):
    image = opened(saved(Image.new(mode, (40, 30), colour), kind, **options))
    assert (image.mode, image.size) == ("RGB", (40, 30))
    assert image.getpixel((20, 15)) == pytest.approx(seen, abs=12)


def png_that_claims(width, height):
    png = saved(Image.new("L", (1, 1)), "PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + png[24:29]
    return png[:12] + header + struct.pack(">I", zlib.crc32(header)) + png[33:]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b"", "is empty"),
        (lambda: b"<svg onload='alert(1)'/>", "not a JPEG or PNG"),
        (lambda: b"\0\0\0\x18ftypheic", "HEIC"),
        (lambda: photograph()[:-600], "damaged or cut short"),
        (lambda: photograph().ljust(30 * 2**20 + 1), "larger than 30 MB"),
        (lambda: png_that_claims(10_000, 7_001), "more than 70 million pixels"),
        (lambda: png_that_claims(100_000, 100_000), "more than 70 million pixels"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(make, cause):
    with pytest.raises(PictureError, match=cause):
        redrawn(make())

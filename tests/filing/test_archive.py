import io
import subprocess
import zipfile

import pytest

from evaluations.filing.archive import File, Folder, zip_of
from tests.filed import opened

EXHIBIT = File("RF-exposure", "The exhibit", b"%PDF one")


def folder(identifier="2ABCD-TAG", number="RF-7 Rev. 1", files=(EXHIBIT,)):
    return Folder("FCC", identifier, number, "Pass", files)


def test_the_hashes_are_in_the_form_that_sha256sum_checks(tmp_path):
    zipfile.ZipFile(io.BytesIO(zip_of([folder("型号 1")]))).extractall(tmp_path)
    checked = subprocess.run(["shasum", "-a", "256", "-c", "SHA256SUMS.txt"], cwd=tmp_path, capture_output=True)
    assert checked.stdout.decode() == "FCC/型号-1_FCC_RF-exposure_RF-7-Rev-1.pdf: OK\n"


@pytest.mark.parametrize("typed", ["../../etc/x", "C:\\x", "a\nb", 'x*?"<>|', "\u202efdp.exe"])
def test_what_a_user_typed_makes_no_path(typed):
    [path] = opened(zip_of([folder(typed, typed)]))[0]
    directory, name = path.split("/")
    assert directory == "FCC"
    assert not set(name.removesuffix(".pdf")) & set('.\\:\n*?"<>|\u202e')


def test_a_long_number_keeps_its_revision():
    [path] = opened(zip_of([folder(number="X" * 70 + " Rev. 12")]))[0]
    assert path.endswith("X-Rev-12.pdf")
    assert len(path) < 100


def test_no_file_takes_the_place_of_another():
    with pytest.raises(ValueError, match="same name"):
        zip_of([folder(files=(EXHIBIT, EXHIBIT._replace(pdf=b"%PDF two")))])

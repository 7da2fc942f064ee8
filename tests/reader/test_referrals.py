"""A host's report that leaves its radio to a module's."""

from decimal import Decimal

import pytest

from evaluations.intake import propose
from evaluations.intake.answers import Answers, Document
from evaluations.intake.options import OPTIONS
from evaluations.intake.unattended import evaluate_files
from evaluations.reader.choices import Choices
from evaluations.reader.grid import TableError
from evaluations.reader.read import read
from tests.reader.drawn import drawn, one_after_another, text
from tests.reader.grants import copied

HEAD = "Test report\nReport No.: HOST-250301\nFCC ID: 2ABCD-X1\n"
POWERS = "Frequency (MHz),Tune-up power (dBm)\n2402,3\n"


def refusal(data):
    try:
        return " ".join(map(str, read(data).problems))
    except TableError as error:
        return str(error)


@pytest.mark.parametrize(
    ("said", "named"),
    [
        ("Contains FCC ID: 2WXYZ-M7", "a module with FCC ID 2WXYZ-M7 (row 4)"),
        ("It uses the certified module WM-7B (FCC ID: 2WXYZ-M7).", "the module WM-7B with FCC ID 2WXYZ-M7 (row 4)"),
        (
            "For the output power please refer to the WM-7B module's\ntest report No. RF-240117-02.",
            "the module WM-7B with test report RF-240117-02 (row 4)",
        ),
        (
            "Note 1: see report RF-240117-02 of the BLE5.0 module with FCC ID: 2WXYZ-M7.",
            "a module with FCC ID 2WXYZ-M7 and test report RF-240117-02 (row 4)",
        ),
        (
            "LTE: refer to module FCC ID: 2WXYZ-M7; BLE: refer to module FCC ID: QRSTAG.",
            "a module with FCC ID 2WXYZ-M7 (row 4) and to a module with FCC ID QRSTAG (row 4)",
        ),
    ],
)
def test_the_module_is_named(said, named):
    assert f"No output power was found in this document. It refers to {named}. Add " in refusal(
        f"{HEAD}{said}\n".encode()
    )


def test_a_table_of_something_else_is_not_blamed():
    said = refusal(f"{HEAD}Contains FCC ID: 2WXYZ-M7\n\nChannel,Frequency (MHz)\n1,2412\n6,2437\n".encode())
    assert ("2WXYZ-M7" in said, "Head one" in said) == (True, False)


def test_the_referral_is_found_in_a_long_report():
    plain = drawn(text("The equipment was set up as described.", 60, 400))
    referral = drawn(text("For the other tests refer to the report of the module, FCC ID: 2WXYZ-M7.", 60, 400))
    data = one_after_another(drawn(text("FCC ID: 2ABCD-X1", 60, 400)), *[plain] * 12, referral)
    assert "FCC ID 2WXYZ-M7 (page 14, line 1)" in refusal(data)


def test_a_module_is_not_blamed_in_its_own_document():
    assert "refers" not in refusal(f"{HEAD}The host's label must say “Contains FCC ID: 2ABCD-X1”.\n".encode())


@pytest.mark.parametrize(("said", "fcc_id"), [("Contains FCC ID: 2WXYZ-M7", ""), ("FCC ID: 2ABCD-X1", "2ABCD-X1")])
def test_a_host_does_not_take_its_identity_from_its_modules_grant(said, fcc_id):
    host = read(f"{said}\n{POWERS}".encode())
    grant = read(copied("|15C|2412.0 - 2462.0|0.05||", "Power is conducted.", fcc_id="2WXYZ-M7"))
    device = propose([Document(host, "host"), Document(grant, "grant")], Answers(Choices())).device
    assert (device.fcc_id, device.product, device.applicant) == (fcc_id, "", "")


def test_a_host_with_no_power_names_the_device_beside_its_modules_grant():
    host = f"{HEAD}Contains FCC ID: 2WXYZ-M7\n".encode()
    grant = copied("|15C|2402.0 - 2480.0|0.001||", "Power is conducted.", fcc_id="2WXYZ-M7")
    options = {name: option.get("default") for name, option in OPTIONS.items()} | {"gain_dbi": Decimal(0)}
    _, asked = evaluate_files([("host.txt", host), ("grant.txt", grant)], options)
    (error,) = (finding["message"] for finding in asked["findings"] if finding["severity"] == "error")
    assert ("FCC ID 2WXYZ-M7 (row 4)" in error, asked["verdict"]) == (True, "incomplete")
    _, settled = evaluate_files([("host.txt", host), ("grant.txt", grant)], options | {"set_aside": ["host.txt/4:4"]})
    assert (settled["verdict"], settled["identity"]) == ("pass", {"fcc_id": "2ABCD-X1"})


def test_a_quoted_limit_is_no_power_and_a_stated_one_can_still_be_picked():
    host = f"{HEAD}Contains FCC ID: 2WXYZ-M7\n"
    limit = refusal(f"{host}The limit of section 15.247 on the output power is 1 W.\n".encode())
    stated = refusal(f"{host}The output power of the device is 18 dBm.\n".encode())
    assert (limit.startswith("No output power"), "picked" in limit) == (True, False)
    assert (stated.startswith("No output power"), "picked" in stated, "2WXYZ-M7" in stated) == (False, True, True)

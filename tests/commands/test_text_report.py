from evaluations.management.text_report import text_report
from tests.builders import channel, evaluated, named, radio
from tests.surveyed import coil


def lines(*radios, **more):
    return text_report({**evaluated("fcc-d01", *radios, **more), "notes": []}).splitlines()


def test_a_charger_has_its_sums_and_conditions_and_no_table_of_channels():
    first, *others = lines(coils=(coil(coil_power_w=50),))
    assert (first.startswith("Survey of Pad"), first.endswith(": Not covered")) == (True, True)
    assert any("highest at top, 200 mm, load: full: (0.199 / 1.630)²" in line for line in others)
    assert "  Condition 2 does not hold: Each coil puts out 15 W or less. 50 W." in others


def test_each_alternative_antenna_has_its_rows_and_its_distance():
    options = {"antenna_list_dbi": named("Whip=2; Yagi=12"), "option_loss_db": named("Yagi=2")}
    printed = lines(radio(channel(915, 30), name="LoRa", mm=300, **options))
    assert [line.split()[:2] for line in printed[1:3]] == [["LoRa", "Whip"], ["LoRa", "Yagi"]]
    # √(10,000 mW / 4π / 0.61 mW/cm²) = 36.1 cm
    assert "LoRa with Yagi (12 dBi, cable loss 2 dB): Fail at 300 mm; alone, it needs 37 cm." in printed


def test_bystanders_and_the_labs_name_for_an_exposure():
    printed = lines(radio(channel(150, 40), name="VHF", mm=700, gain=0), population="occupational", body_name="driver")
    # √(10,000 mW / 4π / 0.2 mW/cm²) = 63.1 cm
    assert "The limit for the general public is met at 64 cm from VHF." in printed
    assert "driver" in printed[1]

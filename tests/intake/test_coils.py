"""Coils in a job, in a stored device, and through the export."""

import random
from dataclasses import replace
from decimal import Decimal

import pytest

from evaluations.intake.answers import Answers, Document, Stored
from evaluations.intake.disputes import STORED
from evaluations.intake.export import as_csv, as_xlsx, table_of
from evaluations.intake.options import OPTIONS
from evaluations.intake.proposal import propose
from evaluations.intake.unattended import evaluate_files
from evaluations.reader.choices import Choices
from evaluations.reader.read import read
from evaluations.rules.inputs import Basis, Channel, Coil, Device, Group, Housing, Mode, NamedFigures, Radio, Reading
from evaluations.rules.results import Verdict
from tests.surveyed import POSITIONS

BLE = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm\nBLE,2402,4,0,200\n"


def survey(h="0.199", fields=("e_v_m", "h_a_m"), coil="Pad", watts=15):
    values = {"e_v_m": "3.1", "h_a_m": h, "b_ut": h}
    header = (
        f"coil,frequency_mhz,position,load,probe_distance_mm,coil_power_w,client_touches,distance_mm,{','.join(fields)}"
    )
    figures = ",".join(values[name] for name in fields)
    return "\n".join([header, *(f"{coil},0.1277,{at},full,200,{watts},yes,200,{figures}" for at in POSITIONS)]) + "\n"


def proposed(*texts, stored=None, **answers):
    choices = Choices(is_part_of_job=len(texts) > 1 or bool(stored))
    documents = [Document(read(text.encode(), choices), f"{at}.csv") for at, text in enumerate(texts)]
    return propose(documents, Answers(**answers), stored and Stored(stored.record, {}))


def evaluated(*texts, **options):
    defaults = {name: option.get("default") for name, option in OPTIONS.items()}
    return evaluate_files([(f"{at}.csv", text.encode()) for at, text in enumerate(texts)], defaults | options)


def test_a_group_names_a_coil_of_another_document():
    assessment, _ = evaluated(BLE, survey(), together=["ble,pad"])
    assert assessment.device.groups == (Group(("BLE", "Pad")),)
    assert assessment.verdict is Verdict.PASS
    assert len(assessment.sums) == 1


def test_e_and_h_may_come_in_two_documents_and_each_is_cited():
    proposal = proposed(survey(fields=["e_v_m"]), survey(fields=["h_a_m"], coil=""))
    assert proposal.device.coils == proposed(survey()).device.coils
    assert not proposal.disputes
    found = proposal.sources["coils.0.readings.1.h_a_m"]
    assert (found.document.name, found.locus.cells, found.locus.text) == ("1.csv", "I3", "0.199")
    assert proposal.sources["coils.0.readings.1.e_v_m"].document.name == "0.csv"


@pytest.mark.parametrize("order", [1, -1])
def test_the_higher_field_stands_where_documents_disagree(order):
    assessment, _ = evaluated(*[survey("0.2"), survey("0.4")][::order])
    assert {reading.h_a_m for reading in assessment.device.coils[0].readings} == {Decimal("0.4")}
    (error,) = assessment.errors
    assert error.code == "sources-disagree"
    assert "0.2 A/m" in error.message
    assert assessment.verdict is Verdict.INCOMPLETE


def test_a_preferred_document_settles_it():
    assessment, _ = evaluated(survey("0.2"), survey("0.4", watts=25), prefer=["0.csv"])
    assert assessment.device.coils == proposed(survey("0.2")).device.coils
    assert assessment.verdict is Verdict.PASS


def test_one_field_in_two_units_is_no_disagreement():
    assert not proposed(survey("0.199"), survey("0.25", fields=["b_ut"])).disputes


def test_a_second_import_makes_no_twins():
    text = survey().replace(",full,200,", ",full,,")
    stored = proposed(text, of_coils={"Pad": {"probe_distance_mm": Decimal(200)}})
    assert stored.device.coils == proposed(survey()).device.coils
    again = proposed(text, stored=stored)
    assert again.device == stored.device
    assert not again.disputes


def test_a_stored_field_is_raised_unasked_and_lowered_only_by_choice():
    stored = proposed(survey("0.3"))
    raised = proposed(survey("0.4"), stored=stored)
    assert not raised.disputes
    assert raised.device.coils[0].readings[0].h_a_m == Decimal("0.4")
    lowered = proposed(survey("0.2"), stored=stored)
    (dispute,) = lowered.disputes
    assert {side.document for side in dispute.sides} == {STORED, "0.csv"}
    assert lowered.device == stored.device
    chosen = proposed(survey("0.2"), stored=stored, settled={dispute.key: "0.csv"})
    assert chosen.device.coils[0].readings[0].h_a_m == Decimal("0.2")


def test_never_together_is_not_said_of_a_coil_that_comes_later():
    stored = proposed(BLE.replace("_mm\n", "_mm,device_never_together\n").replace("200\n", "200,yes\n"))
    assert stored.device.never_together
    assert not proposed(survey(), stored=stored).device.never_together


CHARGER = (
    "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm,in_groups\nQi charger,{},-20,0,200,1\nBLE,2402,4,0,200,1\n"
)


@pytest.mark.parametrize("is_stored", [False, True])
def test_a_charger_radio_gives_way_to_its_survey(is_stored):
    radios = CHARGER.format("0.146")
    proposal = proposed(survey(), stored=proposed(radios)) if is_stored else proposed(radios, survey())
    assert [member.name for member in proposal.device.members] == ["BLE", "Pad"]
    assert [set(group.radios) for group in proposal.device.groups] == [{"BLE", "Pad"}]
    assert any("gives way" in note for note in proposal.notes)
    assert proposal.assessments()[0].verdict is Verdict.PASS


def test_a_charger_at_another_frequency_still_needs_its_own_survey():
    assessment, _ = evaluated(CHARGER.format("6.78"), survey())
    assert "power-transfer" in {error.code for error in assessment.errors}


def test_nothing_is_asked_that_the_new_inputs_answer():
    fob = "radio,frequency_mhz,tune_up_dbm,power_basis,eirp_as_power,distance_mm\nFob,433.92,-10,eirp,yes,5\n"
    assert proposed(fob, choices=Choices(gain_dbi=Decimal(2))).device.radios[0].gain_dbi is None
    gateway = "radio,frequency_mhz,tune_up_dbm,antenna_list_dbi,option_distance_mm\nLoRa,915,20,a=2; b=6,a=200; b=300\n"
    assert not proposed(gateway).unplaced
    buds = "radio,frequency_mhz,tune_up_dbm,gain_dbi,distance_mm,housing\nL,2402,4,0,5,left\nR,2402,4,0,5,right\n"
    assert not proposed(buds).asks_together
    assert proposed(buds.replace("right", "left")).asks_together


NAMES = ("Pad", "Coil 2", "=1+1", "N/A", "Limit", "线圈", "a, b", "7", "Max", "Note: x", "top")


def random_device(rng):
    def maybe(*values):
        return rng.choice([None, *values])

    def figure(*texts):
        return Decimal(text) if (text := maybe(*texts)) else None

    def reading():
        magnetic = {rng.choice(["h_a_m", "b_ut", "h_dbua_m"]): figure("0.199", "1.200", "0", "106")}
        frequency_mhz = Decimal(rng.choice(["0.1277", "0.360", "6.78", "13.56"]))
        place = (maybe(*NAMES) or "", maybe("1 %", "50%", *NAMES) or "", figure("200", "0", "7.5"))
        return Reading(frequency_mhz, *place, figure("3.1", "1.000"), **magnetic)

    def coil(name):
        return Coil(
            name,
            tuple(reading() for _ in range(rng.randrange(5))),
            power_transfer=maybe("yes", "no") or "",
            coil_power_w=figure("15", "7.5"),
            client_touches=maybe("yes", "no") or "",
            distance_mm=figure("200", "0"),
            fcc_inquiry=maybe("012345") or "",
            with_all_coils=rng.random() < 0.5,
            probe=maybe("EHP-200A, 2 dBm", *NAMES) or "",
            probe_size_mm=figure("92"),
            probe_calibrated=maybe("2026-03-31") or "",
            uncertainty=maybe("±1.2 dB", "+/-15 %") or "",
            housing=maybe("case", "left") or "",
        )

    def radio(name):
        has_options = rng.random() < 0.5
        options = ("antenna_list_dbi", "option_loss_db", "option_reduction_db", "option_distance_mm")
        listed = {each: NamedFigures((("whip", Decimal(at + 1)),)) for at, each in enumerate(options) if has_options}
        return Radio(
            name,
            (Mode("LE", (Channel(frequency_mhz=Decimal(2402), peak_dbm=Decimal(4)),)),),
            power_basis=rng.choice([Basis.CONDUCTED, Basis.EIRP]),
            gain_dbi=Decimal(1),
            distance_mm=Decimal(200),
            cable_loss_db=figure("1.5"),
            eirp_as_power=rng.random() < 0.5,
            density_w_m2=figure("2.5"),
            density_report=maybe("R-17") or "",
            housing=maybe("case", "left") or "",
            **listed,
        )

    radios = tuple(map(radio, ("BLE", "UWB")[: rng.randrange(3)]))
    coils = tuple(map(coil, rng.sample(NAMES, rng.randint(1, 3))))
    names = [member.name for member in (*radios, *coils)]
    chosen = ([name for name in names if rng.random() < 0.7] for _ in range(rng.randrange(3)))
    groups = tuple(dict.fromkeys(Group(tuple(group)) for group in chosen if len(group) > 1))
    housings = (Housing("left", fcc_id="2ABCD-L", model="a; b"), Housing("case"))[: rng.randrange(3)]
    device = Device(
        radios, coils=coils, groups=groups, housings=housings, never_together=not groups and rng.random() < 0.5
    )
    return replace(device, fcc_id=maybe("2ABCD-PAD") or "", body_name=maybe("next to mouth") or "")


@pytest.mark.parametrize("write", [as_csv, as_xlsx])
def test_an_export_is_read_back_equal(write):
    for seed in range(60):
        device = random_device(random.Random(seed))
        reading = read(write(table_of(device.radios, (), device, [["ised-6"]])))
        assert (reading.problems, reading.questions) == ((), ()), seed
        proposal = propose([Document(reading)], Answers())
        assert proposal.device == device, seed
        assert proposal.record.setups[0].rules == "ised-6"

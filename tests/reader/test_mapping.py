"""Reading by hand. No heuristic knows the headings of these tables."""

import io
import json

import pytest
from PIL import Image

from evaluations.reader.by_hand import tables_found
from evaluations.reader.choices import Choices
from evaluations.reader.files import grids_of
from evaluations.reader.grid import TableError
from evaluations.reader.loci import Loci
from evaluations.reader.mapping.codec import data_of, mapping_from, mapping_in
from evaluations.reader.mapping.drafts import found_drafts
from evaluations.reader.mapping.file import File
from evaluations.reader.mapping_data import Mapping
from evaluations.reader.read import read, read_file
from evaluations.reader.supplements import wording

from . import pdfs, reports

FREQUENCY = "Frequency (MHz)"
POWER = "Measured power (dBm)"
GAIN = "Antenna gain (dBi)"
MEANINGS = ["Mode", FREQUENCY, POWER]
ODD = "Tila,Kanava,Lukema\nGFSK,2402,3.1\nGFSK,2440,4.2\nGFSK,2480,3.7\n"
ODD_ON_A_PAGE = pdfs.table("Tila|Kanava|Lukema // GFSK|2402|3.1 // GFSK|2440|4.2 // GFSK|2480|-3.7")
CHANNELS = [("2402", "3.1"), ("2440", "4.2"), ("2480", "3.7")]
TOP_OF_THE_PAGE = [0.05, 0.03, 0.95, 0.3]
SPOT = [0.2, 0.3, 0.3, 0.33]


def mapped(data, set_aside=(), **mapping):
    data = data.encode() if isinstance(data, str) else data
    return read(data, Choices(mapping=mapping_from(mapping), set_aside=set_aside))


def region(cells="A1:C4", **more):
    return {"cells": cells, "meanings": MEANINGS, **more}


def drawn(page=1, box=TOP_OF_THE_PAGE, **more):
    return {"page": page, "box": box, "meanings": MEANINGS, **more}


def rows(reading):
    assert not reading.problems
    return [row for radio in reading.radios for row in radio.rows()]


def channels(reading):
    return [(str(row.channel.frequency_mhz), str(row.channel.peak_dbm)) for row in rows(reading)]


def locus(reading, name, value):
    given = next(given for given in reading.given if given.name == name and str(given.value) == value)
    return Loci(reading.grids).of(given.spots, given.place)


def test_a_block_of_cells_is_read_with_its_constants():
    with pytest.raises(TableError):
        read(ODD.encode())
    constants = {"Radio": "Tag", GAIN: "2.5", "Head and body distance (cm)": "2", "Power basis": "EIRP"}
    reading = mapped(ODD, regions=[region(constants=constants)])
    assert channels(reading) == CHANNELS
    [radio] = reading.radios
    assert (radio.name, str(radio.gain_dbi), radio.distance_mm, radio.power_basis) == ("Tag", "2.5", 20, "eirp")
    assert not reading.questions
    assert locus(reading, "peak_dbm", "4.2")[1:3] == ("4.2", "C3")
    assert locus(reading, "gain_dbi", "2.5")[:3] == ("Mapped table 1 (A1:C4): typed for every row", "", "A1:C4")
    assert any("Antenna gain (dBi) was typed as “2.5”" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("text", "mapping", "cell"),
    [
        ("Kanava,2402,2440,2480\nLukema,3.1,4.2,3.7", region("A1:D2", turned=True, meanings=MEANINGS[1:]), "C2"),
        (
            "Tila,2402,2440,2480\nGFSK,3.1,4.2,3.7",
            region("A1:D2", header_rows=1, meanings=["Mode", *[POWER] * 3]),
            "C2",
        ),
        (",,GFSK,2402,3.1\n,,GFSK,2440,4.2\n,,GFSK,2480,3.7", region("C1:E3"), "E2"),
        ("x;y\nGFSK 2402 3.1;\nGFSK 2440 4.2;\nGFSK 2480 3.7;", region("A2:A4", cut="words"), "A3"),
    ],
    ids=["turned", "frequencies across", "no header", "cells run together"],
)
def test_each_shape_keeps_its_true_cells(text, mapping, cell):
    reading = mapped(text, regions=[mapping])
    assert channels(reading) == CHANNELS
    assert locus(reading, "peak_dbm", "4.2").cells == cell


def test_columns_under_the_names_of_channels_are_channels():
    table = region("A1:C2", meanings=["Mode", POWER, POWER], constants={FREQUENCY: "915"})
    assert sorted(channels(mapped("Tila,CH01,CH07\nLoRa,3,4", regions=[table]))) == [("915", "3"), ("915", "4")]


def test_what_a_heading_states_holds_for_columns_across_and_for_rows_that_go_on():
    across = region("A1:C3", header_rows=2, meanings=["Mode", POWER, POWER])
    text = "Tila,Teho (dBm) ±2 dB,\n,2402,2480\nGFSK,3,4"
    assert [row.channel.tune_up.plus_db for row in rows(mapped(text, regions=[across]))] == [2, 2]
    text = "Mode,Frequency (MHz),Peak power (dBm) ±2 dB\nGFSK,2402,3\n\nSivu kaksi\n\nGFSK,2480,4"
    reading = mapped(text, regions=[{"cells": "A1:C2"}, {"cells": "A6:C6"}])
    assert [row.channel.tune_up.plus_db for row in rows(reading)] == [2, 2]


def test_a_width_or_a_standard_over_a_power_is_no_frequency():
    for header in ("Tila,160 MHz,320 MHz", "Tila,802.11,802.15"):
        table = region("A1:C2", header_rows=1, meanings=["Mode", POWER, POWER])
        assert mapped(f"{header}\nOFDM,3,4", regions=[table]).problems


def test_a_correction_needs_no_region_and_says_what_was_printed():
    text = "Frequency (MHz),Peak power (dBm)\n2402,1O.5\n2480,9"
    assert read(text.encode()).problems
    reading = mapped(text, corrections=[{"cells": "B2", "text": "10.5"}])
    assert channels(reading) == [("2402", "10.5"), ("2480", "9")]
    assert "Cell B2: “1O.5” was corrected by hand to “10.5”." in reading.notes
    found = locus(reading, "peak_dbm", "10.5")
    assert (found.text, found.cells) == ("1O.5", "B2")
    assert found.place.endswith("corrected by hand from that place")


def test_what_is_left_out_of_a_table_reaches_the_reviewer():
    text = ODD.replace("3.1", "3.1,30").replace("Lukema", "Lukema,Muu")
    reading = mapped(text, regions=[region("A1:D4", meanings=[*MEANINGS, "Not used"], skipped_rows=[2])])
    assert channels(reading) == [CHANNELS[0], CHANNELS[2]]
    said = " ".join(reading.set_aside.values())
    assert "“GFSK 2440 4.2”" in said
    assert "column “Muu”, “30”" in said


def test_a_table_that_was_found_joins_one_that_is_mapped():
    text = "Mode,Frequency (MHz),Peak power (dBm)\nGFSK,2402,3.1\n\nAntenna gain: 2 dBi\n\nTila,Katto\nGFSK,5"
    reading = mapped(text, regions=[region("A6:B7", meanings=["Mode", "Tune-up maximum (dBm)"])])
    [row] = rows(reading)
    assert (str(row.channel.peak_dbm), row.channel.tune_up.top_dbm, row.gain_dbi) == ("3.1", 5, 2)
    assert not reading.set_aside


BROKEN = "\nMode,Frequency (MHz),Peak power (dBm)\nOFDM,2412,what?\nOFDM,2437,{}\n"


def test_the_rest_cannot_refuse_the_file_and_is_said_to_be_left_out():
    reading = mapped(ODD + BROKEN.format(2), regions=[region()])
    assert (channels(reading), reading.questions) == (CHANNELS, ())
    assert "is set aside, and not evaluated" in " ".join(reading.set_aside.values())


@pytest.mark.parametrize(
    ("rest", "figure"),
    [
        (BROKEN.format(19), "19 dBm"),
        (BROKEN.format(2).replace("24", "55"), "a power at 5512 MHz"),
        ("\nMuu,Toinen (mW)\nx,80\n", "80 mW"),
        ("GFSK,2441,12\n", "12 dBm"),
        ("\nIn boost mode it sends 0.5 W.\n", "0.5 W"),
        ("\nThe other antenna has a gain of 6 dBi.\n", "6 dBi"),
        ("\nThe tune-up tolerance is ±2 dB.\n", "2 dB"),
    ],
)
def test_a_higher_exposure_in_what_is_left_out_is_one_question(rest, figure):
    mapping = {"regions": [region(constants={GAIN: "1"})], "only": True}
    reading = mapped(ODD + rest, **mapping)
    [question] = reading.questions
    assert figure in question.why
    answered = mapped(ODD + rest, (question.place,), **mapping)
    assert (channels(answered), answered.questions) == (CHANNELS, ())
    assert figure in " ".join(answered.set_aside.values())


def test_a_higher_figure_under_the_same_heading_elsewhere_is_a_question():
    [question] = mapped(f"{ODD}\n{ODD.replace('4.2', '14')}", regions=[region()], only=True).questions
    assert "14 dBm" in question.why


WIDE = "Tila|Kanava|Lukema|Katto // FSK|2402|19.1|21 // GFSK|2440|4.2|22 // DPSK|2441|18.5|24"


@pytest.mark.parametrize(
    ("cells", "lost"),
    [("A1:C4", "21 22 24"), ("A1:D3", "DPSK 2441 18.5 24"), ("A3:D4", "FSK 2402 19.1 21")],
    ids=["a column", "the last row", "the first row"],
)
def test_figures_that_a_block_cuts_off_are_one_question(cells, lost):
    text = WIDE.replace(" // ", "\n").replace("|", ",")
    mapping = {"regions": [region(cells, meanings=[*MEANINGS, "Not used"])], "only": True}
    [question] = mapped(text, **mapping).questions
    assert question.text == lost
    assert not mapped(text, (question.place,), **mapping).questions


def box_from(data, page, first, last):
    words = File.of(data, list, may_copy=False).pdf.words_on([page])[page]
    boxes = {word.text: word.box for line in words.lines for word in line}
    return list(words.shown(boxes[first]._replace(right=boxes[last].right + 8, bottom=boxes[last].bottom)))


@pytest.mark.parametrize("style", ["ruled", "unruled"])
@pytest.mark.parametrize("page", [1, 14], ids=["a page that was read", "one that was not"])
def test_figures_that_a_box_cuts_off_are_one_question(style, page):
    data = pdfs.pages(*["<p>Nothing.</p>"] * (page - 1), pdfs.table(WIDE), style=style)
    for last, lost in (("18.5", "21 22 24"), ("22", "DPSK 2441 18.5 24")):
        box = box_from(data, page, "Tila", last)
        mapping = {"regions": [drawn(page, box, meanings=[*MEANINGS, "Not used"])], "only": page == 1}
        [question] = mapped(data, **mapping).questions
        assert question.text == lost
        assert not mapped(data, (question.place,), **mapping).questions


def test_a_higher_power_on_a_page_that_was_not_read_is_found_beside_the_box():
    tables = f"{ODD_ON_A_PAGE}<p style='margin: 3cm'>Muu</p>{ODD_ON_A_PAGE.replace('4.2', '14')}"
    data = pdfs.pages(*["<p>Nothing.</p>"] * 13, tables, style="unruled")
    [question] = mapped(data, regions=[drawn(14, [0.05, 0.03, 0.95, 0.17])]).questions
    assert "14 dBm" in question.why


def test_a_box_takes_a_tolerance_with_its_target():
    data = pdfs.pdf(pdfs.table("Tila|Kanava|Katto // FSK|2402|7.0 dBm ± 2.5 dB"), style="unruled")
    table = drawn(1, box_from(data, 1, "Tila", "7.0"), meanings=[*MEANINGS[:2], "Tune-up range (dBm)"])
    assert str(rows(mapped(data, regions=[table]))[0].channel.tune_up.top_dbm) == "9.5"


def test_many_rivals_are_few_questions():
    rest = "".join(f"\nIn mode {level} it sends {level} dBm.\n" for level in range(10, 30))
    reading = mapped(ODD + rest, regions=[region()])
    assert [question.text[-7:] for question in reading.questions] == ["27 dBm.", "28 dBm.", "29 dBm."]


@pytest.mark.parametrize("style", ["ruled", "unruled", "unruled and centred", "with three rules"])
def test_a_box_on_a_page_is_cut_into_cells(style):
    reading = mapped(pdfs.pdf(ODD_ON_A_PAGE, style=style), regions=[drawn()])
    assert channels(reading) == [*CHANNELS[:2], ("2480", "-3.7")]
    assert not reading.questions
    upper = locus(reading, "peak_dbm", "3.1")
    lower = locus(reading, "peak_dbm", "4.2")
    assert (lower.page, lower.place) == (1, "Page 1, mapped table 1, row 3, column “Lukema”")
    assert upper.box.bottom <= lower.box.top + 0.001 < 0.15


def test_a_page_that_was_not_read_and_is_turned_can_be_mapped():
    whole = pdfs.pages(*["<p>Nothing.</p>"] * 13, ODD_ON_A_PAGE, style="unruled")
    data = pdfs.rewritten(whole, lambda writer: writer.pages[13].rotate(90))
    reading = mapped(data, regions=[drawn(14, [0.7, 0.05, 0.97, 0.95])])
    assert channels(reading)[:2] == CHANNELS[:2]
    assert locus(reading, "peak_dbm", "4.2").box.left > 0.8


def test_hidden_text_in_a_box_is_not_read_until_it_is_corrected():
    data = pdfs.pdf(ODD_ON_A_PAGE.replace("4.2", "<span style='color: white'>1</span>4.2"))
    refused = mapped(data, regions=[drawn()])
    assert "hidden" in refused.problems[0].message
    [place] = [place for number, place in refused.grids[0].on_page.items() if place.row == 3]
    reading = mapped(data, regions=[drawn()], corrections=[{"page": 1, "box": list(place.boxes[2]), "text": "4.2"}])
    assert channels(reading)[1] == ("2440", "4.2")


def photograph():
    out = io.BytesIO()
    Image.new("L", (60, 85), 240).save(out, "PNG")
    return out.getvalue()


@pytest.mark.parametrize("make", [pdfs.scan, photograph])
def test_a_whole_channel_is_typed_from_a_picture(make):
    figures = [
        {"page": 1, "box": SPOT, "meaning": POWER, "text": "7.5", "radio": "Tag", "frequency": "915"},
        {"page": 1, "box": [0.2, 0.5, 0.3, 0.53], "meaning": GAIN, "text": "1.2", "radio": "Tag"},
    ]
    reading = mapped(make(), figures=figures)
    assert (channels(reading), reading.questions) == ([("915", "7.5")], ())
    assert str(rows(reading)[0].gain_dbi) == "1.2"
    found = locus(reading, "peak_dbm", "7.5")
    assert (found.page, list(found.box), found.text) == (1, SPOT, "")
    assert found.place.endswith("typed by hand from that place")
    assert reading.set_aside


def test_a_gain_is_pointed_at_beside_a_table_that_was_found():
    text = "Frequency (MHz),Peak power (dBm)\n2402,3\n\nVahvistus,kaksi"
    reading = mapped(text, figures=[{"cells": "B4", "meaning": GAIN, "text": "2"}])
    assert rows(reading)[0].gain_dbi == 2
    assert locus(reading, "gain_dbi", "2")[1:3] == ("kaksi", "B4")


def in_a_report(more, **mapping):
    grid = reports.grid_of(reports.report(f"Mode|Frequency (MHz)|Peak power (dBm)\n802.11b|2412|17.5\n{more}"))
    start = next(line.number for line in grid.lines if line.cell(0) == "802.11b") + 2
    regions = [region(f"A{start}:C{start + 1}", constants={"Radio": "Sub"})] if more else []
    return read_file(File(lambda: [grid]), Choices(mapping=mapping_from({"regions": regions, **mapping})))


def test_a_test_report_is_still_read_by_its_sections_beside_a_mapped_table():
    reading = in_a_report("Muut\nTila|Kanava|Lukema\nLoRa|915|12")
    assert (sorted(channels(reading)), reading.questions) == ([("2412", "17.5"), ("915", "12")], ())
    assert (reading.kind, reading.fcc_ids, [row.gain_dbi for row in rows(reading)]) == (
        "test-report",
        ("2ABCD-X1",),
        [2, 2],
    )


def test_a_test_reports_only_table_keeps_its_gain_when_it_is_mapped():
    data = reports.pdf_of(reports.report("Mode|Frequency (MHz)|Peak power (dBm)\n802.11b|2412|17.5"))
    [[draft]] = found_drafts(tables_found(grids_of(data)))
    reading = read(data, Choices(mapping=Mapping((draft,))))
    assert (channels(reading), rows(reading)[0].gain_dbi, reading.questions) == ([("2412", "17.5")], 2, ())
    assert locus(reading, "peak_dbm", "17.5").place.startswith("Page 3, mapped table 1")


def test_of_a_test_report_that_is_left_out_only_its_radios_powers_are_asked_about():
    reading = in_a_report("Muut\nTila|Kanava|Lukema\nLoRa|915|20", only=True)
    [question] = reading.questions
    assert (channels(reading), "a power at 2412 MHz" in question.why) == ([("915", "20")], True)


def test_meanings_by_headings_hold_in_a_test_report():
    headed = {"headings": ["Mode", "Frequency (MHz)", "Peak power (dBm)"], "meanings": ["", "", "Average power (dBm)"]}
    assert str(rows(in_a_report("", headed=[headed]))[0].channel.average_dbm) == "17.5"


def test_a_caption_that_says_eirp_still_raises_its_question():
    reading = mapped("EIRP\nFrequency (MHz),Power (dBm)\n2402,3", regions=[{"cells": "A2:B3"}])
    assert "Is it EIRP or ERP?" in reading.questions[0].why


def test_a_tolerance_with_no_target_is_added_to_the_measured_power():
    reading = mapped(ODD, regions=[region(constants={"Tune-up tolerance (dB)": "1.5"})])
    assert [str(row.channel.tune_up.plus_db) for row in rows(reading)] == ["1.5"] * 3


def test_figures_of_a_document_with_no_channel_are_for_the_others_of_its_job():
    figures = [
        {"page": 1, "box": SPOT, "meaning": GAIN, "text": "2.2", "frequency": "2400-2500"},
        {"page": 1, "box": SPOT, "meaning": "Tune-up maximum (dBm)", "text": "9", "radio": "BLE"},
    ]
    reading = read(photograph(), Choices(mapping=mapping_from({"figures": figures}), is_part_of_job=True))
    gain, tune_up = reading.supplements
    assert (gain.name, str(gain.value), gain.about.bands_mhz) == ("gain_dbi", "2.2", ((2400, 2500),))
    assert (tune_up.value.top_dbm, tune_up.about.radio) == (9, "BLE")
    assert list(Loci(reading.grids).of(gain.spots).box) == SPOT
    assert not (reading.radios or reading.problems or reading.questions)


def in_a_job(data, **mapping):
    return read(data, Choices(mapping=mapping_from(mapping), is_part_of_job=True))


def test_an_open_or_unused_column_of_a_marked_supplement_is_not_lost_beside_the_rest():
    text = b"Antenna data sheet\nPeak gain: 2 dBi\n\nKaista,Vahvistus,Toinen\n5150-5850,4,9\n"
    reading = in_a_job(text, regions=[region("A4:C5", meanings=[FREQUENCY, GAIN, ""])])
    assert [supplement.value for supplement in reading.supplements] == [4, 2]
    assert [question.heading for question in reading.questions] == ["Toinen"]
    reading = in_a_job(text, regions=[region("A4:C5", meanings=[FREQUENCY, GAIN, "Not used"])])
    assert "column “Toinen”, “9”" in " ".join(reading.set_aside.values())


def test_a_marked_table_with_no_meanings_yet_is_no_supplement():
    assert "no column holds a power" in in_a_job(ODD.encode(), regions=[region(meanings=[])]).problems[0].message


@pytest.mark.parametrize("is_part_of_job", [False, True])
def test_a_channel_table_on_our_own_form_is_read_with_the_form(is_part_of_job):
    text = f"{wording.TITLE}\nModel,X1\n{wording.POWER}\n{wording.REMARKS}\n{ODD}"
    mapping = mapping_from({"regions": [region("A5:C8")]})
    reading = read(text.encode(), Choices(mapping=mapping, is_part_of_job=is_part_of_job))
    assert (channels(reading), reading.questions, reading.kind) == (CHANNELS, (), "declaration")
    assert [supplement.value for supplement in reading.supplements] == ["X1"]


@pytest.mark.parametrize(
    ("mapping", "message"),
    [
        ("[", "not JSON"),
        ([], "must be a JSON object"),
        ({"tables": []}, "“tables” is not one of its keys"),
        ({"regions": [region()] * 61}, "at most 60"),
        ({"regions": [{"page": 1, "box": [0, 0, 1, float("nan")]}]}, "table 1: “box” is"),
        ({"regions": [{"page": True, "box": SPOT}]}, "“page” must be a whole number"),
        ({"regions": [region(meanings=["Loudness"])]}, "“Loudness” is not a meaning"),
        ({"regions": [region("Q!A1:C4")]}, "has no cells “Q!A1:C4”"),
        ({"regions": [region("A9:C12")]}, "are empty"),
        ({"regions": [region(header_rows=4)]}, "has no row with a figure"),
        ({"regions": [region(constants={FREQUENCY: "915"})]}, "both a column and given for every row"),
        ({"regions": [drawn()]}, "only on a PDF"),
        ({"corrections": [{"cells": "A1:B2", "text": "1"}]}, "is not one cell"),
        ({"figures": [{"cells": "A1", "meaning": GAIN}]}, "figure 1: type its value"),
        ({"figures": [{"page": 1, "box": SPOT, "meaning": GAIN, "text": "1"}]}, "has no pages"),
    ],
)
def test_a_bad_mapping_is_refused_with_its_cause(mapping, message):
    with pytest.raises(TableError, match=message):
        read(ODD.encode(), Choices(mapping=mapping_in(mapping if isinstance(mapping, str) else json.dumps(mapping))))


def test_a_mapping_is_written_as_it_was_given():
    data = {
        "regions": [drawn(header_rows=2, constants={GAIN: "1"}, skipped_rows=[3], turned=True, cut="gaps")],
        "corrections": [{"cells": "My  sheet!B2", "text": "1"}],
        "figures": [{"cells": "B2", "meaning": GAIN, "text": "1", "radio": "A", "mode": "B", "frequency": "915"}],
        "headed": [{"headings": ["a", "b"], "meanings": ["", POWER]}],
        "only": True,
    }
    assert data_of(mapping_from(data)) == data

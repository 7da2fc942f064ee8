"""Reading by hand on the import page, and what the lab remembers of it."""

import json

import pytest
from django.urls import reverse

from evaluations.models import Citation, LabChange, RememberedMapping
from evaluations.records.devices.record import load
from tests.reader import pdfs
from tests.views.job_page import JobPage

POWER = "Measured power (dBm)"
GAIN = "Antenna gain (dBi)"
MEANINGS = ["Mode", "Frequency (MHz)", POWER, "Not used"]
HEADER = "Tila,Kanava,Lukema,Muu"
FIRST = f"{HEADER}\nGFSK,2402,3.1,77\nGFSK,2480,9.9,77\n"
MAPPING = {
    "regions": [{"cells": "A1:D3", "meanings": MEANINGS, "constants": {GAIN: "1.25", "Radio": "Secret tag"}}],
    "corrections": [{"cells": "C3", "text": "3.45"}],
}
NEXT = f"Raportti\n\n,{HEADER}\n,GFSK,2402,1,88\n,GFSK,2440,2,88\n,GFSK,2480,3,88\n"


@pytest.fixture
def client(as_user, engineer):
    return as_user(engineer)


def job_of(client, content, **answers):
    job = JobPage(client)
    job.sha256 = job.add("report", content, **answers)
    return job


def powers(device):
    return [str(row.channel.peak_dbm) for row in load(device).device.rows()]


def test_a_mapping_is_kept_with_its_document_and_cited(client):
    device = job_of(client, FIRST, mapping=json.dumps(MAPPING)).confirm()
    assert powers(device) == ["3.1", "3.45"]
    assert device.attachments.get().mapping["corrections"] == MAPPING["corrections"]
    locus = Citation.objects.get(field="peak_dbm", value="3.45").locus
    assert (locus["cells"], locus["text"]) == ("C3", "9.9")
    assert "“9.9” was corrected by hand to “3.45”" in str(device.imports.get().interpreted)


def test_the_next_document_needs_no_answer_and_gets_no_figure_of_the_first(client, engineer):
    job_of(client, FIRST, mapping=json.dumps(MAPPING)).confirm()
    remembered = json.dumps(RememberedMapping.objects.get().template)
    assert not [figure for figure in ("1.25", "3.45", "Secret", "2402") if figure in remembered]
    job = job_of(client, NEXT)
    assert f"A remembered mapping was applied, which {engineer.get_full_name() or engineer.username}" in job.text()
    assert "is not remembered: Antenna gain (dBi), Radio" in job.text()
    device = job.confirm()
    assert powers(device) == ["1", "2", "3"]
    assert load(device).device.radios[0].gain_dbi is None
    assert "column “Muu”, “88”: set aside" in str(device.imports.get().set_aside)


def rows_on_a_page(count, level):
    rows = [f"GFSK|{2402 + row}|{level}|7" for row in range(count)]
    return pdfs.table(" // ".join([HEADER.replace(",", "|"), *rows]))


@pytest.mark.parametrize(("style", "count"), [("ruled", 5), ("unruled", 60)], ids=["ruled", "running overleaf"])
def test_a_remembered_table_is_found_on_another_page_with_more_rows(client, style, count):
    mapping = {"regions": [{"page": 1, "box": [0.05, 0.03, 0.95, 0.3], "meanings": MEANINGS}]}
    job_of(client, pdfs.pdf(rows_on_a_page(2, "1.5"), style=style), mapping=json.dumps(mapping)).confirm()
    longer = pdfs.pages(*["<p>Nothing.</p>"] * 13, "<p>Tulokset</p>" + rows_on_a_page(count, "2.5"), style=style)
    assert powers(job_of(client, longer).confirm()) == ["2.5"] * count


def test_a_column_that_was_answered_in_the_preview_is_remembered(client):
    table = "Frequency (MHz),Peak power,Level 2 (dBm)\n2402,{},30\n"
    first = job_of(client, table.format(1), **{"column-0-1": "Peak power (mW)", "set_aside": "C2"})
    first.confirm()
    device = job_of(client, table.format(10)).confirm()
    assert [float(power) for power in powers(device)] == [10]
    assert "“30”: set aside" in str(device.imports.get().set_aside)


IN_MW = {"regions": [{"cells": "A2:C3", "meanings": [*MEANINGS[:2], "Measured power (mW)"]}], "only": True}
OF_ONE_LAB = "Mittauspöytäkirja 12\nTila,Kanava,Lukema\nGFSK,2402,{}\n"


def test_a_remembered_unit_holds_only_on_its_own_form_and_where_no_other_is_named(client):
    job_of(client, OF_ONE_LAB.format(1), mapping=json.dumps(IN_MW)).confirm()
    assert [float(power) for power in powers(job_of(client, OF_ONE_LAB.format(10)).confirm())] == [10]
    second = OF_ONE_LAB.format(20)
    others = (
        f"Teho (dBm)\n{second}",
        f"PSD (mW / 3 kHz)\n{second}",
        f"{second}\nLukema: W",
        second.replace("Lukema", "Lukema\n,MHz,dBm"),
        second.replace("Mittauspöytäkirja", "Toisen laboratorion raportti"),
    )
    assert [text for text in others if "remembered mapping was applied" in job_of(client, text).text()] == []


def test_a_remembered_unit_holds_on_a_page_with_other_rows(client):
    mapping = {"regions": [{"page": 1, "box": [0.05, 0.03, 0.95, 0.3], "meanings": IN_MW["regions"][0]["meanings"]}]}
    first, second = (
        pdfs.pdf(pdfs.table(f"Tila|Kanava|Lukema // {row}"), style="unruled") for row in ("FSK|2402|1", "OFDM|2412|10")
    )
    job_of(client, first, mapping=json.dumps(mapping)).confirm()
    assert [float(power) for power in powers(job_of(client, second).confirm())] == [10]


def test_remembered_tables_stay_the_radios_that_their_captions_name(client):
    table = "Frequency (MHz),Peak power (dBm),Muu\n{},1,77\n"
    mapping = {"regions": [{"cells": "A1:C2", "meanings": ["", "", "Not used"]}]}
    job_of(client, table.format(915), mapping=json.dumps(mapping)).confirm()
    job = job_of(client, f"Bluetooth\n{table.format(2402)}\nWi-Fi\n{table.format(2412)}")
    assert "A remembered mapping was applied" in job.text()
    assert "Found 2 radios" in job.text()


def test_an_answered_unit_is_not_remembered_against_the_text(client):
    table = "Frequency (MHz),Peak power\n2402,20\n"
    job_of(client, table, **{"column-0-1": "Peak power (mW)"}).confirm()
    assert "remembered mapping was applied" not in job_of(client, f"All powers are in dBm.\n{table}").text()


def test_the_rest_of_another_labs_document_is_read(client):
    mapping = {"regions": [{"cells": "A2:C3", "meanings": MEANINGS[:3]}], "only": True}
    job_of(client, OF_ONE_LAB.format(1), mapping=json.dumps(mapping)).confirm()
    other = "Antenna gain: 3 dBi\nTila,Kanava,Lukema\nGFSK,2402,2\n"
    assert [row.gain_dbi for row in load(job_of(client, other).confirm()).device.rows()] == [3]


def test_the_next_document_may_have_other_channels_across(client):
    table = {"cells": "A1:C2", "header_rows": 1, "meanings": ["Mode", POWER, POWER]}
    job_of(client, "Tila,2402,2440\nGFSK,3,4", mapping=json.dumps({"regions": [table]})).confirm()
    assert powers(job_of(client, "Tila,2412,2437,2462\nOFDM,5,6,7").confirm()) == ["5", "6", "7"]


def test_a_mapping_serves_the_other_documents_of_its_drop(client):
    job = JobPage(client)
    job.add("a.csv", NEXT.replace("GFSK", "DPSK"))
    job.add("b.csv", FIRST, mapping=json.dumps({"regions": [{"cells": "A1:D3", "meanings": MEANINGS}]}))
    device = job.confirm()
    assert sorted(powers(device)) == ["1", "2", "3", "3.1", "9.9"]
    assert "The mapping of b.csv was applied" in str([kept.interpreted for kept in device.imports.all()])


def test_a_remembered_mapping_is_undone_or_forgotten(client):
    job_of(client, FIRST, mapping=json.dumps(MAPPING)).confirm()
    key = RememberedMapping.objects.get().key
    assert f'data-forgets="{key}"' in job_of(client, NEXT).html()
    assert "No channel table was found" in job_of(client, NEXT, mapping="").text()
    for _ in range(2):
        assert client.post(reverse("forget_mapping"), {"key": key}).status_code == 200
    assert "No channel table was found" in job_of(client, NEXT).text()
    assert LabChange.objects.filter(action="Forgot a mapping").count() == 1


def test_a_new_revision_gets_no_correction_of_the_old_one(client):
    device = job_of(client, FIRST, mapping=json.dumps(MAPPING)).confirm()
    job = JobPage(client, device)
    job.add("report", FIRST.replace("9.9", "8.8"))
    assert "8.8" in job.text()
    assert "corrected by hand" not in job.text()


def test_an_admin_sees_and_deletes_them(client, as_user, admin):
    job_of(client, FIRST, mapping=json.dumps(MAPPING)).confirm()
    path = reverse("admin:evaluations_rememberedmapping_changelist")
    assert client.get(path).status_code == 302
    assert "Tila | Kanava | Lukema | Muu" in as_user(admin).get(path).text
    as_user(admin).post(path, {"action": "forget_mappings", "_selected_action": RememberedMapping.objects.get().pk})
    assert not RememberedMapping.objects.exists()


def test_a_gain_that_is_typed_from_a_scanned_data_sheet_goes_to_the_reports_channels(client):
    job = job_of(client, "Radio,Frequency (MHz),Peak power (dBm)\nBLE,2402,3\n")
    figure = {"page": 1, "box": [0.2, 0.3, 0.3, 0.33], "meaning": GAIN, "text": "2.2"}
    job.add("antenna.pdf", pdfs.scan(), mapping=json.dumps({"figures": [figure]}))
    assert str(load(job.confirm()).device.radios[0].gain_dbi) == "2.2"
    citation = Citation.objects.get(field="gain_dbi")
    assert (citation.attachment.name, citation.locus["page"], citation.locus["box"]) == (
        "antenna.pdf",
        1,
        figure["box"],
    )
    assert "typed by hand" in citation.locus["place"]


def test_a_row_of_a_mapped_table_is_set_aside_in_the_preview(client):
    job = job_of(client, FIRST, mapping=json.dumps(MAPPING))
    assert 'data-set-aside="["A3:D3"]"' in job.html()
    job.answer(job.sha256, set_aside="A3:D3")
    assert powers(job.confirm()) == ["3.1"]


def test_a_value_typed_for_every_row_is_not_the_customers(client):
    job_of(client, FIRST, mapping=json.dumps(MAPPING), kind="declaration").confirm()
    assert Citation.objects.get(field="gain_dbi").attachment is None
    assert Citation.objects.get(field="peak_dbm", value="3.1").attachment.kind == "declaration"


def dialog(client, sha256, **fields):
    return client.post(reverse("mapping_preview", args=[sha256]), fields)


def test_the_dialog_offers_a_draft_and_suggests_its_meanings(client):
    sha256 = job_of(client, NEXT).sha256
    [[draft]] = dialog(client, sha256).json()["drafts"]
    assert draft["cells"] == "B3:E6"
    [table] = dialog(client, sha256, mapping=json.dumps({"regions": [draft]})).json()["tables"]
    assert (table["header_rows"], table["meanings"]) == (1, ["Mode", "Frequency (MHz)", "", ""])
    assert table["rows"][2][2]["site"] == {"cells": "D5"}


def test_a_second_table_with_the_same_headings_gets_the_meanings_of_the_first(client):
    sha256 = job_of(client, f"{FIRST}\n{FIRST}").sha256
    regions = [{"cells": "A1:D3", "meanings": MEANINGS}, {"cells": "A5:D7"}]
    assert dialog(client, sha256, mapping=json.dumps({"regions": regions})).json()["tables"][1]["meanings"] == MEANINGS


@pytest.mark.parametrize(
    ("text", "cells", "expected"),
    [
        ("Tila,Lukema,\n,2412,2437\nOFDM,7,8", "A1:C3", (2, ["Mode", "", ""], [1, 2])),
        ("Nro,Taajuus,Lukema\n1,2412,2\n6,2437,7", "A1:C3", (1, ["Channel", "Frequency (MHz)", ""], [])),
    ],
    ids=["frequencies across", "numbers of channels"],
)
def test_the_dialog_knows_channels_by_their_figures(client, text, cells, expected):
    mapping = json.dumps({"regions": [{"cells": cells}]})
    [table] = dialog(client, job_of(client, text).sha256, mapping=mapping).json()["tables"]
    assert (table["header_rows"], table["meanings"], table["alike"]) == expected


def test_a_bad_mapping_is_named_in_the_dialog_and_on_the_page(client):
    job = job_of(client, NEXT, mapping='{"regions": [{}]}')
    assert "table 1: give either" in job.text()
    refusal = dialog(client, job.sha256, mapping='{"regions": [{}]}')
    assert (refusal.status_code, refusal.json()["fault"][:21]) == (400, "The mapping's table 1")

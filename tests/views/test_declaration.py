import io

import docx
from django.urls import reverse

from evaluations.records.devices.record import load_inputs
from tests.reader.saved import written
from tests.views.job_page import JobPage

REPORT = "Radio,Mode,Frequency (MHz),Average power (dBm)\nBLE,1M,2402,3.1\nBLE,1M,2480,3.4"


def test_the_form_goes_out_and_comes_back_as_the_source_of_what_the_customer_wrote(engineer, as_user):
    client = as_user(engineer)
    first = JobPage(client)
    first.add("report.csv", REPORT)
    device = first.confirm()
    response = client.get(reverse("declaration_form", args=[device.pk]))
    assert response["Content-Disposition"].startswith("attachment")
    word = docx.Document(io.BytesIO(response.content))
    word.tables[1].cell(1, 4).text = "3 ± 1"
    word.tables[2].cell(1, 3).text = "1.5"
    second = JobPage(client, device)
    second.add("signed.docx", written(word))
    second.confirm()
    [radio] = load_inputs(device).radios
    assert (str(radio.gain_dbi), [str(row.channel.tune_up) for row in radio.rows()]) == ("1.5", ["3±1", "3±1"])
    declared = device.citations.filter(attachment__kind="declaration").values_list("field", flat=True)
    assert set(declared) == {"tune_up", "gain_dbi", "distance_mm"}

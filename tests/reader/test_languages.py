import pytest

from tests.reader.outcome import outcome


@pytest.mark.parametrize(
    "headings",
    [
        "Frecuencia (MHz)|PIRE máxima (dBm)|Ganancia de antena (dBi)|Distancia de separación (cm)|Ciclo de trabajo (%)",
        "Frequência (MHz)|Potência e.i.r.p. (dBm)|Ganho da antena (dBi)|Distância mínima (cm)|Ciclo de trabalho (%)",
    ],
)
def test_spanish_and_portuguese_headings(headings):
    found = outcome(f"{headings} // 2402|8,5|2|20|50")
    assert found.rows("power_basis peak_dbm gain_dbi distance_mm duty_percent") == ["eirp 8.5 2 200 50"]


@pytest.mark.parametrize("heading", ["Potencia por cadena (dBm)", "Potência radiada (dBm)", "Potência alvo (dBm)"])
def test_their_doubtful_headings_are_asked_about_too(heading):
    assert outcome(f"Frecuencia (MHz)|{heading} // 2402|1").said

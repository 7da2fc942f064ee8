import pytest

from evaluations.reader.files import grids_of
from evaluations.reader.files.decoding import decode
from evaluations.reader.grid import EncodingError, TableError


def table_of(*names):
    return "Mode,Frequency (MHz),Tune-up (dBm)\n" + "".join(f"{name},2440,4\n" for name in names)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Передатчик"]),
        ("cp1251", ["Режим 1", "3±1"]),
        ("cp1251", ["2440 МГц"]),
        ("cp1251", ["ОСНОВНОЙ КАНАЛ"]),
        ("gbk", ["藍牙模組"]),
        ("gbk", ["鑫昊模块", "3±1"]),
        ("gbk", ["無線網絡"]),
        ("gbk", ["模式"]),
        ("cp950", ["無線網路"]),
        ("cp949", ["저전력 블루투스"]),
        ("cp932", ["送信モード"]),
        ("cp1252", ["Émetteur à 25 °C"]),
        ("cp1252", ["Größte Leistung", "3±1"]),
        ("utf-8", ["Częstotliwość"]),
        ("utf-8", ["3±1"]),
    ],
)
def test_read_without_a_question(encoding, names):
    assert decode(table_of(*names).encode(encoding))[0] == table_of(*names)


@pytest.mark.parametrize("cell", ["3±1", "±1", "3\xa0±\xa01", "dBµV/m", "µW", "25°C", "mW/cm²", "±µW", "2402–2480"])
def test_western_signs_are_never_asked_about(cell):
    assert decode(table_of(cell).encode("cp1252")) == (table_of(cell), "CP1252")


DOUBTFUL = table_of("甲").encode("gbk")


def test_a_doubt_is_asked_about_and_the_answer_taken():
    with pytest.raises(EncodingError) as raised:
        grids_of(DOUBTFUL)
    samples = raised.value.samples
    assert samples["gb18030"] == "甲"
    for name, sample in samples.items():
        assert grids_of(DOUBTFUL, name)[0].lines[1].cells[0] == sample


@pytest.mark.parametrize(("answer", "cause"), [("rot13", "not an encoding that we read"), ("UTF-8", "not utf-8 text")])
def test_an_answer_that_cannot_be_right(answer, cause):
    with pytest.raises(TableError, match=cause):
        grids_of(DOUBTFUL, answer)

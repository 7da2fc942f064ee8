import pickle
import zlib
from decimal import Decimal

import pytest

from evaluations.models import DocumentPiece, OpenedDocument
from evaluations.reader.choices import Choices
from evaluations.reader.grid import EncodingError, TableError
from evaluations.records.documents.grids import grids_of_document
from evaluations.records.documents.store import keep_document

pytestmark = pytest.mark.django_db
TABLE = "Mode,Frequency (MHz),Tune-up (dBm)\n甲,2426,3\n"


def test_a_document_is_opened_once_and_each_caller_gets_its_own_cells(django_assert_num_queries):
    document = keep_document(TABLE.encode())
    grids_of_document(document, Choices())[0].lines.clear()
    with django_assert_num_queries(1):
        [grid] = grids_of_document(document, Choices(decimal_mark=","))
    assert grid.lines[1].cells == ["甲", "2426", "3"]


def test_a_doubtful_encoding_keeps_its_samples_and_its_answer_opens_the_file_anew():
    document = keep_document(TABLE.encode("gbk"))
    for _ in range(2):
        with pytest.raises(EncodingError) as refused:
            grids_of_document(document, Choices())
        assert "甲" in refused.value.samples["gb18030"]
    assert grids_of_document(document, Choices(encoding="gb18030"))[0].lines[1].cells[0] == "甲"


def test_a_refusal_stands_until_the_file_is_sent_again():
    picture = b"\x89PNG and so on"
    document = keep_document(picture)
    with pytest.raises(TableError, match="picture"):
        grids_of_document(document, Choices())
    DocumentPiece.objects.update(data=TABLE.encode())
    with pytest.raises(TableError, match="picture"):
        grids_of_document(document, Choices())
    assert grids_of_document(keep_document(picture), Choices())[0].lines


def test_only_the_latest_ways_of_opening_a_document_are_kept():
    document = keep_document(TABLE.encode())
    for page in range(1, 10):
        with pytest.raises(TableError, match="only from a PDF"):
            grids_of_document(document, Choices(pages=(page,)))
    assert OpenedDocument.objects.count() == 6


def test_a_kept_row_that_holds_anything_but_cells_is_not_loaded():
    document = keep_document(TABLE.encode())
    grids_of_document(document, Choices())
    OpenedDocument.objects.update(grids=zlib.compress(pickle.dumps(Decimal(1))))
    with pytest.raises(pickle.UnpicklingError, match="Decimal"):
        grids_of_document(document, Choices())

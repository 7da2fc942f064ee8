"""Sending a document, and the pictures of its pages."""

import hashlib
import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from weasyprint import HTML

from evaluations.models import DocumentPiece

PDF = HTML(string="<p>One page</p>").write_pdf()
SHA256 = hashlib.sha256(PDF).hexdigest()


def send(client, data):
    return client.post("/documents/", {"file": SimpleUploadedFile("report.pdf", data)})


def test_a_sent_pdf_has_a_picture_of_each_page(client, engineer):
    client.force_login(engineer)
    assert send(client, PDF).json() == {"sha256": SHA256, "size_bytes": len(PDF), "is_pdf": True}
    picture = Image.open(io.BytesIO(client.get(f"/documents/{SHA256}/pages/1.jpg").content))
    assert (picture.format, picture.height) == ("JPEG", 1600)
    assert client.get(f"/documents/{SHA256}/pages/2.jpg").status_code == 404


def test_an_empty_file_is_refused_with_the_cause(client, engineer):
    client.force_login(engineer)
    answer = send(client, b"")
    assert (answer.status_code, answer.json()) == (400, {"error": "The file is empty."})


def test_a_page_is_drawn_once(client, engineer):
    client.force_login(engineer)
    send(client, PDF)
    first = client.get(f"/documents/{SHA256}/pages/1.jpg").content
    DocumentPiece.objects.all().delete()
    assert client.get(f"/documents/{SHA256}/pages/1.jpg").content == first


def test_a_picture_is_a_document_of_one_page(client, engineer):
    client.force_login(engineer)
    clear = io.BytesIO()
    Image.new("RGBA", (3200, 800)).save(clear, "PNG")
    sha256 = send(client, clear.getvalue()).json()["sha256"]
    picture = Image.open(io.BytesIO(client.get(f"/documents/{sha256}/pages/1.jpg").content))
    assert (picture.format, picture.size, picture.getpixel((0, 0))) == ("JPEG", (1600, 400), (255, 255, 255))
    assert client.get(f"/documents/{sha256}/pages/2.jpg").status_code == 404

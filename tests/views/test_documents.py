"""Sending a document, and the pictures of its pages."""

import hashlib
import io

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from weasyprint import HTML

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

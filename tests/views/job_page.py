"""The import page's requests, as its script sends them."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from evaluations.models import Device


class JobPage:
    def __init__(self, client, device=None):
        self.client = client
        self.path = reverse("import_into", args=[device.pk]) if device else reverse("import_new")
        self.fields = {"document": [], "distance_mm": "5"}

    def add(self, name, content, **answers):
        data = content.encode() if isinstance(content, str) else content
        sha256 = self.client.post(reverse("upload"), {"file": SimpleUploadedFile("a", data)}).json()["sha256"]
        self.fields["document"].append(sha256)
        self.answer(sha256, file_name=name, **answers)
        return sha256

    def answer(self, sha256, **answers):
        self.fields |= {f"{sha256}/{field}": value for field, value in answers.items()}

    def html(self):
        return html.unescape(self.client.post(self.path, self.fields).json()["html"])

    def text(self):
        return " ".join(re.sub(r"<[^>]+>", " ", self.html()).split())

    def digest(self):
        found = re.search(r'id="confirm" value="(\w+)"', self.html())
        return found and found[1]

    def confirm(self):
        assert self.digest(), self.text()
        url = self.client.post(self.path, {**self.fields, "confirm": self.digest()}).json()["url"]
        return Device.objects.get(pk=url.split("/")[-2])

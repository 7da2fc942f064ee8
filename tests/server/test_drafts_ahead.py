import time

import pytest

from scripts.installation import Client, payload
from tests.builders import pdf_text

KEYS = "from evaluations.models import Draft; print(*Draft.objects.exclude(key='').values_list('key', flat=True))"


@pytest.mark.parametrize("site", ["sqlite"], indirect=True)
def test_the_latest_versions_draft_is_made_before_it_is_asked_for(site):
    with site.serving() as server:
        site.add_users({"engineer": "Engineer"})
        client = Client(server.url, "engineer")
        path = client.create(payload(3))
        client.save(path, payload(3, 1, "7~12"))
        deadline = time.monotonic() + 90
        while not site.python(KEYS).startswith("2 "):
            assert time.monotonic() < deadline
            time.sleep(1)
        assert "SAR evaluation is required" in pdf_text(client.get(f"{path}fcc/draft.pdf").content)

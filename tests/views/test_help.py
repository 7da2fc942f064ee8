import re
from urllib.parse import urldefrag, urljoin

import pytest
from django.urls import reverse
from lxml import html

from scripts.installation import ROOT


def test_every_page_of_the_manual_is_reached_and_every_link_leads_somewhere(client, db):
    waiting, pages = ["/help/"], {}
    while waiting:
        path, anchor = urldefrag(waiting.pop())
        if path not in pages:
            response = client.get(path)
            assert response.status_code == 200, path
            pages[path] = None if response.streaming else html.fromstring(response.text)
            targets = [] if response.streaming else pages[path].xpath("//main//@href | //main//@src")
            waiting += [urljoin(path, each) for each in targets]
        assert not anchor or pages[path].xpath("//*[@id=$anchor]", anchor=anchor), (path, anchor)
    assert {f"/help/{each.name}" for each in (ROOT / "docs").glob("*.md")} <= set(pages)
    tables = [each for page in pages.values() if page is not None for each in page.xpath("//article//table")]
    assert tables
    assert not any("---" in each.text_content() for each in tables)


def test_the_readmes_links_lead_somewhere():
    links = re.findall(r"(docs/[\w./-]+\.\w+)", (ROOT / "README.md").read_text())
    assert links
    assert [each for each in links if not (ROOT / each).exists()] == []


def test_each_page_of_the_app_links_to_its_own_help(submitted, admin, as_user):
    client, device = as_user(admin), submitted.evaluation.device_id
    plain = "devices new_device import_new queue verify check_exhibit quick_check audit_trail validation account"
    paths = [*map(reverse, plain.split()), submitted.get_absolute_url(), "/admin/"]
    paths += [reverse(name, args=[device]) for name in ("device", "results", "reports", "history", "together")]
    for path in paths:
        (link,) = html.fromstring(client.get(path).text).xpath("//a[.='Help']/@href")
        page, anchor = urldefrag(link)
        assert page.endswith(".md"), path
        assert not anchor or f'id="{anchor}"' in client.get(page).text, path


@pytest.mark.parametrize("name", ["../README.md", "..%2Fmanage.py", "images", "nothing.md"])
def test_nothing_else_is_served(client, db, name):
    assert client.get(f"/help/{name}").status_code == 404

import pytest
from django.db import connection
from lxml import html

from evaluations.models import Device


@pytest.mark.parametrize(
    ("query", "count", "paging", "first"),
    [
        ("", "more than 500", "Page 1 Next", "D1059"),
        ("page=31", "1060", "Previous Page 31 of 43 Next", "D309"),
        ("page=99", "1060", "Previous Page 43 of 43", "D9"),
        ("page=x&q=d10", "71", "Page 1 of 3 Next", "D1059"),
    ],
)
def test_a_long_list_is_counted_only_a_little_beyond_its_page(engineer, as_user, query, count, paging, first):
    Device.objects.bulk_create(Device(fcc_id=f"D{at}", search_text=f"d{at}") for at in range(1060))
    page = html.fromstring(as_user(engineer).get(f"/devices/?{query}").text)
    places = ("//h1/small", "//nav[@aria-label='Pages']", "//tbody/tr/td[2]")
    assert [page.xpath(f"normalize-space({place})") for place in places] == [count, paging, first]


def test_postgresql_has_an_index_for_the_search(db):
    indexes = connection.introspection.get_constraints(connection.cursor(), Device._meta.db_table)
    assert ("device_search" in indexes) == (connection.vendor == "postgresql")

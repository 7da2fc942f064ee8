from dataclasses import replace
from decimal import Decimal

import pytest
from django.db import DatabaseError, transaction

from evaluations.models import DocumentPiece, Lab, LabChange, LibraryDocument, LibraryItem, LibraryRevision
from evaluations.records.devices.changes import Actor
from evaluations.records.library import revisions
from evaluations.records.library.contents import BandGain, Remark, content_of
from evaluations.records.refusals import RefusedError
from tests.shelved import antenna, checked, module


def test_a_module_comes_back_as_it_went_in(engineer):
    content = module()
    stored = content_of(revisions.create(content, Actor.of(engineer)))
    assert (stored.device, stored.conditions) == (content.device, content.conditions)
    assert [held.name for held in stored.documents] == ["grant.txt"]
    assert stored.citations["fcc_id"].locus.place == "Line 1"


@pytest.mark.parametrize(("mhz", "dbi"), [("2440", "2.5"), ("5200", "4.0"), ("900", "1")])
def test_an_antenna_has_its_highest_gain_in_a_band(engineer, reviewer, mhz, dbi):
    bands = [("2.0", "2400", "2500"), ("2.5", "2400", "2450"), ("4.0", "5150", "5850"), ("1",)]
    content = replace(antenna(), gains=tuple(BandGain(*map(Decimal, band)) for band in bands))
    gain, _ = content_of(checked(content, engineer, reviewer)).gain_at(Decimal(mhz))
    assert str(gain.gain_dbi) == dbi


def test_whoever_changed_a_draft_cannot_check_it_unless_the_lab_allows(engineer, reviewer):
    draft = revisions.create(module(), Actor.of(engineer))
    draft = revisions.change(draft, 1, replace(module(), name="M2"), Actor.of(reviewer))
    with pytest.raises(revisions.OwnWorkError):
        revisions.check(draft, 2, Actor.of(reviewer))
    Lab.objects.update(allow_self_issue=True)
    assert revisions.check(draft, 2, Actor.of(reviewer)).is_own_work
    assert LabChange.objects.first().lines == ["It is their own work, which the lab allows."]


def test_an_edit_after_the_checker_looked_is_refused(engineer, reviewer):
    draft = revisions.create(module(), Actor.of(engineer))
    revisions.change(draft, 1, replace(module(), name="M2"), Actor.of(engineer))
    with pytest.raises(revisions.StaleError):
        revisions.check(draft, 1, Actor.of(reviewer))


def test_no_module_is_checked_over_an_open_question(engineer, reviewer):
    with pytest.raises(RefusedError, match="ERP or conducted"):
        checked(replace(module(), questions=(Remark("ERP or conducted?"),)), engineer, reviewer)


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: LibraryRevision.objects.update(reason="x"),
        lambda: LibraryRevision.objects.all().delete(),
        lambda: LibraryDocument.objects.update(name="x"),
        lambda: LibraryDocument.objects.all().delete(),
        lambda: DocumentPiece.objects.update(data=b"x"),
        lambda: DocumentPiece.objects.all().delete(),
    ],
)
def test_the_database_keeps_a_checked_revision(engineer, reviewer, attempt):
    checked(module(), engineer, reviewer)
    with pytest.raises(DatabaseError, match="permanent"), transaction.atomic():
        attempt()


def test_only_the_last_checked_revision_of_an_item_in_use_can_be_added(engineer, reviewer):
    first = checked(module(), engineer, reviewer)
    second = revisions.revise(first.item, "New grant", Actor.of(engineer))
    assert list(LibraryRevision.objects.addable()) == [first]
    revisions.check(second, 1, Actor.of(reviewer))
    assert list(LibraryRevision.objects.addable()) == [second]
    revisions.retire(first.item, "No longer made", Actor.of(reviewer))
    assert not LibraryRevision.objects.addable()


def test_a_twin_is_noticed_and_leaves_nothing(engineer):
    revisions.create(module(), Actor.of(engineer))
    with pytest.raises(revisions.TwinError, match="2ABCD-M1"):
        revisions.create(replace(module(), name="Again"), Actor.of(engineer))
    assert LibraryItem.objects.count() == 1

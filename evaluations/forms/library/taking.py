"""Take a draft from documents, from a device or from the last revision. The pages and the API both do it so."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from ...models import Device, LibraryRevision
from ...records.devices.attachments import Attached
from ...records.devices.changes import Actor
from ...records.library import revisions
from ...records.library.contents import ModuleContent, content_of
from ...records.library.from_device import module_from_device
from ...records.library.from_documents import module_from_documents
from ...records.refusals import RefusedError
from ...records.reports.authorship import unreviewed_authors


@dataclass(frozen=True)
class Taking:
    actor: Actor
    # The item's last revision, and for a draft the version that was seen. None for a new module.
    last: LibraryRevision | None = None
    version: int = 0
    reason: str = ""

    def from_documents(self, documents: Sequence[Attached], *, may_copy: bool) -> LibraryRevision:
        """With none, a new revision starts as the last one."""
        if not documents and self.last and self.last.is_checked:
            return revisions.revise(self.last.item, self.reason, self.actor)
        return self._keep(module_from_documents(documents, self._earlier(), may_copy=may_copy), ())

    def from_device(self, device: Device, radio_names: Collection[str]) -> LibraryRevision:
        """Whoever could not issue the device's report cannot check its figures here either."""
        content = module_from_device(device, radio_names, self._earlier())
        markets = device.evaluations.filter(active=True).values_list("market", flat=True)
        return self._keep(content, {key for one in markets for key in unreviewed_authors(device, one, device.version)})

    def _earlier(self) -> ModuleContent | None:
        content = content_of(self.last) if self.last else None
        if content is None or isinstance(content, ModuleContent):
            return content
        raise RefusedError("An antenna is typed. Start its revision with a reason alone, and then correct that.")

    def _keep(self, content: ModuleContent, authors: Collection[int]) -> LibraryRevision:
        if self.last is None:
            return revisions.create(content, self.actor, authors)
        if not self.last.is_checked:
            return revisions.change(self.last, self.version, content, self.actor, authors)
        return revisions.revise(self.last.item, self.reason, self.actor, content, authors)

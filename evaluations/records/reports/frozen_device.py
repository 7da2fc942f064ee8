"""A device as a report froze it, for a copy to start from."""

from dataclasses import replace
from datetime import datetime

from ...models import Document, Report
from ...models.snapshot import SourcesData
from ...rules import inputs
from ..devices.attachments import Attached
from ..devices.citations import addressed
from ..devices.citing import Sourcing
from ..devices.copying import Inheritance
from ..devices.imports import still_true
from .frozen_sources import citations_in
from .snapshots import imports_in, record_in


def as_frozen_in(report: Report, now: Inheritance) -> Inheritance:
    """`now` is its device today, which alone knows the mappings and what customers declared."""
    if now.version == report.device_version:
        return now
    snapshot = report.snapshot
    record = record_in(snapshot)
    # The first release froze no sources.
    sources = snapshot.get("sources") or SourcesData(documents=[], acts=[], locus_fields=[], terms=[], cited={})
    return Inheritance(
        report.device_version,
        record,
        _sourcing(sources, record.device, now.sourcing),
        imports_in(snapshot),
        still_true(now.import_findings, now.record.device, record.device, ()),
        snapshot.get("pictures", []),
    )


def _sourcing(sources: SourcesData, device: inputs.Device, now: Sourcing) -> Sourcing:
    attached = _still_kept(sources, now)
    hashes = {document.sha256 for document in attached}
    paths = [found.path for _, found in addressed(device)]
    cited = citations_in(sources, paths)
    for path, source in cited.items():
        # The device's own inputs keep what was declared in their citations, and its parts' in the departures.
        declared = later.declared if "." not in path and (later := now.cited.get(path)) else None
        if declared and declared.sha256 in hashes:
            cited[path] = replace(source, declared=declared)
    departures = [departure for departure in now.departures if departure.sha256 in hashes]
    return Sourcing(attached, {path: cited.get(path) for path in paths}, departures)


def _still_kept(sources: SourcesData, now: Sourcing) -> list[Attached]:
    """A document that the report does not cite may have been removed since."""
    listed = [document["sha256"] for document in sources["documents"]]
    kept = set(Document.objects.filter(sha256__in=listed).values_list("sha256", flat=True))
    present = {document.sha256: document for document in now.attached}
    return [
        replace(
            present.get(document["sha256"]) or Attached(document["sha256"], document["name"]),
            kind=document["kind"],
            user_name=document["user_name"],
            at=datetime.fromisoformat(document["at"]),
        )
        for document in sources["documents"]
        if document["sha256"] in kept
    ]

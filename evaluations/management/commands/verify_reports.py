from collections.abc import Mapping
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from ...models import Attachment, LibraryDocument, OldJobFile, Picture, Report
from ...records.documents.checking import check_documents
from ...records.reports.cited_documents import document_faults_of
from ...records.reports.papers import paper_faults_of
from ...records.reports.snapshots import JUDGED_OTHERWISE, faults_of
from ..checks import require_current_database

_SEE_THE_CHANGE = (
    "To see the verdicts and margins before and after, open Library > What would change, and choose “The installed "
    "rules” (/what-would-change/?change=installed)."
)


class Command(BaseCommand):
    help = "Check every issued PDF and every kept document against its SHA-256, and recompute each snapshot."

    def handle(self, *args: Any, **options: Any) -> None:
        require_current_database()
        # Before the documents, so that each one which these cite was there to be checked.
        issued = list(Report.objects.filter(state=Report.State.ISSUED).order_by("id").values_list("pk", flat=True))
        is_whole = check_documents()
        failures = [self._check_reports(issued, is_whole), self._name_damaged(is_whole)]
        if any(failures):
            raise CommandError(". ".join(filter(None, failures)))
        self.stdout.write(f"Issued reports checked: {len(issued)}. All verify.")
        if is_whole:
            self.stdout.write(f"Documents checked: {len(is_whole)}. All are whole.")

    def _check_reports(self, keys: list[int], is_whole: Mapping[str, bool]) -> str:
        failed = []
        is_any_judged_otherwise = False
        for key in keys:
            report = Report.objects.get(pk=key)
            if faults := faults_of(report) + paper_faults_of(report) + document_faults_of(report, is_whole):
                failed.append(report.number)
                self.stdout.write(f"{report.number}: {'; '.join(faults)}.")
                is_any_judged_otherwise |= any(JUDGED_OTHERWISE in fault for fault in faults)
        if is_any_judged_otherwise:
            self.stdout.write(_SEE_THE_CHANGE)
        return f"{len(failed)} of {len(keys)} issued reports do not verify: {', '.join(failed)}" if failed else ""

    def _name_damaged(self, is_whole: Mapping[str, bool]) -> str:
        damaged = [sha256 for sha256, whole in is_whole.items() if not whole]
        for sha256 in damaged:
            places = [
                *Attachment.objects.filter(document__sha256=sha256).values_list("name", "device_id"),
                *Picture.objects.filter(document__sha256=sha256).values_list("name", "device_id"),
            ]
            held = [f"“{name}” of device {device_id}" for name, device_id in places]
            of_jobs = OldJobFile.objects.filter(document__sha256=sha256).values_list("name", "job__name")
            held += (f"“{name}” of the old job “{job}”" for name, job in of_jobs)
            in_library = LibraryDocument.objects.filter(document__sha256=sha256).values_list("name", flat=True)
            held += (f"“{name}” in the library" for name in dict.fromkeys(in_library))
            names = ", ".join(held) or "on no device"
            self.stdout.write(f"Document {sha256} ({names}) does not match its SHA-256.")
        return f"{len(damaged)} of {len(is_whole)} documents are damaged" if damaged else ""

"""Report numbers. A number is printed in its PDF, so an issue holds one while it renders.

Another issue meanwhile takes the next. A number whose issue fails is free again, and goes to the next report.
"""

import contextlib
import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, count

from django.utils import timezone

from ...models import Lab, Report
from ...models.lab import HIGHEST_NUMBER
from ..locks import exclusive, if_free
from ..refusals import RefusedError

SAMPLE_NUMBER = "SAMPLE-{}"
_REVISED = re.compile(r"(.*) Rev\. ([0-9]{1,9})")


@dataclass(frozen=True)
class Number:
    text: str
    # None for a sample, and for a revision that keeps its number. They take none of the lab's numbers.
    sequence: int | None = None
    # The lab's next number when this was chosen, and those that other issues were holding.
    started_at: int = 0
    held_by_others: tuple[int, ...] = ()

    def spend(self) -> None:
        """Call this in the transaction that stores the report."""
        if self.sequence is None:
            return
        next_number, listed = Lab.objects.select_for_update().values_list("next_number", "open_numbers").get()
        still_open = set(listed) - {self.sequence}
        # Otherwise a later number is issued already, or an admin has set another meanwhile.
        if self.started_at <= next_number <= self.sequence:
            still_open |= {each for each in self.held_by_others if each >= next_number}
            next_number = self.sequence + 1
        Lab.objects.update(next_number=next_number, open_numbers=sorted(still_open))


def _is_issued(text: str) -> bool:
    return Report.objects.filter(number=text, state=Report.State.ISSUED).exists()


def _next_revision_of(number: str) -> str:
    revised = _REVISED.fullmatch(number)
    first_number = revised[1] if revised else number
    texts = (f"{first_number} Rev. {revision}" for revision in count(int(revised[2]) + 1 if revised else 1))
    return next(text for text in texts if not _is_issued(text))


@contextlib.contextmanager
def held_number(report: Report, lab: Lab) -> Iterator[Number]:
    if lab.keep_number and report.replaces_id:
        # Only one submission can replace a report at a time, so nobody else wants this number.
        yield Number(_next_revision_of(Report.objects.values_list("number", flat=True).get(pk=report.replaces_id)))
        return
    if report.evaluation.device.sample:
        with exclusive("sample-number"):
            yield Number(next(text for text in map(SAMPLE_NUMBER.format, count(1)) if not _is_issued(text)))
        return
    held_by_others = []
    for sequence in chain(lab.open_numbers, count(lab.next_number)):
        if sequence > HIGHEST_NUMBER:
            raise RefusedError(f"The next report number is above {HIGHEST_NUMBER:,}. Have an admin set a lower one.")
        with if_free(f"number-{sequence}") as is_held:
            if not is_held:
                held_by_others.append(sequence)
                continue
            # Its last holder may have spent it since the lab was read.
            next_number, still_open = Lab.objects.values_list("next_number", "open_numbers").get()
            text = lab.report_number(sequence, timezone.localdate().year, report.evaluation.place.name)
            if (sequence >= next_number or sequence in still_open) and not _is_issued(text):
                yield Number(text, sequence, min(lab.next_number, next_number), tuple(held_by_others))
                return


def doubt_on_numbers(lab: Lab) -> str:
    """The warning that stands from a restore until an admin has checked the next number."""
    if lab.restored_to is None:
        return ""
    return (
        f"The records were restored from a backup of {timezone.localtime(lab.restored_to):%Y-%m-%d %H:%M %Z}. "
        f"Reports issued after that are missing here, so their numbers could be given out again. The next is "
        f"{lab.next_number}. An admin ends this warning by checking it under the lab's details."
    )

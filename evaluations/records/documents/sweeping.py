"""Remove the bytes that no device has, old pictures of pages, and old requests."""

import logging
import time
from datetime import timedelta

from django.db import connection, transaction
from django.utils import timezone

from ...models import Document, PagePicture
from ..locks import if_free
from ..once import forget_old_requests

# An import page that is left open over a weekend still finds its files.
KEPT_UNATTACHED = timedelta(days=7)
_KEPT_DRAWN = timedelta(days=30)
_FIRST_AFTER_S = 60
_SWEEP_EVERY_S = 60 * 60
_log = logging.getLogger(__name__)


def sweep() -> None:
    forget_old_requests()
    PagePicture.objects.filter(drawn_at__lt=timezone.now() - _KEPT_DRAWN).delete()
    old = Document.objects.filter(uploaded_at__lt=timezone.now() - KEPT_UNATTACHED)
    loose = old.filter(attachments=None, printed_as=None, cited_by=None, old_job_files=None, in_library=None)
    for key in list(loose.values_list("pk", flat=True)):
        with transaction.atomic():
            # Sending it again and attaching it take this lock too.
            document = Document.objects.select_for_update().filter(pk=key).first()
            if document and loose.filter(pk=key).exists():
                document.delete()


def keep_sweeping() -> None:
    time.sleep(_FIRST_AFTER_S)
    while True:
        try:
            with if_free("sweep") as is_ours:
                if is_ours:
                    sweep()
        except Exception:
            _log.exception("Loose documents could not be removed.")
        finally:
            connection.close()
        time.sleep(_SWEEP_EVERY_S)

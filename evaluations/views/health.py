import logging

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, HttpResponse

from ..models import Lab
from ..records.database import probe_writing
from ..records.outages import Outage, outage_of

logger = logging.getLogger(__name__)


@login_not_required
def healthz(request: HttpRequest) -> HttpResponse:
    """With `?reads`, it is for a load balancer, which should keep a server that can still be read."""
    supposed = Outage.DOWN
    try:
        Lab.objects.exists()
        supposed = Outage.WRITE_REFUSED
        if "reads" not in request.GET:
            probe_writing()
    except (Error, OSError) as error:
        cause = (outage_of(error) or supposed).value
        logger.error("%s %s", cause, error)
        return HttpResponse(f"{cause}\n", status=503, content_type="text/plain")
    return HttpResponse("ok\n", content_type="text/plain")

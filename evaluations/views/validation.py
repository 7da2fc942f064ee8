import platform

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from .. import __version__
from ..exhibit import renderer, validation
from ..exhibit.frame import Frame
from ..models import Lab
from ..records.devices.changes import Actor
from ..records.devices.evaluating import rules_fingerprint
from ..records.reports.documents import letterhead
from ..rules.known_answers import EXAMPLES, run
from .access import ADMINISTER, needs
from .downloads import pdf_response


def _facts(request: HttpRequest) -> dict[str, str]:
    return {
        "Software": f"RF Exposure Lab {__version__}",
        "Rules' code": rules_fingerprint(),
        "Platform": f"Python {platform.python_version()} on {platform.system()} {platform.machine()}",
        "Run": f"{timezone.localtime():%Y-%m-%d %H:%M %Z} by {Actor.of(request.user).name}",
    }


@needs(ADMINISTER)
def page(request: HttpRequest) -> HttpResponse:
    outcomes = [run(example) for example in EXAMPLES]
    context = {
        "about": validation.ABOUT,
        "facts": _facts(request).items(),
        "rows": validation.rows_of(outcomes),
        "statement": validation.statement(outcomes),
        "verdict": "pass" if all(each.agrees for each in outcomes) else "fail",
    }
    return render(request, "validation.html", context)


@needs(ADMINISTER)
def pdf(request: HttpRequest) -> HttpResponse:
    document = validation.validation_document([run(example) for example in EXAMPLES], _facts(request))
    frame = Frame(letterhead(Lab.objects.get()))
    return pdf_response(
        request, lambda: renderer.render(document, frame).pdf, "RF-Exposure-Lab", __version__, "validation"
    )

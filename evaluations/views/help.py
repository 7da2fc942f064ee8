"""The manual, served from its own Markdown files, so that it needs no network."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import FileResponse, Http404, HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.safestring import mark_safe
from markdown_it import MarkdownIt

# The page of the manual, by the names of the routes that it explains.
_ROUTES = {
    "start.md": ("first_admin",),
    "enter.md": ("new_device", "device"),
    "import.md": ("import_new", "import_into"),
    "documents.md": ("documents", "remove_document", "sources", "source", "document_place"),
    "results.md": ("results", "quick_check"),
    "results.md#find-and-compare-devices": ("devices", "compare", "history"),
    "review.md": ("queue", "together", "decide_together", "report", "decide", "reports", "submit", "submit_ready"),
    "review.md#verify-a-pdf": ("verify",),
    "changes.md": ("start_change", "describe_change"),
    "changes.md#answer-a-certification-bodys-query": ("record_query", "record_reply"),
    "what-would-change.md": ("what_would_change", "start_revision"),
    "issued-elsewhere.md": ("mark_elsewhere", "correct_elsewhere", "check_elsewhere"),
    "old-jobs.md": ("old_jobs", "answer_old_job"),
    "where-used.md": ("where_used", "used_item", "used_revision", "used_document", "used_rules", "used_value"),
    "library.md": ("library", "library_item", "library_revision", "new_module", "module_from_device", "new_antenna"),
    "library.md#correct-a-draft": ("edit_draft", "decide_draft"),
    "library.md#make-a-new-revision": ("revise_item", "revise_from_device"),
    "checking.md": ("check_exhibit",),
    "api.md": ("account",),
    "admin.md#add-a-user": ("home", "password_change"),
    "admin.md#validate-the-installation": ("validation",),
    "admin.md#read-the-audit-trail": ("audit_trail",),
    "mail-and-sign-on.md#mail": ("password_reset", "password_set"),
}
_PAGE_OF = {route: page for page, routes in _ROUTES.items() for route in routes}


def help_url(request: HttpRequest) -> str:
    route = request.resolver_match.url_name if request.resolver_match else None
    return reverse("help") + _PAGE_OF.get(route or "", "")


@cache
def _files() -> dict[str, Path]:
    folder: Path = settings.MANUAL_DIR
    return {path.relative_to(folder).as_posix(): path for path in folder.rglob("*") if path.is_file()}


def _html_of(text: str) -> str:
    """Each heading gets the anchor that a code host gives it, so that a link works in both places."""
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table")
    tokens = markdown.parse(text)
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", re.sub(r"[^\w -]", "", following.content.lower()).replace(" ", "-"))
        elif token.type == "table_open":
            token.attrSet("class", "table")
    return str(markdown.renderer.render(tokens, markdown.options, {}))


@login_not_required
def page(request: HttpRequest, name: str = "index.md") -> HttpResponseBase:
    if not (path := _files().get(name)):
        raise Http404
    if path.suffix != ".md":
        return FileResponse(path.open("rb"))
    text = path.read_text("utf-8")
    context = {
        "title": text.partition("\n")[0].removeprefix("# "),
        "manual": mark_safe(_html_of(text)),
        "name": name,
        "pages": _contents(),
    }
    return render(request, "help.html", context)


@cache
def _contents() -> list[tuple[str, str]]:
    """The title and the file of each page, as the index lists them."""
    links = re.findall(r"\[(.*?)\]\((.*?\.md)\)", _files()["index.md"].read_text("utf-8"))
    return [("The manual", "index.md"), *links]

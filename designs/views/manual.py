"""The manual in docs/, shown inside the application."""

from functools import cache
from itertools import pairwise
from pathlib import Path

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.utils.text import slugify
from django.views.decorators.http import require_safe
from markdown_it import MarkdownIt

from designs.assets import DOCS_DIR
from designs.engine.members import all_kinds

_CONTENTS = ("using", "buildings", "schedules", "teams", "packages", "inputs", "programs")


@cache
def _files() -> dict[str, Path]:
    """Addresses follow the files' names, so the manual's links work as they are written."""
    return {path.relative_to(DOCS_DIR).as_posix(): path for path in DOCS_DIR.rglob("*.md")}


@cache
def _html(page: str) -> str:
    markdown = MarkdownIt().enable("table")
    tokens = markdown.parse(_files()[page].read_text(encoding="utf-8"))
    for token, following in pairwise(tokens):
        if token.type == "heading_open":
            token.attrSet("id", slugify(following.content))
    html: str = markdown.renderer.render(tokens, markdown.options, {})
    html = html.replace("<table>", '<div class="scroll" tabindex="0"><table class="table">')
    return mark_safe(html.replace("</table>", "</table></div>"))


@cache
def _title(page: str) -> str:
    return _files()[page].read_text(encoding="utf-8").partition("# ")[2].partition("\n")[0]


@login_not_required
@require_safe
def manual(request: HttpRequest, page: str) -> HttpResponse:
    if page not in _files():
        raise Http404
    kinds = {f"kinds/{kind.name}.md": kind for kind in all_kinds()}
    contents = {
        "Manual": {f"{name}.md": _title(f"{name}.md") for name in _CONTENTS},
        "Method and limits": {name: kind.title for name, kind in kinds.items()},
    }
    context = {
        "page": page,
        "title": _title(page),
        "text": _html(page),
        "contents": contents,
        "kind": kinds.get(page),
    }
    return render(request, "manual.html", context)

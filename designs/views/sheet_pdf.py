from uuid import UUID

from django.core.exceptions import BadRequest
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.models.projects import Paper
from designs.services.access import revision_for, user_of
from designs.services.sheet_pdfs import revision_pdf
from designs.sheets.pdf import PdfUnavailable
from designs.views.downloads import download

_PAPERS = {"": ""} | {paper.lower(): paper for paper in Paper.values}


@require_safe
def sheet_pdf(request: HttpRequest, member_id: UUID, number: int) -> HttpResponseBase:
    """`?paper=A4` or `Letter` overrides the project's; `?summary=1` leaves out the working."""
    revision = revision_for(user_of(request), member_id, number)
    member, paper = revision.member, _PAPERS.get(request.GET.get("paper", "").lower())
    if paper is None:
        raise BadRequest("The paper is Letter or A4.")
    summary = request.GET.get("summary") == "1"
    try:
        pdf = revision_pdf(revision, paper, summary_only=summary)
    except PdfUnavailable as missing:
        context = {"revision": revision, "how_to_install": str(missing)}
        return render(request, "packages/no_pdf.html", context, status=503)
    name = (member.project.job_number, revision.name, f"rev {number}", "summary" if summary else "")
    return download(pdf, *name, extension="pdf", inline=True)

"""A project's packages, as its collaborators see them."""

from datetime import timedelta
from uuid import UUID

from django import forms
from django.contrib import messages
from django.db.models import Count, Q
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh

from designs.models import Revision
from designs.models.members import UNVERIFIED
from designs.models.packages import Package, PackageLink, PackageState
from designs.services import rechecks
from designs.services.access import Right, project_for, require, user_of
from designs.services.packages import records
from designs.services.packages.changes import entry_signature
from designs.services.refusal import Refused
from designs.views.asking import site_url
from designs.views.downloads import download

_LONG_WAIT = timedelta(seconds=45)


class LinkForm(forms.ModelForm[PackageLink]):
    class Meta:
        model = PackageLink
        fields = ["recipient"]
        labels = {"recipient": "Who is it for? (optional)"}


@require_safe
def packages(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    listed = project.packages.defer("changes").annotate(sheets=Count("entries"))
    context = {"project": project, "packages": listed.order_by("-created_at")}
    return render(request, "packages/list.html", context)


@require_safe
def package(request: HttpRequest, package_id: UUID) -> HttpResponse:
    return _page(request, _package_for(request, package_id), LinkForm())


@require_safe
def progress(request: HttpRequest, package_id: UUID) -> HttpResponse:
    package = _package_for(request, package_id)
    if package.state != PackageState.BUILDING:
        return HttpResponseClientRefresh()
    return render(request, "packages/progress.html", _progress(package))


@require_safe
def pdf(request: HttpRequest, package_id: UUID) -> HttpResponseBase:
    return package_download(_issued(_package_for(request, package_id)))


@require_POST
def discard(request: HttpRequest, package_id: UUID) -> HttpResponse:
    package = _package_for(request, package_id, Right.EDIT)
    try:
        records.discard(package, user_of(request))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect("packages", package.project_id)


@require_POST
def share(request: HttpRequest, package_id: UUID) -> HttpResponse:
    package, form = _issued(_package_to_share(request, package_id)), LinkForm(request.POST)
    if not form.is_valid():
        return _page(request, package, form)
    records.create_link(package, form.cleaned_data["recipient"], user_of(request))
    return redirect(package)


@require_POST
def revoke(request: HttpRequest, package_id: UUID, link_id: UUID) -> HttpResponse:
    package = _package_to_share(request, package_id)
    records.revoke_link(get_object_or_404(package.links, pk=link_id), user_of(request))
    messages.success(request, "The link no longer works.")
    return redirect(package)


def package_download(package: Package) -> HttpResponseBase:
    details = package.details
    name = (details["job_number"] or details["name"], package.title, f"rev {package.revision}")
    origin = "imported" if package.imported else ""
    return download(records.issued_pdf(package), *name, origin, extension="pdf")


def unverified_sheets(package: Package) -> int:
    return package.entries.filter(revision__imported__in=UNVERIFIED).count()


def _package_for(request: HttpRequest, package_id: UUID, right: Right = Right.READ) -> Package:
    package = Package.objects.filter(pk=package_id).first()
    if package is None:
        raise Http404
    package.project = project_for(user_of(request), package.project_id, right)
    return package


def _package_to_share(request: HttpRequest, package_id: UUID) -> Package:
    """An owner can make and revoke links even in an archived project."""
    package = _package_for(request, package_id)
    if not package.project.can_manage:
        require(package.project, Right.EDIT)
    return package


def _issued(package: Package) -> Package:
    if package.state != PackageState.ISSUED:
        raise Http404
    return package


def _page(request: HttpRequest, package: Package, link_form: LinkForm) -> HttpResponse:
    rechecks.advance(package.project)
    changed = rechecks.changed_in(package.project).in_bulk()
    entries = package.entries.values(
        *("revision", "revision__imported"),
        *("title_block", "summary_only", "status", "out_of_date", "revision__number"),
        *("revision__member", "revision__member__revision_number", "revision__member__deleted_at"),
    )
    context = {
        "project": package.project,
        "entries": [
            entry
            | {
                "recheck": changed.get(entry["revision"]),
                "origin": Revision(imported=entry["revision__imported"]),
                "checked": entry_signature(entry["title_block"], package.imported),
            }
            for entry in entries
        ],
        "unverified": unverified_sheets(package),
        "later": package.successors.issued().first(),
        "link_form": link_form,
        "site": site_url(request),
    }
    return render(request, "packages/package.html", context | _progress(package))


def _progress(package: Package) -> dict[str, object]:
    counts = package.entries.aggregate(total=Count("pk"), done=Count("pk", Q(rendered=True)))
    slow = timezone.now() - package.created_at > _LONG_WAIT + counts["done"] * timedelta(seconds=5)
    return {"package": package, "slow": slow, **counts}

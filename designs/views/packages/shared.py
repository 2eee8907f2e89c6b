"""One package, for someone who has its link and no account."""

import hashlib

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.models.packages import Package
from designs.views.asking import page_and_post, posted
from designs.views.packages.issued import package_download, unverified_sheets


class CompareForm(forms.Form):
    file = forms.FileField(
        label="The PDF that you hold", widget=forms.FileInput({"accept": ".pdf,application/pdf"})
    )


@login_not_required
@page_and_post
def shared(request: HttpRequest, token: str) -> HttpResponseBase:
    package = _linked(token)
    if package is None:
        return _gone(request)
    form = CompareForm(posted(request), request.FILES or None)
    context = {
        "package": package,
        "token": token,
        "form": form,
        "unverified": unverified_sheets(package),
        "later": package.successors.issued().first(),
    }
    if form.is_valid():
        digest = hashlib.sha256()
        for chunk in form.cleaned_data["file"].chunks():
            digest.update(chunk)
        issues = package.project.packages.issued()
        context["held"] = {
            "name": form.cleaned_data["file"].name,
            "sha256": digest.hexdigest(),
            "issue": issues.filter(sha256=digest.hexdigest()).first(),
        }
    return _unlisted(render(request, "packages/shared.html", context))


@login_not_required
@require_safe
def shared_pdf(request: HttpRequest, token: str) -> HttpResponseBase:
    package = _linked(token)
    return _unlisted(package_download(package)) if package else _gone(request)


def _linked(token: str) -> Package | None:
    return Package.objects.issued().filter(links__token=token).first()


def _gone(request: HttpRequest) -> HttpResponse:
    return render(request, "packages/link_gone.html", status=404)


def _unlisted(response: HttpResponseBase) -> HttpResponseBase:
    response["X-Robots-Tag"] = "noindex"
    return response

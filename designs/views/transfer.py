"""Exporting, importing and copying a whole project."""

import tempfile
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views.decorators.http import require_safe

from designs.services.access import project_for, user_of
from designs.services.archives.layout import EXTENSION
from designs.services.archives.reading import MAX_BYTES, import_archive
from designs.services.archives.writing import write_archive
from designs.services.copying import copy_project
from designs.services.refusal import Refused
from designs.views.asking import page_and_post, posted
from designs.views.downloads import download
from designs.views.projects import DetailsForm


class ImportForm(forms.Form):
    archive = forms.FileField(
        help_text=f"A .{EXTENSION} file of up to {MAX_BYTES // 2**20} MB.",
        widget=forms.FileInput({"accept": f".{EXTENSION}"}),
    )


@require_safe
def export_project(request: HttpRequest, project_id: UUID) -> HttpResponseBase:
    project = project_for(user_of(request), project_id)
    file = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    write_archive(project, file)
    file.seek(0)
    today = timezone.localdate().isoformat()
    return download(file, project.job_number, project.name, today, extension=EXTENSION)


@page_and_post
def import_project(request: HttpRequest) -> HttpResponse:
    form = ImportForm(posted(request), request.FILES or None)
    if form.is_valid():
        try:
            project = import_archive(form.cleaned_data["archive"], user_of(request))
        except Refused as refusal:
            form.add_error("archive", str(refusal))
        else:
            messages.success(request, "The project is imported. Invite its people under People.")
            return redirect(project)
    return render(request, "packages/import.html", {"form": form})


@page_and_post
def copy(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id)
    initial = {name: getattr(project, name) for name in DetailsForm.Meta.fields}
    form = DetailsForm(posted(request), initial=initial | {"name": f"Copy of {project}"[:120]})
    if form.is_valid():
        return redirect(copy_project(project, form.save(commit=False), user))
    return render(request, "packages/copy.html", {"project": project, "form": form})

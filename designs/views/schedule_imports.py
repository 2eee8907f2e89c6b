"""Importing a schedule: the upload, its preview and the confirmation."""

from collections.abc import Callable
from functools import wraps
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_POST, require_safe
from django_htmx.http import HttpResponseClientRefresh
from django_htmx.middleware import HtmxDetails

from designs.engine.members import all_kinds
from designs.exchange.schedules.table import MOST_ROWS
from designs.exchange.text import LARGEST_FILE, UnreadableFile
from designs.models.schedules import Outcome, ScheduleImport
from designs.services.access import Right, project_for, user_of
from designs.services.refusal import Refused
from designs.services.schedule_imports import (
    Outdated,
    Tally,
    has_a_task,
    start_import,
    store_import,
    tally,
)
from designs.views.asking import page_and_post, posted
from designs.views.schedule_forms import MappingForm, UploadForm

ROWS_ON_A_PAGE = 50


@page_and_post
def upload(request: HttpRequest, project_id: UUID) -> HttpResponse:
    user = user_of(request)
    project = project_for(user, project_id, Right.EDIT)
    form = UploadForm(posted(request), request.FILES or None)
    if form.is_valid():
        schedule = ScheduleImport(project=project, author=user)
        form.fill(schedule)
        try:
            start_import(schedule)
        except UnreadableFile as error:
            form.add_error("file" if schedule.file_name else "cells", str(error))
        else:
            return redirect(schedule)
    context = {
        "project": project,
        "form": form,
        "kinds": all_kinds(),
        "unfinished": project.schedule_imports.filter(author=user).only(
            "project", "file_name", "created_at"
        )[:5],
        "most_rows": MOST_ROWS,
        "megabytes": LARGEST_FILE // 2**20,
    }
    return render(request, "schedules/upload.html", context)


def _of_an_import(
    view: Callable[[HttpRequest, ScheduleImport], HttpResponse],
) -> Callable[..., HttpResponse]:
    @wraps(view)
    def find(request: HttpRequest, project_id: UUID, import_id: UUID) -> HttpResponse:
        project = project_for(user_of(request), project_id, Right.EDIT)
        schedule = project.schedule_imports.defer("source").filter(pk=import_id).first()
        if schedule:
            return view(request, schedule)
        if HtmxDetails(request):
            return HttpResponseClientRefresh()
        messages.warning(request, "That import has been stored, read again or discarded.")
        return redirect("schedule_upload", project.pk)

    return find


@page_and_post
@_of_an_import
def preview(request: HttpRequest, schedule: ScheduleImport) -> HttpResponse:
    form = MappingForm(posted(request), schedule)
    if form.is_valid():
        again = _copy(request, schedule)
        form.fill(again)
        try:
            return _replace(schedule, again)
        except UnreadableFile as error:
            form.add_error(None, str(error))
    going, counts = has_a_task(schedule), tally(schedule)
    rows = schedule.rows.only("schedule", "name", "member_id", "read", "outcome", "status", "shown")
    failing = rows.filter(outcome__in=[Outcome.NEW, Outcome.CHANGED], status="fail")
    filters = {
        "all": ("All", rows.exclude(outcome=Outcome.WAITING)),
        "error": ("Errors", rows.filter(outcome=Outcome.ERROR)),
        "new": ("New", rows.filter(outcome=Outcome.NEW)),
        "changed": ("Changed", rows.filter(outcome=Outcome.CHANGED)),
        "unchanged": ("Unchanged", rows.filter(outcome=Outcome.UNCHANGED)),
        "failing": ("Failing", failing),
    }
    sizes = {key: found.count() for key, (_, found) in filters.items()}
    show = request.GET.get("show", "")
    show = show if show in filters else "error" if counts.error else "all"
    context = {
        "project": schedule.project,
        "schedule": schedule,
        "form": form,
        "tally": counts,
        "going": going,
        "failing": sizes["failing"],
        "filters": [(key, filters[key][0], size) for key, size in sizes.items() if size],
        "show": show,
        "page": Paginator(filters[show][1], ROWS_ON_A_PAGE).get_page(request.GET.get("page")),
    }
    return render(request, "schedules/preview.html", context)


def _copy(request: HttpRequest, schedule: ScheduleImport) -> ScheduleImport:
    names = (
        "project",
        "file_name",
        "source",
        "encoding",
        "default_kind",
        "sheet_kinds",
        "mapping",
        "clear_others",
    )
    return ScheduleImport(
        author=user_of(request), **{name: getattr(schedule, name) for name in names}
    )


def _replace(schedule: ScheduleImport, again: ScheduleImport) -> HttpResponse:
    start_import(again)
    schedule.delete()
    return redirect(again)


@require_safe
@_of_an_import
def progress(request: HttpRequest, schedule: ScheduleImport) -> HttpResponse:
    counts = tally(schedule)
    if not (counts.waiting and has_a_task(schedule)):
        return HttpResponseClientRefresh()
    context = {"project": schedule.project, "schedule": schedule, "tally": counts}
    return render(request, "schedules/progress.html", context)


@require_POST
@_of_an_import
def confirm(request: HttpRequest, schedule: ScheduleImport) -> HttpResponse:
    try:
        counts = store_import(schedule, user_of(request))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return redirect(schedule)
    except Outdated:
        messages.warning(
            request,
            "Nothing was imported: the project changed after the preview was made. This preview "
            "is new. Look it over, then confirm again.",
        )
        try:
            return _replace(schedule, _copy(request, schedule))
        except UnreadableFile as error:  # a newer release may read more strictly
            messages.error(request, str(error))
            return redirect("schedule_upload", schedule.project_id)
    messages.success(request, _summary(counts))
    if stale := schedule.project.members.live().filter(out_of_date=True).count():
        messages.warning(request, f"{stale:,} member{pluralize(stale, ' is,s are')} out of date.")
    return redirect(schedule.project)


def _summary(counts: Tally) -> str:
    return (
        f"Imported: {counts.new:,} new, {counts.changed:,} changed, {counts.unchanged:,} unchanged."
    )


@require_POST
@_of_an_import
def discard(request: HttpRequest, schedule: ScheduleImport) -> HttpResponse:
    schedule.delete()
    return redirect("schedule_upload", schedule.project_id)

"""A project's log."""

from uuid import UUID

from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from designs.services.access import project_for, user_of
from designs.views.asking import search_text

_PAGE_SIZE = 100


@require_safe
def activity(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    search = search_text(request)
    entries = project.activity.select_related("member")
    for word in search.split():
        entries = entries.filter(Q(text__icontains=word) | Q(actor_name__icontains=word))
    page = Paginator(entries, _PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"project": project, "page": page, "search": search}
    return render(request, "sharing/activity.html", context)

from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from designs.services.access import project_for, user_of


def project(request: HttpRequest, project_id: UUID) -> HttpResponse:
    project = project_for(user_of(request), project_id)
    context = {"project": project, "members": project.members.live()}
    return render(request, "projects/members.html", context)

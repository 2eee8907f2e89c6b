from django.urls import path

from designs.urls import PROJECT
from designs.views import projects

urlpatterns = [
    path("", projects.project_list, name="project_list"),
    path("projects/new/", projects.create, name="project_create"),
    path(PROJECT + "settings/", projects.settings, name="project_settings"),
    path(PROJECT + "settings/archive/", projects.archive, name="project_archive"),
]

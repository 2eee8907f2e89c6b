from django.urls import path

from designs.views import projects

urlpatterns = [
    path("", projects.project_list, name="project_list"),
    path("projects/new/", projects.create, name="project_create"),
    path("projects/<uuid:project_id>/settings/", projects.settings, name="project_settings"),
    path("projects/<uuid:project_id>/settings/archive/", projects.archive, name="project_archive"),
]

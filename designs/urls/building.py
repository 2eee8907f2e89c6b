from django.urls import path
from django.views.generic import RedirectView

from designs.views import member_table

_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("projects/<uuid:project_id>/", member_table.project, name="project"),
    path("projects/example/", _unbuilt, name="project_example"),
    path("projects/<uuid:project_id>/load-path/", _unbuilt, name="load_path"),
    path("projects/<uuid:project_id>/settings/basis/", _unbuilt, name="project_basis"),
]

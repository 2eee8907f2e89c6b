from django.urls import path
from django.views.generic import RedirectView

_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("projects/<uuid:project_id>/packages/", _unbuilt, name="packages"),
    path(
        "members/<uuid:member_id>/revisions/<int:number>/sheet.pdf", _unbuilt, name="revision_pdf"
    ),
    path("projects/import/", _unbuilt, name="project_import"),
]

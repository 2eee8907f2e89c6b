from django.urls import path
from django.views.generic import RedirectView

from designs.views import sheet_pdf

_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("projects/<uuid:project_id>/packages/", _unbuilt, name="packages"),
    path(
        "members/<uuid:member_id>/revisions/<int:number>/sheet.pdf",
        sheet_pdf.sheet_pdf,
        name="revision_pdf",
    ),
    path("projects/import/", _unbuilt, name="project_import"),
]

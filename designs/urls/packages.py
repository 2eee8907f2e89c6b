from django.urls import path

from designs.urls import MEMBER, PROJECT
from designs.views import sheet_pdf, transfer
from designs.views.packages import compose, issued, logo, shared

_PACKAGE = "packages/<uuid:package_id>/"

urlpatterns = [
    path(
        MEMBER + "revisions/<int:number>/sheet.pdf",
        sheet_pdf.sheet_pdf,
        name="revision_pdf",
    ),
    path(PROJECT + "packages/", issued.packages, name="packages"),
    path(PROJECT + "packages/new/", compose.compose, name="package_new"),
    path(_PACKAGE, issued.package, name="package"),
    path(_PACKAGE + "progress/", issued.progress, name="package_progress"),
    path(_PACKAGE + "package.pdf", issued.pdf, name="package_pdf"),
    path(_PACKAGE + "discard/", issued.discard, name="package_discard"),
    path(_PACKAGE + "links/", issued.share, name="package_share"),
    path(_PACKAGE + "links/<uuid:link_id>/revoke/", issued.revoke, name="package_link_revoke"),
    path("issued/<slug:token>/", shared.shared, name="shared_package"),
    path("issued/<slug:token>/package.pdf", shared.shared_pdf, name="shared_package_pdf"),
    path(PROJECT + "settings/logo/", logo.change_logo, name="project_logo"),
    path(PROJECT + "settings/copy/", transfer.copy, name="project_copy"),
    path(PROJECT + "settings/export/", transfer.export_project, name="project_export"),
    path("projects/import/", transfer.import_project, name="project_import"),
]

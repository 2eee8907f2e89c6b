from django.urls import include, path

from designs.views import errors, health, manual, resend, verification

handler400 = errors.bad_request
handler500 = errors.server_error

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("resend/", resend.resend, name="resend"),
    path("help/<path:page>", manual.manual, name="manual"),
    path("verification/", verification.verification, name="verification"),
    path("verification/<slug:kind>/", verification.verification, name="verification_kind"),
    path("", include("designs.urls.projects")),
    path("", include("designs.urls.members")),
    path("", include("designs.urls.teams")),
    path("", include("designs.urls.packages")),
    path("", include("designs.urls.building")),
    path("", include("designs.urls.schedules")),
    path("", include("designs.urls.api")),
]

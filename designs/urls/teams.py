from django.urls import include, path
from django.views.generic import RedirectView

_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("accounts/", include("allauth.urls")),
    path("accounts/profile/", _unbuilt, name="profile"),
    path("projects/<uuid:project_id>/people/", _unbuilt, name="collaborators"),
    path("projects/<uuid:project_id>/activity/", _unbuilt, name="activity"),
    path("members/<uuid:member_id>/history/", _unbuilt, name="member_history"),
]

from django.urls import include, path
from django.views.generic import RedirectView

from designs.views import activity, collaborators, invitations

_PROJECT = "projects/<uuid:project_id>/"
_unbuilt = RedirectView.as_view(url="/")

urlpatterns = [
    path("accounts/", include("designs.urls.accounts")),
    path("invitations/<str:token>/", invitations.invitation, name="invitation"),
    path(_PROJECT + "people/", collaborators.collaborators, name="collaborators"),
    path(_PROJECT + "people/<uuid:collaborator_id>/", collaborators.change, name="collaborator"),
    path(_PROJECT + "people/leave/", collaborators.leave, name="project_leave"),
    path(
        _PROJECT + "people/invitations/<uuid:invitation_id>/revoke/",
        collaborators.revoke,
        name="invitation_revoke",
    ),
    path(_PROJECT + "activity/", activity.activity, name="activity"),
    path(_PROJECT + "send/", _unbuilt, name="project_send"),
    path("members/<uuid:member_id>/history/", _unbuilt, name="member_history"),
]

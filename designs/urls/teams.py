from django.urls import include, path

from designs.urls import MEMBER, PROJECT
from designs.views import activity, collaborators, history, invitations, reviews

_REVISION = MEMBER + "revisions/<int:number>/"

urlpatterns = [
    path("accounts/", include("designs.urls.accounts")),
    path("invitations/<str:token>/", invitations.invitation, name="invitation"),
    path(PROJECT + "people/", collaborators.collaborators, name="collaborators"),
    path(PROJECT + "people/<uuid:collaborator_id>/", collaborators.change, name="collaborator"),
    path(PROJECT + "people/leave/", collaborators.leave, name="project_leave"),
    path(
        PROJECT + "people/invitations/<uuid:invitation_id>/revoke/",
        collaborators.revoke,
        name="invitation_revoke",
    ),
    path(PROJECT + "activity/", activity.activity, name="activity"),
    path(PROJECT + "send/", reviews.send_many, name="project_send"),
    path(MEMBER + "history/", history.history, name="member_history"),
    path(MEMBER + "history/compare/", history.compare, name="member_compare"),
    path(MEMBER + "history/<int:number>/", history.revision, name="revision"),
    path(MEMBER + "send/", reviews.send, name="member_send"),
    path(MEMBER + "comments/<uuid:comment_id>/", reviews.answer, name="comment_answer"),
    path(_REVISION + "restore/", history.restore, name="revision_restore"),
    path(_REVISION + "withdraw/", reviews.withdraw, name="revision_withdraw"),
    path(_REVISION + "sign/", reviews.sign, name="revision_sign"),
    path(_REVISION + "return/", reviews.send_back, name="revision_return"),
    path(_REVISION + "comment/", reviews.comment, name="revision_comment"),
]

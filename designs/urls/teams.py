from django.urls import include, path

from designs.views import activity, collaborators, history, invitations, reviews

_PROJECT = "projects/<uuid:project_id>/"
_MEMBER = "members/<uuid:member_id>/"
_REVISION = _MEMBER + "revisions/<int:number>/"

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
    path(_PROJECT + "send/", reviews.send_many, name="project_send"),
    path(_MEMBER + "history/", history.history, name="member_history"),
    path(_MEMBER + "history/compare/", history.compare, name="member_compare"),
    path(_MEMBER + "history/<int:number>/", history.revision, name="revision"),
    path(_MEMBER + "send/", reviews.send, name="member_send"),
    path(_MEMBER + "comments/<uuid:comment_id>/", reviews.answer, name="comment_answer"),
    path(_REVISION + "restore/", history.restore, name="revision_restore"),
    path(_REVISION + "withdraw/", reviews.withdraw, name="revision_withdraw"),
    path(_REVISION + "sign/", reviews.sign, name="revision_sign"),
    path(_REVISION + "return/", reviews.send_back, name="revision_return"),
    path(_REVISION + "comment/", reviews.comment, name="revision_comment"),
]

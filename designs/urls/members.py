from django.urls import path

from designs.views import member_page, members

_NEW = "projects/<uuid:project_id>/new/<slug:kind>/"
_MEMBER = "members/<uuid:member_id>/"

urlpatterns = [
    path(_NEW, member_page.add, name="member_add"),
    path(_NEW + "preview/", member_page.add_preview, name="member_add_preview"),
    path(_MEMBER, member_page.member, name="member"),
    path(_MEMBER + "preview/", member_page.preview, name="member_preview"),
    path(_MEMBER + "revisions/<int:number>/print/", members.print_sheet, name="revision_print"),
    path(_MEMBER + "duplicate/", members.duplicate, name="member_duplicate"),
    path(_MEMBER + "rename/", members.rename, name="member_rename"),
    path(_MEMBER + "move/", members.move, name="member_move"),
    path(_MEMBER + "delete/", members.delete, name="member_delete"),
    path(_MEMBER + "restore/", members.restore, name="member_restore"),
    path("projects/<uuid:project_id>/deleted/", members.deleted, name="members_deleted"),
]

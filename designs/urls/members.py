from django.urls import path

from designs.urls import MEMBER, PROJECT
from designs.views import member_page, members

_NEW = PROJECT + "new/<slug:kind>/"

urlpatterns = [
    path(_NEW, member_page.add, name="member_add"),
    path(_NEW + "preview/", member_page.add_preview, name="member_add_preview"),
    path(MEMBER, member_page.member, name="member"),
    path(MEMBER + "preview/", member_page.preview, name="member_preview"),
    path(MEMBER + "revisions/<int:number>/print/", members.print_sheet, name="revision_print"),
    path(MEMBER + "duplicate/", members.duplicate, name="member_duplicate"),
    path(MEMBER + "rename/", members.rename, name="member_rename"),
    path(MEMBER + "move/", members.move, name="member_move"),
    path(MEMBER + "delete/", members.delete, name="member_delete"),
    path(MEMBER + "restore/", members.restore, name="member_restore"),
    path(PROJECT + "deleted/", members.deleted, name="members_deleted"),
]

import pytest
from django.core.exceptions import PermissionDenied
from django.http import Http404

from designs.services.access import Right, member_for, project_for, revision_for
from designs.services.members import delete_members


def rights_of(user, project):
    def has(right):
        try:
            project_for(user, project.pk, right)
        except PermissionDenied:
            return False
        return True

    return " ".join(right.name for right in Right if has(right))


def test_the_rights_of_each_role(project, owner, editor, checker, viewer):
    assert rights_of(owner, project) == "READ REVIEW EDIT MANAGE"
    assert rights_of(editor, project) == "READ REVIEW EDIT"
    assert rights_of(checker, project) == "READ REVIEW"
    assert rights_of(viewer, project) == "READ"


def test_an_archived_project_can_only_be_read_or_managed(project, owner, editor):
    project.archived = True
    project.save()
    assert rights_of(owner, project) == "READ MANAGE"
    assert rights_of(editor, project) == "READ"


@pytest.mark.parametrize("right", Right)
def test_an_outsider_cannot_tell_that_anything_exists(member, outsider, right):
    with pytest.raises(Http404):
        project_for(outsider, member.project_id, right)
    with pytest.raises(Http404):
        member_for(outsider, member.pk, right)
    with pytest.raises(Http404):
        revision_for(outsider, member.pk, 1, right)


def test_a_deleted_members_revisions_can_be_read_but_not_acted_on(member, project, owner):
    delete_members(project, [member], owner)
    assert revision_for(owner, member.pk, 1).name == "B1"
    with pytest.raises(Http404):
        revision_for(owner, member.pk, 1, Right.REVIEW)
    with pytest.raises(Http404):
        member_for(owner, member.pk)

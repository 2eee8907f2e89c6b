"""The one way to a project or a member: 404 for an outsider, 403 for the wrong role."""

from enum import Enum
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404

from designs.models import Member, Project, Revision, User


class Right(Enum):
    """What a request needs, with who has it."""

    READ = "its collaborators"
    REVIEW = "its owners, editors and checkers"
    EDIT = "its owners and editors"
    MANAGE = "its owners"


def user_of(request: HttpRequest) -> User:
    if not isinstance(request.user, User):
        raise PermissionDenied("Sign in first.")
    return request.user


def project_for(user: User, project_id: UUID, right: Right = Right.READ) -> Project:
    project = Project.objects.shared_with(user).filter(pk=project_id).first()
    if project is None:
        raise Http404
    require(project, right)
    return project


def member_for(
    user: User, member_id: UUID, right: Right = Right.READ, *, include_deleted: bool = False
) -> Member:
    members = Member.objects.all() if include_deleted else Member.objects.live()
    member = members.filter(pk=member_id).first()
    if member is None:
        raise Http404
    member.project = project_for(user, member.project_id, right)
    return member


def revision_for(user: User, member_id: UUID, number: int, right: Right = Right.READ) -> Revision:
    """A deleted member's revisions can still be read: packages and links cite them."""
    member = member_for(user, member_id, right, include_deleted=right is Right.READ)
    return get_object_or_404(member.revisions, number=number)


def require(project: Project, right: Right) -> None:
    """Ask for more of a project that `project_for` gave, as when a page is posted to."""
    allowed = {
        Right.READ: bool(project.role),
        Right.REVIEW: project.can_review,
        Right.EDIT: project.can_edit,
        Right.MANAGE: project.can_manage,
    }
    if allowed[right]:
        return
    if project.archived and right is not Right.MANAGE:
        raise PermissionDenied("This project is archived. An owner can reopen it in its settings.")
    raise PermissionDenied(
        f"Your role in this project is {project.role}. Only {right.value} can do this."
    )

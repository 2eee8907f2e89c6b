"""What waits for a person, across their projects."""

from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery

from designs.models import Member, Project, Role, User
from designs.models.members import ReviewState
from designs.models.reviews import Comment
from designs.services.reviews import last_step


def to_check(user: User) -> QuerySet[Member]:
    """Members sent to the user, or to nobody in particular by someone else.

    One that its checker has since edited waits for everyone else.
    """
    strict = Q(project__allow_self_check=False)
    unassigned = Q(asked__isnull=True) & ~Q(asker=user.pk)
    return (
        _members(user, Role.OWNER, Role.EDITOR, Role.CHECKER)
        .filter(review_state=ReviewState.WAITING)
        .alias(asked=last_step("assignee"), asker=last_step("author"))
        .filter(Q(asked=user.pk) | unassigned | (strict & Q(current__author=F("asked"))))
        .exclude(strict & Q(current__author=user))
        .annotate(by=last_step("author_name"), at=last_step("created_at"), note=last_step("note"))
        .order_by("at", "position")
    )


def to_correct(user: User) -> QuerySet[Member]:
    """Returned members that the user saved last or sent for checking."""
    return (
        _members(user, Role.OWNER, Role.EDITOR)
        .filter(review_state=ReviewState.RETURNED)
        .alias(sender=last_step("author", action="sent"))
        .filter(Q(current__author=user) | Q(sender=user.pk))
        .annotate(by=last_step("author_name"), at=last_step("created_at"), note=last_step("note"))
        .order_by("at")
    )


def to_answer(user: User) -> QuerySet[Comment]:
    """Open threads, on the user's work or with a word of theirs, where another spoke last."""
    replies = Comment.objects.filter(parent=OuterRef("pk"))
    latest = Comment.objects.filter(Q(pk=OuterRef("pk")) | Q(parent=OuterRef("pk")))
    latest = latest.order_by("-created_at")
    involved = Q(author=user) | Q(revision__author=user) | Q(revision__member__current__author=user)
    return (
        Comment.objects.filter(
            parent=None,
            resolved_at=None,
            revision__member__in=_members(user, Role.OWNER, Role.EDITOR, Role.CHECKER),
        )
        .filter(involved | Exists(replies.filter(author=user)))
        .alias(speaker=Subquery(latest.values("author")[:1]))
        .exclude(speaker=user.pk)
        .annotate(
            by=Subquery(latest.values("author_name")[:1]),
            at=Subquery(latest.values("created_at")[:1]),
            note=Subquery(latest.values("text")[:1]),
        )
        .order_by("at")
    )


def _members(user: User, *roles: Role) -> QuerySet[Member]:
    projects = Project.objects.filter(
        archived=False, collaborators__user=user, collaborators__role__in=roles
    )
    return Member.objects.live().filter(project__in=projects).select_related("project")

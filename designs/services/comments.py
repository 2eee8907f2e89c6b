"""Comments on a member, each thread pinned to a line of its sheet or to the whole."""

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from designs.models import Member, Revision, User
from designs.models.activity import record
from designs.models.reviews import Comment
from designs.services.refusal import Refused
from designs.sheets import anchors


def threads_of(member: Member) -> QuerySet[Comment]:
    return Comment.objects.filter(revision__member=member, parent=None)


@transaction.atomic
def start_thread(revision: Revision, anchor: str, text: str, author: User) -> Comment:
    lines = anchors(revision.calculation) | {"": ""}
    if anchor not in lines:
        raise Refused(f"Revision {revision.number} has no such line.")
    thread = _write(Comment(revision=revision, anchor=anchor, line=lines[anchor]), text, author)
    _log(thread, author, "commented on")
    return thread


@transaction.atomic
def reply(thread: Comment, text: str, author: User) -> None:
    _write(Comment(revision_id=thread.revision_id, parent=thread), text, author)
    _log(thread, author, "replied to a comment on")


@transaction.atomic
def set_resolved(thread: Comment, user: User, *, resolved: bool) -> None:
    to_change = Comment.objects.filter(pk=thread.pk, resolved_at__isnull=resolved)
    when, who = (timezone.now(), user.display_name) if resolved else (None, "")
    if to_change.update(resolved_at=when, resolver_name=who):
        _log(thread, user, f"{'resolved' if resolved else 'reopened'} a comment on")


def _write(comment: Comment, text: str, author: User) -> Comment:
    if not text:
        raise Refused("A comment needs some text.")
    comment.text, comment.author, comment.author_name = text, author, author.display_name
    comment.save()
    return comment


def _log(thread: Comment, user: User, verb: str) -> None:
    member = thread.revision.member
    where = f", at “{thread.line}”" if thread.line else ""
    record(member.project, user, f"{verb} {member.name}{where}", member)

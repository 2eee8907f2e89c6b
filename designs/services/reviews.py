"""Checking a member: send, withdraw, sign, return."""

import unicodedata
from collections.abc import Collection, Sequence
from typing import Any

from django.db import transaction
from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone

from designs.models import Member, Project, Revision, Role, User
from designs.models.activity import record
from designs.models.members import ReviewState
from designs.models.reviews import Action, Review
from designs.services.comments import threads_of
from designs.services.locking import lock_member
from designs.services.rechecks import recheck_of
from designs.services.refusal import Refused

SENDABLE = (ReviewState.UNCHECKED, ReviewState.RETURNED, ReviewState.EDITED)


def signature_of(revision: Revision) -> Review | None:
    steps = list(revision.reviews.all())  # in Python, so that a prefetch serves
    return steps[-1] if steps and steps[-1].action == Action.SIGNED else None


def checked_by(revision: Revision) -> str:
    """The title block's "checked" entry; empty for a revision that nobody has signed."""
    signature = signature_of(revision)
    if signature is None:
        return ""
    marks = {"self-checked": signature.self_checked, "imported": signature.imported}
    remarks = ", ".join(mark for mark, applies in marks.items() if applies)
    who = signature.author_initials or signature.author_name
    when = timezone.localdate(signature.created_at).isoformat()
    if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in who):
        when = "\N{LEFT-TO-RIGHT MARK}" + when  # or it is printed back to front
    return f"{who} {when} ({remarks})" if remarks else f"{who} {when}"


def steps_of(member: Member) -> QuerySet[Review]:
    return Review.objects.filter(revision__member=member)


def last_step(field: str, **conditions: object) -> Subquery:
    """For a query of members: a field of the latest step in each one's checking."""
    steps = Review.objects.filter(revision__member=OuterRef("pk"), **conditions)
    return Subquery(steps.order_by("-revision__number", "-id").values(field)[:1])


def possible_checkers(project: Project) -> QuerySet[User]:
    signing = project.collaborators.filter(user__is_active=True).exclude(role=Role.VIEWER)
    return User.objects.filter(pk__in=signing.values("user")).order_by("name")


def own_work(member: Member, people: Sequence[User]) -> list[User]:
    """Those who saved the current revision, or first wrote its inputs.

    Work does not change hands when someone else renames, recalculates or restores it. An imported
    revision has no account behind it, so there the name decides.
    """
    so_far = member.revisions.filter(number__lte=member.revision_number)
    versions = list(so_far.values_list("inputs", "author", "author_name"))
    current = versions[-1]
    first = next(version for version in versions if version[0] == current[0])
    return [
        person
        for person in people
        if any(
            person.pk == author or (author is None and person.display_name == name)
            for _, author, name in (first, current)
        )
    ]


def obstacle_to_signing(member: Member, user: User) -> str:
    if member.status == "invalid":
        return f"Revision {member.revision_number} has inputs to correct, so it cannot be signed."
    if not member.project.allow_self_check and own_work(member, [user]):
        return f"Revision {member.revision_number} is your own work, so someone else must sign it."
    return ""


def reservations(member: Member) -> list[str]:
    """What a checker must own to having seen before they sign."""
    unresolved = threads_of(member).filter(resolved_at=None).count()
    recheck = recheck_of(member.current)
    doubt = recheck.doubt if recheck else ""
    found = {
        f"it {doubt}": doubt,
        "it fails a check": member.status == "fail",
        "it is out of date": member.out_of_date,
        f"{unresolved} {'comment is' if unresolved == 1 else 'comments are'} open": unresolved,
    }
    return [text for text, applies in found.items() if applies]


@transaction.atomic
def send_for_checking(
    project: Project, members: Sequence[Member], user: User, assignee: User | None, note: str = ""
) -> None:
    """Ask for all of the members to be checked, or none. A request outlasts later edits."""
    project.lock()
    chosen = project.members.live().filter(pk__in=[member.pk for member in members])
    stored = list(chosen)
    if not stored:
        raise Refused("Choose at least one member.")
    for member in stored:
        if member.review_state not in SENDABLE:
            raise Refused(f"{member.name} is already {member.get_review_state_display().lower()}.")
        if assignee and not project.allow_self_check and own_work(member, [assignee]):
            raise Refused(f"{member.name} is the work of {assignee}, who cannot also check it.")
    asked = {"assignee": assignee, "assignee_name": assignee.display_name if assignee else ""}
    Review.objects.bulk_create(_step(each, Action.SENT, user, note, **asked) for each in stored)
    chosen.update(review_state=ReviewState.WAITING)
    only = stored[0] if len(stored) == 1 else None
    what = _title(only) if only else f"{len(stored):,} members"
    record(project, user, f"sent {what} for checking{f' to {assignee}' if assignee else ''}", only)


@transaction.atomic
def withdraw_request(member: Member, number: int, user: User) -> None:
    _lock_at(member, number)
    if member.review_state != ReviewState.WAITING:
        raise Refused(f"{member.name} is no longer waiting to be checked.")
    _take(_step(member, Action.WITHDRAWN, user), member, user, "withdrew the request to check")


@transaction.atomic
def sign(
    member: Member, number: int, user: User, note: str = "", despite: Collection[str] = ()
) -> None:
    """Sign revision `number` if it is still current, and `despite` has each of its reservations."""
    _lock_at(member, number)
    if obstacle := obstacle_to_signing(member, user):
        raise Refused(obstacle)
    if (earlier := signature_of(member.current)) and not earlier.imported:
        raise Refused(f"{earlier.author_name} has already signed revision {number}.")
    doubts = reservations(member)
    if unseen := [doubt for doubt in doubts if doubt not in despite]:
        raise Refused(f"Not signed: {' and '.join(unseen)}. Look again before you sign.")
    own = bool(own_work(member, [user]))
    signature = _step(member, Action.SIGNED, user, note, self_checked=own)
    verb = "self-checked and signed" if own else "signed"
    _take(signature, member, user, verb, f", although {' and '.join(doubts)}" if doubts else "")


@transaction.atomic
def send_back(member: Member, number: int, user: User, note: str) -> None:
    """Return a revision to its author. Returning a signed one takes the signature off it."""
    _lock_at(member, number)
    if not note:
        raise Refused("Say why you are returning it.")
    signature = signature_of(member.current)
    if signature and not may_unsign(signature, member.project, user):
        raise Refused(f"Only {signature.author_name} or an owner can withdraw this signature.")
    verb = "withdrew the signature of" if signature else "returned"
    _take(_step(member, Action.RETURNED, user, note), member, user, verb)


def may_unsign(signature: Review, project: Project, user: User) -> bool:
    return project.can_review and (signature.author_id == user.pk or project.can_manage)


def refresh_states(project: Project) -> None:
    """Set each member's `review_state` from the steps of its checking, as after an import."""
    steps = project.members.annotate(action=last_step("action"), on=last_step("revision__number"))
    rows = steps.values_list("pk", "review_state", "revision_number", "action", "on")
    for pk, stored, current, action, on in rows:
        state = _state(action, on_current=on == current)
        if state != stored:
            project.members.filter(pk=pk).update(review_state=state)


def _state(action: str | None, *, on_current: bool) -> ReviewState:
    if action == Action.SENT:
        return ReviewState.WAITING
    if action == Action.RETURNED:
        return ReviewState.RETURNED
    if action == Action.SIGNED:
        return ReviewState.CHECKED if on_current else ReviewState.EDITED
    return ReviewState.UNCHECKED


def mark_edited(project: Project, revisions: list[Revision]) -> None:
    """A signature stays with its revision, so a member with a new one is no longer checked."""
    signed = set(
        project.members.filter(review_state=ReviewState.CHECKED).values_list("pk", flat=True)
    )
    edited = [revision.member for revision in revisions if revision.member_id in signed]
    for member in edited:
        member.review_state = ReviewState.EDITED
    if edited:
        cleared = project.members.filter(pk__in=[member.pk for member in edited])
        cleared.update(review_state=ReviewState.EDITED)


def _lock_at(member: Member, number: int) -> None:
    lock_member(member)
    if member.revision_number != number:
        raise Refused(
            f"You were looking at revision {number}, but {member.current.author_name} has since "
            f"saved revision {member.revision_number}. Look at that one first."
        )


def _step(member: Member, action: Action, user: User, note: str = "", **more: Any) -> Review:
    return Review(
        revision_id=member.current_id,
        action=action,
        author=user,
        author_name=user.display_name,
        author_initials=user.initials,
        author_email=user.email,
        note=note,
        **more,
    )


def _take(step: Review, member: Member, user: User, verb: str, remark: str = "") -> None:
    step.save()
    member.review_state = _state(step.action, on_current=True)
    member.save(update_fields=["review_state"])
    record(member.project, user, f"{verb} {_title(member)}{remark}", member)


def _title(member: Member) -> str:
    return f"{member.name}, revision {member.revision_number}"

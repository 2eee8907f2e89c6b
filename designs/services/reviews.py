"""Checking a member: send, withdraw, sign, return."""

import unicodedata
from collections.abc import Collection, Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import OuterRef, QuerySet, Subquery
from django.utils import timezone

from designs.models import Member, Project, Revision, Role, User
from designs.models.activity import record
from designs.models.members import Imported, ReviewState
from designs.models.reviews import Action, Review
from designs.services.authorship import Person, authors_of
from designs.services.comments import threads_of
from designs.services.locking import lock_member
from designs.services.rechecks import recheck_of
from designs.services.refusal import Refused
from designs.services.verification import verify
from designs.sheets.names import one_line

SENDABLE = (ReviewState.UNCHECKED, ReviewState.RETURNED, ReviewState.EDITED)

# The ids of the revisions on the page that was answered, if it says. An id stands for a revision's
# content, but a number does not: once a backup is restored, numbers are used again.
Shown = Collection[str] | None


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
    names = signature.author_initials, signature.author_name, signature.author_email, "Unnamed"
    who = next(filter(None, map(one_line, names)))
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
    authors = authors_of([member])[member.pk]
    return [person for person in people if Person(person).is_among(authors)]


def obstacle_to_signing(member: Member, user: User) -> str:
    if member.status == "invalid":
        return f"Revision {member.revision_number} has inputs to correct, so it cannot be signed."
    if member.unverified and member.imported != Imported.UNVERIFIED:
        return (
            f"Revision {member.revision_number} rests on an imported calculation that is not "
            "verified, so it cannot be signed. Recalculate it first."
        )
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
    project: Project,
    members: Sequence[Member],
    user: User,
    assignee: User | None,
    note: str = "",
    shown: Shown = None,
) -> None:
    """Ask for all of the members to be checked, or none. A request outlasts later edits."""
    project.lock()
    chosen = project.members.live().filter(pk__in=[member.pk for member in members])
    stored = list(chosen)
    if not stored:
        raise Refused("Choose at least one member.")
    barred = Person(assignee) if assignee and not project.allow_self_check else None
    authors = authors_of(stored) if barred else {}
    for member in stored:
        require_shown(member.name, member.current_id, shown)
        if member.review_state not in SENDABLE:
            raise Refused(f"{member.name} is already {member.get_review_state_display().lower()}.")
        if barred and barred.is_among(authors[member.pk]):
            raise Refused(f"{member.name} is the work of {assignee}, who cannot also check it.")
    asked = {"assignee": assignee, "assignee_name": assignee.display_name if assignee else ""}
    Review.objects.bulk_create(_step(each, Action.SENT, user, note, **asked) for each in stored)
    chosen.update(review_state=ReviewState.WAITING, review_imported=False)
    only = stored[0] if len(stored) == 1 else None
    what = _title(only) if only else f"{len(stored):,} members"
    record(project, user, f"sent {what} for checking{f' to {assignee}' if assignee else ''}", only)


@transaction.atomic
def withdraw_request(member: Member, number: int, user: User, shown: Shown = None) -> None:
    _lock_at(member, number, shown)
    if member.review_state != ReviewState.WAITING:
        raise Refused(f"{member.name} is no longer waiting to be checked.")
    _take(_step(member, Action.WITHDRAWN, user), member, user, "withdrew the request to check")


def sign(
    member: Member,
    number: int,
    user: User,
    note: str = "",
    despite: Collection[str] = (),
    shown: Shown = None,
) -> None:
    """Sign revision `number` if it is still current, and `despite` has each of its reservations."""
    verify(member.current_id)  # before the transaction, so that a refusal keeps what is found
    with transaction.atomic():
        _lock_at(member, number, shown)
        _sign(member, user, note, despite)


def _sign(member: Member, user: User, note: str, despite: Collection[str]) -> None:
    number = member.revision_number
    if member.imported == Imported.UNVERIFIED:
        raise Refused(f"Revision {number} is imported, and has not been recalculated here yet.")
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
def send_back(member: Member, number: int, user: User, note: str, shown: Shown = None) -> None:
    """Return a revision to its author. Returning a signed one takes the signature off it."""
    _lock_at(member, number, shown)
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
    rows = steps.annotate(told=last_step("imported")).exclude(action=None)
    for pk, current, action, on, told in rows.values_list(
        "pk", "revision_number", "action", "on", "told"
    ):
        state = _state(action, on_current=on == current)
        project.members.filter(pk=pk).update(review_state=state, review_imported=told)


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


def require_shown(name: str, revision_id: UUID, shown: Shown) -> None:
    if shown is not None and str(revision_id) not in shown:
        raise Refused(
            f"{name} is no longer as your page showed it: it has been saved again, or a backup "
            "has been restored. Look at it first."
        )


def _lock_at(member: Member, number: int, shown: Shown) -> None:
    lock_member(member)
    if member.revision_number != number:
        raise Refused(
            f"You were looking at revision {number}, but {member.current.author_name} has since "
            f"saved revision {member.revision_number}. Look at that one first."
        )
    require_shown(member.name, member.current_id, shown)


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
    member.review_imported = False
    member.save(update_fields=["review_state", "review_imported"])
    record(member.project, user, f"{verb} {_title(member)}{remark}", member)


def _title(member: Member) -> str:
    return f"{member.name}, revision {member.revision_number}"

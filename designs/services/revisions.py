"""The one way to store a member's revision."""

import unicodedata
from collections.abc import Sequence

from django.db import transaction

from designs.models import Member, Project, Revision, User
from designs.models.activity import record
from designs.models.members import NAME_LENGTH, REASON_LENGTH
from designs.services.authorship import make_current
from designs.services.drafts import Draft, Worked
from designs.services.example_loads import given_by_example
from designs.services.link_places import remember_places
from designs.services.links import mark_out_of_date
from designs.services.refusal import Refused
from designs.services.reviews import mark_edited
from designs.services.verification import mark_imported_loads, verify_project

_BATCH = 200


class StaleRevision(Refused):
    """Someone else saved or deleted the member after it was read."""

    def __init__(self, member: Member) -> None:
        super().__init__(f"{member.name} was changed by someone else in the meantime.")


def save_revision(
    member: Member, worked: Worked, author: User, reason: str = "", *, based_on: int | None = None
) -> Revision:
    """Store a member, new or old, and return its current revision.

    `based_on` is the revision that the author started from: by default, the one that was current
    when `member` was read.
    """
    if based_on is not None and based_on != member.revision_number:
        raise StaleRevision(member)
    save_revisions(member.project, [(member, worked)], author, reason)
    return member.current


@transaction.atomic
def save_revisions(
    project: Project,
    changes: Sequence[tuple[Member, Worked]],
    author: User,
    reason: str = "",
    *,
    logged: bool = True,
) -> list[Revision]:
    """Store all of the changes or none, and return the revisions made.

    A member in which nothing changed keeps its revision, and so its signature.
    """
    project.lock()
    _check_against_stored(project, changes)
    remember_places(project, [member for member, _ in changes])
    revisions = [
        _next_revision(member, worked, author, reason)
        for member, worked in changes
        if not member.revision_number or _differs(member.current, worked)
    ]
    mark_imported_loads(project, revisions)
    for revision in revisions:
        make_current(revision)
        if revision.number == 1 and revision.member.example_loads is None:
            revision.member.example_loads = given_by_example(revision.kind, revision.inputs)
    _store(project, [revision.member for revision in revisions])
    Revision.objects.bulk_create(revisions, batch_size=_BATCH)
    mark_out_of_date(project, [member for member, _ in changes])
    if revisions:
        mark_edited(project, revisions)
    if revisions and logged:
        _log(project, revisions, author, reason)
    if any(revision.unverified for revision in revisions):
        verify_project.enqueue(str(project.pk))
    return revisions


def _differs(current: Revision, worked: Worked) -> bool:
    """The calculations last, which spares loading a deferred one."""
    return (
        Draft.of(current) != worked.draft
        or (current.effective_inputs, current.sources) != (worked.effective_inputs, worked.sources)
        or current.calculation != worked.calculation
    )


def check_name(name: str) -> None:
    if not name.strip():
        raise Refused("A member needs a name.")
    if len(name) > NAME_LENGTH:
        raise Refused(f"A name can have at most {NAME_LENGTH} characters.")
    if any(unicodedata.category(character) in ("Cc", "Cs") for character in name):
        raise Refused("A name must be one line of text.")


def _check_against_stored(project: Project, changes: Sequence[tuple[Member, Worked]]) -> None:
    stored = list(project.members.live().values_list("pk", "name", "revision_number"))
    numbers = {pk: number for pk, _, number in stored}
    holders = {name: pk for pk, name, _ in stored}
    for member, worked in changes:
        if numbers.get(member.pk, 0) != member.revision_number:
            raise StaleRevision(member)
        name = worked.draft.name
        check_name(name)
        if holders.setdefault(name, member.pk) != member.pk:
            raise Refused(f"This project already has a member named {name}.")


def _next_revision(member: Member, worked: Worked, author: User, reason: str) -> Revision:
    return Revision(
        member=member,
        number=member.revision_number + 1,
        author=author,
        author_name=author.display_name,
        author_initials=author.initials,
        reason=reason if len(reason) <= REASON_LENGTH else reason[: REASON_LENGTH - 1] + "…",
        name=worked.draft.name,
        kind=worked.draft.kind,
        code=worked.draft.code,
        inputs=worked.draft.inputs,
        effective_inputs=worked.effective_inputs,
        sources=worked.sources,
        calculation=worked.calculation,
        engine=worked.calculation["engine"],
        imported=worked.imported,
        earlier_authors=worked.earlier_authors,
    )


def _store(project: Project, members: list[Member]) -> None:
    """New members go to the end. One upsert is far quicker than `bulk_update`."""
    last = project.members.values_list("position", flat=True).last() or 0
    new = [member for member in members if member._state.adding]
    for position, member in enumerate(new, start=last + 1):
        member.position = position
    Member.objects.bulk_create(
        members,
        batch_size=_BATCH,
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=Member.ADOPTED_FIELDS,
    )


def _log(project: Project, revisions: list[Revision], author: User, reason: str) -> None:
    why = f": {reason}" if reason else ""
    if len(revisions) > 1:
        record(project, author, f"saved {len(revisions):,} members{why}")
        return
    (revision,) = revisions
    what = f"added {revision.name}" if revision.number == 1 else f"saved {revision}"
    record(project, author, what + why, revision.member)

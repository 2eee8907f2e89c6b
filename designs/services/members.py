"""Adding, copying, renaming, ordering, deleting and restoring members."""

import itertools
import re
from collections.abc import Sequence
from dataclasses import replace

from django.db import transaction
from django.db.models import F
from django.utils import timezone

from designs.models import Member, Project, User
from designs.models.activity import record
from designs.models.members import NAME_LENGTH, name_or_count
from designs.services.authorship import authors_of
from designs.services.drafts import Draft, Worked, work
from designs.services.example_loads import example_loads
from designs.services.links import copy_links, mark_out_of_date
from designs.services.revisions import save_revision


def add_member(project: Project, draft: Draft, author: User, reason: str = "") -> Member:
    member = Member(project=project)
    save_revision(member, work(member, draft), author, reason)
    return member


def free_name(project: Project, wanted: str) -> str:
    """The name if it is free, or else the next in its series: B2 after B1."""
    taken = set(project.members.live().values_list("name", flat=True))
    if wanted not in taken:
        return wanted
    numbered = re.fullmatch(r"(.*?)([0-9]{1,6})", wanted)
    stem, digits = numbered.groups() if numbered else (f"{wanted} ", "1")
    names = (
        f"{stem[: NAME_LENGTH - 7]}{number:0{len(digits)}}"
        for number in itertools.count(int(digits) + 1)
    )
    return next(name for name in names if name not in taken)


@transaction.atomic
def duplicate_member(original: Member, author: User) -> Member:
    project = original.project
    project.lock()
    draft = replace(Draft.of(original.current), name=free_name(project, original.name))
    copy = Member(project=project, example_loads=list(example_loads(original, draft.inputs)))
    worked = replace(work(original, draft), earlier_authors=authors_of([original])[original.pk])
    save_revision(copy, worked, author, f"Copied from {original.name}")
    copy_links(original, copy)
    _insert(project, [copy], original.position + 1)
    return copy


@transaction.atomic
def rename_member(member: Member, name: str, author: User) -> None:
    """The name is on the sheet, so this makes a revision, but of the same calculation."""
    stored = Worked.of(member.current)
    calculation = stored.calculation.copy()
    calculation["name"] = name
    renamed = replace(stored, draft=replace(stored.draft, name=name), calculation=calculation)
    save_revision(member, renamed, author, f"Renamed from {stored.draft.name}")


@transaction.atomic
def move_members(project: Project, members: Sequence[Member], place: int) -> None:
    """Put members together at a place in the project's order, counting from 1."""
    project.lock()
    moved = {member.pk for member in members}
    order = project.members.live().values_list("pk", "position")
    others = [position for pk, position in order if pk not in moved]
    _insert(project, members, max(others[: place - 1], default=0) + 1)


def _insert(project: Project, members: Sequence[Member], first: int) -> None:
    project.members.filter(position__gte=first).update(position=F("position") + len(members))
    for position, member in enumerate(members, start=first):
        member.position = position
    Member.objects.bulk_update(members, ["position"], batch_size=200)


@transaction.atomic
def delete_members(project: Project, members: Sequence[Member], user: User) -> None:
    project.lock()
    now = timezone.now()
    for member in members:
        member.deleted_at = now
        member.save(update_fields=["deleted_at"])
    _log(project, user, "deleted", members)
    mark_out_of_date(project, members)


@transaction.atomic
def restore_member(member: Member, user: User) -> None:
    """Bring a member back, under a new name if its own has been taken since.

    It is out of date if what it depends on changed while it was away.
    """
    project = member.project
    project.lock()
    member.refresh_from_db(fields=["deleted_at"])
    if member.deleted_at is None:
        return
    old_name, member.name = member.name, free_name(project, member.name)
    member.deleted_at = None
    member.save(update_fields=["name", "deleted_at"])
    if member.name != old_name:
        rename_member(member, member.name, user)
    _log(project, user, "restored", [member])
    mark_out_of_date(project, [member])


def _log(project: Project, user: User, verb: str, members: Sequence[Member]) -> None:
    if members:
        only = members[0] if len(members) == 1 else None
        record(project, user, f"{verb} {name_or_count(members)}", only)

"""A new project that starts as another stands, without its history, people or packages."""

import gc
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar
from uuid import UUID, uuid4

from django.db import transaction

from designs.engine.calc.stored import Calculation
from designs.models import Member, Project, Revision, User
from designs.models.links import Link
from designs.models.packages import Logo
from designs.services.authorship import authors_of
from designs.services.drafts import Draft, Worked, work
from designs.services.links import LoadPath, refresh_out_of_date
from designs.services.logos import logo_of
from designs.services.members import delete_members
from designs.services.projects import start_project
from designs.services.revisions import save_revisions
from designs.services.snapshots import snapshot

_BATCH = 100  # calculations in memory at once
_Item = TypeVar("_Item")


def copy_project(original: Project, copy: Project, owner: User) -> Project:
    """Store `copy`, which brings its own name and title-block details."""
    with snapshot():
        original.refresh_from_db(fields=["code", "materials"])
        path, logo = LoadPath(original), logo_of(original.pk)
        # A deleted source comes too: leaving it behind would drop a load without a word.
        needed = path.upstream(original.members.live().values_list("pk", flat=True))
        listed = original.members.only(
            "project", "current", "revision_number", "deleted_at", "out_of_date", "example_loads"
        )
        members = [each for each in listed if each.pk in needed]
    copy.code, copy.materials = original.code, original.materials
    twins = {member.pk: uuid4() for member in members}
    authors = authors_of(members)

    def store(originals: Sequence[Member]) -> list[Member]:
        """Revisions never change, so those of the snapshot can be read after it."""
        revisions = Revision.objects.in_bulk([each.current_id for each in originals])
        changes = [
            (
                Member(pk=twins[each.pk], project=copy, example_loads=each.example_loads),
                replace(Worked.of(revisions[each.current_id]), earlier_authors=authors[each.pk]),
            )
            for each in originals
        ]
        save_revisions(copy, changes, owner, f"Copied from {original.name}", logged=False)
        return [twin for twin, _ in changes]

    with transaction.atomic():
        start_project(copy, owner, f"created the project as a copy of {original.name}")
        if logo:
            Logo.objects.create(project=copy, png=logo)
        for member in members:
            if member.deleted_at:  # one by one, since its name may be another's too
                delete_members(copy, store([member]), owner)
        for batch in _batches([member for member in members if not member.deleted_at]):
            store(batch)
        links = [link for link in path.links if link.target_id in twins]
        for link in links:
            link.pk, link.source_id = None, twins[link.source_id]
            link.target_id = twins[link.target_id]
        Link.objects.bulk_create(links, batch_size=200)
        stale = refresh_out_of_date(copy)
    were_current = {twins[member.pk] for member in members if not member.out_of_date}
    for linked in _batches(LoadPath(copy).in_order(stale & were_current)):
        _cite_the_copies(copy, linked, owner)
    return copy


def _batches(items: list[_Item]) -> Iterator[list[_Item]]:
    for start in range(0, len(items), _BATCH):
        yield items[start : start + _BATCH]
        gc.collect()  # a member and its revision refer to each other


def _cite_the_copies(copy: Project, linked: list[UUID], owner: User) -> None:
    """Linked sheets name revisions of their sources, and the copies' start again from 1."""
    members = copy.members.select_related("current").in_bulk(linked)
    pending: dict[UUID, Calculation] = {}
    changes = []
    for pk in linked:
        member = members[pk]
        worked = work(member, Draft.of(member.current), pending)
        if worked != Worked.of(member.current):
            pending[pk] = worked.calculation
            changes.append((member, worked))
    save_revisions(copy, changes, owner, "Takes its linked loads from the copies", logged=False)

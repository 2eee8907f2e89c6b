"""A new project that starts as another stands, without its history, people or packages."""

import gc
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar
from uuid import uuid4

from django.db import transaction

from designs.engine.identity import ENGINE
from designs.models import Member, Project, Revision, User
from designs.models.links import Link
from designs.models.packages import Logo
from designs.services.authorship import authors_of
from designs.services.drafts import Worked
from designs.services.example_loads import example_loads
from designs.services.link_places import recall_places
from designs.services.linked_loads import cite_first_revisions
from designs.services.links import LoadPath, refresh_out_of_date
from designs.services.logos import logo_of
from designs.services.members import delete_members
from designs.services.projects import start_project
from designs.services.revisions import save_revisions
from designs.services.snapshots import snapshot

_BATCH = 100  # calculations in memory at once
_Item = TypeVar("_Item")


def copy_project(original: Project, copy: Project, owner: User) -> Project:
    """Store `copy`, which brings its own name and title-block details. Nothing is calculated."""
    with snapshot():
        original.refresh_from_db(fields=["code", "materials"])
        path, logo = LoadPath(original), logo_of(original.pk)
        # A deleted source comes too: leaving it behind would drop a load without a word.
        needed = path.upstream(original.members.live().values_list("pk", flat=True))
        members = [each for each in original.members.defer("drafting") if each.pk in needed]
        links = [link for link in path.links if link.target_id in needed]
        for link in links:
            recall_places(link)
    copy.code, copy.materials = original.code, original.materials
    twins = {member.pk: uuid4() for member in members}
    authors = authors_of(members)

    def store(originals: Sequence[Member]) -> list[Member]:
        """Revisions never change, so those of the snapshot can be read after it."""
        revisions = Revision.objects.in_bulk([each.current_id for each in originals])
        changes = []
        for each in originals:
            worked = replace(
                Worked.of(revisions[each.current_id]), earlier_authors=authors[each.pk]
            )
            if each.engine == ENGINE and not (each.out_of_date or each.deleted_at):
                cite_first_revisions(worked.sources, worked.calculation)
            left = list(example_loads(each, worked.draft.inputs))
            changes.append((Member(pk=twins[each.pk], project=copy, example_loads=left), worked))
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
        for link in links:
            link.pk, link.source_id = None, twins[link.source_id]
            link.target_id = twins[link.target_id]
        Link.objects.bulk_create(links, batch_size=200)
        refresh_out_of_date(copy)
    return copy


def _batches(items: list[_Item]) -> Iterator[list[_Item]]:
    for start in range(0, len(items), _BATCH):
        yield items[start : start + _BATCH]
        gc.collect()  # a member and its revision refer to each other

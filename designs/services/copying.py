"""A new project that starts as another stands, without its history, people or packages."""

from uuid import UUID

from django.db import transaction

from designs.engine.calc.stored import Calculation
from designs.models import Member, Project, User
from designs.models.links import Link
from designs.models.packages import Logo
from designs.services.drafts import Draft, Worked, work
from designs.services.links import LoadPath, refresh_out_of_date
from designs.services.logos import logo_of
from designs.services.members import delete_members
from designs.services.projects import start_project
from designs.services.revisions import save_revisions
from designs.services.snapshots import snapshot


def copy_project(original: Project, copy: Project, owner: User) -> Project:
    """Store `copy`, which brings its own name and title-block details."""
    with snapshot():
        original.refresh_from_db(fields=["code", "materials"])
        path, logo = LoadPath(original), logo_of(original.pk)
        # A deleted source comes too: leaving it behind would drop a load without a word.
        needed = path.upstream(original.members.live().values_list("pk", flat=True))
        members = [each for each in original.members.select_related("current") if each.pk in needed]
    copy.code, copy.materials = original.code, original.materials
    twins = {member.pk: Member(project=copy) for member in members}

    def store(*originals: Member) -> None:
        changes = [(twins[each.pk], Worked.of(each.current)) for each in originals]
        save_revisions(copy, changes, owner, f"Copied from {original.name}")

    with transaction.atomic():
        start_project(copy, owner, f"created the project as a copy of {original.name}")
        if logo:
            Logo.objects.create(project=copy, png=logo)
        for member in members:
            if member.deleted_at:  # one by one, since its name may be another's too
                store(member)
                delete_members(copy, [twins[member.pk]], owner)
        store(*(member for member in members if not member.deleted_at))
        links = [link for link in path.links if link.target_id in twins]
        for link in links:
            link.pk, link.source, link.target = None, twins[link.source_id], twins[link.target_id]
        Link.objects.bulk_create(links, batch_size=200)
        stale = refresh_out_of_date(copy)
    were_current = {twins[member.pk].pk for member in members if not member.out_of_date}
    _cite_the_copies(copy, stale & were_current, owner)
    return copy


def _cite_the_copies(copy: Project, linked: set[UUID], owner: User) -> None:
    """Linked sheets name revisions of their sources, and the copies' start again from 1."""
    members = copy.members.select_related("current").in_bulk(linked)
    pending: dict[UUID, Calculation] = {}
    changes = []
    for pk in LoadPath(copy).in_order(linked):
        member = members[pk]
        worked = work(member, Draft.of(member.current), pending)
        if worked != Worked.of(member.current):
            pending[pk] = worked.calculation
            changes.append((member, worked))
    save_revisions(copy, changes, owner, "Takes its linked loads from the copies")

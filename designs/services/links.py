"""A project's load path, and which of its members are out of date."""

import copy
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from graphlib import TopologicalSorter
from typing import Any
from uuid import UUID

from django.db.models import F, QuerySet

from designs.engine.members import find_kind, kind_names
from designs.models import Member, Project
from designs.models.links import Link
from designs.services.basis import inheritable, inherited
from designs.services.citations import cite
from designs.services.link_places import recall_places
from designs.services.refusal import Refused

_BATCH = 500


class LoadPath:
    """Who hands a load to whom. Deleted members are in it, since they may be restored."""

    def __init__(self, project: Project, *, live_targets: bool = False) -> None:
        """With `live_targets`, a deleted member is in it only while a live one counts on it."""
        links = Link.objects.filter(target__project=project)
        self.links = list(links.filter(target__deleted_at=None) if live_targets else links)
        self.sources: dict[UUID, list[UUID]] = defaultdict(list)
        self.targets: dict[UUID, list[UUID]] = defaultdict(list)
        for link in self.links:
            self.sources[link.target_id].append(link.source_id)
            self.targets[link.source_id].append(link.target_id)

    def upstream(self, members: Iterable[UUID]) -> set[UUID]:
        """These members and all whose loads reach them."""
        return _reach(members, self.sources)

    def downstream(self, members: Iterable[UUID]) -> set[UUID]:
        """These members and all that their loads reach."""
        return _reach(members, self.targets)

    def in_order(self, members: Iterable[UUID]) -> list[UUID]:
        """Each after its sources."""
        graph = {pk: self.sources[pk] for pk in members}
        return [pk for pk in TopologicalSorter(graph).static_order() if pk in graph]

    def groups(self, members: Iterable[UUID]) -> list[list[UUID]]:
        """The linked members, gathered into the parts of the project that touch, in this order."""
        either_way = {pk: self.sources[pk] + self.targets[pk] for pk in members}
        found: list[list[UUID]] = []
        group_of: dict[UUID, list[UUID]] = {}
        for pk in (pk for pk, others in either_way.items() if others):
            if pk not in group_of:
                found.append([])
                group_of |= dict.fromkeys(_reach([pk], either_way), found[-1])
            group_of[pk].append(pk)
        return found


def _reach(members: Iterable[UUID], steps: Mapping[UUID, list[UUID]]) -> set[UUID]:
    found = set(members)
    frontier = found
    while frontier := {other for pk in frontier for other in steps[pk]} - found:
        found |= frontier
    return found


def members_fed_by(*members: Member) -> list[Member]:
    """The other live members that take a load from these."""
    fed = Member.objects.live().filter(links_in__source__in=members).distinct()
    return [member for member in fed if member not in members]


def off_basis(members: QuerySet[Member], code: str, materials: Mapping[str, str]) -> set[UUID]:
    """Those of a query's members that were not worked with this code and these settings."""
    rows = members.values_list(
        "pk", "kind", "code", "current__code", "current__inputs", "current__effective_inputs"
    )
    found = set()
    for pk, kind, used_code, own_code, own, used in rows.iterator():
        if used_code != (own_code or code):
            found.add(pk)
        elif kind in kind_names():
            wanted = inherited(materials, code, find_kind(kind), own_code)
            names = inheritable(find_kind(kind)).keys() - own.keys()
            if any(used.get(name) != wanted.get(name) for name in names):
                found.add(pk)
    return found


def refresh_out_of_date(project: Project, changed: Iterable[UUID] | None = None) -> set[UUID]:
    """Set the mark on changed members and all below them, or on every member; return the marked.

    A member is out of date if working it now would start from other materials, another code or
    other revisions of its sources, or if any of those sources is out of date.
    """
    path = LoadPath(project)
    marks = dict(project.members.live().values_list("pk", "out_of_date"))
    affected = set(marks) if changed is None else path.downstream(changed) & marks.keys()
    stale = {pk for pk, marked in marks.items() if marked} - affected
    code, materials = Project.objects.values_list("code", "materials").get(pk=project.pk)
    links_to = defaultdict(list)
    for link in path.links:
        links_to[link.target_id].append(link)
    for batch in _batches(path.in_order(affected)):
        members = project.members.filter(pk__in=batch)
        stale |= off_basis(members, code, materials)
        cited = dict(members.values_list("pk", "current__sources"))
        sources = project.members.in_bulk({each for pk in batch for each in path.sources[pk]})
        for pk in batch:
            if stale.intersection(path.sources[pk]) or not _cites(cited[pk], links_to[pk], sources):
                stale.add(pk)
    for batch in _batches([pk for pk in affected if marks[pk] != (pk in stale)]):
        project.members.filter(pk__in=batch).update(out_of_date=~F("out_of_date"))
    return stale


def _cites(cited: list[Any], links: list[Link], sources: Mapping[UUID, Member]) -> bool:
    links = [copy.copy(link) for link in links]  # or the load path would keep every source
    for link in links:
        link.source = sources[link.source_id]
    # The numbers first, which spares loading the calculations.
    numbers = sorted(link.source.revision_number for link in links)
    if sorted(each["revision"] for each in cited) != numbers:
        return False
    for link in links:
        link.source.current.calculation["sections"] = []  # a batch of whole sheets is large
    try:
        return all(cite(link) in cited for link in links)
    except Refused:
        return False


def _batches(members: list[UUID]) -> list[list[UUID]]:
    return [members[start : start + _BATCH] for start in range(0, len(members), _BATCH)]


def mark_out_of_date(project: Project, members: Sequence[Member]) -> None:
    """Refresh the marks after a change to these members, on the objects too."""
    stale = refresh_out_of_date(project, [member.pk for member in members])
    for member in members:
        member.out_of_date = member.pk in stale


def copy_links(original: Member, copy: Member) -> None:
    """A copy takes the same loads. It hands on none, which would double them."""
    for link in original.links_in.all():
        recall_places(link)
        link.pk, link.target, link._state.adding = None, copy, True
        link.save()
    mark_out_of_date(copy.project, [copy])

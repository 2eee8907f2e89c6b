"""Whether a calculation from an archive is what this server makes of its inputs.

Whoever had the archive could have edited it, so none of it is believed: not even the engine that
it names. The revision keeps the archive's calculation whatever is found.
"""

import time
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django_tasks import task

from designs.engine.identity import ENGINE
from designs.models import Member, Project, Revision
from designs.models.links import Link
from designs.models.members import UNVERIFIED, Imported
from designs.services.citations import Citation, cite
from designs.services.import_findings import compare, same
from designs.services.refusal import Refused

_PRIORITY = -2  # behind the packages that people are waiting for
_TASK_SECONDS = 5  # then the rest is queued again, so that other work has its turn
_LISTED = 5  # differences
_LINK_FIELDS = ("support", "multiplier", "span", "at", "start", "end")


def _waiting() -> QuerySet[Revision]:
    """What one engine could not verify is tried again by the next."""
    return Revision.objects.filter(imported__in=UNVERIFIED).exclude(verified_by=ENGINE)


def _is_waiting(revision: Revision) -> bool:
    return revision.unverified and revision.verified_by != ENGINE


@task(priority=_PRIORITY)
def verify_project(project_id: str) -> None:
    """Current revisions first."""
    deadline = time.monotonic() + _TASK_SECONDS
    waiting = _waiting().filter(member__project=UUID(project_id))
    for found in (waiting.filter(member__current=F("pk")), waiting):
        for pk in list(found.values_list("pk", flat=True)):
            verify(pk)
            if time.monotonic() > deadline:
                verify_project.enqueue(project_id)
                return


def queue_verifications() -> None:
    for pk in set(_waiting().values_list("member__project", flat=True)):
        verify_project.enqueue(str(pk))


def takes_imported_loads(project: Project, sources: Sequence[Any]) -> bool:
    return bool(sources and _cited(sources) & _unverified_in(project))


def _cited(sources: Sequence[Citation]) -> set[tuple[str, int]]:
    return {(each["name"], each["revision"]) for each in sources}


def _unverified_in(project: Project) -> set[tuple[str, int]]:
    stored = Revision.objects.filter(member__project=project, imported__in=UNVERIFIED)
    return set(stored.values_list("name", "number"))


def mark_imported_loads(project: Project, revisions: Sequence[Revision]) -> None:
    """Of unsaved revisions: a sheet made here is no better than the reactions that it takes."""
    linked = [each for each in revisions if each.sources and not each.unverified]
    if not linked:
        return
    doubted = _unverified_in(project)
    found = [each for each in revisions if each.unverified]
    while True:
        doubted |= {(each.name, each.number) for each in found}
        found = [each for each in linked if not each.unverified and _cited(each.sources) & doubted]
        if not found:
            return
        for each in found:
            each.imported = Imported.LOADS


def verify(revision_id: UUID) -> None:
    """Settle a revision's mark, after those of its sources. Twice at once does no harm."""
    stack, entered = [revision_id], set()
    while stack:
        entered.add(stack[-1])
        if revision := _waiting().select_related("member").filter(pk=stack[-1]).first():
            links = [_cited_link(revision, citation) for citation in revision.sources]
            sources = [link.source.current for link in links if link]
            if first := {each.pk for each in sources if _is_waiting(each)} - entered:
                stack += first
                continue
            _settle(revision, links)
        stack.pop()


def _cited_link(revision: Revision, citation: Citation) -> Link | None:
    """An unsaved link from the revision that gives the cited load, if the project has one."""
    if "\0" in citation["name"]:  # which no database can be asked for
        return None
    # A copied project starts again from revision 1, but its first sheets cite the original's.
    numbers = Q(number=citation["revision"]) | Q(number=1 if _cites_as_copied(revision) else 0)
    named = Revision.objects.filter(
        member__project=revision.member.project_id, name=citation["name"]
    )
    links = []
    for source in named.filter(numbers).iterator(5):
        source.calculation = source.calculation | {"sections": []}
        link = _link_from(source, citation)
        place: Any = citation
        try:
            if same(cite(link) | {"unconfirmed": None}, place | {"unconfirmed": None}):
                links.append(link)
        except (Refused, OverflowError):
            continue
    return min(links, key=lambda link: link.source.current.unverified, default=None)


def _cites_as_copied(revision: Revision) -> bool:
    """Whether it still cites what its member did on coming here from another project."""
    first = Revision.objects.filter(member=revision.member_id, number=1)
    reason, sources = first.values_list("reason", "sources").get()
    return bool(reason.startswith("Copied from") and sources == revision.sources)


def _link_from(source: Revision, citation: Any) -> Link:
    member = Member(name=source.name, kind=source.kind, revision_number=citation["revision"])
    member.current = source
    return Link(source=member, **{name: citation[name] for name in _LINK_FIELDS})


def _taken_at_its_word(revision: Revision, citation: Citation) -> Link:
    """A link that gives the cited load, so that the rest of the sheet can be compared."""
    reaction = {name: dict(citation)[name] for name in ("support", "unit", "cases", "holds_moment")}
    reaction["least"] = {case: -force for case, force in citation["uplift"].items()}
    calculation = revision.calculation | {"reactions": [reaction], "errors": {}}
    kind = "slab" if "/" in citation["unit"] else "column"
    return _link_from(Revision(name=citation["name"], kind=kind, calculation=calculation), citation)


def _judge(revision: Revision, cited: list[Link | None]) -> tuple[Imported, list[str]]:
    links, doubts = [], []
    for citation, link in zip(revision.sources, cited, strict=True):
        title = _title(citation)
        if link is None and not _cites_as_copied(revision):
            return Imported.DIFFERS, [
                f"The load that it cites from {title}, is not that member’s reaction."
            ]
        if link is None:
            doubts.append(
                f"It was copied from another project, and its source’s revision is not in the "
                f"archive: the load from {title}, cannot be confirmed."
            )
        elif link.source.current.unverified:
            doubts.append(f"It takes a load from {title}.")
        links.append(link or _taken_at_its_word(revision, citation))
    state, findings = compare(revision, links)
    sources = [link.source.current.imported if link else Imported.LOADS for link in cited]
    as_old = state == Imported.EARLIER and set(sources) <= {"", Imported.VERIFIED, Imported.EARLIER}
    if state == Imported.DIFFERS or as_old or not doubts:
        return state, findings
    if state == Imported.EARLIER:
        doubts.append(f"The archive says that rcweb {revision.engine} made it. With that load:")
    return Imported.LOADS, [*dict.fromkeys(doubts), *findings]


def _settle(revision: Revision, cited: list[Link | None]) -> None:
    state, findings = _judge(revision, cited)
    with transaction.atomic():
        Member.objects.filter(current=revision).update(imported=state)
        Revision.objects.filter(pk=revision.pk).update(
            imported=state, verified_by=ENGINE, findings=findings[:_LISTED]
        )


def _title(citation: Citation) -> str:
    return f"{citation['name']}, revision {citation['revision']}"

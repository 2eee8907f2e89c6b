"""Whether a calculation from an archive is what this server makes of its inputs.

Whoever had the archive could have edited it, so none of it is believed: not even the engine that
it names. The revision keeps the archive's calculation whatever is found.
"""

import logging
import math
import re
import time
from collections.abc import Iterator, Sequence
from copy import copy
from typing import Any
from uuid import UUID

from django.db import transaction
from django.db.models import F, Q, QuerySet
from django_tasks import task

from designs.engine.calc.stored import Calculation
from designs.engine.identity import ENGINE
from designs.engine.members import find_kind
from designs.models import Member, Project, Revision
from designs.models.links import Link
from designs.models.members import UNVERIFIED, Imported
from designs.services.basis import inheritable
from designs.services.citations import Citation, cite
from designs.services.differences import input_differences, result_differences
from designs.services.drafts import Draft, Worked, work
from designs.services.link_places import span_count
from designs.services.refusal import Refused

logger = logging.getLogger(__name__)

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
    numbers = Q(number=citation["revision"]) | Q(number=1 if revision.number == 1 else 0)
    named = Revision.objects.filter(
        member__project=revision.member.project_id, name=citation["name"]
    )
    links = []
    for source in named.filter(numbers).iterator(5):
        source.calculation = source.calculation | {"sections": []}
        member = Member(name=source.name, kind=source.kind, revision_number=citation["revision"])
        member.current = source
        place: Any = citation
        link = Link(source=member, **{name: place[name] for name in _LINK_FIELDS})
        try:
            if _same(cite(link) | {"unconfirmed": None}, place | {"unconfirmed": None}):
                links.append(link)
        except (Refused, OverflowError):
            continue
    return min(links, key=lambda link: link.source.current.unverified, default=None)


def _settle(revision: Revision, cited: list[Link | None]) -> None:
    links = [link for link in cited if link]
    findings = [
        f"The load that it cites from {_title(citation)}, is not that member’s reaction."
        for citation, link in zip(revision.sources, cited, strict=True)
        if link is None
    ] or _findings(revision, links)
    state = Imported.DIFFERS if findings else Imported.VERIFIED
    doubted = [link for link in links if link.source.current.unverified]
    if doubted and not findings:
        state = Imported.LOADS
        findings = [f"It takes a load from {_title(cite(link))}." for link in doubted]
    with transaction.atomic():
        Member.objects.filter(current=revision).update(imported=state)
        Revision.objects.filter(pk=revision.pk).update(
            imported=state, verified_by=ENGINE, findings=findings[:_LISTED]
        )


def _title(citation: Citation) -> str:
    return f"{citation['name']}, revision {citation['revision']}"


def _findings(revision: Revision, links: list[Link]) -> list[str]:
    stored = Worked.of(revision)
    try:
        fresh = _recalculated(revision, links)
    except Exception:  # an edited archive can hold what no form would let through
        logger.exception("Imported revision %s could not be recalculated", revision.pk)
        return ["Its inputs cannot be calculated here."]
    findings = [*_differences(stored, fresh)]
    if not _is_released(revision.engine):
        findings.append(f"It names an engine, {revision.engine}, that this server does not know.")
    return findings


def _recalculated(revision: Revision, links: list[Link]) -> Worked:
    """From its own inputs, and the code and materials that it says its project then had.

    If those are not the project's now, the member is out of date.
    """
    used = revision.effective_inputs
    materials = {
        setting: used[name]
        for name, setting in inheritable(find_kind(revision.kind)).items()
        if name in used and name not in revision.inputs
    }
    project = Project(code=revision.code or revision.calculation["code"], materials=materials)
    member = Member(project=project, revision_number=revision.number, current=copy(revision))
    for link, citation in zip(links, revision.sources, strict=True):
        link.target = member
        if citation.get("unconfirmed"):  # it was placed on some other number of spans
            link.target_spans = span_count(revision.inputs) + 1
    return work(member, Draft.of(revision), new_links=links)


def _differences(stored: Worked, fresh: Worked) -> Iterator[str]:
    theirs, ours = stored.calculation, fresh.calculation
    same_inputs = (stored.draft, stored.effective_inputs) == (fresh.draft, fresh.effective_inputs)
    if same_inputs and _same(stored.sources, fresh.sources) and _same_sheet(theirs, ours):
        return
    for row in result_differences(theirs, ours):
        before, after = (text or "nothing" for text in row.values)
        yield f"{row.label}: {before} in the archive, {after} here."
    used = (Draft("", stored.draft.kind, "", each.effective_inputs) for each in (stored, fresh))
    for row in input_differences(*used):
        before, after = (text or "blank" for text in row.values)
        yield f"{row.label}: calculated with {before}, but its inputs give {after}."
    yield "Lines, notes or drawings of its sheet differ."


def _same_sheet(theirs: Calculation, ours: Calculation) -> bool:
    """An earlier release may have made the same sheet, and did not record its design."""
    unrecorded = {"design": ours["design"]}
    return _same(unrecorded | theirs | {"engine": ENGINE}, ours)


def _same(first: Any, second: Any) -> bool:
    """Another machine's mathematics may differ in the last bits of a float."""
    if isinstance(first, dict) and isinstance(second, dict):
        return first.keys() == second.keys() and all(_same(first[k], second[k]) for k in first)
    if isinstance(first, list | tuple) and isinstance(second, list | tuple):
        return len(first) == len(second) and all(map(_same, first, second))
    if isinstance(first, float) and isinstance(second, float):
        return math.isclose(first, second, rel_tol=1e-9, abs_tol=1e-9)
    return bool(first == second)


def _is_released(engine: str) -> bool:
    """A revision that named a later engine would escape its recheck when that engine came."""

    def numbers(identity: str) -> list[int]:
        return [int(part) for part in re.split(r"[.+]", identity)]

    formed = re.fullmatch(r"[0-9]+(\.[0-9]+){2}(\+[0-9]+)?", engine)
    return bool(formed) and numbers(engine) <= numbers(ENGINE)

"""After an upgrade: which saved verdicts the running engine no longer gives.

Current and issued revisions are calculated again, and none of them is changed.
"""

import time
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any
from uuid import UUID

from django.db.models import Exists, F, OuterRef, Q, QuerySet
from django_tasks import task

from designs.engine import calculate
from designs.engine.calc.stored import Calculation, governing_check
from designs.engine.identity import ENGINE
from designs.engine.members import kind_names
from designs.engine.saved_designs import saved_design
from designs.models import Member, Project, Revision
from designs.models.packages import Package, PackageEntry, PackageState
from designs.models.rechecks import Recheck
from designs.models.reviews import Action, Review
from designs.services.drafts import Draft, faults_of, work
from designs.services.links import LoadPath
from designs.services.verification import queue_verifications

STEP_SECONDS = 1.5  # of a page's request; the workers have no limit
_PRIORITY = -2  # behind the packages that people are waiting for


@dataclass(frozen=True)
class ChangedVerdict:
    recheck: Recheck
    member: Member
    number: int
    signed: bool
    packages: list[Package]  # in which it was issued, and that no later issue follows

    @property
    def current(self) -> bool:
        return self.number == self.member.revision_number and not self.member.deleted_at

    def urgency(self) -> tuple[int, ...]:
        relied_on = self.signed + bool(self.packages)
        return not relied_on, not self.recheck.doubt, -relied_on, self.member.position, self.number


def _unchecked(members: QuerySet[Member]) -> QuerySet[Member]:
    """Those that the running engine has neither calculated nor rechecked."""
    return members.exclude(engine=ENGINE).exclude(current__recheck__engine=ENGINE)


def _waiting(project: Project, only: Member | None) -> list[UUID]:
    """Revisions still to recheck: current ones, each after its sources, then other issued ones."""
    current = dict(_unchecked(project.members.live()).values_list("pk", "current"))
    if only:
        path = LoadPath(project)
        return [current[pk] for pk in path.in_order(path.upstream([only.pk])) if pk in current]
    superseded = (
        PackageEntry.objects.filter(package__project=project, package__state=PackageState.ISSUED)
        .exclude(revision__member__current=F("revision"), revision__member__deleted_at=None)
        .exclude(revision__recheck__engine=ENGINE)
        .exclude(revision__engine=ENGINE)
    )
    order = LoadPath(project).in_order(current) if current else []
    return [*(current[pk] for pk in order), *set(superseded.values_list("revision", flat=True))]


def advance(project: Project, seconds: float | None = None, only: Member | None = None) -> int:
    """Recheck for a moment, and return how many revisions are left. Twice at once does no harm.

    With `only`, just that member and those that load it are rechecked.
    """
    deadline = time.monotonic() + (STEP_SECONDS if seconds is None else seconds)
    waiting = _waiting(project, only)
    for done, pk in enumerate(waiting, start=1):
        if not Recheck.objects.filter(pk=pk, engine=ENGINE).exists():
            _recheck(Revision.objects.select_related("member__project").get(pk=pk))
        if time.monotonic() > deadline:
            return len(waiting) - done
    return 0


@task(priority=_PRIORITY)
def recheck_project(project_id: str) -> None:
    for project in Project.objects.filter(pk=UUID(project_id)):
        advance(project, float("inf"))


def queue_rechecks() -> None:
    """When a server starts, so that most projects are ready before anyone opens them."""
    queue_verifications()
    members = _unchecked(Member.objects.live())
    projects = Project.objects.filter(pk__in=members.values("project"))
    for pk in projects.order_by("archived", "-active_at").values_list("pk", flat=True):
        recheck_project.enqueue(str(pk))


def _recheck(revision: Revision) -> None:
    saved = revision.calculation
    calculation = _calculate(revision, {})
    redesign_passes = False
    # A new design may pass where the bars that went on the drawings do not.
    if saved["status"] == calculation["status"] == "pass" and (
        design := saved_design(saved, revision.effective_inputs)
    ):
        as_saved = _calculate(revision, design)
        if not as_saved["errors"]:
            calculation, redesign_passes = as_saved, as_saved["status"] == "fail"
    check = governing_check(calculation)
    known = revision.kind in kind_names()
    refusal = " ".join(faults_of(calculation)) if known else "This kind of member is unknown."
    recheck = Recheck(
        revision=revision,
        engine=ENGINE,
        saved_status=saved["status"],
        status=calculation["status"],
        # Errors quote what was typed, in which prose would take a dollar sign for a symbol's.
        reason=check["description"] if check else refusal.replace("$", "＄"),
        ratio=check["ratio"] if check else None,
        redesign_passes=redesign_passes,
        calculation=calculation | {"sections": [], "results": {}},
    )
    fields = [each.name for each in Recheck._meta.concrete_fields if not each.primary_key]
    Recheck.objects.bulk_create(
        [recheck], update_conflicts=True, unique_fields=["revision"], update_fields=fields
    )


def _calculate(revision: Revision, design: dict[str, Any]) -> Calculation:
    """With the loads that it was saved with, or the running engine's from the same sources."""
    member = revision.member
    in_step = member.current_id == revision.pk and not (member.out_of_date or member.deleted_at)
    if revision.sources and in_step:
        sources = Member.objects.filter(links_out__target=member, current__recheck__engine=ENGINE)
        pending = dict(sources.values_list("pk", "current__recheck__calculation"))
        draft = replace(Draft.of(revision), inputs=revision.inputs | design)
        if not any(each["errors"] for each in pending.values()):
            return work(member, draft, pending).calculation
    described = {"name": revision.name, "kind": revision.kind, "code": revision.calculation["code"]}
    return calculate(described | {"inputs": revision.effective_inputs | design})


def changed_in(project: Project) -> QuerySet[Recheck]:
    found = Recheck.objects.changed().filter(revision__member__project=project)
    return found.defer("calculation")


def recheck_of(revision: Revision) -> Recheck | None:
    """Where the running engine has been found to give this revision another verdict."""
    if revision.engine == ENGINE:
        return None
    return Recheck.objects.changed().defer("calculation").filter(pk=revision.pk).first()


def changed_verdicts(project: Project) -> list[ChangedVerdict]:
    """Of current revisions, and of those in the latest issues: signed and issued ones first."""
    steps = Review.objects.filter(revision=OuterRef("revision")).order_by("-id")
    rechecks = list(
        changed_in(project).annotate(
            member_id=F("revision__member"),
            number=F("revision__number"),
            last_action=steps.values("action")[:1],
        )
    )
    if not rechecks:
        return []
    followed = Exists(Package.objects.issued().filter(previous=OuterRef("pk")))
    packages = project.packages.issued().filter(~Q(followed)).only("title", "revision").in_bulk()
    issued = defaultdict(list)
    entries = PackageEntry.objects.filter(package__in=packages, revision__recheck__engine=ENGINE)
    for revision_id, package_id in entries.values_list("revision", "package"):
        issued[revision_id].append(packages[package_id])
    members = project.members.defer("drafting").in_bulk()
    found = (
        ChangedVerdict(
            each,
            members[each.member_id],
            each.number,
            each.last_action == Action.SIGNED,
            issued[each.pk],
        )
        for each in rechecks
    )
    return sorted(
        (each for each in found if each.current or each.packages), key=ChangedVerdict.urgency
    )

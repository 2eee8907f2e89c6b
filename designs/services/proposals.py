"""Changes to many members: worked in the order of the load path, shown, and then saved.

Working is done a little at a time, so that no request is long however large the project. What is
saved is exactly what was shown.
"""

import copy
import time
from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict, replace
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db import transaction
from django.utils import timezone

from designs.engine.aci.combinations import load_level_note
from designs.engine.aci.edition import EDITIONS
from designs.engine.calc.stored import Calculation, governing_check
from designs.engine.identity import ENGINE
from designs.engine.inputs.list_fields import ListOf
from designs.engine.members import find_kind, kind_names
from designs.engine.saved_designs import saved_design
from designs.models import Member, Project, User
from designs.models.activity import record
from designs.models.members import name_or_count
from designs.models.proposals import Outcome, Proposal, ProposedChange
from designs.services.differences import result_differences
from designs.services.drafts import Draft, Worked, faults_of, warnings_about, work
from designs.services.link_places import doubt_about
from designs.services.links import LoadPath, off_basis, refresh_out_of_date
from designs.services.refusal import Refused
from designs.services.revisions import StaleRevision, save_revisions

STEP_SECONDS = 2.0
SAVED = (Outcome.MOVED, Outcome.REVISED)
_GONE = "This has already been saved or discarded."
_KEPT_FOR = timedelta(days=1)
_BATCH = 200


def propose_recalculation(project: Project, user: User, members: Iterable[Member]) -> Proposal:
    chosen = list(members)
    upgrade = any(member.engine != ENGINE for member in chosen)
    reason = f"Recalculated by rcweb {ENGINE}" if upgrade else "Recalculated"
    return _propose(project, user, {member.pk for member in chosen}, reason)


def propose_input(
    project: Project, user: User, members: Sequence[Member], name: str, value: str
) -> Proposal:
    # The reason also stands on the revisions of the members that their loads reach.
    whose = name_or_count(members)
    reason = f"Set {name} of {whose} to {value}" if value else f"Cleared {name} of {whose}"
    return _propose(project, user, {member.pk for member in members}, reason, edits={name: value})


def propose_keeping(project: Project, user: User, members: Sequence[Member]) -> Proposal:
    """Each one's saved design becomes its inputs, and is checked from then on."""
    reason = f"Kept the bars of {name_or_count(members)}"
    return _propose(project, user, {member.pk for member in members}, reason, keeps_designs=True)


def propose_basis(project: Project, user: User, code: str, materials: dict[str, str]) -> Proposal:
    old, new = {"code": project.code} | project.materials, {"code": code} | materials
    changes = ", ".join(
        f"{name} from {old.get(name, 'blank')} to {new.get(name, 'blank')}"
        for name in old | new
        if old.get(name) != new.get(name)
    )
    if not changes:
        raise Refused("Nothing differs from the project’s present settings.")
    chosen = off_basis(project.members.live(), code, materials)
    basis = {"code": code, "materials": materials}
    return _propose(project, user, chosen, f"Changed the project’s {changes}", basis=basis)


def _basis(project: Project) -> dict[str, Any]:
    return {"code": project.code, "materials": project.materials}


def _propose(
    project: Project,
    user: User,
    chosen: Collection[UUID],
    reason: str,
    *,
    basis: dict[str, Any] | None = None,
    edits: dict[str, str] | None = None,
    keeps_designs: bool = False,
) -> Proposal:
    """The chosen members, all that their loads reach, and the out-of-date sources of those."""
    path, live = LoadPath(project), project.members.live().in_bulk()
    reached = path.downstream(chosen)
    stale = {pk for pk in path.upstream(reached) if pk in live and live[pk].out_of_date}
    included = reached | path.downstream(stale)
    with transaction.atomic():
        Proposal.objects.filter(created_at__lt=timezone.now() - _KEPT_FOR).delete()
        proposal = Proposal.objects.create(
            project=project,
            author=user,
            reason=reason,
            old_basis=_basis(project),
            new_basis=basis or _basis(project),
            edits=edits or {},
            keeps_designs=keeps_designs,
        )
        changes = (
            ProposedChange(
                proposal=proposal,
                member_id=pk,
                order=order,
                based_on=live[pk].revision_number,
                chosen=pk in chosen,
            )
            for order, pk in enumerate(path.in_order(pk for pk in live if pk in included))
        )
        ProposedChange.objects.bulk_create(changes, batch_size=_BATCH)
    advance(proposal)
    return proposal


def advance(proposal: Proposal) -> None:
    """Work the members that wait, for a moment. Twice at once does no harm."""
    project = copy.copy(proposal.project)
    project.code, project.materials = proposal.new_basis["code"], proposal.new_basis["materials"]
    deadline = time.monotonic() + STEP_SECONDS
    waiting = proposal.changes.filter(outcome=Outcome.WAITING).select_related("member__current")
    while change := waiting.first():
        change.member.project = project
        _work(change)
        fields = ("outcome", "fails", "summary", "worked")
        waiting.filter(pk=change.pk).update(**{name: getattr(change, name) for name in fields})
        if time.monotonic() > deadline:
            return


def _work(change: ProposedChange) -> None:
    member, proposal = change.member, change.proposal
    stored = Worked.of(member.current)
    change.summary = {"before": _headline(stored.calculation)}
    if member.kind not in kind_names():
        change.outcome = Outcome.BLOCKED
        change.summary["faults"] = [f"This version of rcweb cannot calculate a {member.kind}."]
        return
    sources = proposal.changes.filter(outcome__in=SAVED, member__links_out__target=member)
    pending = {pk: each["calculation"] for pk, each in sources.values_list("member", "worked")}
    edits = proposal.edits if change.chosen else {}
    if change.chosen and proposal.keeps_designs:
        edits = saved_design(stored.calculation, stored.effective_inputs)
    worked = work(member, replace(stored.draft, inputs=stored.draft.inputs | edits), pending)
    calculation = worked.calculation
    if calculation["errors"]:
        change.outcome, change.summary["faults"] = Outcome.BLOCKED, faults_of(calculation)
        return
    unconfirmed = any(each.get("unconfirmed") for each in worked.sources)
    if unconfirmed and worked == stored:
        doubts = filter(None, map(doubt_about, member.links_in.all()))
        change.outcome = Outcome.BLOCKED
        change.summary["faults"] = [*doubts, "Confirm or change its link, under Linked loads."]
        return
    before, after = change.summary["before"], _headline(calculation) | {"out_of_date": unconfirmed}
    moved = any(before[name] != after[name] for name in ("size", "steel", "status"))
    change.outcome = Outcome.SAME if worked == stored else Outcome.REVISED
    drawn = _drawn_differences(stored.calculation, calculation)
    if moved or drawn:
        change.outcome = Outcome.MOVED
    change.fails = calculation["status"] == "fail"
    change.worked = {**vars(worked), "draft": asdict(worked.draft)}
    change.summary["after"] = after
    change.summary["caution"] = _caution(stored.calculation, calculation)
    change.summary["lengths"] = _changed_lengths(stored.draft, worked.draft, proposal.edits)
    change.summary["warnings"] = warnings_about(member, worked)
    change.summary["drawn"] = drawn
    change.summary["results"] = [
        [row.label, *row.values] for row in result_differences(stored.calculation, calculation)
    ]


def _caution(before: Calculation, after: Calculation) -> str:
    """The same number for wind means another load where the editions differ on its level."""
    old, new = (load_level_note(EDITIONS[each["code"]], "W") for each in (before, after))
    if old == new or new not in after["assumptions"]:
        return ""
    return f"Wind loads are not converted, and mean something else under {after['code']}. {new}"


def _changed_lengths(before: Draft, after: Draft, names: Iterable[str]) -> list[str]:
    """One value typed for a list replaces the whole list, which is easily meant for each item."""
    fields, changes = find_kind(after.kind).fields, []
    for name in before.inputs.keys() & after.inputs.keys() & set(names):
        old, new = (len(ListOf.items(draft.inputs[name])) for draft in (before, after))
        if isinstance(fields[name], ListOf) and old != new:
            items = f"{new} item{'s' * (new != 1)}"
            changes.append(f"{fields[name].label} will have {items} in place of {old}")
    return changes


def _drawn_differences(before: Calculation, after: Calculation) -> list[list[str]]:
    """What a drafter must change: stirrups, say, of which a member's one line shows nothing."""
    old, new = before["schedule"], after["schedule"]
    rows = ([heading, old.get(heading, ""), new.get(heading, "")] for heading in old | new)
    return [row for row in rows if row[1] != row[2]]


def _headline(calculation: Calculation) -> dict[str, Any]:
    check = governing_check(calculation)
    return {
        "size": calculation["size"],
        "steel": calculation["steel"],
        "status": calculation["status"],
        "governing": check["description"] if check else "",
        "ratio": check["ratio"] if check else None,
    }


@transaction.atomic
def accept(proposal: Proposal, user: User) -> int:
    """Save all that could be worked, or nothing. Returns the number of revisions made."""
    project = proposal.project
    project.lock()
    stored = Proposal.objects.filter(pk=proposal.pk)
    if not stored.exists():
        raise Refused(_GONE)
    if proposal.changes.filter(outcome=Outcome.WAITING).exists():
        raise Refused("Some members have not been worked yet.")
    if _basis(project) != proposal.old_basis:
        raise Refused("The project’s settings were changed after this preview was made.")
    if proposal.new_basis != proposal.old_basis:
        project.code, project.materials = (proposal.new_basis[key] for key in ("code", "materials"))
        project.save(update_fields=["code", "materials"])
        record(project, user, proposal.reason.replace("Changed", "changed", 1))
    changes = proposal.changes.filter(outcome__in=SAVED).select_related("member__current")
    changes = changes.defer("summary", "member__current__calculation")
    count = changes.count()
    for start in range(0, count, _BATCH):
        batch = [_revision(change) for change in changes[start : start + _BATCH]]
        save_revisions(project, batch, user, proposal.reason)
    # Those not saved may have fallen behind the new basis, or be back in step with it.
    live = project.members.live()
    marked = live.filter(out_of_date=True).values_list("pk", flat=True)
    refresh_out_of_date(project, off_basis(live, project.code, project.materials).union(marked))
    if not stored.delete()[0]:  # discarding takes no lock, and would have cut the batches short
        raise Refused(_GONE)
    return count


def _revision(change: ProposedChange) -> tuple[Member, Worked]:
    member = change.member
    if member.deleted_at or member.revision_number != change.based_on:
        raise StaleRevision(member)
    return member, Worked(**change.worked | {"draft": Draft(**change.worked["draft"])})

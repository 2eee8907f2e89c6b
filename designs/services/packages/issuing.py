"""Fixing what a package will show, and handing it to the workers."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from uuid import UUID

from django.db import transaction

from designs.engine.identity import ENGINE
from designs.models import Project, Revision, User
from designs.models.activity import record
from designs.models.packages import Package, PackageEntry, PackageState
from designs.models.rechecks import Recheck
from designs.services.packages.building import start_building
from designs.services.packages.changes import DETAILS, changes_since
from designs.services.refusal import Refused
from designs.services.reviews import Shown
from designs.services.title_blocks import title_block, warning_stamp

MAX_SHEETS = 1000


@dataclass(frozen=True)
class Pick:
    """A member as the issuer saw it."""

    member_id: UUID
    number: int
    summary_only: bool = False


class NeedsConfirming(Exception):
    """Members that fail or are out of date, each under the key that confirms it as it now is."""

    def __init__(self, doubts: dict[str, str]) -> None:
        super().__init__(" ".join(doubts.values()))
        self.doubts = doubts


@transaction.atomic
def issue(
    package: Package,
    picks: Sequence[Pick],
    issuer: User,
    confirmed: Collection[str] = (),
    shown: Shown = None,
) -> Package:
    """Store a new package and queue its building. Raises Refused or NeedsConfirming."""
    project = package.project
    project.lock()
    taken = project.packages.exclude(state=PackageState.FAILED)
    if taken.filter(title__iexact=package.title, revision__iexact=package.revision).exists():
        raise Refused(f"There is already a revision {package.revision} of {package.title}.")
    entries = _entries(package, picks, shown)
    rechecks = Recheck.objects.filter(revision__member__project=project, engine=ENGINE)
    rechecked = {each.pk: each.doubt for each in rechecks.defer("calculation")}
    doubts = {
        f"{entry.revision_id} {found}": f"{entry.revision.name} {found}."
        for entry in entries
        if (found := _concerns(entry, rechecked))
    }
    if not doubts.keys() <= set(confirmed):
        raise NeedsConfirming(doubts)
    package.issuer, package.issuer_name = issuer, issuer.display_name
    package.details = {name: getattr(project, name) for name in DETAILS}
    package.changes = changes_since(package, entries)
    package.save()
    PackageEntry.objects.bulk_create(entries, batch_size=200)
    confirming = f", confirming: {' '.join(doubts.values())}" if doubts else ""
    record(project, issuer, f"began issuing {package}{confirming}")
    start_building(package)
    return package


def _entries(package: Package, picks: Sequence[Pick], shown: Shown) -> list[PackageEntry]:
    wanted = {pick.member_id for pick in picks}
    if not 0 < len(picks) <= MAX_SHEETS:
        raise Refused(f"Choose from 1 to {MAX_SHEETS:,} members.")
    if len(wanted) < len(picks):
        raise Refused("A member can be in a package only once.")
    members = package.project.members.live().in_bulk(wanted)
    if len(members) < len(wanted):
        raise Refused("A member that you chose has been deleted since. Look over the list again.")
    moved = [
        member.name
        for pick in picks
        if (member := members[pick.member_id]).revision_number != pick.number
        or (shown is not None and str(member.current_id) not in shown)
    ]
    if names := ", ".join(moved):
        raise Refused(f"Saved again since you opened this page: {names}. Look over the list again.")
    revisions = Revision.objects.defer("calculation").prefetch_related("reviews")
    current = revisions.in_bulk([member.current_id for member in members.values()])
    entries = []
    for position, pick in enumerate(picks, start=1):
        member = members[pick.member_id]
        revision = current[member.current_id]
        revision.member = member
        stamp = warning_stamp(member.status, member.out_of_date)
        entries.append(
            PackageEntry(
                package=package,
                revision=revision,
                position=position,
                summary_only=pick.summary_only,
                status=member.status,
                out_of_date=member.out_of_date,
                title_block=asdict(replace(title_block(revision), stamp=stamp)),
            )
        )
    return entries


def _concerns(entry: PackageEntry, rechecked: Mapping[UUID, str]) -> str:
    verdict = {"fail": ["fails"], "invalid": ["is not worked"]}.get(entry.status, [])
    if not verdict and entry.revision.engine != ENGINE:
        doubt = rechecked.get(entry.revision_id, f"has not been rechecked by rcweb {ENGINE} yet")
        verdict = [doubt] if doubt else []
    if stamp := entry.title_block["imported"]:
        verdict.append(f"is marked {stamp}")
    return " and ".join([*verdict, "is out of date"] if entry.out_of_date else verdict)


def last_attempt(project: Project) -> Package | None:
    return project.packages.exclude(state=PackageState.BUILDING).first()


def following_issue(last: Package) -> Package:
    """An unsaved package that carries on from this one, or tries it again if it failed."""
    failed = last.state == PackageState.FAILED
    return Package(
        project=last.project,
        previous=last.previous if failed else last,
        title=last.title,
        purpose=last.purpose,
        revision=last.revision if failed else next_label(last.revision),
        notes=last.notes,
        with_schedules=last.with_schedules,
        with_quantities=last.with_quantities,
    )


def next_label(label: str) -> str:
    """B after A, and P02 after P01. Where there is no telling, blank."""
    if numbered := re.fullmatch(r"(.*?)([0-9]+)", label):
        stem, digits = numbered.groups()
        return f"{stem}{int(digits) + 1:0{len(digits)}}"
    return chr(ord(label) + 1) if re.fullmatch(r"[A-Ya-y]", label) else ""

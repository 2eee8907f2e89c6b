"""A schedule's way into a project: read, worked in the background, and stored once confirmed."""

import math
import time
import unicodedata
from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from uuid import UUID

from django.db import connection, transaction
from django.db.models import Count
from django.utils import timezone
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from designs.engine.aci.edition import EDITIONS
from designs.engine.identity import ENGINE
from designs.engine.members import kind_names
from designs.exchange.schedules.choices import Choices
from designs.exchange.schedules.columns import describe_columns
from designs.exchange.schedules.reading import read_schedule
from designs.exchange.schedules.rows import Row
from designs.models import Member, Project, User
from designs.models.fields import pack
from designs.models.schedules import ImportRow, Outcome, ScheduleImport
from designs.services.refusal import Refused
from designs.services.revisions import check_name, save_revisions
from designs.services.schedule_rows import work_row, worked_of

KEPT_FOR = timedelta(days=2)
BATCH = 50
SECONDS_IN_A_REQUEST = 1.0
MOST_PARTS = 8  # of a long schedule, each of which any worker may take
SECONDS_IN_A_TASK = 2.0  # then it joins the queue again, behind anyone else's work


class Outdated(Exception):
    """The project has changed under a preview, which no longer shows what would be stored."""


def start_import(schedule: ScheduleImport) -> None:
    """Read an unsaved import, and work as much as a request can wait for. Raises UnreadableFile."""
    project = schedule.project
    code = EDITIONS[project.code]
    choices = Choices(code, schedule.default_kind, schedule.sheet_kinds, schedule.mapping)
    read = read_schedule(
        bytes(schedule.source), choices, encoding=schedule.encoding, guess_header=True
    )
    schedule.columns = describe_columns(read, code)
    schedule.kinds = sorted({row.kind for row in read.rows}.intersection(kind_names()))
    schedule.notices = list(read.notices)
    schedule.basis = _basis(project)
    rows = _import_rows(schedule, read.rows)
    ScheduleImport.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
    with transaction.atomic():
        schedule.save()
        ImportRow.objects.bulk_create(rows, batch_size=500)
    _work_for(schedule.pk, SECONDS_IN_A_REQUEST)


def _basis(project: Project) -> dict[str, Any]:
    return {"code": project.code, "materials": project.materials, "engine": ENGINE}


def _import_rows(schedule: ScheduleImport, rows: list[Row]) -> list[ImportRow]:
    members = _Members(schedule.project)
    first: dict[object, Row] = {}
    made = []
    levels: dict[str, set[str]] = {}
    for row in rows:
        levels.setdefault(row.name, set()).add(row.level)
    for row in rows:
        if row.name and row.level and len(levels[row.name]) > 1:  # one mark on several levels
            row.name += f" ({'level ' * row.level[:1].isdigit()}{row.level})"
        member_id, seen = members.named(row.name)
        try:
            check_name(row.name)
        except Refused as refusal:
            row.errors.setdefault("name", str(refusal))
        earlier = first.setdefault(member_id or _as_it_looks(row.name), row)
        if earlier is not row:
            row.errors.setdefault("name", f"{earlier.place} has this name too.")
        read = {
            "place": f"{row.sheet}, {row.number}" if row.sheet else str(row.number),
            **{key: getattr(row, key) for key in ("kind", "code", "inputs", "errors")},
            "letters": row.letters,
            "headed": None if schedule.clear_others else sorted(row.headed),
        }
        made.append(
            ImportRow(schedule=schedule, name=row.name, member_id=member_id, seen=seen, read=read)
        )
    return made


def _as_it_looks(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).split())


class _Members:
    """A project's members by name, each with a text that changes with every revision."""

    def __init__(self, project: Project) -> None:
        members = project.members.live().values_list("pk", "name", "revision_number")
        self.exact = {name: (pk, f"{pk.hex} {number}") for pk, name, number in members}
        self.alike = {_as_it_looks(name): found for name, found in self.exact.items()}

    def named(self, name: str) -> tuple[UUID | None, str]:
        return self.exact.get(name) or self.alike.get(_as_it_looks(name)) or (None, "")


@task()
def work_import(import_id: str, part: list[int] | None = None) -> None:
    """Goes on from the rows still waiting, so it is safe to run again after any interruption.

    A part is the ids of its first and last rows.
    """
    _work_for(UUID(import_id), SECONDS_IN_A_TASK, part)


def has_a_task(schedule: ScheduleImport) -> bool:
    """If rows are waiting and it has none, its task has failed."""
    unfinished = DBTaskResult.objects.filter(finished_at=None)
    return unfinished.filter(args_kwargs__args__0=str(schedule.pk)).exists()


def _work_for(import_id: UUID, seconds: float, part: list[int] | None = None) -> None:
    deadline = time.monotonic() + seconds
    schedule = ScheduleImport.objects.defer("source").filter(pk=import_id).first()
    if schedule is None:
        return
    project = schedule.project
    project.code, project.materials = schedule.basis["code"], schedule.basis["materials"]
    waiting = schedule.rows.filter(outcome=Outcome.WAITING)
    if part:
        waiting = waiting.filter(pk__range=part)
    while rows := list(waiting[:BATCH]):
        _work_rows(project, rows)
        if time.monotonic() >= deadline:
            left = list(waiting.values_list("pk", flat=True))
            with transaction.atomic():
                for each in _parts(left, 1 if part else MOST_PARTS):
                    work_import.enqueue(str(import_id), each)
            return


def _parts(ids: list[int], most: int) -> list[list[int]]:
    size = max(BATCH, math.ceil(len(ids) / most))
    shares = (ids[start : start + size] for start in range(0, len(ids), size))
    return [[share[0], share[-1]] for share in shares]


def _work_rows(project: Project, rows: list[ImportRow]) -> None:
    """The engine runs outside any transaction, so that nobody's save waits for it."""
    members = _with_drafts(project, rows)
    for row in rows:
        work_row(row, members.get(row.member_id) or Member(project=project))
    _update_rows(rows)


def _update_rows(rows: list[ImportRow]) -> None:
    """An update, which brings back nothing of an import discarded meanwhile.

    In SQL, since Django would take longer to compose each row's than to pack its calculation.
    """
    values = [
        (
            str(row.outcome),
            row.status,
            pack(row.shown),
            pack(row.worked),
            bytes(row.calculation),
            row.pk,
        )
        for row in rows
    ]
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.executemany(
            f"UPDATE {ImportRow._meta.db_table} SET outcome = %s, status = %s, shown = %s, "
            "worked = %s, calculation = %s WHERE id = %s",
            values,
        )


def _with_drafts(project: Project, rows: list[ImportRow]) -> dict[UUID | None, Member]:
    members = project.members.select_related("current").defer("current__calculation")
    return {**members.in_bulk([row.member_id for row in rows if row.member_id])}


@dataclass(frozen=True)
class Tally:
    waiting: int = 0
    error: int = 0
    new: int = 0
    changed: int = 0
    unchanged: int = 0

    @property
    def total(self) -> int:
        return self.waiting + self.done

    @property
    def done(self) -> int:
        return self.error + self.to_store + self.unchanged

    @property
    def to_store(self) -> int:
        return self.new + self.changed


def tally(schedule: ScheduleImport) -> Tally:
    return Tally(**dict(schedule.rows.order_by().values_list("outcome").annotate(Count("pk"))))


def store_import(schedule: ScheduleImport, author: User) -> Tally:
    """Store every new and changed row, or none. Raises Refused or Outdated.

    All is fetched beforehand, so that the database is locked only to compare and to insert.
    """
    project, counts = schedule.project, tally(schedule)
    if counts.waiting:
        raise Refused("Nothing was imported: the rows are still being worked.")
    if counts.error:
        raise Refused("Nothing was imported: some rows have errors.")
    seen = list(schedule.rows.values_list("name", "seen"))
    to_store = schedule.rows.filter(outcome__in=[Outcome.NEW, Outcome.CHANGED])
    rows = list(to_store.defer("read", "shown"))
    members = _with_drafts(project, rows)
    changes = [
        (members.get(row.member_id) or Member(project=project), worked_of(row)) for row in rows
    ]
    with transaction.atomic():
        project.lock()
        if not ScheduleImport.objects.filter(pk=schedule.pk).only("pk").delete()[0]:
            raise Refused("This import has already been stored or discarded.")
        now = _Members(project)
        if schedule.basis != _basis(project) or any(now.named(n)[1] != was for n, was in seen):
            raise Outdated
        save_revisions(project, changes, author, f"Imported from {schedule}")
    return counts

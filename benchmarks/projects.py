"""Large projects: their page, and a long schedule's way in."""

import csv
import io
import time
from collections.abc import Iterator
from typing import NamedTuple

from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from benchmarks import members
from benchmarks.server import HOST, Visitor, peak_memory, serving, wait_until
from benchmarks.timing import (
    BenchmarkFailed,
    Row,
    duration,
    in_proportion,
    median_seconds,
    megabytes,
    seconds,
    within,
)
from designs.models import Project, User
from designs.models.schedules import Outcome


def project_page() -> Iterator[Row]:
    user = members.new_user()
    small, large = (
        members.new_project(user, members.numbered([members.REFERENCE_BEAM], count))
        for count in (20, 2000)
    )
    with serving() as server:
        visitor = Visitor(server, user)
        taken = median_seconds(lambda _: visitor.get(large.get_absolute_url()), 20)
    yield within("The project page with 2,000 members", 0.2, taken)
    few, many = _queries(user, small), _queries(user, large)
    yield Row("Its queries", "as many as with 20", f"{many} against {few}", many <= few)


def _queries(user: User, project: Project) -> int:
    """Counted in this process, since a server does not tell."""
    client = Client(SERVER_NAME=HOST)
    client.force_login(user)
    with CaptureQueriesContext(connection) as queries:
        status = client.get(project.get_absolute_url()).status_code
    if status != 200:
        raise BenchmarkFailed(f"The project page was answered with {status}.")
    return len(queries)


class _Import(NamedTuple):
    seconds: float
    confirming_seconds: float
    memory: int  # by which the peaks of the server and its workers rose


def schedule_import() -> Iterator[Row]:
    small, large = _import(1000), _import(10_000)
    yield within("Import of 10,000 rows", 60, large.seconds)
    work = "Import of 10,000 rows against 1,000"
    yield in_proportion(f"{work}: time", small.seconds, large.seconds, duration)
    confirming = (small.confirming_seconds, large.confirming_seconds)
    yield in_proportion(f"{work}: the confirmation alone", *confirming, duration)
    yield in_proportion(f"{work}: added memory", small.memory, large.memory, megabytes)


def _import(rows: int) -> _Import:
    """From the upload to the stored members, on a fresh server so that its peak is this one's."""
    user = members.new_user()
    project, cells = members.new_project(user), _schedule(rows)
    with serving() as server:
        visitor, processes = Visitor(server, user), [*server.children(), server.pid]
        visitor.get(project.get_absolute_url())
        idle, start = sum(map(peak_memory, processes)), time.perf_counter()
        visitor.submit(reverse("schedule_upload", args=[project.pk]), [("cells", cells)])
        schedule = project.schedule_imports.defer("source").get()
        wait_until(lambda: not schedule.rows.filter(outcome=Outcome.WAITING).exists())
        confirm = reverse("schedule_confirm", args=[project.pk, schedule.pk])
        confirming = seconds(visitor.submit, confirm)
        taken, peak = time.perf_counter() - start, sum(map(peak_memory, processes))
    if project.members.count() != rows:
        raise BenchmarkFailed("The schedule was not stored.")
    return _Import(taken, confirming, peak - idle)


def _schedule(rows: int) -> str:
    drafts = members.numbered([members.example("beam_section")], rows)
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["name", "kind", *drafts[0].inputs])
    writer.writerows([draft.name, draft.kind, *draft.inputs.values()] for draft in drafts)
    return text.getvalue()

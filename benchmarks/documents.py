"""A sheet's PDF and a package, asked of the server."""

import statistics
from collections.abc import Iterator

from django.urls import reverse

from benchmarks import members
from benchmarks.server import Visitor, peak_memory, serving, wait_until
from benchmarks.timing import BenchmarkFailed, Row, duration, megabytes, seconds, within
from designs.models import Project
from designs.models.packages import Package, PackageState
from designs.services.drafts import Draft, work
from designs.services.revisions import save_revision


def reference_pdf() -> Iterator[Row]:
    user = members.new_user()
    project = members.new_project(user, members.numbered([members.REFERENCE_BEAM], 7))
    paths = [reverse("revision_pdf", args=[member.pk, 1]) for member in project.members.all()]
    with serving() as server:
        visitor = Visitor(server, user)
        first, again = (
            statistics.median(seconds(visitor.get, path) for path in paths) for _ in range(2)
        )
    yield within("The reference sheet's PDF", 1, first)
    yield Row("The same PDF again", "from storage", duration(again), again < first / 4)


def package() -> Iterator[Row]:
    user = members.new_user()
    project = members.new_project(user, members.building(100))
    with serving() as server:
        visitor = Visitor(server, user)

        def build(revision: str) -> None:
            package = start_package(visitor, project, revision)
            wait_until(lambda: is_issued(package))

        cold = seconds(build, "A")
        pages = project.packages.get().pages
        yield within(f"A package of 100 members ({pages} pages), from cold", 60, cold)
        beam = project.members.filter(kind="beam")[0]
        save_revision(beam, work(beam, members.varied(Draft.of(beam.current), 10)), user)
        yield within("The package after one beam changes", 6, seconds(build, "B"))
        peak = max(map(peak_memory, server.workers()))
        yield Row("A worker's peak memory meanwhile", "300 MB", megabytes(peak), peak <= 300e6)


def start_package(visitor: Visitor, project: Project, revision: str) -> Package:
    """As the page offers it: every sheet in full, and the changes since the last issue."""
    previous = project.packages.issued().first()
    fields = {"title": "Calculations", "purpose": "For permit", "revision": revision}
    fields["previous"] = str(previous.pk) if previous else ""
    sheets = [("sheet", f"{each.pk}:{each.revision_number}") for each in project.members.all()]
    visitor.submit(reverse("package_new", args=[project.pk]), [*fields.items(), *sheets])
    return project.packages.get(revision=revision)


def is_issued(package: Package) -> bool:
    package.refresh_from_db(fields=["state", "failure"])
    if package.state == PackageState.FAILED:
        raise BenchmarkFailed(package.failure)
    return package.state == PackageState.ISSUED

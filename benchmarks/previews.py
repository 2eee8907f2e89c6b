"""Live previews through the server: the member's own form, posted with other loads each time."""

import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from html.parser import HTMLParser
from itertools import cycle, islice

from django.urls import reverse

from benchmarks import members
from benchmarks.documents import is_issued, start_package
from benchmarks.server import Server, Visitor, serving
from benchmarks.timing import BenchmarkFailed, Row, duration, percentile_95, seconds
from designs.models import Member, User
from designs.services.example import start_example
from designs.views.member_form.typed import control_name

RUNS = 60
ENGINEERS = 20
CROWD_SECONDS = 30


class _Form(HTMLParser):
    """The names and values that a browser would send from a member's page."""

    def __init__(self, page: bytes) -> None:
        super().__init__()
        self.fields: list[tuple[str, str]] = []
        self._in_template = self._chosen = False
        self.feed(page.decode().partition('id="member-form"')[2].partition("</form>")[0])

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        self._in_template |= tag == "template"
        if self._in_template:
            return
        if tag in ("input", "select"):
            self.fields.append((attributes["name"], attributes.get("value", "")))
            self._chosen = False
        elif tag == "option" and ("selected" in attributes or not self._chosen):
            self.fields[-1] = (self.fields[-1][0], attributes["value"])
            self._chosen = True

    def handle_endtag(self, tag: str) -> None:
        self._in_template &= tag != "template"


class _Typist:
    """A user who has a member's page open."""

    def __init__(self, server: Server, user: User, member: Member) -> None:
        self._visitor = Visitor(server, user)
        self._kind, self._inputs = member.kind, member.project.materials | member.current.inputs
        self._path = reverse("member_preview", args=[member.pk])
        self._fields = _Form(self._visitor.get(member.get_absolute_url())).fields

    def preview(self, run: int) -> None:
        varied = members.varied_inputs(self._kind, self._inputs, run)
        typed = {control_name(name): text for name, text in varied.items()}
        fields = [(name, typed.get(name, text)) for name, text in self._fields]
        if b"calc-sheet" not in self._visitor.post(self._path, fields):
            raise BenchmarkFailed(f"A preview of a {self._kind} came without its sheet.")


def alone() -> Iterator[Row]:
    user = members.new_user()
    plain = members.new_project(user, members.examples()).members.all()
    heavy = members.new_project(user, members.heavy_examples()).members.all()
    linked = start_example(user).members.all()
    with serving() as server:

        def row(work: str, limit: float, *group: Member) -> Row:
            times = {each.name: _slow_preview(_Typist(server, user, each)) for each in group}
            slowest = max(times, key=lambda name: times[name])
            measured = duration(times[slowest]) + (f" ({slowest})" if len(group) > 1 else "")
            target = f"95% within {duration(limit)}"
            return Row(f"Preview: {work}", target, measured, times[slowest] <= limit)

        for member in plain:
            yield row(member.name.lower(), 0.05, member)
        for member in heavy:
            yield row(member.name.lower(), 0.1, member)
        yield row("the slowest member of the example project", 0.05, *linked)


def _slow_preview(typist: _Typist) -> float:
    return percentile_95([seconds(typist.preview, run) for run in range(1, RUNS + 1)])


def in_a_crowd() -> Iterator[Row]:
    owner = members.new_user()
    # Large enough to keep both workers busy throughout.
    project = members.new_project(owner, members.building(200))
    with serving() as server:
        typists = []
        for draft in islice(cycle(members.building(6)), ENGINEERS):
            user = members.new_user()
            typists.append(_Typist(server, user, members.new_project(user, [draft]).members.get()))
        visitor = Visitor(server, owner)
        package = start_package(visitor, project, "A")
        with ThreadPoolExecutor(ENGINEERS) as pool:
            each_typists = list(pool.map(_keep_typing, typists, range(ENGINEERS)))
        if is_issued(package):
            raise BenchmarkFailed("The package was built before the previews ended.")
    package.delete()  # or the next server's workers would go on with it
    answers = [answer for answers in each_typists for answer in answers]
    times, errors = [taken for taken, _ in answers], sum(failed for _, failed in answers)
    slow = percentile_95(times)
    yield Row(
        f"{ENGINEERS} engineers each previewing once a second, while a package builds",
        "95% within 150 ms, no errors",
        f"{duration(slow)} (median {duration(statistics.median(times))}), "
        f"{errors} errors in {len(answers)}",
        slow <= 0.15 and not errors,
    )


def _keep_typing(typist: _Typist, number: int) -> list[tuple[float, bool]]:
    """Each preview's time and whether it failed. One is due at a random moment in each second.

    The time counts from then, so that a server which falls behind is not spared the queue.
    """
    moments, start, answers = random.Random(number), time.perf_counter(), []
    for second in range(CROWD_SECONDS):
        due = start + second + moments.random()
        time.sleep(max(0, due - time.perf_counter()))
        failed = False
        try:
            typist.preview(second + number * CROWD_SECONDS // 6)
        except (BenchmarkFailed, OSError):
            failed = True
        answers.append((time.perf_counter() - due, failed))
    return answers

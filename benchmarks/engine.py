"""The engine with no server: a long beam, and the command."""

import json
import os
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from benchmarks import members
from benchmarks.timing import (
    BenchmarkFailed,
    Row,
    duration,
    in_proportion,
    median_seconds,
    megabytes,
    within,
)
from designs.services.drafts import Draft
from designs.sheets import sheet_html


def many_spans() -> Iterator[Row]:
    (short, small), (long, large) = _beam(2), _beam(20)
    yield in_proportion("A beam of 20 spans against 2: time", short, long, duration)
    yield in_proportion("A beam of 20 spans against 2: memory", small, large, megabytes)


def _beam(spans: int) -> tuple[float, int]:
    """The time and the peak of memory to design it and draw its sheet."""
    beam = members.continuous_beam(spans)

    def design(run: int) -> None:
        sheet_html(members.calculated(members.varied(beam, run)))

    taken = median_seconds(design, 9)
    tracemalloc.start()
    design(10)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return taken, peak


def command() -> Iterator[Row]:
    with calc_command() as calc:
        taken = median_seconds(lambda run: calc(members.varied(members.REFERENCE_BEAM, run)), 9)
    yield within("`rcweb calc` on one member, whole process", 0.5, taken)


@contextmanager
def calc_command(*flags: str) -> Iterator[Callable[[Draft | list[Draft]], str]]:
    """With Python's bytecode cached by the first run, as it is in an installed package."""

    def calc(given: Draft | list[Draft]) -> str:
        words = [sys.executable, "-m", "rcweb", "calc", "-", *flags]
        typed = json.dumps(given, default=vars)
        ended = subprocess.run(
            words, input=typed, capture_output=True, text=True, check=False, env=environment
        )
        if ended.returncode:
            raise BenchmarkFailed(f"rcweb calc ended with status {ended.returncode}.")
        return ended.stdout

    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": cache}
        yield calc

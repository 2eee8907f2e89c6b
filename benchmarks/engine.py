"""The engine with no server: a long beam, and the command."""

import json
import os
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Iterator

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
    """With Python's bytecode cached by the first run, as it is in an installed package."""
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}

    def calc(run: int) -> None:
        member = json.dumps(vars(members.varied(members.REFERENCE_BEAM, run)))
        words = [sys.executable, "-X", f"pycache_prefix={cache}", "-m", "rcweb", "calc", "-"]
        ended = subprocess.run(
            words, input=member, capture_output=True, text=True, check=False, env=environment
        )
        if "PASS" not in ended.stdout:
            raise BenchmarkFailed(f"rcweb calc ended with status {ended.returncode}.")

    with tempfile.TemporaryDirectory() as cache:
        taken = median_seconds(calc, 9)
    yield within("`rcweb calc` on one member, whole process", 0.5, taken)

"""Timing, and the row that each benchmark reports. The peers' Python imports this too."""

import statistics
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    target: str
    measured: str
    met: bool


class BenchmarkFailed(Exception):
    """The work was not done, so its time would mean nothing."""


def load_factor(run: float) -> float:
    """Each run has loads of its own, so that no cache holds its numbers."""
    return 1 - run / 500


def seconds(work: Callable[..., object], *arguments: object) -> float:
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def median_seconds(work: Callable[[int], object], runs: int) -> float:
    """After one run to warm up. Each run gets its number."""
    work(runs)
    return statistics.median(seconds(work, run) for run in range(runs))


def percentile_95(times: Sequence[float]) -> float:
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def duration(taken: float) -> str:
    return f"{taken * 1000:.3g} ms" if taken < 0.9995 else f"{taken:.3g} s"


def megabytes(size: float) -> str:
    return f"{size / 1e6:.0f} MB" if size >= 1e7 else f"{size / 1e6:.1f} MB"


def within(work: str, limit: float, taken: float) -> Row:
    return Row(work, duration(limit), duration(taken), taken <= limit)


def in_proportion(work: str, small: float, large: float, text: Callable[[float], str]) -> Row:
    """Of ten times the size. A fifth more is allowed for noise."""
    ratio = large / small
    measured = f"{ratio:.1f}×: {text(large)} against {text(small)}"
    return Row(work, "in proportion: 12× at most", measured, ratio <= 12)

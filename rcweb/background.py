"""The worker that `rcweb serve` keeps beside itself."""

from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def running_worker() -> Iterator[None]:
    yield

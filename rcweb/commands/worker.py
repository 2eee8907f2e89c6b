"""Build packages and check schedules in the background, until stopped.

`rcweb serve` starts its own workers. Run this to add one, on any machine that has the database.
"""

import argparse
import signal
import uuid

from rcweb.processes import settle, yield_to_others
from rcweb.startup import add_data_argument, failing_as, migrate, start_django, stop_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    # Ending at once is safe, as the task is taken up again. An exception would mark it failed.
    signal.signal(signal.SIGINT, _end)
    signal.signal(signal.SIGTERM, _end)
    yield_to_others()
    with failing_as("cannot start"):
        start_django(args.data)
        migrate()
    print("rcweb worker is waiting for work (Ctrl+C stops it)", flush=True)
    _work(uuid.uuid4().hex)
    return 0


def _end(number: int, _: object) -> None:
    signal.signal(number, signal.SIG_DFL)
    try:
        stop_django()
    finally:
        signal.raise_signal(number)


def work_beside(worker_id: str) -> None:
    """The whole life of a server's own worker."""
    yield_to_others()
    start_django()
    _work(worker_id)


def _work(worker_id: str) -> None:
    from designs.services.jobs import work_forever

    settle()
    work_forever(worker_id)

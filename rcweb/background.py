"""The processes that `rcweb serve` keeps beside itself: further web servers, and workers."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from rcweb.processes import reap, start_child

logger = logging.getLogger(__name__)

_RESTART_SECONDS = 1.0


@contextmanager
def kept_running(programs: Iterable[tuple[str, Callable[[], object]]]) -> Iterator[None]:
    """Each named program in a process, replaced if it dies. All have ended when this is left."""
    stopping = threading.Event()
    keepers = [
        threading.Thread(target=_keep_running, args=[*program, stopping], daemon=True)
        for program in programs
    ]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        stopping.set()
        for keeper in keepers:
            keeper.join()


def _keep_running(name: str, program: Callable[[], object], stopping: threading.Event) -> None:
    while not stopping.is_set():
        try:
            child = start_child(program)
        except OSError as error:  # short of memory, perhaps only for now
            outcome = f"could not be started: {error}"
        else:
            while not stopping.wait(0.2) and child.is_alive():
                pass
            child.terminate()
            reap(child)
            outcome = f"ended with status {child.exitcode}"
        if not stopping.wait(_RESTART_SECONDS):
            logger.warning("A %s %s. Starting another.", name, outcome)

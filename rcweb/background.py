"""The workers that `rcweb serve` keeps beside itself."""

import logging
import subprocess
import sys
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

logger = logging.getLogger(__name__)

_RESTART_SECONDS = 1.0


@contextmanager
def running_worker() -> Iterator[None]:
    """Processes, not threads: rendering would otherwise hold up every preview."""
    stopping = threading.Event()
    keepers = [
        threading.Thread(target=_keep_one_running, args=[stopping], daemon=True)
        for _ in range(settings.WORKERS)
    ]
    for keeper in keepers:
        keeper.start()
    try:
        yield
    finally:
        stopping.set()
        for keeper in keepers:
            keeper.join()


def _keep_one_running(stopping: threading.Event) -> None:
    name = uuid.uuid4().hex  # kept by each successor, which thus knows what was left undone
    while not stopping.is_set():
        command = [sys.executable, "-m", "rcweb", "worker", "--supervised", name]
        # The worker ends when this pipe closes, so it never outlives a server that is killed.
        with subprocess.Popen(command, stdin=subprocess.PIPE) as worker:
            while not stopping.wait(0.2) and worker.poll() is None:
                pass
            worker.terminate()
        if not stopping.wait(_RESTART_SECONDS):
            logger.warning("A worker ended with status %s. Starting another.", worker.returncode)

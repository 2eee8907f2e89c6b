"""Running Django's tasks, and taking up those whose worker has died.

The database backend leaves such a task running for ever. So a worker keeps moving the start time
of the task that it has, and a task whose time stands still is put back in the queue.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta

from django.db import DatabaseError, InterfaceError, connection, transaction
from django.db.models import QuerySet
from django.db.models.functions import Now
from django.utils import timezone
from django_tasks import DEFAULT_TASK_BACKEND_ALIAS, TaskResultStatus
from django_tasks.signals import task_finished
from django_tasks_db.management.commands.db_worker import Worker
from django_tasks_db.models import DBTaskResult

logger = logging.getLogger(__name__)

SILENCE = timedelta(seconds=15)  # after which a worker is taken for dead
MAX_ATTEMPTS = 5  # a task that kills its worker must not do so for ever
_HEARTBEAT_SECONDS = 3.0
_POLL_SECONDS = 0.25
_KEPT = timedelta(days=7)


class WorkerDied(Exception):
    """Every worker that took the task up died with it."""


def run_waiting(worker_id: str = "inline", *, at_most: int | None = None) -> None:
    """Run tasks until none is waiting."""
    Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        backend_name=DEFAULT_TASK_BACKEND_ALIAS,
        worker_id=worker_id,
        batch=True,
        max_tasks=at_most,
        interval=0,
        startup_delay=False,
    ).run()


def work_forever(worker_id: str) -> None:
    with _heartbeat(worker_id):
        while True:
            with _riding_out_outages():
                take_up_abandoned(worker_id)
                if DBTaskResult.objects.ready().exists():  # a read, which keeps no writer waiting
                    run_waiting(worker_id, at_most=1)
                    DBTaskResult.objects.filter(finished_at__lt=timezone.now() - _KEPT).delete()
                else:
                    time.sleep(_POLL_SECONDS)


def take_up_abandoned(idle_worker_id: str) -> None:
    """Requeue what silent workers hold, and whatever is held in the name of this idle one."""
    running = DBTaskResult.objects.running()
    silent = running.filter(started_at__lt=Now() - SILENCE)
    for abandoned in (silent, _held_by(idle_worker_id)):
        if abandoned.exists():
            with transaction.atomic():
                for job in abandoned.select_for_update(skip_locked=True):
                    _take_up(job)


def _take_up(job: DBTaskResult[..., object]) -> None:
    if len(job.worker_ids) < MAX_ATTEMPTS:
        job.status = TaskResultStatus.READY
        job.save(update_fields=["status"])
    else:
        job.set_failed(WorkerDied())
        task_finished.send(type(job.task.get_backend()), task_result=job.task_result)


def _held_by(worker_id: str) -> QuerySet[DBTaskResult[..., object]]:
    running = DBTaskResult.objects.running()
    holders = running.values_list("pk", "worker_ids")
    return running.filter(pk__in=[pk for pk, ids in holders if ids[-1:] == [worker_id]])


@contextmanager
def _heartbeat(worker_id: str) -> Iterator[None]:
    stopping = threading.Event()

    def beat() -> None:
        while not stopping.wait(_HEARTBEAT_SECONDS):
            with _riding_out_outages():
                _held_by(worker_id).update(started_at=Now())

    threading.Thread(target=beat, daemon=True).start()
    try:
        yield
    finally:
        stopping.set()


@contextmanager
def _riding_out_outages() -> Iterator[None]:
    try:
        yield
    except (DatabaseError, InterfaceError) as error:
        logger.warning("The database does not answer, so the worker waits: %s", error)
        connection.close()
        time.sleep(_HEARTBEAT_SECONDS)

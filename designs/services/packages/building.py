"""The workers' part: a task for each sheet not yet rendered, then one that joins them.

A task may run again, or twice at once, after its worker has been taken for dead.
"""

import hashlib
import time
from typing import Any
from uuid import UUID

from django.db import transaction
from django.dispatch import receiver
from django_tasks import TaskResult, TaskResultStatus, task
from django_tasks.signals import task_finished

from designs.models import Activity
from designs.models.packages import Package, PackageEntry, PackageFile, PackageState, RenderedSheet
from designs.services.packages.document import Document
from designs.services.sheet_pdfs import fingerprint, rendered_sheet
from designs.sheets import TitleBlock

_PRIORITY = -1  # behind other work, so that a large package holds up nothing quick
_PATIENCE_SECONDS = 10  # with a sheet that another worker has; then it is rendered here


def start_building(package: Package) -> None:
    """Call this in the transaction that stores the package: neither is then without the other."""
    wanted = {
        fingerprint(
            entry.revision_id, TitleBlock(**entry.title_block), summary_only=entry.summary_only
        ): entry.pk
        for entry in package.entries.all()
    }
    stored = RenderedSheet.objects.filter(fingerprint__in=wanted)
    ready = [wanted.pop(each) for each in stored.values_list("fingerprint", flat=True)]
    package.entries.filter(pk__in=ready).update(rendered=True)
    for entry_id in wanted.values():
        render_entry.enqueue(str(package.pk), entry_id)
    join_package.enqueue(str(package.pk))


@task(priority=_PRIORITY)
def render_entry(package_id: str, entry_id: int) -> None:
    building = Package.objects.building().filter(pk=UUID(package_id))
    entries = PackageEntry.objects.filter(package__in=building, pk=entry_id)
    if entry := entries.first():
        block = TitleBlock(**entry.title_block)
        rendered_sheet(entry.revision_id, block, summary_only=entry.summary_only)
        entries.update(rendered=True)


@task(priority=_PRIORITY)
def join_package(package_id: str) -> None:
    """Last in the queue, it renders the package's own pages while others finish its sheets."""
    building = Package.objects.building().filter(pk=UUID(package_id))
    package = building.first()
    if package is None:
        return
    document = Document(package)
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while package.entries.filter(rendered=False).exists() and time.monotonic() < deadline:
        time.sleep(0.1)
    pdf, pages = document.joined()
    sha256 = hashlib.sha256(pdf).hexdigest()
    with transaction.atomic():
        if building.update(state=PackageState.ISSUED, sha256=sha256, pages=pages, size=len(pdf)):
            PackageFile.objects.create(package=package, pdf=pdf)
            Activity.objects.create(
                project_id=package.project_id,
                actor_id=package.issuer_id,
                actor_name=package.issuer_name,
                text=f"issued {package} (SHA-256 {sha256})",
            )


@receiver(task_finished)
def _note_failure(task_result: TaskResult[Any], **_: object) -> None:
    ours = task_result.task.func in (render_entry.func, join_package.func)
    if ours and task_result.status == TaskResultStatus.FAILED:
        package_id, *entry_id = task_result.args
        entry = PackageEntry.objects.filter(pk__in=entry_id).first()
        where = f"rendering {entry}" if entry else "joining the sheets"
        cause = task_result.errors[-1].exception_class_path.rpartition(".")[2]
        Package.objects.building().filter(pk=package_id).update(
            state=PackageState.FAILED, failure=f"It stopped while {where} ({cause})."
        )

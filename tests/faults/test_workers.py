"""Workers killed while they build a package."""

import os
import signal
from datetime import timedelta
from io import BytesIO

from django.db.models import F
from django_tasks_db.models import DBTaskResult
from pypdf import PdfReader

from designs.models.packages import Package, PackageFile, RenderedSheet
from designs.services import jobs
from designs.services.packages.issuing import Pick, issue
from designs.services.packages.records import issued_pdf
from tests.support.processes import children, has_ended


def test_a_package_outlives_its_workers(start, serve, wait_until, project, owner, make_member):
    picks = [Pick(make_member(name).pk, 1, summary_only=True) for name in ("B1", "B2")]
    package = issue(Package(project=project, purpose="For permit", revision="A"), picks, owner)

    # Killed between marking the package issued and committing its bytes.
    worker = start("worker", dies_after='INSERT INTO "designs_packagefile"')
    assert worker.wait(120) == -signal.SIGKILL
    assert Package.objects.get().state == "building"
    assert not PackageFile.objects.exists()
    rendered = list(RenderedSheet.objects.values_list("pk", "pdf"))
    assert len(rendered) == 2

    # A server's own worker takes the job up once the first has been silent long enough.
    job = DBTaskResult.objects.running()
    job.update(started_at=F("started_at") - jobs.SILENCE - timedelta(seconds=1))
    server = serve(RCWEB_WORKERS="1")
    wait_until(lambda: [ids for ids in job.values_list("worker_ids", flat=True) if len(ids) == 2])
    (second,) = children(server.process)
    os.kill(second, signal.SIGKILL)

    wait_until(Package.objects.issued().exists)
    package.refresh_from_db()
    assert len(PdfReader(BytesIO(issued_pdf(package))).pages) == package.pages
    assert list(RenderedSheet.objects.values_list("pk", "pdf")) == rendered
    assert project.activity.filter(text__startswith="issued").count() == 1

    (third,) = children(server.process)
    assert third != second
    server.process.kill()
    wait_until(lambda: has_ended(third), seconds=20)

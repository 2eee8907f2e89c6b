from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from designs.models.packages import PackageFile
from designs.services import jobs
from designs.services.packages.building import join_package, render_entry

pytestmark = pytest.mark.usefixtures("blank_pages")


def test_only_a_silent_workers_task_is_taken_up(ask_for, run_jobs, member):
    package = ask_for(member)
    DBTaskResult.objects.first().claim("other")
    jobs.take_up_abandoned("idle")
    assert DBTaskResult.objects.running().exists()
    DBTaskResult.objects.update(started_at=timezone.now() - jobs.SILENCE - timedelta(seconds=1))
    jobs.take_up_abandoned("idle")
    run_jobs()
    package.refresh_from_db()
    assert package.state == "issued"


def test_a_task_that_keeps_killing_its_worker_fails_the_package(ask_for, member):
    package = ask_for(member)
    for _ in range(jobs.MAX_ATTEMPTS):
        DBTaskResult.objects.ready().first().claim("restarted")
        jobs.take_up_abandoned("restarted")
    package.refresh_from_db()
    assert package.state == "failed"
    assert "rendering B1, revision 1 (WorkerDied)" in package.failure


def test_a_failure_is_shown_and_frees_the_revision_label(
    ask_for, run_jobs, member, monkeypatch, client_for, owner
):
    package = ask_for(member)
    monkeypatch.setattr("designs.services.packages.building.Document", lambda _: 1 / 0)
    run_jobs()
    page = client_for(owner).get(package.get_absolute_url()).text
    assert "joining the sheets (ZeroDivisionError)" in page
    assert not PackageFile.objects.exists()
    form = client_for(owner).get(reverse("package_new", args=[package.project_id])).context["form"]
    assert (form["revision"].value(), form["purpose"].value()) == ("A", "For permit")
    assert ask_for(member).revision == "A"


def test_joining_does_not_wait_for_ever_for_another_worker(ask_for, run_jobs, member, monkeypatch):
    monkeypatch.setattr("designs.services.packages.building._PATIENCE_SECONDS", 0.2)
    package = ask_for(member)
    DBTaskResult.objects.first().claim("stuck")
    run_jobs()
    package.refresh_from_db()
    assert package.state == "issued"


def test_tasks_run_again_change_nothing(issued, run_jobs, member, project):
    package = issued(member)
    render_entry.enqueue(str(package.pk), package.entries.get().pk)
    join_package.enqueue(str(package.pk))
    run_jobs()
    assert not DBTaskResult.objects.failed().exists()
    assert project.activity.filter(text__startswith="issued").count() == 1

"""A project that release 0.1.0 saved, with the wrong verdicts that it gave, after the upgrade."""

from pathlib import Path

import pytest
from django.urls import reverse

from designs.engine.identity import ENGINE
from designs.models import Member, Revision
from designs.models.packages import Package
from designs.models.rechecks import Recheck
from designs.services import proposals, rechecks, reviews
from designs.services.archives.reading import import_archive
from designs.services.packages.issuing import NeedsConfirming, Pick, issue
from designs.services.refusal import Refused

ARCHIVE = Path(__file__).parent / "saved" / "wrong-passes-0.1.0.rcweb"
CHANGED = ["Small footing", "Tall column", "Designed column", "Loaded column", "Nominal ties"]


@pytest.fixture
def project(owner, monkeypatch):
    monkeypatch.setattr(rechecks, "STEP_SECONDS", 600)
    with ARCHIVE.open("rb") as archive:
        project = import_archive(archive, owner)
    for model in (Member, Revision):  # as if this server had saved them
        model.objects.update(imported="")
    return project


def named(response):
    """The beam between them lacks steel for integrity or not, as its own tests say."""
    verdicts = response.context["verdicts"]
    return {each.member.name: each for each in verdicts if each.member.name != "Built-in beam"}


def recalculate(project, owner, *names):
    members = project.members.filter(name__in=names)
    proposals.accept(proposals.propose_recalculation(project, owner, members), owner)


def test_the_first_visit_names_them_signed_and_issued_first(project, client_for, viewer):
    before = list(Revision.objects.values_list("pk", "calculation"))
    page = client_for(viewer).get(project.get_absolute_url())
    found = named(page)
    assert list(found) == CHANGED
    assert [each.recheck.status for each in found.values()] == [*["fail"] * 4, "pass"]
    footing = found["Small footing"]
    assert (footing.signed, [each.revision for each in footing.packages]) == (True, ["A"])
    assert "Issued, revision A" in page.text
    assert list(Revision.objects.values_list("pk", "calculation")) == before
    assert project.members.get(name="Small footing").review_state == "checked"


def test_a_saved_design_that_fails_is_named_though_a_new_one_would_pass(project, as_owner):
    found = named(as_owner.get(project.get_absolute_url()))
    assert found["Designed column"].recheck.redesign_passes
    assert not found["Tall column"].recheck.redesign_passes


def test_a_column_that_fails_only_under_a_corrected_reaction_is_named(project, as_owner):
    """1.4(213 + 18) = 323.4 kip was within its 325.2 kip; 1.4(213 + 21.7) is not."""
    column = project.members.get(name="Loaded column")
    assert f"Fails in rcweb {ENGINE}" in as_owner.get(column.get_absolute_url()).text


def test_a_large_project_is_rechecked_a_little_at_a_time(project, as_owner, monkeypatch):
    monkeypatch.setattr(rechecks, "STEP_SECONDS", 0)
    page = as_owner.get(project.get_absolute_url())
    url = reverse("changed_verdicts", args=[project.pk])
    assert "6 to go" in page.text
    assert "changes no verdict" not in page.text
    for _ in range(6):
        assert url in page.text
        page = as_owner.get(url)
    assert url not in page.text
    assert list(named(page)) == CHANGED


def test_a_starting_server_has_its_workers_recheck_every_project(project, as_owner, run_jobs):
    rechecks.queue_rechecks()
    run_jobs()
    assert Recheck.objects.count() == project.members.count()
    assert "verdicts changed" in as_owner.get(reverse("project_list")).text


def test_a_recheck_by_an_earlier_engine_is_made_again(project, as_owner):
    rechecks.advance(project)
    Recheck.objects.update(engine="0.1.5", status="pass")
    assert list(named(as_owner.get(project.get_absolute_url()))) == CHANGED


def test_an_issued_wrong_pass_stays_named_until_a_later_issue(project, as_owner, owner):
    recalculate(project, owner, "Small footing", "Tall column")
    found = named(as_owner.get(project.get_absolute_url()))
    assert "Tall column" not in found
    assert (found["Small footing"].number, found["Small footing"].current) == (1, False)

    first = project.packages.get()
    Package.objects.create(project=project, previous=first, revision="B", state="issued")
    assert "Small footing" not in named(as_owner.get(project.get_absolute_url()))
    assert f"In rcweb {ENGINE}:" in as_owner.get(first.get_absolute_url()).text


def test_a_wrong_pass_is_not_signed_or_issued_unawares(project, owner, checker):
    column = project.members.get(name="Tall column")
    package = Package(project=project, purpose="Record", revision="B")
    with pytest.raises(NeedsConfirming, match="has not been rechecked"):
        issue(package, [Pick(column.pk, 1)], owner)
    rechecks.advance(project)
    with pytest.raises(NeedsConfirming, match="Tall column fails in rcweb"):
        issue(package, [Pick(column.pk, 1)], owner)
    with pytest.raises(Refused, match="it fails in rcweb"):
        reviews.sign(column, 1, checker)
    sound = project.members.get(name="Sound section")
    assert issue(package, [Pick(sound.pk, 1)], owner).pk


def test_the_bars_that_were_drawn_can_be_kept(project, owner):
    column = project.members.get(name="Designed column")
    proposals.accept(proposals.propose_keeping(project, owner, [column]), owner)
    column.refresh_from_db()
    assert (column.steel, column.status) == ("6-#6; #3 @ 12 in ties", "fail")

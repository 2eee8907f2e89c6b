import pytest

from designs.models.packages import Package
from designs.services import jobs
from designs.services.packages.issuing import Pick, issue
from designs.sheets.pdf import html_pdf


@pytest.fixture
def run_jobs(monkeypatch):
    """The workers' work, done here. They would close the connection that holds a test's data."""
    worker = "django_tasks_db.management.commands.db_worker"
    monkeypatch.setattr(f"{worker}.close_old_connections", lambda: None)
    return jobs.run_waiting


@pytest.fixture
def ask_for(project, owner):
    """A package of these members' summaries, queued but not built."""

    def ask(*members, revision="A", purpose="For permit", **fields):
        for member in members:
            member.refresh_from_db()
        picks = [Pick(member.pk, member.revision_number, True) for member in members]
        package = Package(project=project, purpose=purpose, revision=revision, **fields)
        return issue(package, picks, owner)

    return ask


@pytest.fixture
def issued(ask_for, run_jobs):
    def build(*members, **fields):
        package = ask_for(*members, **fields)
        run_jobs()
        package.refresh_from_db()
        assert package.state == "issued", package.failure
        return package

    return build


@pytest.fixture
def blank_pages(monkeypatch):
    """For tests that read no page: each rendering is a blank one, which takes no time."""
    pdf, rendered = html_pdf("<p></p>"), []

    def render_sheet(calculation, *args, **options):
        rendered.append(calculation["name"])
        return pdf

    monkeypatch.setattr("designs.services.sheet_pdfs.sheet_pdf", render_sheet)
    monkeypatch.setattr("designs.services.packages.document.html_pdf", lambda *args, **options: pdf)
    return rendered

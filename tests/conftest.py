"""People in each role, a project with a member, and a browser."""

import os
import shutil
from dataclasses import replace

import pytest
from django.conf import settings
from django.test import Client

from designs.models import Project
from designs.services import jobs, proposals
from designs.services.drafts import Draft, work
from designs.services.members import add_member
from designs.services.projects import start_project
from designs.services.revisions import save_revision
from rcweb.processes import settle

PASSWORD = "a long test password"
REFERENCE_BEAM = {
    "b": "12 in",
    "h": "16 in",
    "d": "13.5 in",
    "M_D": "56 kip*ft",
    "M_L": "35 kip*ft",
    "bar": "#10",
}


def pytest_configure():
    settings.SECRET_KEY = "for tests only"
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    settings.WHITENOISE_AUTOREFRESH = True  # else each test's client scans the static files


def pytest_collection_modifyitems(items):
    """Marks by which CI picks the tests to run again on PostgreSQL."""
    for item in items:
        fixtures = set(item.fixturenames)
        if {"db", "transactional_db", "live_server"} & fixtures or item.get_closest_marker(
            "django_db"
        ):
            item.add_marker("database")
        if "browser" in fixtures:
            item.add_marker("browser")


def pytest_collection_finish():
    """As a server does: searching thousands of collected tests for garbage is slow."""
    settle()


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings_parallel_suffix, tmp_path_factory):
    """SQLite in a file, as it is served: in memory, threads would share one connection."""
    database = settings.DATABASES["default"]
    if database["ENGINE"].endswith("sqlite3"):
        database["TEST"]["NAME"] = str(tmp_path_factory.mktemp("database") / "rcweb.sqlite3")
        database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"


@pytest.fixture
def make_user(db, django_user_model):
    def make(name):
        return django_user_model.objects.create_user(
            f"{name.lower()}@example.com", PASSWORD, name=name, initials=name[:2].upper()
        )

    return make


@pytest.fixture
def owner(make_user):
    return make_user("Owner")


@pytest.fixture
def outsider(make_user):
    return make_user("Outsider")


@pytest.fixture
def editor(make_user, project):
    return project.collaborators.create(user=make_user("Editor"), role="editor").user


@pytest.fixture
def checker(make_user, project):
    return project.collaborators.create(user=make_user("Checker"), role="checker").user


@pytest.fixture
def viewer(make_user, project):
    return project.collaborators.create(user=make_user("Viewer"), role="viewer").user


@pytest.fixture
def project(owner):
    project = Project(
        name="Warehouse",
        job_number="J-100",
        client="Client",
        firm="Firm",
        code="ACI 318-11",
        materials={"fc": "4000 psi", "fy": "60 ksi"},
    )
    return start_project(project, owner)


@pytest.fixture
def make_member(project, owner):
    """A saved member: the reference beam, unless a kind and inputs are given."""

    def make(name, kind="beam_section", inputs=None, code=""):
        return add_member(project, Draft(name, kind, code, inputs or REFERENCE_BEAM), owner)

    return make


@pytest.fixture
def member(make_member):
    return make_member("B1")


@pytest.fixture
def edit(owner):
    """Save a new revision of a member with some inputs changed."""

    def save(member, author=owner, reason="", **inputs):
        member.refresh_from_db()
        draft = Draft.of(member.current)
        changed = replace(draft, inputs=draft.inputs | inputs)
        return save_revision(member, work(member, changed), author, reason)

    return save


@pytest.fixture
def client_for(db):
    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def as_owner(client_for, owner):
    return client_for(owner)


@pytest.fixture(autouse=True)
def _proposals_in_one_step(monkeypatch):
    """However slow the machine."""
    monkeypatch.setattr(proposals, "STEP_SECONDS", 600)


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=20_000)
    names = (os.environ.get("RCWEB_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    # Playwright keeps an event loop in this thread, which Django takes for async code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser, live_server, client_for):
    """A page in a browser of its own, signed in as a user if one is given.

    A script error or a breach of the content security policy fails the test.
    """
    contexts, faults = [], []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    def open_as(user=None, **options):
        options = {"viewport": {"width": 1440, "height": 900}} | options
        context = browser.new_context(base_url=live_server.url, **options)
        context.set_default_timeout(20_000)
        contexts.append(context)
        if user:
            name = settings.SESSION_COOKIE_NAME
            session = client_for(user).cookies[name].value
            context.add_cookies([{"name": name, "value": session, "url": live_server.url}])
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", note_breach)
        return page

    yield open_as
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_page, owner):
    return open_page(owner)


@pytest.fixture
def run_jobs(monkeypatch):
    """The workers' work, done here. They would close the connection that holds a test's data."""
    worker = "django_tasks_db.management.commands.db_worker"
    monkeypatch.setattr(f"{worker}.close_old_connections", lambda: None)
    return jobs.run_waiting

import shutil
import sqlite3
from contextlib import closing, contextmanager
from types import SimpleNamespace

import pytest
from django.db import OperationalError, connection
from django.db.backends.utils import CursorWrapper
from django.urls import reverse

from designs.models import User
from designs.services.tokens import issue_token
from designs.views import projects
from tests.conftest import PASSWORD

ENCODED = "application/x-www-form-urlencoded"


@contextmanager
def full_disk(table=""):
    execute = CursorWrapper._execute

    def refuse_writes(cursor, sql, *rest):
        if sql.startswith(("INSERT", "UPDATE")) and table in sql:
            raise OperationalError("database or disk is full")
        return execute(cursor, sql, *rest)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(CursorWrapper, "_execute", refuse_writes)
        yield


def test_healthz_needs_no_account_and_tells_of_the_database(client, db, monkeypatch):
    def unreachable():
        raise OperationalError

    assert client.get("/healthz").status_code == 200
    monkeypatch.setattr(User.objects, "exists", unreachable)
    assert client.get("/healthz").status_code == 503


def test_healthz_tells_of_a_full_disk(client, db, monkeypatch):
    with full_disk():
        assert client.get("/healthz").text == "the database cannot be written to\n"
    if connection.vendor == "sqlite":  # whose log may have room for a few more writes
        monkeypatch.setattr(shutil, "disk_usage", lambda path: SimpleNamespace(free=4096))
        assert client.get("/healthz").status_code == 503


def test_healthz_does_not_wait_for_a_long_write(client, transactional_db):
    if connection.vendor != "sqlite":
        pytest.skip("Only SQLite has one writer at a time.")
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as importer:
        importer.execute("BEGIN IMMEDIATE")
        assert client.get("/healthz").status_code == 200
    assert connection.cursor().execute("PRAGMA busy_timeout").fetchone() == (60_000,)


@pytest.mark.parametrize("table", ["cache", 'UPDATE "django_session"'])
def test_signing_in_on_a_full_disk_says_so(client, transactional_db, owner, table):
    client.raise_request_exception = False
    with full_disk(table):
        page = client.post(reverse("account_login"), {"login": owner.email, "password": PASSWORD})
    assert page.status_code == 503
    assert "Its disk is full" in page.text


def test_every_error_of_the_api_is_json(client, transactional_db, owner, monkeypatch):
    client.raise_request_exception = False
    client.defaults["HTTP_AUTHORIZATION"] = f"Bearer {issue_token(owner, 'Tests')}"
    with full_disk():
        answers = {503: client.get("/api/v1/projects")}
    answers[400] = client.get("/api/v1/projects", HTTP_HOST="elsewhere.example.com")
    answers[404] = client.get("/api/v1/nowhere")
    answers[405] = client.delete("/api/v1/projects")
    answers[413] = client.post("/api/v1/projects", " " * 13 * 2**20, "application/json")
    monkeypatch.setattr("designs.api.user_with_token", None)
    answers[500] = client.get("/api/v1/projects")
    for status, answer in answers.items():
        assert answer.status_code == status
        assert answer.json()["detail"]
        assert int(answer["Content-Length"]) == len(answer.content)
    assert "GET" in answers[405]["Allow"]


def test_a_paste_is_measured_before_its_encoding(as_owner, project):
    """Encoded, these 9.9 MB are over 12."""
    cells = (
        "name,kind,b,h,Mu%0AB1,beam_section,12,20,90"
        + ("%2C" + "+" * 102_000 + "%20" * 13_000) * 90
    )
    url = reverse("schedule_upload", args=[project.pk])
    assert as_owner.post(url, f"cells={cells}", ENCODED).status_code == 302


def test_a_paste_past_the_limit_comes_back_in_its_field(as_owner, project):
    cells = "B" * 13 * 2**20
    page = as_owner.post(reverse("schedule_upload", args=[project.pk]), {"cells": cells}).text
    assert "limit of 10 MB" in page
    assert cells in page


def test_a_form_past_a_limit_is_told_which(as_owner, client, project):
    url = reverse("schedule_upload", args=[project.pk])
    for sender, body, limit in [
        (as_owner, "cells=" + "x" * 33 * 2**20, "10 MB"),
        (client, "cells=" + "x" * 13 * 2**20, "10 MB"),
        (as_owner, "a=1&" * 13_000, "12,000 values"),
    ]:
        page = sender.post(url, body, ENCODED)
        assert page.status_code == 413
        assert limit in page.text


def test_a_refusal_says_why(client_for, viewer, member):
    page = client_for(viewer).post(reverse("member_delete", args=[member.pk]))
    assert page.status_code == 403
    assert "Your role in this project is viewer. Only its owners and editors" in page.text


def test_each_error_has_a_page(client_for, owner, member, monkeypatch):
    client = client_for(owner)
    client.raise_request_exception = False
    monkeypatch.delattr(projects, "Paginator")
    assert "Something went wrong" in client.get("/").text
    assert "Nothing is here" in client.get("/nowhere/").text
    assert "not understood" in client.post(member.get_absolute_url(), {"code": "BS 8110"}).text


def test_no_inline_script_is_allowed(client_for, owner):
    assert "script-src 'self';" in client_for(owner).get("/")["Content-Security-Policy"]

import sqlite3
from contextlib import closing

import pytest
from django.apps import apps
from django.db import connection

from designs.models import Member
from designs.models.packages import Logo
from designs.services.reviews import sign


@pytest.fixture
def run(start):
    def finish(*arguments, **environment):
        process = start(*arguments, **environment)
        said = process.stdout.read()
        return process.wait(), said

    return finish


def everything():
    return {model: list(model._base_manager.order_by("pk").values()) for model in apps.get_models()}


def test_a_running_server_is_backed_up_and_restored(
    run, serve, member, checker, edit, make_member, project, tmp_path
):
    sign(member, 1, checker)
    Logo.objects.create(project=project, png=bytes(range(256)))
    server, backup = serve(), tmp_path / "backup.sqlite3"
    before = everything()
    assert run("backup", backup)[0] == 0
    assert backup.stat().st_mode & 0o077 == 0

    edit(member, b="14 in")
    later = make_member("B2").get_absolute_url()
    assert server.send(later)[0] == 200
    changed = everything()
    assert run("restore", backup, dies_after='INSERT INTO "designs_revision"')[0] < 0
    assert everything() == changed

    status, said = run("restore", backup)
    assert status == 0, said
    assert everything() == before
    assert server.send(later)[0] == 404
    assert server.send(member.get_absolute_url())[0] == 200
    assert edit(Member.objects.get(), b="16 in").number == 2
    kept = said.partition(" kept in ")[2].splitlines()[0]
    with closing(sqlite3.connect(kept)) as replaced:
        assert replaced.execute("SELECT count(*) FROM designs_member").fetchone() == (2,)


def test_what_is_refused(run, member, tmp_path):
    if connection.vendor != "sqlite":
        pytest.skip("The refusals come before any work on the database.")
    wrong = tmp_path / "wrong.sqlite3"
    with closing(sqlite3.connect(wrong)) as database, database:
        database.execute("CREATE TABLE django_migrations AS SELECT 'designs' app, '9999_x' name")
    assert "never written over" in run("backup", wrong)[1]
    assert "no rcweb database in" in run("backup", tmp_path, DATABASE_URL="")[1]
    assert "a newer rcweb made this backup" in run("restore", wrong)[1]
    wrong.write_bytes(wrong.read_bytes()[:1000])
    assert run("restore", wrong) == (
        2,
        "rcweb restore: nothing was restored: this is not an rcweb backup, or it is damaged\n",
    )
    assert Member.objects.count() == 1

import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.apps import apps
from django.db import connection, transaction

from designs.models import Member, Project, User
from designs.models.packages import Logo
from designs.services.accounts import close_account
from designs.services.refusal import Refused
from designs.services.reviews import sign
from designs.services.tokens import issue_token, user_with_token
from rcweb import backups
from rcweb.cli import main
from rcweb.commands import restore as restore_command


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


@pytest.fixture
def attachable(monkeypatch):
    """Django's tests forbid a connection to any database that the settings do not name."""
    from django.db.backends.base.base import BaseDatabaseWrapper

    def ensure_connection(self):
        if self.connection is None:
            self.connect()

    monkeypatch.setattr(BaseDatabaseWrapper, "ensure_connection", ensure_connection)


@pytest.mark.parametrize("suffixes", [["-wal", "-shm"], ["-wal"], []])
def test_a_data_folders_file_is_read_with_its_log(
    transactional_db, attachable, tmp_path_factory, suffixes
):
    if connection.vendor != "sqlite":
        pytest.skip("The file is read before any work on the database.")
    live = tmp_path_factory.mktemp("live") / "rcweb.sqlite3"
    left = tmp_path_factory.mktemp("left") / "a #1?%20ж.sqlite3"
    backups.back_up(live)
    with closing(sqlite3.connect(live, isolation_level=None)) as database:
        database.execute("PRAGMA journal_mode=WAL")
        database.execute(
            "INSERT INTO designs_user (password, email, name, initials, is_active, date_joined) "
            "VALUES ('', 'owner@example.com', 'Owner', '', 1, '2026-01-01')"
        )
        for suffix in ["", *suffixes]:
            shutil.copyfile(f"{live}{suffix}", f"{left}{suffix}")
    before = {file: file.read_bytes() for file in left.parent.iterdir()}
    if suffixes:
        with backups.opened_backup(left) as backup:
            assert User.objects.using(backup).get().name == "Owner"
    else:
        with pytest.raises(Refused, match=r"no accounts.*sqlite3-wal"), backups.opened_backup(left):
            pass
    assert {file: file.read_bytes() for file in left.parent.iterdir()} == before


def test_a_restore_gives_way_to_a_writer_that_wants_what_it_holds(
    transactional_db, attachable, project, owner, tmp_path, wait_until
):
    if connection.vendor != "postgresql":
        pytest.skip("SQLite has one lock.")
    backups.back_up(tmp_path / "backup.sqlite3")

    def restore():
        with closing(connection), backups.opened_backup(tmp_path / "backup.sqlite3") as backup:
            backups.replace_rows(backup)

    def is_waiting():
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1 FROM pg_locks WHERE NOT granted")
            return cursor.fetchone()

    with ThreadPoolExecutor() as elsewhere:
        with transaction.atomic():
            Logo.objects.create(project=project, png=b"")
            restoring = elsewhere.submit(restore)
            wait_until(lambda: restoring.done() or is_waiting())
            for model in apps.get_models():
                model._base_manager.select_for_update().exists()
            Project.objects.update(name="Later")
        restoring.result()
    assert Project.objects.get().name == "Warehouse"


def test_an_account_closed_since_the_backup_stays_closed(
    transactional_db, attachable, owner, editor, client_for, tmp_path, settings, monkeypatch, capsys
):
    monkeypatch.setattr(restore_command, "start_django", lambda data: None)
    monkeypatch.setattr(restore_command, "migrate", lambda: None)
    settings.DATA_DIR = tmp_path
    browser, token = client_for(owner), issue_token(owner, "Tool")
    backups.back_up(tmp_path / "backup.sqlite3")
    close_account(owner, editor)
    assert main(["restore", str(tmp_path / "backup.sqlite3")]) == 0
    said = capsys.readouterr().out
    assert "owner@example.com stays closed" in said
    assert "Nobody else owns Warehouse" in said
    assert list(User.objects.filter(is_active=True)) == [editor]
    assert (user_with_token(token), browser.get("/").status_code) == (None, 302)

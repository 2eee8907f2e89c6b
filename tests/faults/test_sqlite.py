"""The data folder's own database: its log, and the first start."""

import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace

import pytest

from rcweb import sqlite_log

# Both are held until they are ready to migrate. They end with a connection still open.
STARTER = """
import os, sqlite3, sys
from rcweb import cli, startup
from rcweb.commands import backup

def run(args):
    startup.start_django(args.file)
    print(flush=True)
    sys.stdin.readline()
    startup.migrate()
    from designs.models import User
    User.objects.create_user(f"{os.getpid()}@example.com")
    run.left_open = sqlite3.connect(args.file / "rcweb.sqlite3")
    run.left_open.execute("SELECT * FROM designs_user").fetchall()
    print(flush=True)
    sys.stdin.readline()
    User.objects.create_user(f"last-{os.getpid()}@example.com")
    return 0

backup.run = run
os._exit(cli.main(["backup", sys.argv[1]]))
"""


def rows_in_the_file_alone(path, table):
    copy = shutil.copyfile(path, path.with_name("copy.sqlite3"))
    with closing(sqlite3.connect(copy)) as database:
        return database.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


def test_two_start_together_in_a_new_folder_and_leave_one_whole_file(tmp_path, monkeypatch):
    monkeypatch.delenv("DATABASE_URL", raising=False)
    command, pipe = [sys.executable, "-c", STARTER, tmp_path], subprocess.PIPE
    with (
        subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0) as first,
        subprocess.Popen(command, stdin=pipe, stdout=pipe, bufsize=0) as second,
    ):
        for _ in range(2):
            assert all([first.stdout.readline(), second.stdout.readline()])
            first.stdin.write(b"\n")
            second.stdin.write(b"\n")
    assert (first.returncode, second.returncode) == (0, 0)
    assert rows_in_the_file_alone(tmp_path / "rcweb.sqlite3", "designs_user") == 4


@pytest.fixture
def writer(tmp_path, monkeypatch):
    """A connection as a server has it, whose thread is left for the test to run."""
    path = tmp_path / "rcweb.sqlite3"
    monkeypatch.setattr(sqlite_log, "database_file", lambda: path)
    monkeypatch.setattr(sqlite_log, "_start_thread", lambda *_: None)
    monkeypatch.setattr(sqlite_log, "_PATIENCE_SECONDS", 0.01)
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.executescript("CREATE TABLE saves (content); PRAGMA journal_mode=WAL")
        sqlite_log.take_over_checkpoints(SimpleNamespace(alias="default", connection=database))
        yield database


def test_no_checkpoint_runs_beside_a_write(writer, tmp_path):
    path = tmp_path / "rcweb.sqlite3"
    size = path.stat().st_size
    writer.execute("INSERT INTO saves VALUES (zeroblob(5000000))")  # past SQLite's own threshold
    writer.execute("BEGIN IMMEDIATE")
    assert not sqlite_log.checkpoint(path)
    assert path.stat().st_size == size
    writer.execute("COMMIT")
    assert sqlite_log.checkpoint(path)
    assert rows_in_the_file_alone(path, "saves") == 1


def test_the_file_keeps_up_while_the_server_runs(writer, tmp_path, monkeypatch):
    path, turns = tmp_path / "rcweb.sqlite3", []

    def save_meanwhile(seconds):
        turns.append(rows_in_the_file_alone(path, "saves"))
        if len(turns) == 3:
            raise SystemExit
        writer.execute("INSERT INTO saves VALUES (zeroblob(?))", [5000 * len(turns) ** 4])

    monkeypatch.setattr(sqlite_log, "time", SimpleNamespace(sleep=save_meanwhile))
    with pytest.raises(SystemExit):
        sqlite_log._keep_up(path)
    assert turns == [0, 1, 2]

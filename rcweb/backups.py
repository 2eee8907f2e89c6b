"""The whole database in one file.

A backup is a SQLite database whichever kind is in use. So it restores into either kind, and a
later release reads it through the same migrations that bring any old database up to date.
"""

import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, OperationalError, connection, connections, transaction
from django.db.backends.utils import CursorWrapper
from django.db.migrations.loader import MigrationLoader
from django.db.models import Max
from django.utils import timezone

from designs.models import Member, Project, User
from designs.services.refusal import Refused
from designs.services.snapshots import snapshot
from rcweb.sqlite_log import beside, open_file

_UNREADABLE = "this is not an rcweb backup, or it is damaged"
_LOCK_WAIT_SECONDS = 120
_LOCK_NOT_HAD = (
    "55P03",
    "57014",
    "40P01",
)  # PostgreSQL's lock and statement timeouts, and deadlock


def dated_name(stem: str) -> str:
    return f"{stem}-{timezone.now():%Y%m%dT%H%M%S.%fZ}.sqlite3"


def back_up(path: Path) -> None:
    """The file appears whole or not at all, and only its owner can read it."""
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch, "backup.sqlite3")
        draft.touch(mode=0o600)
        if connection.vendor == "sqlite":
            with connection.cursor() as cursor:
                cursor.execute("VACUUM INTO %s", [str(draft)])
        else:
            _migrate(draft)
            with _attached(draft) as alias, snapshot():
                replace_rows(DEFAULT_DB_ALIAS, alias)
        with closing(sqlite3.connect(draft)) as database:
            database.execute("PRAGMA journal_mode=DELETE")  # one file, with no log beside it
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)


@contextmanager
def opened_backup(path: Path) -> Iterator[str]:
    """The database alias of a checked and upgraded copy of a backup. Raises Refused."""
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch, "backup.sqlite3")
        _copy_database(path.resolve(), copy)
        applied, known = _migrations_in(copy), set(MigrationLoader(None).disk_migrations)
        if applied - known:
            raise Refused("a newer rcweb made this backup: upgrade this one first")
        if not any(app == "designs" for app, _ in applied):
            raise _emptiness(path, _UNREADABLE)
        if known - applied:
            _migrate(copy)
        with _attached(copy) as alias:
            if not User.objects.using(alias).exists():
                raise _emptiness(path, "this file holds no accounts and no projects")
            yield alias


def _copy_database(path: Path, copy: Path) -> None:
    """With what is still in its log, and without writing to the file or beside it."""
    if beside(path, "-wal").exists() and beside(path, "-shm").exists():  # so it may be in use
        with (
            closing(open_file(path, "mode=ro&readonly_shm=1")) as source,
            closing(sqlite3.connect(copy)) as target,
        ):
            source.backup(target)
        return
    # Opened where it lies, even to read, it would have files made beside it.
    shutil.copyfile(path, copy)
    for suffix in ("-wal", "-journal"):
        if beside(path, suffix).exists():
            shutil.copyfile(beside(path, suffix), beside(copy, suffix))


def may_lack_its_log(path: Path) -> bool:
    """Whether it is a data folder's own file, which a backup is not, with no log beside it."""
    if beside(path.resolve(), "-wal").exists():
        return False
    with path.open("rb") as file:
        header = file.read(20)
    return header.startswith(b"SQLite format 3") and header[18:] == b"\2\2"


def _emptiness(path: Path, reason: str) -> Refused:
    if may_lack_its_log(path):
        reason += f". Its data may be in a file named {path.name}-wal: put that beside it"
    return Refused(reason)


def _migrations_in(path: Path) -> set[tuple[str, str]]:
    """A damaged file has none."""
    try:
        with closing(sqlite3.connect(path)) as database:
            sound = database.execute("PRAGMA integrity_check").fetchone() == ("ok",)
            if not sound or database.execute("PRAGMA foreign_key_check").fetchone():
                return set()
            return set(database.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.DatabaseError:
        return set()


def describe(alias: str) -> str:
    projects = Project.objects.using(alias)
    said = (
        f"Accounts: {User.objects.using(alias).count()}. Projects: {projects.count()}. "
        f"Members: {Member.objects.using(alias).live().count()}."
    )
    if latest := projects.aggregate(at=Max("active_at"))["at"]:
        said += f" Last change: {timezone.localtime(latest):%Y-%m-%d %H:%M %Z}."
    return said


def _migrate(path: Path) -> None:
    """In a process of its own: some libraries' migrations write to the default database."""
    environment = os.environ | {"DATABASE_URL": f"sqlite:///{quote(path.as_posix())}"}
    command = [sys.executable, "-m", "django", "migrate", "--verbosity=0", "--skip-checks"]
    done = subprocess.run(command, env=environment, capture_output=True, check=False)
    if done.returncode:
        cause = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise Refused(f"the file's tables could not be brought up to date: {cause}")


@contextmanager
def _attached(path: Path) -> Iterator[str]:
    alias = str(path)
    described = {"ENGINE": "django.db.backends.sqlite3", "NAME": str(path), "OPTIONS": {}}
    connections.settings[alias] = connections.settings[DEFAULT_DB_ALIAS] | described
    try:
        yield alias
    finally:
        connections[alias].close()
        del connections[alias], connections.settings[alias]


def replace_rows(source: str, target: str = DEFAULT_DB_ALIAS) -> None:
    """In one transaction, so that running servers see all of the old data or all of the new."""
    models = apps.get_models(include_auto_created=True)
    database, tables = connections[target], [model._meta.db_table for model in models]
    with transaction.atomic(using=target), database.cursor() as cursor:
        if database.vendor == "postgresql":
            _shut_out_writers(cursor, tables)
        for table in tables:  # TRUNCATE would wait for readers, and show a snapshot empty tables
            cursor.execute(f'DELETE FROM "{table}"')
        for model in models:
            for row in model._base_manager.using(source).order_by().iterator(chunk_size=20):
                row.save_base(raw=True, force_insert=True, using=target)  # as loaddata does
        database.check_constraints()  # first, because no rollback puts a sequence back
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


def _shut_out_writers(cursor: CursorWrapper, tables: list[str]) -> None:
    """Saves lock their project first, so that table is waited for while holding nothing.

    Another writer may hold one of the rest and want one of ours. So the rest are had within half
    of the second after which PostgreSQL looks for a deadlock, or all are let go for another try.
    """
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    names = ", ".join(f'"{table}"' for table in tables)
    while time.monotonic() < deadline:
        try:
            with transaction.atomic(using=cursor.db.alias):
                cursor.execute(f"SET LOCAL statement_timeout = '{_LOCK_WAIT_SECONDS}s'")
                cursor.execute(f'LOCK TABLE "{Project._meta.db_table}" IN EXCLUSIVE MODE')
                cursor.execute("SET LOCAL statement_timeout = '500ms'")
                cursor.execute(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
                cursor.execute("SET LOCAL statement_timeout = 0")
        except OperationalError as error:
            if getattr(error.__cause__, "sqlstate", None) not in _LOCK_NOT_HAD:
                raise
            time.sleep(0.1)
        else:
            return
    raise Refused("a long write kept the database busy: try again, or stop the servers first")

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
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from designs.services.refusal import Refused
from designs.services.snapshots import snapshot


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
        shutil.copyfile(path, copy)
        applied, known = _migrations_in(copy), set(MigrationLoader(None).disk_migrations)
        if applied - known:
            raise Refused("a newer rcweb made this backup: upgrade this one first")
        if known - applied:
            _migrate(copy)
        with _attached(copy) as alias:
            yield alias


def _migrations_in(path: Path) -> set[tuple[str, str]]:
    unreadable = Refused("this is not an rcweb backup, or it is damaged")
    try:
        with closing(sqlite3.connect(path)) as database:
            verdict = database.execute("PRAGMA integrity_check").fetchone()
            applied = set(database.execute("SELECT app, name FROM django_migrations"))
    except sqlite3.DatabaseError as error:
        raise unreadable from error
    if verdict != ("ok",) or not any(app == "designs" for app, _ in applied):
        raise unreadable
    return applied


def _migrate(path: Path) -> None:
    """In a process of its own: some libraries' migrations write to the default database."""
    environment = os.environ | {"DATABASE_URL": f"sqlite:///{quote(path.as_posix())}"}
    command = [sys.executable, "-m", "django", "migrate", "--verbosity=0", "--skip-checks"]
    subprocess.run(command, env=environment, check=True)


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
        for statement in database.ops.sql_flush(no_style(), tables):
            cursor.execute(statement)
        for model in models:
            for row in model._base_manager.using(source).order_by().iterator(chunk_size=20):
                row.save_base(raw=True, force_insert=True, using=target)  # as loaddata does
        for statement in database.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)

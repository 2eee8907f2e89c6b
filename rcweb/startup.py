"""What every command that uses the database does first, and last."""

import argparse
import os
import secrets
import sqlite3
import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from designs.services.refusal import Refused

SECRET_KEY_FILE = "secret-key"
_MIGRATION_LOCK = 318  # any number that every server agrees on
_started = False


def data_folder() -> Path:
    return Path(os.environ.get("RCWEB_DATA") or "~/.rcweb").expanduser().resolve()


def add_data_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        help="the folder of the database and secret key (default: RCWEB_DATA, or ~/.rcweb)",
    )


def prepare_data_folder(data: Path | None = None) -> None:
    """Make the folder and its key, and name them to this process and those that it starts."""
    if data:
        os.environ["RCWEB_DATA"] = str(data.expanduser().resolve())
    os.environ["DJANGO_SETTINGS_MODULE"] = "rcweb.settings"
    folder = data_folder()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    key_file = folder / SECRET_KEY_FILE
    if not os.environ.get("RCWEB_SECRET_KEY") and not key_file.exists():
        _write_secret_key(key_file)


def _write_secret_key(path: Path) -> None:
    """The file appears whole or not at all, and of two processes the first wins."""
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        draft = Path(scratch, path.name)
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50), encoding="ascii")
        try:
            with suppress(FileExistsError):
                path.hardlink_to(draft)
        except OSError:  # a file system without hard links
            draft.replace(path)


@contextmanager
def failing_as(outcome: str) -> Iterator[None]:
    """What an operator can mend is refused in one line, led by the outcome, with no traceback."""
    from django.core.exceptions import ImproperlyConfigured
    from django.db import DatabaseError

    try:
        yield
    except (Refused, OSError, ImproperlyConfigured, DatabaseError, sqlite3.Error) as error:
        raise Refused(f"{outcome}: {error}") from error


def start_django(data: Path | None = None) -> None:
    import django
    from django.db.backends.signals import connection_created

    from rcweb.sqlite_log import take_over_checkpoints

    global _started  # noqa: PLW0603
    prepare_data_folder(data)
    django.setup()
    connection_created.connect(take_over_checkpoints)
    _started = True


def stop_django() -> None:
    """Leave everything in SQLite's one file, which is what an operator would copy."""
    global _started  # noqa: PLW0603
    if not _started:
        return
    _started = False

    from django.db import connections

    from rcweb.sqlite_log import checkpoint, database_file

    if path := database_file():
        connections.close_all()
        try:
            checkpoint(path)
        except sqlite3.Error as error:
            print(f"Keep {path}-wal, which holds the latest saves: {error}", file=sys.stderr)


def migrate() -> None:
    """Bring the database up to date. Servers that start together take turns."""
    from django.core.files import locks
    from django.core.management import call_command
    from django.db import connection

    from rcweb.sqlite_log import beside, database_file

    with ExitStack() as turn:
        if path := database_file():
            # Before connecting: two that put a new file into WAL mode do not wait for each other.
            lock_file = os.open(beside(path, ".lock"), os.O_RDONLY | os.O_CREAT, 0o644)
            turn.callback(os.close, lock_file)
            locks.lock(lock_file, locks.LOCK_EX)
        turn.callback(connection.close)  # which gives up PostgreSQL's lock
        if connection.vendor == "postgresql":
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
        call_command("migrate", interactive=False, verbosity=0)

"""What every command that uses the database does first."""

import argparse
import os
import secrets
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from designs.services.refusal import Refused

SECRET_KEY_FILE = "secret-key"
_MIGRATION_LOCK = 318  # any number that every server agrees on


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
    except (Refused, OSError, ImproperlyConfigured, DatabaseError) as error:
        raise Refused(f"{outcome}: {error}") from error


def start_django(data: Path | None = None) -> None:
    import django

    prepare_data_folder(data)
    django.setup()


def migrate() -> None:
    """Bring the database up to date. Servers that start together take turns."""
    from django.core.management import call_command
    from django.db import connection

    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_lock(%s)", [_MIGRATION_LOCK])
    try:
        call_command("migrate", interactive=False, verbosity=0)
    finally:
        connection.close()  # which also gives up the lock

"""Moving what is saved from SQLite's write-ahead log, the -wal file, into the database file.

Left to itself, SQLite does so while others write. Before 3.51.3 that can corrupt the database
(https://sqlite.org/wal.html#walresetbug), so rcweb does it instead, holding the write lock.
"""

import logging
import os
import sqlite3
import threading
import time
from contextlib import closing
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import quote

from django.db import DEFAULT_DB_ALIAS, connections
from django.db.backends.base.base import BaseDatabaseWrapper

logger = logging.getLogger(__name__)

_EVERY_SECONDS = 1.0
_PATIENCE_SECONDS = 2.0  # whoever keeps the lock for longer will checkpoint afterward
_KEPT_BYTES = 8 * 2**20  # of a log that a large import has stretched


def database_file() -> Path | None:
    database = connections[DEFAULT_DB_ALIAS]
    name = database.settings_dict["NAME"]
    return Path(name).resolve() if database.vendor == "sqlite" and name != ":memory:" else None


def beside(path: Path, suffix: str) -> Path:
    return path.with_name(path.name + suffix)


def open_file(path: Path, options: str) -> sqlite3.Connection:
    address = f"file:{quote(bytes(path), safe='')}?{options}"
    return sqlite3.connect(address, timeout=_PATIENCE_SECONDS, uri=True)


def checkpoint(path: Path) -> bool:
    """Whether the file now holds everything. A long read or write can put that off."""
    if not beside(path, "-wal").exists():
        return True
    with (
        closing(open_file(path, "mode=rw")) as guard,
        closing(open_file(path, "mode=rw")) as mover,
    ):
        try:
            guard.execute("BEGIN IMMEDIATE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorname.startswith("SQLITE_BUSY"):
                return False
            raise
        # The modes that take the lock themselves go on without it when they cannot have it.
        busy, logged, moved = mover.execute("PRAGMA wal_checkpoint(PASSIVE)").fetchone()
    return bool(not busy and logged == moved)


def take_over_checkpoints(connection: BaseDatabaseWrapper, **_: Any) -> None:
    """Receives `connection_created`."""
    if connection.alias == DEFAULT_DB_ALIAS and (path := database_file()):
        connection.connection.execute("PRAGMA wal_autocheckpoint=0")
        connection.connection.execute(f"PRAGMA journal_size_limit={_KEPT_BYTES}")
        _start_thread(path, os.getpid())


@cache
def _start_thread(path: Path, process: int) -> None:
    """Once in each process: a forked one does not inherit it."""
    threading.Thread(target=_keep_up, args=[path], name="checkpoints", daemon=True).start()


def _keep_up(path: Path) -> None:
    moved, complaint = None, ""
    while True:
        time.sleep(_EVERY_SECONDS)
        try:
            log = beside(path, "-wal").stat()
            state = log.st_size, log.st_mtime_ns
            if state != moved and checkpoint(path):
                moved, complaint = state, ""
        except FileNotFoundError:
            continue  # the last connection to close has moved everything
        except (sqlite3.Error, OSError) as error:
            if complaint != str(error):
                complaint = str(error)
                logger.warning("The latest saves stay in %s-wal for now: %s", path, error)

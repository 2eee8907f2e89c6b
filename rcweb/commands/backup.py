"""Write the whole database to one file. The server may keep running."""

import argparse
import os
from pathlib import Path

from designs.services.refusal import Refused
from rcweb.startup import add_data_argument, failing_as, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a new file, or a folder in which to make one")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("no backup was made"):
        start_django(args.data)
        path = _back_up(args.file)
    print(f"Backed up to {path} ({path.stat().st_size / 2**20:.1f} MB)")
    return 0


def _back_up(path: Path) -> Path:
    from django.conf import settings
    from django.db import connection

    from designs.models import Project
    from rcweb.backups import back_up, dated_name

    # A mistyped folder must not give years of backups of nothing.
    if Project._meta.db_table not in connection.introspection.table_names():
        where = "at DATABASE_URL" if os.environ.get("DATABASE_URL") else f"in {settings.DATA_DIR}"
        raise Refused(f"there is no rcweb database {where}")
    path = path / dated_name("rcweb") if path.is_dir() else path
    if path.exists():
        raise Refused(f"{path} is there already, and a backup is never written over anything")
    if not path.parent.is_dir():
        raise Refused(f"there is no folder {path.parent}")
    back_up(path)
    return path

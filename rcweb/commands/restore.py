"""Replace the whole database with a backup. The server may keep running.

What it replaces is first backed up into the data folder.
"""

import argparse
from pathlib import Path

from rcweb.startup import add_data_argument, failing_as, migrate, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a file that `rcweb backup` made")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("nothing was restored"):
        start_django(args.data)
        _restore(args.file)
    print(f"Restored {args.file}")
    return 0


def _restore(path: Path) -> None:
    from django.conf import settings

    from designs.models import User
    from rcweb import backups

    with backups.opened_backup(path) as backup:
        migrate()
        if User.objects.exists():
            kept = settings.DATA_DIR / backups.dated_name("before-restore")
            backups.back_up(kept)
            print(f"The data as it stood is kept in {kept}")
        backups.replace_rows(backup)

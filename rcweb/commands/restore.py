"""Replace the whole database with a backup. The server may keep running.

What it replaces is first backed up into the data folder.
"""

import argparse
from pathlib import Path

from rcweb.startup import add_data_argument, failing_as, migrate, start_django


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help="a backup, or a data folder's rcweb.sqlite3")
    add_data_argument(parser)


def run(args: argparse.Namespace) -> int:
    with failing_as("nothing was restored"):
        start_django(args.data)
        contents = _restore(args.file)
    print(f"Restored {args.file}\n{contents}")
    return 0


def _restore(path: Path) -> str:
    """What was restored, in words by which an operator can tell if it is the file they meant."""
    from django.conf import settings
    from django.db import transaction

    from designs.models import User
    from designs.services.accounts import keep_closed, left_without_owner
    from rcweb import backups

    with backups.opened_backup(path) as backup:
        migrate()
        if User.objects.exists():
            kept = settings.DATA_DIR / backups.dated_name("before-restore")
            backups.back_up(kept)
            print(f"The data as it stood is kept in {kept}")
        contents = backups.describe(backup)
        if backups.may_lack_its_log(path):
            contents += (
                f"\nIf there was a {path.name}-wal where this file came from, the latest saves may "
                "be in it: put it beside this file, and restore again."
            )
        closed = list(User.objects.filter(is_active=False))
        with transaction.atomic():
            backups.replace_rows(backup)
            for user in keep_closed(closed):
                contents += (
                    f"\nThe account of {user.email} stays closed, though it is open in the backup. "
                    "rcweb reopen-account opens it."
                )
                if names := ", ".join(each.name for each in left_without_owner(user)):
                    contents += f" Nobody else owns {names}: use rcweb close-account --hand-to."
    return contents

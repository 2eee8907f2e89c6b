"""Build packages and check schedules in the background, until stopped.

`rcweb serve` starts its own workers. Run this to add one, on any machine that has the database.
"""

import argparse
import gc
import os
import signal
import sys
import threading
import uuid
from contextlib import suppress

from rcweb.startup import add_data_argument, failing_as, migrate, start_django

_NICENESS = 10  # previews come first


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_data_argument(parser)
    parser.add_argument("--supervised", metavar="NAME", help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> int:
    # Ending at once is safe, as the task is taken up again. An exception would mark it failed.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    if args.supervised:
        threading.Thread(target=_end_with_server, daemon=True).start()
    with suppress(AttributeError):  # Windows has no niceness
        os.nice(_NICENESS)

    with failing_as("cannot start"):
        start_django(args.data)
        if not args.supervised:
            migrate()
            print("rcweb worker is waiting for work (Ctrl+C stops it)", flush=True)

    from designs.services.jobs import work_forever

    gc.freeze()  # what is loaded stays, and would be searched for garbage after every sheet
    work_forever(args.supervised or uuid.uuid4().hex)
    return 0


def _end_with_server() -> None:
    os.read(sys.stdin.fileno(), 1)
    os._exit(0)

"""Serve the web application, setting up its data folder and database first."""

import argparse
import os
import signal
import socket
import uuid
from contextlib import closing
from functools import partial

from designs.services.refusal import Refused
from rcweb.background import kept_running
from rcweb.commands.worker import work_beside
from rcweb.startup import add_data_argument, failing_as, migrate, start_django
from rcweb.web import WebServer, load_ahead, serve_beside

_EVERY_ADDRESS = ("0.0.0.0", "::")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="default: 127.0.0.1, this machine only")
    parser.add_argument("--port", type=_port, default=8000, help="default: 8000")
    add_data_argument(parser)


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def run(args: argparse.Namespace) -> int:
    family = socket.AF_INET6 if ":" in args.host else socket.AF_INET
    try:
        listener = socket.create_server((args.host, args.port), family=family)
    except OSError as error:
        where = f"{args.host} port {args.port}"
        raise Refused(f"cannot listen on {where}: {error.strerror}") from error
    with listener:
        with failing_as("cannot start"):
            start_django(args.data)
            migrate()
        _serve(listener, args.host)
    return 0


def _serve(listener: socket.socket, host: str) -> None:
    """Processes, not only threads: Python's threads share one core."""
    from django.conf import settings

    from designs.services.rechecks import queue_rechecks

    name = "localhost" if host in _EVERY_ADDRESS else f"[{host}]" if ":" in host else host
    # Without RCWEB_URL there is no telling by which name the office knows this machine.
    allowed = "*" if host in _EVERY_ADDRESS and not settings.PUBLIC_URL else name
    server = WebServer(listener, allowed)
    signal.signal(signal.SIGTERM, server.stop)
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, server.stop)
    queue_rechecks()
    if lacking := load_ahead():
        print(lacking, end="\n\n", flush=True)
    web = ("web process", partial(serve_beside, listener, allowed))
    # A worker's successor keeps its id, and thus knows what was left undone.
    workers = [("worker", partial(work_beside, uuid.uuid4().hex)) for _ in range(settings.WORKERS)]
    with closing(server), kept_running([web] * (settings.WEB_PROCESSES - 1) + workers):
        _announce(settings.PUBLIC_URL or f"http://{name}:{listener.getsockname()[1]}")
        server.run()


def _announce(url: str) -> None:
    from django.conf import settings

    from designs.services.accounts import first_account_path

    lines = [f"rcweb is serving at {url}/ (Ctrl+C stops it)", f"Data folder: {settings.DATA_DIR}"]
    if os.environ.get("DATABASE_URL") and not os.environ.get("RCWEB_SECRET_KEY"):
        lines.append("Servers that share this database must be given one RCWEB_SECRET_KEY.")
    if path := first_account_path():
        lines.append(f"Create the first account with this one-time link:\n\n    {url}{path}\n")
    print("\n".join(lines), flush=True)

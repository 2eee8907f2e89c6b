"""One web process: waitress, on a socket that other processes may share."""

import json
import logging
import selectors
import signal
import socket
import sys
import threading
import time
from collections import deque
from collections.abc import Collection
from importlib import import_module
from typing import Any

from waitress.channel import HTTPChannel
from waitress.task import ErrorTask

from rcweb.processes import settle
from rcweb.startup import start_django

logger = logging.getLogger(__name__)

_MAX_REQUEST_BYTES = 256 * 2**20  # a project archive, or a package being verified
_MOST_CONNECTIONS = 500  # on Windows, select() fails beyond 512 sockets
_FILES_A_CONNECTION = 3  # itself, and a long request and response
_OTHER_FILES = 100
_QUIET_SECONDS = 1.0  # after which a connection may have to make room
_PATIENCE_SECONDS = 0.04  # about a preview's time


class _Refusal(ErrorTask):
    """What waitress answers itself, as to too large a body. For the API, that too is JSON."""

    def execute(self) -> None:
        request: Any = self.request
        if not getattr(request, "path", "").startswith("/api/"):
            return super().execute()
        error = request.error
        body = json.dumps({"detail": f"{error.reason}: {error.body}"}).encode()
        self.status, self.content_length = f"{error.code} {error.reason}", len(body)
        self.response_headers = [("Content-Type", "application/json"), ("Connection", "close")]
        self.close_on_finish = True
        return self.write(body)


class _Channel(HTTPChannel):
    error_task_class = _Refusal


class WebServer:
    def __init__(self, listener: socket.socket, host_name: str) -> None:
        from django.conf import settings
        from waitress.server import create_server

        from rcweb.wsgi import application

        settings.ALLOWED_HOSTS.append(host_name)
        self._sockets: dict[int, Any] = {}
        self._limit = _connection_limit()
        server: Any = create_server(
            application,
            map=self._sockets,
            sockets=[listener],
            threads=8,
            ident="rcweb",
            max_request_body_size=_MAX_REQUEST_BYTES,
            clear_untrusted_proxy_headers=not settings.BEHIND_HTTPS_PROXY,
        )
        self._server = server
        server.channel_class = _Channel
        self._stopped = False
        self._listener = listener
        self._patience = _PATIENCE_SECONDS if settings.WEB_PROCESSES > 1 else 0
        self._accepted: deque[tuple[socket.socket, object]] = deque()
        server.accepting, server.accept = False, self._accepted.popleft  # see `_keep_accepting`

    def stop(self, *_: object) -> None:
        """Safe in a signal handler."""
        if not self._stopped:
            self._stopped = True
            self._server.pull_trigger()

    def run(self) -> None:
        """Until stopped."""
        from waitress import wasyncore

        threading.Thread(target=self._keep_accepting, daemon=True).start()
        while not self._stopped:
            wasyncore.loop(timeout=1, use_poll=True, map=self._sockets, count=1)
            while self._accepted:
                self._server.handle_accept()
            _make_room(self._server.active_channels.values(), keep=self._limit * 9 // 10)

    def _keep_accepting(self) -> None:
        """In its own thread: on Windows, `accept` blocks if another process wins the connection."""
        with selectors.DefaultSelector() as arrivals:
            arrivals.register(self._listener, selectors.EVENT_READ)
            while not self._stopped:
                if arrivals.select(timeout=1):
                    deadline = time.monotonic() + self._patience
                    while not self._stopped and self._accept_one(deadline):
                        pass

    def _accept_one(self, deadline: float) -> bool:
        """A busy process leaves a connection to an idle one, until the deadline."""
        tasks = self._server.task_dispatcher
        while (tasks.active_count or tasks.queue) and time.monotonic() < deadline:
            time.sleep(0.002)
        if len(self._server.active_channels) + len(self._accepted) >= self._limit:
            time.sleep(0.05)
            return False
        try:
            self._accepted.append(self._listener.accept())
        except (BlockingIOError, ConnectionError):  # taken, or given up
            return False
        except OSError as error:
            if not self._stopped:
                logger.warning("A connection could not be accepted: %s", error)
                time.sleep(1)
            return False
        self._server.pull_trigger()
        return time.monotonic() >= deadline  # then the others that have waited as long

    def close(self) -> None:
        """Requests that are being answered get a few seconds to finish."""
        self._server.task_dispatcher.shutdown()


def _make_room(channels: Collection[Any], keep: int) -> None:
    """Close the connections that have been quiet longest. A browser just opens another.

    Or a full server would accept nobody until one had been idle for two minutes.
    """
    if (excess := len(channels) - keep) > 0:
        since = time.time() - _QUIET_SECONDS
        quiet = [
            each
            for each in channels
            if each.last_activity < since and not (each.requests or each.total_outbufs_len)
        ]
        quiet.sort(key=lambda each: (each.request is not None, each.last_activity))  # uploads last
        for channel in quiet[:excess]:
            channel.handle_close()


def _connection_limit() -> int:
    if sys.platform == "win32":
        return _MOST_CONNECTIONS
    import resource

    files, most = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = _MOST_CONNECTIONS * _FILES_A_CONNECTION + _OTHER_FILES
    if 0 <= files < wanted:  # no limit is -1 on Linux
        files = most if 0 <= most < wanted else wanted
        resource.setrlimit(resource.RLIMIT_NOFILE, (files, most))
        return max(10, (files - _OTHER_FILES) // _FILES_A_CONNECTION)
    return _MOST_CONNECTIONS


def load_ahead() -> str:
    """So that the first requests come as quickly as the rest. Returns why PDFs fail, if so."""
    from designs.engine import calculate
    from designs.engine.members import all_kinds
    from designs.sheets import sheet_html
    from designs.sheets.pdf import PdfUnavailable, prepare_pdf

    import_module("rcweb.urls")
    for kind in all_kinds():
        sheet_html(calculate({"kind": kind.name, "code": "ACI 318-19", "inputs": kind.examples[0]}))
    lacking = ""
    try:
        prepare_pdf()
    except PdfUnavailable as missing:
        lacking = str(missing)
    settle()
    sys.setswitchinterval(0.001)  # or a finished answer waits behind another's calculation
    return lacking


def serve_beside(listener: socket.socket, host_name: str) -> None:
    """The whole life of a further web process. It accepts nothing until it is ready."""
    start_django()
    server = WebServer(listener, host_name)
    load_ahead()
    signal.signal(signal.SIGTERM, server.stop)
    server.run()
    server.close()

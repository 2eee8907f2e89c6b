"""A real `rcweb serve` on loopback, and a signed-in user of it."""

import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from django.conf import settings
from django.test import Client
from django.utils.crypto import get_random_string

from benchmarks.timing import BenchmarkFailed
from designs.models import User

HOST = "127.0.0.1"
_PATIENCE_SECONDS = 600

Fields = Sequence[tuple[str, str]]


class Server(NamedTuple):
    port: int
    pid: int

    def children(self) -> list[int]:
        lists = Path(f"/proc/{self.pid}/task").glob("*/children")
        children = [int(pid) for each in lists for pid in each.read_text().split()]
        if not children:
            raise BenchmarkFailed("The server's processes are read from Linux's /proc.")
        return children

    def workers(self) -> list[int]:
        own = os.getpriority(os.PRIO_PROCESS, self.pid)
        return [pid for pid in self.children() if os.getpriority(os.PRIO_PROCESS, pid) > own]

    def wait_until_idle(self) -> None:
        """Until its other processes have started, and loaded what they need."""

        def ticks() -> int:
            stats = (Path(f"/proc/{pid}/stat").read_text() for pid in self.children())
            return sum(int(stat.rpartition(")")[2].split()[11]) for stat in stats)

        def is_idle() -> bool:
            before = ticks()
            time.sleep(0.5)
            return ticks() - before <= 5

        time.sleep(0.5)
        wait_until(is_idle)


def peak_memory(pid: int) -> int:
    """The most that a process has had resident, in bytes."""
    status = Path(f"/proc/{pid}/status").read_text()
    return 1024 * int(status.partition("VmHWM:")[2].split()[0])


@contextmanager
def serving() -> Iterator[Server]:
    """A fresh server with its workers, on this process's data folder and a free port."""
    command = [sys.executable, "-m", "rcweb", "serve", "--host", HOST, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            announced = (re.search(r"serving at \S+:(\d+)", line) for line in process.stdout or ())
            address = next(filter(None, announced), None)
            if address is None:
                raise BenchmarkFailed("The server did not start.")
            server = Server(int(address[1]), process.pid)
            server.wait_until_idle()
            yield server
        finally:
            process.terminate()


def wait_until(done: Callable[[], bool]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not done():
        if time.monotonic() > deadline:
            raise BenchmarkFailed(f"The workers did not finish in {_PATIENCE_SECONDS} s.")
        time.sleep(0.2)


class Visitor:
    """Sends what a user's browser would, each request on a new connection."""

    def __init__(self, server: Server, user: User) -> None:
        client, token = Client(), get_random_string(32)
        client.force_login(user)
        session = client.cookies[settings.SESSION_COOKIE_NAME]
        self._port = server.port
        self._headers = {
            "Cookie": f"{session.key}={session.value}; {settings.CSRF_COOKIE_NAME}={token}",
            "X-CSRFToken": token,
            "Content-Type": "application/x-www-form-urlencoded",
        }

    def get(self, path: str) -> bytes:
        return self._send("GET", path, None, 200)

    def post(self, path: str, fields: Fields) -> bytes:
        return self._send("POST", path, urlencode(fields), 200)

    def submit(self, path: str, fields: Fields = ()) -> None:
        """A form that must be accepted, and so redirect."""
        self._send("POST", path, urlencode(fields), 302)

    def _send(self, method: str, path: str, body: str | None, status: int) -> bytes:
        with closing(HTTPConnection(HOST, self._port, timeout=_PATIENCE_SECONDS)) as connection:
            connection.request(method, path, body, self._headers)
            response = connection.getresponse()
            if response.status != status:
                raise BenchmarkFailed(f"{method} {path} was answered with {response.status}.")
            return response.read()

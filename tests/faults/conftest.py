"""Real servers and workers on the tests' own database, be it SQLite or PostgreSQL."""

import os
import re
import subprocess
import sys
from dataclasses import dataclass
from http.client import HTTPConnection
from urllib.parse import quote

import pytest
from django.conf import settings
from django.db import connection
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from tests.support import processes

# The rcweb command, which is killed as soon as it has run SQL that starts with its first argument.
DOOMED = """
import os, signal, sys
from django.db.backends.signals import connection_created
from rcweb.cli import main

def execute_then_die(execute, sql, *rest):
    result = execute(sql, *rest)
    if sql.startswith(sys.argv[1]):
        os.kill(os.getpid(), signal.SIGKILL)
    return result

def watch(connection, **_):
    connection.execute_wrappers.append(execute_then_die)

connection_created.connect(watch)
main(sys.argv[2:])
"""


@dataclass
class Server:
    process: subprocess.Popen
    port: int
    session: str

    def send(self, path, form=None):
        """The status and body of a GET, or with a form a POST, as the project's owner."""
        token = "t" * 32
        headers = {"Cookie": f"sessionid={self.session}; csrftoken={token}", "X-CSRFToken": token}
        link = HTTPConnection("127.0.0.1", self.port, timeout=90)
        try:
            if form is None:
                link.request("GET", path, headers=headers)
            else:
                form = {name: form[name] for name in form if name != "csrfmiddlewaretoken"}
                headers["Content-Type"] = MULTIPART_CONTENT
                link.request("POST", path, encode_multipart(BOUNDARY, form), headers)
            response = link.getresponse()
            return response.status, response.read()
        finally:
            link.close()


def _database_url():
    told = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"sqlite:///{told['NAME']}"
    user, password, host = (quote(told[key], safe="") for key in ("USER", "PASSWORD", "HOST"))
    return f"postgres://{user}:{password}@{host}:{told['PORT'] or 5432}/{told['NAME']}"


@pytest.fixture
def start(transactional_db, tmp_path):
    """Start the rcweb command. Each process has a data folder of its own, as on its own machine."""
    started = []

    def rcweb(*arguments, dies_after=None, **environment):
        shared = {
            "DATABASE_URL": _database_url(),
            "RCWEB_SECRET_KEY": settings.SECRET_KEY,
            "RCWEB_DATA": str(tmp_path / f"data-{len(started)}"),
            "RCWEB_WORKERS": "0",
            "RCWEB_WEB_PROCESSES": "1",
        }
        program = ["-c", DOOMED, dies_after] if dies_after else ["-m", "rcweb"]
        process = subprocess.Popen(
            [sys.executable, *program, *arguments],
            env=os.environ | shared | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT if arguments[0] in ("backup", "restore") else None,
            text=True,
        )
        started.append(process)
        return process

    yield rcweb
    for process in started:
        process.kill()
        process.wait()
        process.stdout.close()


@pytest.fixture
def serve(start, client_for, owner):
    def server(**options):
        process = start("serve", "--port", "0", **options)
        port = re.search(r"127\.0\.0\.1:(\d+)", process.stdout.readline())[1]
        return Server(process, int(port), client_for(owner).cookies["sessionid"].value)

    return server


@pytest.fixture
def wait_until():
    return processes.wait_until

"""Several web processes on one socket, and more connections than a server can keep."""

import json
import os
import signal
import socket
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path

import pytest

from designs.engine import calculate
from designs.engine.inputs import units
from rcweb import web
from tests.support.processes import children, wait_until


def ask(link):
    link.request("GET", "/static/sheets/pdf.css")
    with link.getresponse() as response:
        response.read()
        return response.status


def test_threads_that_start_together_convert_units_alike():
    units._registry.cache_clear()
    units.unit_size.cache_clear()
    together = threading.Barrier(8)

    def status(width):
        inputs = {"b": width, "h": "50 cm", "fc": "28 MPa", "fy": "420 MPa", "Mu": "9 tf*m"}
        together.wait()
        return calculate({"kind": "beam_section", "code": "ACI 318-19", "inputs": inputs})["status"]

    with ThreadPoolExecutor(8) as threads:
        assert set(threads.map(status, ["300 mm", "30 cm", "0.3 m", "1 ft"] * 2)) == {"pass"}
    assert units._registry.cache_info().misses == 1


@pytest.mark.parametrize(("limit", "browsers"), [(500, 120), (20, 60)])
def test_idle_connections_keep_nobody_out(monkeypatch, settings, limit, browsers):
    monkeypatch.setattr(web, "_MOST_CONNECTIONS", limit)
    monkeypatch.setattr(web, "_QUIET_SECONDS", 0)
    monkeypatch.setattr("rcweb.startup.prepare_data_folder", lambda: None)
    settings.ALLOWED_HOSTS = []
    with socket.create_server(("127.0.0.1", 0)) as listener, ExitStack() as stack:
        server = stack.enter_context(closing(web.WebServer(listener, "127.0.0.1")))
        thread = threading.Thread(target=server.run)
        thread.start()
        stack.callback(thread.join)
        stack.callback(server.stop)
        links = [HTTPConnection(*listener.getsockname(), timeout=10) for _ in range(browsers)]
        for link in links:
            assert ask(stack.enter_context(closing(link))) == 200
        assert ask(links[0 if browsers < limit else -1]) == 200

        links[-1].request("POST", "/api/v1/calculate", headers={"Content-Length": str(2**30)})
        refusal = links[-1].getresponse()
        assert (refusal.status, list(json.load(refusal))) == (413, ["detail"])


def test_a_second_process_answers_is_replaced_and_ends_first(serve, member):
    server = serve(RCWEB_WEB_PROCESSES="2")
    (first,) = wait_until(lambda: children(server.process))
    os.kill(first, signal.SIGKILL)
    (second,) = wait_until(lambda: set(children(server.process)) - {first})

    # It has its second thread once its parent has told it what to run.
    wait_until(lambda: len(list(Path(f"/proc/{second}/task").iterdir())) > 1)
    server.process.send_signal(signal.SIGSTOP)  # so that only the other can answer
    os.waitpid(server.process.pid, os.WUNTRACED)
    status, page = server.send(member.get_absolute_url())
    server.process.send_signal(signal.SIGCONT)
    assert (status, b"calc-sheet" in page) == (200, True)

    server.process.terminate()
    assert server.process.wait(30) == 0
    assert not Path(f"/proc/{second}").exists()

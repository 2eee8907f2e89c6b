"""Long lists, spread over processes."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
from contextlib import closing

import pytest

from rcweb import processes, spreading
from rcweb.cli import main
from rcweb.spreading import spread
from tests.support.processes import children, has_ended, process_of, wait_until

SECTION = {"b": 12, "h": 20, "fc": 4000, "fy": 60000}
HEADER = "name,kind,code,b,h,fc,fy,Mu\n"


@pytest.fixture
def eager(monkeypatch):
    """Three cores, and any list is long."""
    monkeypatch.setattr(processes, "cores", lambda: 3)
    monkeypatch.setattr(spreading, "TRIAL_SECONDS", 0)
    monkeypatch.setattr(spreading, "WORTHWHILE_SECONDS", 0)


def test_a_short_list_starts_no_process():
    assert set(spread(process_of, range(20))) == {(item, os.getpid()) for item in range(20)}


def test_a_long_list_keeps_its_order_even_when_a_child_is_killed(eager):
    helpers, items = set(), []
    with closing(spread(process_of, range(100_000))) as results:
        for item, pid in results:
            items.append(item)
            if pid != os.getpid() and not helpers:
                os.kill(pid, signal.SIGKILL)
                last = item + 1000
            helpers |= {pid} - {os.getpid()}
            if len(helpers) == 2 and item > last:
                break
    assert (len(helpers), items) == (2, list(range(len(items))))
    assert not multiprocessing.active_children()


def test_a_spread_schedule_prints_and_writes_the_same(tmp_path, capsys, request):
    file, page = tmp_path / "schedule.csv", tmp_path / "out.html"
    rows = (f"B{n},beam_section,ACI 318-19,12,20,4000,60000,{n * 15 - 15}\n" for n in range(24))
    file.write_text(HEADER + "".join(rows))

    def calc():
        status = main(["calc", str(file), "--json", "--html", str(page)])
        return status, capsys.readouterr(), page.read_bytes()

    alone = calc()
    request.getfixturevalue("eager")
    assert calc() == alone


@pytest.mark.skipif(processes.cores() < 2, reason="one core gets no children")
@pytest.mark.parametrize("ending", ["interrupt", "kill"])
def test_calc_leaves_no_process_and_no_traceback(tmp_path, ending):
    member = {"kind": "beam_section", "code": "ACI 318-19", "inputs": SECTION | {"Mu": 90}}
    file = tmp_path / "members.json"
    file.write_text(json.dumps([member] * 5000))
    with subprocess.Popen(
        [sys.executable, "-m", "rcweb", "calc", file, "--json"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as calc:
        while not (started := children(calc)):
            assert calc.stdout.readline()
        calc.stdout.readline()
        if ending == "interrupt":
            os.killpg(calc.pid, signal.SIGINT)  # as a terminal does
        else:
            calc.kill()
        assert calc.communicate()[1] == b""
    wait_until(lambda: all(map(has_ended, started)), seconds=20)

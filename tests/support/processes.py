"""Watching other processes, through Linux's /proc."""

import os
import time
from contextlib import suppress
from pathlib import Path


def children(process):
    """Those at work: Python also starts one that only tracks resources."""
    found = []
    for listed in Path(f"/proc/{process.pid}/task").glob("*/children"):
        with suppress(OSError):  # it has just ended
            for pid in listed.read_text().split():
                if b"spawn_main" in Path(f"/proc/{pid}/cmdline").read_bytes():
                    found.append(int(pid))  # noqa: PERF401
    return found


def has_ended(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except OSError:
        return True


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It did not happen in time."
        time.sleep(0.05)
    return found


def process_of(item):
    """Work that a child process can import."""
    time.sleep(0.0002)
    return item, os.getpid()

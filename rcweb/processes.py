"""Child processes that end with their parent. They are spawned everywhere, as Windows must."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from multiprocessing import resource_tracker, util
from multiprocessing.process import BaseProcess

_PATIENCE_SECONDS = 10
_NICENESS = 10
_BELOW_NORMAL = 0x4000  # its like on Windows
_starting = threading.Lock()


def cores() -> int:
    """Those that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def settle() -> None:
    """Once all is loaded: that stays, and a calculation's objects go by themselves as it ends.

    So Python need not look for garbage among the one, nor often among the other.
    """
    gc.freeze()
    gc.set_threshold(20_000, 5, 5)


def yield_to_others() -> None:
    """Lower this process's priority, so that previews come first."""
    if sys.platform == "win32":
        from ctypes import c_void_p, windll

        windll.kernel32.SetPriorityClass(c_void_p(-1), _BELOW_NORMAL)  # -1 is this process
    else:
        os.nice(_NICENESS)


def start_child(target: Callable[..., object], *arguments: object) -> BaseProcess:
    """The child never sees Ctrl+C: its parent does, and ends it."""
    child = multiprocessing.get_context("spawn").Process(
        target=_run_child, args=(target, *arguments), daemon=True
    )
    with _starting, _interrupts_held():
        child.start()
    return child


def reap(child: BaseProcess) -> None:
    """Wait for a child that has been told to end, and kill it if it will not."""
    child.join(_PATIENCE_SECONDS)
    child.kill()
    child.join()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A child inherits this, and so prints no traceback even while Python is starting."""
    if sys.platform == "win32":
        from ctypes import windll

        windll.kernel32.SetConsoleCtrlHandler(None, True)
        try:
            yield
        finally:
            windll.kernel32.SetConsoleCtrlHandler(None, False)
    else:
        _start_tracker()  # or the first child's start would, and undo the mask
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


@cache
def _start_tracker() -> None:
    """Python's own helper process. Before 3.13 it is left to outlive its parent by a moment."""
    resource_tracker.ensure_running()
    if sys.version_info < (3, 13):
        stop = resource_tracker._resource_tracker._stop  # type: ignore[attr-defined]
        util.Finalize(None, stop, exitpriority=-1)  # at exit, once every child has ended


def _run_child(target: Callable[..., object], *arguments: object) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    target(*arguments)


def _end_with_parent() -> None:
    """Not by reading standard input: on Windows that can block every import of a library."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)

"""A long list of work, spread over the machine's cores."""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

if TYPE_CHECKING:
    from multiprocessing.process import BaseProcess

Item = TypeVar("Item")
Result = TypeVar("Result")

MOST_PROCESSES = 8
TRIAL_SECONDS = 0.1  # of working alone, to learn the pace
WORTHWHILE_SECONDS = 1.0  # of work left; less would be done before a child had started
_BATCH_SECONDS = 0.15
_LARGEST_BATCH = 40


def spread(work: Callable[[Item], Result], items: Sequence[Item]) -> Generator[Result, None, None]:
    """As `map`, in order, and only a few batches ahead of the reader. Close it to stop early.

    The work, the items and the results must be picklable.
    """
    spent = 0.0
    for index, item in enumerate(items):
        start = time.perf_counter()
        result = work(item)
        if index:  # the first also loads modules
            spent += time.perf_counter() - start
        yield result
        rest = len(items) - index - 1
        if spent > TRIAL_SECONDS and rest > 1 and rest * spent / index > WORTHWHILE_SECONDS:
            with closing(_Team(work, items[index + 1 :], spent / index)) as team:
                yield from team.results()
            return


class _Team(Generic[Item, Result]):
    """This process and its children. What a child cannot do, this process does itself."""

    def __init__(self, work: Callable[[Item], Result], items: Sequence[Item], pace: float) -> None:
        from rcweb.processes import cores  # late, so that a short list need not load it

        self._work, self._items = work, items
        self._cores = min(cores(), MOST_PROCESSES)
        self._batch = max(1, min(_LARGEST_BATCH, int(_BATCH_SECONDS / pace)))
        self._waiting = deque(range(len(items)))
        self._done: dict[int, Result] = {}
        self._children: list[BaseProcess] = []
        # By each child's pipe, the items that it holds. None while it is starting.
        self._held: dict[Any, list[int] | None] = {}

    def results(self) -> Iterator[Result]:
        self._start_children()
        for index in range(len(self._items)):
            horizon = index + 4 * self._cores * self._batch
            while index not in self._done:
                self._hand_out(horizon)
                at_work = sum(bool(held) for held in self._held.values())
                own = self._take(1, horizon) if at_work < self._cores else []
                self._done.update((each, self._work(self._items[each])) for each in own)
                self._collect(timeout=0 if own else None)
            self._hand_out(horizon)
            yield self._done.pop(index)

    def _start_children(self) -> None:
        from multiprocessing import Pipe

        from rcweb.processes import start_child

        # Busy with slow items of its own, this process would keep its children waiting for theirs.
        count = self._cores if self._batch == 1 and self._cores > 1 else self._cores - 1
        with suppress(OSError):  # the system allows no more processes
            for _ in range(min(count, len(self._items) - 1)):
                ours, theirs = Pipe()
                with theirs:
                    self._children.append(start_child(_help, self._work, theirs))
                self._held[ours] = None

    def _take(self, count: int, horizon: int) -> list[int]:
        taken: list[int] = []
        while self._waiting and self._waiting[0] < horizon and len(taken) < count:
            taken.append(self._waiting.popleft())
        return taken

    def _hand_out(self, horizon: int) -> None:
        for pipe in [pipe for pipe, held in self._held.items() if held == []]:
            share = max(1, len(self._waiting) // self._cores)  # so that all finish together
            self._held[pipe] = batch = self._take(min(self._batch, share), horizon)
            try:
                if batch:
                    pipe.send([self._items[index] for index in batch])
            except (OSError, RecursionError):  # it has died, or an item is nested too deep to send
                self._dismiss(pipe)

    def _collect(self, timeout: float | None) -> None:
        from multiprocessing.connection import wait

        pipes: list[Any] = wait(list(self._held), timeout) if self._held else []
        for pipe in pipes:
            try:
                self._done.update(zip(self._held[pipe] or [], pipe.recv(), strict=True))
                self._held[pipe] = []
            except (EOFError, OSError):
                self._dismiss(pipe)

    def _dismiss(self, pipe: Any) -> None:
        self._waiting = deque(sorted([*(self._held.pop(pipe) or []), *self._waiting]))
        pipe.close()

    def close(self) -> None:
        from rcweb.processes import reap

        idle = all(held == [] for held in self._held.values())
        for pipe in self._held:
            pipe.close()  # at which an idle child ends, and clears up its temporary files
        for child in [] if idle else self._children:
            child.terminate()
        for child in self._children:
            reap(child)


def _help(work: Callable[[Any], object], pipe: Any) -> None:
    from rcweb.processes import settle

    settle()
    results: list[object] = []  # the first, empty, says that this child is ready
    while True:
        try:
            pipe.send(results)
            batch = pipe.recv()
        except (EOFError, OSError):
            return
        results = [work(item) for item in batch]

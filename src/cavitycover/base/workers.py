"""The threads that one call of the library may keep busy."""

import threading
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from queue import SimpleQueue
from typing import Any, Self, TypeVar

import numpy as np

Result = TypeVar("Result")

MAX_THREADS = 256
_CACHE_LINE_BYTES = 128  # or two lines that the processor fetches together


def copy_for_a_thread(state: Any) -> Any:
    """Copy an array, or named tuples of them, into cache lines that hold nothing else.

    Two threads that write to one line slow each other down, even at different places.
    """
    if isinstance(state, tuple):
        return type(state)(*map(copy_for_a_thread, state))
    if not isinstance(state, np.ndarray):
        return state
    margin = _CACHE_LINE_BYTES // state.itemsize
    copy = np.empty(state.size + 2 * margin, state.dtype)[margin:-margin].reshape(state.shape)
    copy[...] = state
    return copy


class _Worker(threading.Thread):
    """A thread that makes one call after another, until it is given None.

    The pools of `concurrent.futures` would refuse all work once the main thread has ended.
    """

    def __init__(self) -> None:
        super().__init__(name="cavitycover", daemon=True)
        self.calls: SimpleQueue[Callable[[], Any] | None] = SimpleQueue()
        self._replies: SimpleQueue[Any] = SimpleQueue()

    def run(self) -> None:
        for call in iter(self.calls.get, None):
            try:
                self._replies.put(call())
            except BaseException as error:
                self._replies.put(error)

    def result(self) -> Any:
        """Wait for the end of a call, and return or raise as it did."""
        reply = self._replies.get()
        if isinstance(reply, BaseException):
            raise reply
        return reply


class Workers:
    """A number of threads, of which the caller's is one. Use it in a `with` block."""

    def __init__(self, threads: int = 1) -> None:
        self.threads = threads
        self._others: list[_Worker] = []  # each is started when it is first needed
        self._aside: list[_Worker] = []  # each makes one call of `start_aside`, and ends

    @property
    def free_threads(self) -> int:
        """The number of threads that are not busy with a call of `start_aside`."""
        return self.threads - sum(worker.is_alive() for worker in self._aside)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._others:
            worker.calls.put(None)
        for worker in self._others + self._aside:
            worker.join()

    def start_aside(self, call: Callable[[], Result]) -> Callable[[], Result]:
        """Begin a call on a spare thread, and return a function that waits for its result.

        If no thread is spare, that function makes the call itself. Use it once.
        """
        if self.free_threads == 1:
            return call
        worker = _Worker()
        worker.calls.put(call)
        worker.calls.put(None)
        worker.start()
        self._aside.append(worker)
        return worker.result

    def run_together(self, calls: Sequence[Callable[[], Result]]) -> list[Result]:
        """Make one call on each thread, and return their results in the order of the calls.

        They do run at the same time, because kernels release the interpreter's lock.
        """
        first, *others = calls
        while len(self._others) < len(others):
            worker = _Worker()
            worker.start()
            self._others.append(worker)
        busy = self._others[: len(others)]
        for worker, call in zip(busy, others, strict=True):
            worker.calls.put(call)
        return [first(), *(worker.result() for worker in busy)]

    def run_on_stretches(
        self, call: Callable[[int, int], Result], size: int, threads: int
    ) -> list[Result]:
        """Make call(start, stop) for equal parts of range(size), on up to that many threads."""
        threads = min(threads, self.free_threads)
        borders = [size * thread // threads for thread in range(threads + 1)]
        return self.run_together([partial(call, *ends) for ends in pairwise(borders)])

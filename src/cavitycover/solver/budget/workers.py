"""The threads of a solve, and its answer to Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from queue import SimpleQueue
from typing import Any, Self, TypeVar

from cavitycover.compiled.interrupts import is_on_main_thread
from cavitycover.solver.budget.clock import Clock

Result = TypeVar("Result")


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

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for worker in self._others:
            worker.calls.put(None)
        for worker in self._others:
            worker.join()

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


@contextmanager
def stopping_on_ctrl_c(clock: Clock) -> Iterator[None]:
    """Within the block, Ctrl-C ends the clock's time. A second one is an ordinary interrupt.

    Only the main thread can handle signals, and a caller's own handler is left alone.
    """

    def on_ctrl_c(*_: Any) -> None:
        if clock.interrupted:
            raise KeyboardInterrupt
        clock.interrupt()

    if not is_on_main_thread() or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)

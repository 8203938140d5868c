"""The threads of a solve, and its answer to Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any, Self, TypeVar

from cavitycover.solver.clock import Clock

Result = TypeVar("Result")


class Workers:
    """A number of threads, of which the caller's is one. Use it in a `with` block."""

    def __init__(self, threads: int = 1) -> None:
        self.threads = threads
        self._pool = ThreadPoolExecutor(threads - 1) if threads > 1 else None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.shutdown()

    def run_together(self, calls: Sequence[Callable[[], Result]]) -> list[Result]:
        """Make one call on each thread, and return their results in the order of the calls.

        They do run at the same time, because kernels release the interpreter's lock.
        """
        if self._pool is None:
            return [call() for call in calls]
        first, *others = calls
        futures = [self._pool.submit(call) for call in others]
        return [first(), *(future.result() for future in futures)]


@contextmanager
def stopping_on_ctrl_c(clock: Clock) -> Iterator[None]:
    """Within the block, Ctrl-C ends the clock's time. A second one is an ordinary interrupt.

    Only the main thread can handle signals, and a caller's own handler is left alone.
    """

    def on_ctrl_c(*_: Any) -> None:
        if clock.interrupted:
            raise KeyboardInterrupt
        clock.interrupt()

    in_main_thread = threading.current_thread() is threading.main_thread()
    if not in_main_thread or signal.getsignal(signal.SIGINT) is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, on_ctrl_c)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)

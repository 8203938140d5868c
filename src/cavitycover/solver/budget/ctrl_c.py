"""A solve's answer to Ctrl-C."""

import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from cavitycover.compiled.interrupts import is_on_main_thread
from cavitycover.solver.budget.clock import Clock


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

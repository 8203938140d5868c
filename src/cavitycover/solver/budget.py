"""What a solve may still spend: seconds, steps, cores, and the user's patience."""

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Any, TypeVar

from numba.core import event

from cavitycover.graphs.graph import Adjacency

# A pass over a graph too large for the cache, per vertex or list entry. Work that cannot be
# paused is only begun if it fits by this estimate.
_PASS_SECONDS = 25e-9
Result = TypeVar("Result")


def pass_seconds(graph: Adjacency) -> float:
    return _PASS_SECONDS * (graph.n + len(graph.neighbours))


class Budget(event.Listener):
    """The clock stands still while Numba compiles."""

    def __init__(
        self, seconds: float | None = None, steps: int | None = None, threads: int = 1
    ) -> None:
        self._limit = math.inf if seconds is None else seconds
        self.steps, self._counts_steps = 2**62 if steps is None else steps, steps is not None
        self.threads, self._pool = threads, ThreadPoolExecutor(max(threads - 1, 1))
        self.interrupted = False
        self.hurried = False  # whether the clock has changed a decision
        self._start, self._compiling = time.monotonic(), 0

    def on_start(self, _: Any) -> None:
        self._compiling += 1
        if self._compiling == 1:
            self._paused = time.monotonic()

    def on_end(self, _: Any) -> None:
        self._compiling -= 1
        if self._compiling == 0:
            self._start += time.monotonic() - self._paused

    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def left(self) -> float:
        return 0.0 if self.interrupted else max(self._limit - self.elapsed(), 0.0)

    def reserve(self, seconds: float) -> None:
        self._limit -= seconds

    def affords(self, seconds: float = 0.0) -> bool:
        enough = self.left() > seconds
        self.hurried |= not enough
        return enough

    def affords_passes(self, passes: float, graph: Adjacency) -> bool:
        return self.affords(passes * pass_seconds(graph))

    def progress(self) -> Callable[[], float] | None:
        """A function that tells what share has been spent of what is left now; None if no end."""
        steps, seconds = self.steps, self.left()
        if not self._counts_steps and seconds == math.inf:
            return None

        def spent() -> float:
            by_steps = 1 - self.steps / max(steps, 1)
            by_time = 1 - self.left() / seconds if 0 < seconds < math.inf else 0.0
            # Steps repeat, so they decide unless the time will clearly run out first.
            if self._counts_steps and by_time < by_steps + 0.2:
                return by_steps
            self.hurried = True
            return by_time

        return spent

    def together(self, calls: Sequence[Callable[[], Result]]) -> list[Result]:
        """One on each thread. Kernels release the interpreter's lock."""
        others = [self._pool.submit(call) for call in calls[1:]]
        return [calls[0](), *(other.result() for other in others)]

    @contextmanager
    def limited(self, part: float) -> Iterator[None]:
        """Keep the rest of the time and of the steps for afterwards."""
        seconds = 0.0 if self._limit == math.inf else (1 - part) * self.left()
        steps = int((1 - part) * self.steps)
        self._limit, self.steps = self._limit - seconds, self.steps - steps
        yield
        self._limit, self.steps = self._limit + seconds, self.steps + steps

    def share(self, part: float) -> Callable[[], float]:
        """Sets that part of the time aside. The function returned tells how much of it is left."""
        kept = 0.0 if self._limit == math.inf else (1 - part) * self.left()

        def left() -> float:
            return self.left() - kept if self.affords(kept) else 0.0

        return left

    @contextmanager
    def running(self) -> Iterator[None]:
        """Ctrl-C ends the search at its next pause. A second one is an ordinary interrupt."""
        with ExitStack() as cleanup:
            cleanup.enter_context(event.install_listener("numba:compile", self))
            cleanup.enter_context(self._pool)
            in_main_thread = threading.current_thread() is threading.main_thread()
            if in_main_thread and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
                signal.signal(signal.SIGINT, self._interrupt)
                cleanup.callback(signal.signal, signal.SIGINT, signal.default_int_handler)
            yield

    def _interrupt(self, *_: Any) -> None:
        if self.interrupted:
            raise KeyboardInterrupt
        self.interrupted = True

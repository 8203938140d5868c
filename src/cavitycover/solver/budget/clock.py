"""What a solve may still spend, in seconds and in steps."""

import math
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, NamedTuple

from numba.core import event

from cavitycover.graphs.adjacency import Adjacency

UNLIMITED = 2**62  # as a number of steps or an amount of work, for kernels that take integers


class ClockTuning(NamedTuple):
    """How the clock foresees the time that work will take."""

    # A pass, for each vertex or entry, if each visit misses the processor's cache.
    scattered_seconds: float = 25e-9
    # Long lists are read in order. So on a graph with few enough vertices for their data to stay in
    # the cache, each entry beyond this mean degree takes only these seconds.
    most_cached_vertices: int = 300_000
    longest_short_list: int = 30
    long_list_seconds: float = 4e-9
    # Kept back from the search, for undoing the reductions and checking the cover.
    finishing_passes: float = 0.25
    # With limits on both steps and time, cooling goes by the steps, which repeat. It goes by the
    # time once that has run ahead by this share, since the search would otherwise end while still
    # hot.
    time_lead_over_steps: float = 0.2


TUNING = ClockTuning()


def pass_seconds(graph: Adjacency) -> float:
    """Return an estimate of one pass: the time to visit every vertex and entry once."""
    in_long_lists = max(graph.n_entries - TUNING.longest_short_list * graph.n, 0)
    saved_each = TUNING.scattered_seconds - TUNING.long_list_seconds
    saved = saved_each * in_long_lists if graph.n <= TUNING.most_cached_vertices else 0
    return scattered_pass_seconds(graph) - saved


def scattered_pass_seconds(graph: Adjacency) -> float:
    """Return the same for messages, whose data lie at the entries and are visited in no order."""
    return TUNING.scattered_seconds * max(graph.size, 1)


class _Stopwatch(event.Listener):
    """Counts seconds, but stands still between Numba's starting and ending to compile."""

    def __init__(self) -> None:
        self._started = time.monotonic()
        self._paused = 0.0
        self._compilations = 0  # in progress; they nest

    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def on_start(self, _: Any) -> None:
        self._compilations += 1
        if self._compilations == 1:
            self._paused = time.monotonic()

    def on_end(self, _: Any) -> None:
        if self._compilations == 1:
            self._started += time.monotonic() - self._paused
        # Another thread may have begun to compile before this stopwatch was listening.
        self._compilations = max(self._compilations - 1, 0)


class Clock:
    """The limits of one solve. None stands for no limit.

    Work that depends on the time asks for it with `request`. The clock keeps a record of having
    refused, so that the user can be told that the limit has changed the result.

    Attributes
    ----------
    steps_left : int
        The steps that the search may still take.
    steps_spent : int
        Those that it has taken.
    interrupted : bool
        Whether the user has pressed Ctrl-C.
    stopped : bool
        Whether no more time is wanted: after an interrupt, or since the answer is good enough.
    hurried : bool
        Whether a lack of time has made the method skip some work, or do it more coarsely.
    timed_the_search : bool
        Whether the time has steered or ended the open-ended search, as it usually does.
    """

    def __init__(self, seconds: float | None = None, steps: int | None = None) -> None:
        self._stopwatch = _Stopwatch()
        self._deadline = math.inf if seconds is None else seconds
        self.limits_steps = steps is not None
        self.steps_left = UNLIMITED if steps is None else min(steps, UNLIMITED)
        self.steps_spent = 0
        self.interrupted = False
        self.stopped = False
        self.hurried = False
        self.timed_the_search = False
        self._is_searching = False

    def elapsed(self) -> float:
        """Return the seconds since the clock was made."""
        return self._stopwatch.elapsed()

    def remaining(self) -> float:
        """Return the seconds until the deadline, which are infinite if there is none."""
        return 0.0 if self.stopped else max(self._deadline - self.elapsed(), 0.0)

    def request(self, seconds: float = 0.0) -> bool:
        """Ask for that much time. Return True if more remains, or else record the refusal."""
        if self.remaining() > seconds:
            return True
        self.record_hurry()
        return False

    def request_passes(self, passes: float, graph: Adjacency) -> bool:
        """Ask for the time of that many passes over the graph."""
        return self.request(passes * pass_seconds(graph))

    def record_hurry(self) -> None:
        """Record that a lack of time has changed a decision, unless no more time is wanted."""
        if self._is_searching:
            self.timed_the_search |= not self.stopped
        else:
            self.hurried |= not self.stopped

    def spend_steps(self, steps: int) -> None:
        """Count steps that the search has taken."""
        self.steps_left -= steps
        self.steps_spent += steps

    def reserve_the_finish(self, graph: Adjacency) -> None:
        """Bring the deadline forward, to keep time for checking a cover of this graph."""
        self._deadline -= TUNING.finishing_passes * pass_seconds(graph)

    def stop(self) -> None:
        """End the time now."""
        self.stopped = True

    def interrupt(self) -> None:
        """End the time now, because of Ctrl-C."""
        self.interrupted = True
        self.stop()

    def portion(self, share: float) -> "Portion":
        """Return that share of the remaining time, for one task."""
        return Portion(self, self._seconds_beyond(share))

    @contextmanager
    def limited_to(self, share: float) -> Iterator[None]:
        """Within the block, offer only that share of the remaining time and steps."""
        seconds_kept = self._seconds_beyond(share)
        steps_kept = int((1 - share) * self.steps_left)
        self._deadline -= seconds_kept
        self.steps_left -= steps_kept
        yield
        self._deadline += seconds_kept
        self.steps_left += steps_kept

    @contextmanager
    def searching(self) -> Iterator[None]:
        """Within the block, the work is meant to use up the time, and so is in no hurry."""
        self._is_searching = True
        yield
        self._is_searching = False

    def not_counting_compilation(self) -> AbstractContextManager[Any]:
        """Within the block, stand still while Numba compiles."""
        return event.install_listener("numba:compile", self._stopwatch)

    def _seconds_beyond(self, share: float) -> float:
        return 0.0 if self._deadline == math.inf else (1 - share) * self.remaining()


class Portion:
    """The time that one task may take. It ends some seconds before the clock's deadline."""

    def __init__(self, clock: Clock, seconds_kept: float) -> None:
        self.clock = clock
        self._seconds_kept = seconds_kept

    def remaining(self) -> float:
        """Return the seconds until the portion ends."""
        return max(self.clock.remaining() - self._seconds_kept, 0.0)

    def request(self, seconds: float = 0.0) -> bool:
        """Ask for that much time within the portion, as in `Clock.request`."""
        return self.clock.request(self._seconds_kept + seconds)

    def request_passes(self, passes: float, graph: Adjacency) -> bool:
        """Ask for the time of that many passes over the graph."""
        return self.request(passes * pass_seconds(graph))


class Progress:
    """How much has been spent of the steps and the seconds that remained when this was made."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._steps = clock.steps_left
        self._seconds = clock.remaining()
        self.has_an_end = clock.limits_steps or self._seconds < math.inf

    def share_spent(self) -> float:
        """Return a number that runs from 0 now to 1 at the limit."""
        return self._of_time() if self.goes_by_time() else self._of_steps()

    def goes_by_time(self) -> bool:
        """Return whether the time will clearly run out before the steps do."""
        if not self._clock.limits_steps:
            return True
        return self._of_time() >= self._of_steps() + TUNING.time_lead_over_steps

    def _of_steps(self) -> float:
        return 1 - self._clock.steps_left / max(self._steps, 1)

    def _of_time(self) -> float:
        if not 0 < self._seconds < math.inf:
            return 0.0
        return 1 - self._clock.remaining() / self._seconds

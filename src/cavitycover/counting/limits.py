"""How counting gives up, when it meets the limit on its time or on its memory."""

from collections.abc import Iterator

from cavitycover.compiled.interrupts import stop_if_abandoned
from cavitycover.solver.budget.clock import Clock

OUT_OF_MEMORY = "it would take too much memory"


class BeyondLimits(Exception):
    """The work cannot go on. The message is a clause that says why."""


def check_time(clock: Clock) -> bool:
    """Raise `BeyondLimits` if the time is up. Otherwise return True, as a `keep_going` does."""
    stop_if_abandoned()
    if not clock.request():
        raise BeyondLimits("the time ran out")
    return True


def in_slices(
    length: int, step: int, clock: Clock, backwards: bool = False
) -> Iterator[tuple[int, int]]:
    """Yield the start and the stop of each slice of a long task, and check the time before each."""
    starts = range(0, length, step)
    for start in reversed(starts) if backwards else starts:
        check_time(clock)
        yield start, min(start + step, length)

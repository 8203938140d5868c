"""Run a search that is written as a generator, one slice at a time.

Such a search reads from top to bottom, as if it never paused. Wherever it can pause, it yields an
`Outcome` with the steps and the work since the last pause, and with what it has found.
"""

from collections.abc import Generator
from typing import TypeAlias, TypeVar

from cavitycover.compiled.interrupts import interruptible
from cavitycover.solver.search.engine import Outcome

Result = TypeVar("Result")
Pausable: TypeAlias = Generator[Outcome, None, Result]


@interruptible
def run_slice(search: Pausable[None], steps: int, work: int) -> Outcome:
    """Go on until either limit, or the end. Return the cost, the last cover and the best bound.

    The search never runs on the main thread, where `python-sat` would take Ctrl-C for itself.
    """
    so_far = Outcome(steps=0)
    for outcome in search:
        so_far = Outcome(
            steps=so_far.steps + outcome.steps,
            cover=so_far.cover if outcome.cover is None else outcome.cover,
            bound=so_far.bound if outcome.bound is None else max(outcome.bound, so_far.bound or 0),
            work=so_far.work + outcome.work,
        )
        if so_far.steps >= steps or so_far.work >= work:
            break
    return so_far

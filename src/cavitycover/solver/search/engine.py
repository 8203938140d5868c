"""What the scheduler asks of an engine.

An engine is one way to improve a component's cover, or its bound, or both. It works in slices of a
few milliseconds, and between them the scheduler runs other engines and looks at the clock.

To add one, write a class with the four methods of `Engine`, and list it in `registry`.
"""

from typing import NamedTuple, Protocol

import numpy as np

from cavitycover.solver.bounds.packing import Packing
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.search.component import Component


class Terms(NamedTuple):
    """How an engine wants to be run on one component. `solver.budget` explains the units."""

    # Its share of the turns while nothing improves. Only the ratios matter: the searches for covers
    # have about 1 together. What one gets, the others lose, so it should be large where it wins.
    share: float
    # Whether each thread gets a copy with a random stream of its own. If not, there is one copy,
    # which gets all the streams, and may use the workers itself.
    copy_per_thread: bool = False
    # Whether it keeps to one thread, so that another engine's copies may run beside it. Such a
    # copy's slice must be one call of a kernel, since the first may hold the interpreter's lock.
    leaves_threads_free: bool = False
    is_one_kernel: bool = False
    # Whether its covers differ so widely from the best that crossing them pays; see `Incumbent`.
    worth_crossing: bool = False
    # The time that must remain for its first slice, set-up included, and for each later one.
    first_passes: float = 2
    later_passes: float = 0
    # The work that the other engines must have done before its first turn.
    waits_for_work: int = 0
    # Whether its aim is a proof. It then gets its share only as far as it has a chance; see
    # `prospects`.
    proves: bool = False


class Outcome(NamedTuple):
    """What one slice of work hands back."""

    steps: int  # the moves that it made, which count against the user's `max_steps`
    cover: np.ndarray | None = None  # any cover of the component; it need not beat the best
    bound: int | None = None  # proven: no cover of the component is lighter
    packing: Packing | None = None  # for other engines to build on
    work: int = 0  # what it took, if that may be much more than was asked; it then waits longer
    share_done: float | None = None  # a guess at how far its proof has come, if it can tell
    is_last: bool = False  # whether it has nothing more to give, and wants no more turns


class Engine(Protocol):
    """A search on one component, which can pause and go on."""

    @staticmethod
    def suits(component: Component) -> bool:
        """Return whether the engine can work on this component, and is worth its turns there.

        It is asked before every turn until it says yes, so it may wait for another engine's result.
        """

    @staticmethod
    def terms(component: Component) -> Terms:
        """Return how to run it on a component that it suits."""

    def __init__(self, component: Component, resources: Resources) -> None:
        """Set up, just before the first slice. The engine may read `component.best` at any time."""

    def run(self, steps: int, work: int) -> Outcome:
        """Go on for about that many steps or that much work, whichever comes first.

        It must not change `component.best`. For a seed to repeat, it must pause by these counts,
        and not by the clock.
        """

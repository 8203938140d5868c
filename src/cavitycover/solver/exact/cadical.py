"""The SAT solver CaDiCaL, from `python-sat`, in calls that are short and have a known cost.

Whatever may take long is `Pausable`, and pauses after each call. A step is a conflict. The work
comes from the solver's own counts too, so it repeats exactly.
"""

from typing import NamedTuple

import numpy as np
from pysat.solvers import Cadical195

from cavitycover.solver.exact.pausing import Pausable
from cavitycover.solver.search.engine import Outcome


class SatTuning(NamedTuple):
    """The length of the solver's calls, and their cost."""

    # A call has about this much work, and between these numbers of conflicts. Short calls keep time
    # limits. But each call resets the solver's schedules, which need some thousand conflicts to
    # act.
    work_per_call: int = 25_000_000
    least_conflicts_per_call: int = 50
    most_conflicts_per_call: int = 3000
    # Clauses that are added between two pauses.
    clauses_per_call: int = 2000
    # The limits of a short search. Longer ones seldom shrink a core further.
    quick_conflicts: int = 100
    quick_decisions: int = 200
    # The work that each of these costs. They keep slices equal in time.
    clause_work: int = 250
    call_work: int = 10_000
    assumption_work: int = 100
    propagation_work: int = 30
    conflict_work: int = 5000


TUNING = SatTuning()


class Sat:
    """A growing formula, and a solver that keeps what it has learnt about it.

    Attributes
    ----------
    n_variables : int
        The highest variable that is in use.
    """

    def __init__(self, n_variables: int, options: dict[str, int]) -> None:
        self.n_variables = n_variables
        self._solver = Cadical195()
        self._solver.configure(options)
        self._conflicts_per_call = TUNING.least_conflicts_per_call
        self._counts = self._solver.accum_stats()

    def new_variable(self) -> int:
        """Return a variable that is not yet in use."""
        self.n_variables += 1
        return self.n_variables

    def add(self, clause: list[int]) -> None:
        """Add one clause."""
        self._solver.add_clause(clause)

    def add_all(self, clauses: np.ndarray) -> Pausable[None]:
        """Add the rows of an array as clauses."""
        for start in range(0, len(clauses), TUNING.clauses_per_call):
            batch = clauses[start : start + TUNING.clauses_per_call].tolist()
            self._solver.append_formula(batch)
            yield Outcome(steps=0, work=TUNING.clause_work * len(batch))

    def solve(self, assumptions: list[int]) -> Pausable[bool]:
        """Return whether the assumptions can all hold."""
        while True:
            answer, cost = self._call(assumptions, self._conflicts_per_call)
            yield cost
            if answer is not None:
                return answer
            self._fit_the_calls_to(cost)

    def refutes_quickly(self, assumptions: list[int]) -> Pausable[bool]:
        """Return whether a short search shows that the assumptions cannot all hold."""
        self._solver.dec_budget(TUNING.quick_decisions)
        answer, cost = self._call(assumptions, TUNING.quick_conflicts)
        yield cost
        return answer is False

    def core(self) -> list[int]:
        """Return assumptions that cannot all hold, after `solve` has said no."""
        return self._solver.get_core() or []

    def model(self) -> list[int]:
        """Return the true literals in the order of their variables, after `solve` has said yes."""
        return self._solver.get_model()

    def _call(self, assumptions: list[int], conflicts: int) -> tuple[bool | None, Outcome]:
        """Return the solver's answer, or None if it has none within its budgets, and the cost."""
        self._solver.conf_budget(conflicts)
        answer = self._solver.solve_limited(assumptions)
        before = self._counts
        self._counts = self._solver.accum_stats()
        conflicts = self._counts["conflicts"] - before["conflicts"]
        propagations = self._counts["propagations"] - before["propagations"]
        work = (
            TUNING.call_work
            + TUNING.assumption_work * len(assumptions)
            + TUNING.propagation_work * propagations
            + TUNING.conflict_work * conflicts
        )
        return answer, Outcome(steps=conflicts, work=work)

    def _fit_the_calls_to(self, cost: Outcome) -> None:
        """Choose the conflicts of the next calls. They at most double, as their cost can jump."""
        affordable = TUNING.work_per_call * cost.steps // cost.work
        wanted = min(affordable, 2 * self._conflicts_per_call, TUNING.most_conflicts_per_call)
        self._conflicts_per_call = max(wanted, TUNING.least_conflicts_per_call)

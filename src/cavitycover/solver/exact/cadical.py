"""The SAT solver CaDiCaL, from `python-sat`, in calls that are short and have a known cost.

Whatever may take long is `Pausable`, and pauses after each call. A step is a conflict. The work
comes from the solver's own counts too, so it repeats exactly.
"""

import numpy as np
from pysat.solvers import Cadical195

from cavitycover.solver import tuning
from cavitycover.solver.engine import Outcome
from cavitycover.solver.exact.pausing import Pausable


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
        self._conflicts_per_call = tuning.LEAST_CONFLICTS_PER_CALL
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
        for start in range(0, len(clauses), tuning.CLAUSES_PER_CALL):
            batch = clauses[start : start + tuning.CLAUSES_PER_CALL].tolist()
            self._solver.append_formula(batch)
            yield Outcome(steps=0, work=tuning.CLAUSE_WORK * len(batch))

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
        self._solver.dec_budget(tuning.QUICK_DECISIONS)
        answer, cost = self._call(assumptions, tuning.QUICK_CONFLICTS)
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
            tuning.SAT_CALL_WORK
            + tuning.ASSUMPTION_WORK * len(assumptions)
            + tuning.PROPAGATION_WORK * propagations
            + tuning.CONFLICT_WORK * conflicts
        )
        return answer, Outcome(steps=conflicts, work=work)

    def _fit_the_calls_to(self, cost: Outcome) -> None:
        """Choose the conflicts of the next calls. They at most double, as their cost can jump."""
        affordable = tuning.WORK_PER_SAT_CALL * cost.steps // cost.work
        wanted = min(affordable, 2 * self._conflicts_per_call, tuning.MOST_CONFLICTS_PER_CALL)
        self._conflicts_per_call = max(wanted, tuning.LEAST_CONFLICTS_PER_CALL)

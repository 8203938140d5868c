"""Build the circuit of all minimum covers: eliminate narrow parts, and branch on wide ones.

Branching takes a clique, and sets its last vertex aside. Each branch leaves one of the others
uncovered, and a final one covers them all. No branch is a dead end, since each vertex of the clique
is a joker, and is uncovered only if the rest are covered. What a branch leaves is untangled anew.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.counting.circuit import PRODUCT, SUM, Circuit, could_hold, literal
from cavitycover.counting.elimination import fill_tables
from cavitycover.counting.limits import BeyondLimits
from cavitycover.counting.part import Part
from cavitycover.counting.table_gates import add_tables
from cavitycover.counting.untangling import Narrow, Unsolved, Wide, untangle
from cavitycover.graphs.adjacency import Adjacency
from cavitycover.graphs.cliques import clique_at_a_hub
from cavitycover.graphs.states import ALWAYS_COVERED, NEVER_COVERED, all_undecided
from cavitycover.solver.budget.clock import Clock

_TOO_MANY = "there are too many to find by branching"
_TOO_SLOW = "branching would take far longer than the time limit"


class BranchingTuning(NamedTuple):
    """When branching gives up."""

    # It gives up once its pace foretells this many times the time that is left. The pace must have
    # been measured over these seconds, so that one hiccup cannot decide.
    hopeless_forecast: float = 5
    seconds_for_a_pace: float = 1
    # Python's own limit on recursion is near four times this.
    deepest_branch: int = 200


TUNING = BranchingTuning()


class _Branch(NamedTuple):
    """Where in the tree of branches a part lies."""

    depth: int = 0
    breadth: int = 1  # a guess at the number of parts like it


def build_circuit(graph: Part, states: np.ndarray, clock: Clock) -> Circuit:
    """Return the circuit of a graph, some of whose vertices are already frozen in `states`.

    Those that are found to be frozen before any branching are recorded there too.
    """
    circuit = Circuit(graph.n)
    circuit.root = _Counter(circuit, clock).gate_of(graph, states, _Branch())
    return circuit


class _Counter:
    """Adds gates to one circuit."""

    def __init__(self, circuit: Circuit, clock: Clock) -> None:
        self._circuit = circuit
        self._clock = clock

    def gate_of(self, part: Part, states: np.ndarray, branch: _Branch) -> int:
        """Return a gate for the minimum covers of a part that obey `states`."""
        gates = []
        in_a_part = np.zeros(len(states), bool)
        for found in untangle(part, states, self._clock, in_a_branch=branch.depth > 0):
            in_a_part[found.part.vertices] = True
            match found:
                case Narrow(narrow, order):
                    tables = fill_tables(narrow, order, self._clock)
                    vertices = narrow.vertices[order.vertices]
                    gates.append(add_tables(self._circuit, tables, vertices, self._clock))
                case Wide(wide):
                    gates.append(self._branch_on(wide, len(states), branch))
                case Unsolved(_, cause):
                    raise cause

        frozen = part.vertices[~in_a_part[part.vertices]]
        literals = literal(frozen, states[frozen] == ALWAYS_COVERED)
        return self._circuit.join(PRODUCT, np.append(literals, np.array(gates, np.int64)))

    def _branch_on(self, part: Part, n_states: int, branch: _Branch) -> int:
        """Return a gate for the minimum covers of a part whose vertices are all jokers."""
        # Each part like this one would need a gate for each vertex, at the least.
        if not could_hold(branch.breadth * part.n) or branch.depth > TUNING.deepest_branch:
            raise BeyondLimits(_TOO_MANY)

        def gate_with(covered: np.ndarray | list[int], uncovered: list[int], breadth: int) -> int:
            states = all_undecided(n_states)
            states[part.vertices[covered]] = ALWAYS_COVERED
            states[part.vertices[uncovered]] = NEVER_COVERED
            return self.gate_of(part, states, _Branch(branch.depth + 1, breadth))

        clique = clique_at_a_hub(part.graph).tolist()
        breadth = branch.breadth * len(clique)
        gates = []
        began = self._clock.elapsed()
        for v in clique[:-1]:
            gates.append(gate_with(_neighbours(part.graph, v), [v], breadth))
            self._check_pace(self._clock.elapsed() - began, share_done=len(gates) / breadth)
        gates.append(gate_with(clique[:-1], [], branch.breadth))
        return self._circuit.join(SUM, np.array(gates))

    def _check_pace(self, seconds: float, share_done: float) -> None:
        """Give up if that share of all the branches has taken hopelessly long."""
        seconds_needed = seconds / share_done - seconds
        is_hopeless = seconds_needed > TUNING.hopeless_forecast * self._clock.remaining()
        if is_hopeless and seconds > TUNING.seconds_for_a_pace:
            raise BeyondLimits(_TOO_SLOW)


def _neighbours(graph: Adjacency, v: int) -> np.ndarray:
    return graph.neighbours[graph.offsets[v] : graph.offsets[v + 1]]

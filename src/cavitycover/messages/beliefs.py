"""Belief propagation (BP): an estimate of each vertex's chance of being covered.

A cover U counts with the factor exp(-mu |U|), so as mu grows the minimum covers take over, and the
chances tend to Eq. 1. A message q is the chance that its sender is covered, were its receiver not
there. With a = e^-mu, and the product T of the q that reach a vertex:

    the chance of being covered    a / (a + T)
    ln Z                           sum over vertices of ln(a + T), less
                                   sum over edges of ln(1 - (1 - q_ij) (1 - q_ji))
    the entropy                    ln Z + mu <|U|>

With weights, each vertex has its own a = e^(-mu w). The update itself is in `sweeps`.
"""

import dataclasses
from collections.abc import Hashable, Sequence

import numpy as np

from cavitycover.base.errors import InputError
from cavitycover.base.seeds import stream
from cavitycover.graphs.graph import Graph, without_self_loops
from cavitycover.messages.layout import NOBODY, Layout, lay_out
from cavitycover.messages.sweeps import (
    MAX_Y,
    chances_of_no_clash,
    column_products,
    iterate,
    random_messages,
)

# Plain sweeps end exactly on a tree, but swing to and fro around a short loop. So after this many,
# each message keeps this share of its old logarithm.
_PLAIN_SWEEPS = 50
_DAMPING = 0.5


@dataclasses.dataclass(frozen=True, eq=False)
class Beliefs:
    """The result of `belief_propagation`. It is exact on a tree, and means little unless converged.

    Attributes
    ----------
    marginals : (n,) array
        Each vertex's chance of being covered.
    cover_estimate : float
        Their sum, which is the mean size of the covers at this mu.
    entropy : float
        The logarithm of the number of such covers, per vertex.
    converged : bool
        Whether the last sweep changed every message by less than the tolerance, as a share of it.
    sweeps : int
        The number of sweeps made.
    notes : tuple of str
        What was merged or ignored in the graph.
    labels : sequence
        The vertices' labels, in vertex order.
    """

    marginals: np.ndarray
    cover_estimate: float
    entropy: float
    converged: bool
    sweeps: int
    notes: tuple[str, ...] = ()
    labels: Sequence[Hashable] = dataclasses.field(default=(), repr=False)


def propagate_beliefs(
    graph: Graph, costs: np.ndarray, seed: int, max_sweeps: int = 1000, tolerance: float = 1e-6
) -> Beliefs:
    """Iterate from random messages, and return what they give. `costs` has each vertex's mu w."""
    if (abs(costs) > MAX_Y).any():
        heaviest = graph.labels[int(abs(costs).argmax())]
        raise InputError(
            f"mu times the weight of vertex {heaviest!r} is beyond {MAX_Y:g}; choose a smaller mu"
        )
    penalties = np.exp(-costs)
    layout = lay_out(without_self_loops(graph))
    in_use = layout.vertex != NOBODY
    column_penalties = np.ones(len(layout.vertex))
    column_penalties[in_use] = penalties[layout.vertex[in_use]]

    q = random_messages(layout, MAX_Y, stream(seed, "beliefs"))  # in double precision
    sweeps, converged = _settle(layout, q, column_penalties, max_sweeps, tolerance)

    products = np.ones(graph.n_vertices)  # as for an isolated vertex
    products[layout.vertex[in_use]] = column_products(layout, q)[in_use]
    products[graph.self_loops] = 0
    marginals = penalties / (penalties + products)
    log_z = np.log(penalties + products).sum() - np.log(chances_of_no_clash(layout, q)).sum()
    entropy = (log_z + costs @ marginals) / max(graph.n_vertices, 1)
    return Beliefs(
        marginals, float(marginals.sum()), float(entropy), converged, sweeps, graph.notes
    )


def _settle(
    layout: Layout, q: np.ndarray, column_penalties: np.ndarray, max_sweeps: int, tolerance: float
) -> tuple[int, bool]:
    """Update `q` in place. Return the number of sweeps made, and whether they converged.

    A change counts relative to its message, since one as small as e^-mu still decides a marginal.
    """
    messages = q[: layout.spare]
    for sweep in range(1, max_sweeps + 1):
        before = messages.copy()
        iterate(layout, q, 0.0, 1, 0.0, column_penalties)
        ratios = messages / before
        if max(ratios.max(initial=1) - 1, 1 - ratios.min(initial=1)) < tolerance:
            return sweep, True
        if sweep > _PLAIN_SWEEPS:
            messages *= ratios**-_DAMPING
    return max_sweeps, False

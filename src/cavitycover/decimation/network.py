"""What the decimation loop asks of the messages that it runs on."""

from typing import Protocol

import numpy as np


class Network(Protocol):
    """The part of a graph that is not yet fixed, with its messages.

    `degree`, `never` and `joker` are in an order of the network's own, which `fix` may change.
    """

    covered: np.ndarray  # for each vertex, in the graph's order
    degree: np.ndarray  # the edges that are still uncovered; 0 for a vertex that is done with
    never: np.ndarray  # pi^(0), after `converge`
    joker: np.ndarray  # pi^(*), after `converge`
    knows_jokers: bool  # if not, `joker` stays 0, and only the rule "uncover" can be used
    n_messages: int  # two for each edge that is still uncovered

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Pass the messages, update the marginals, and return whether they converged."""

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Take the `chosen` vertices in turn: cover those with a true `cover`, uncover the others.

        Uncovering a vertex covers its neighbours. They count as fixed too, and the step ends once
        as many vertices are fixed as were chosen.
        """

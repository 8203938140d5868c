"""What the decimation loop asks of the messages that it runs on."""

from typing import Protocol

import numpy as np


class Network(Protocol):
    """The part of a graph that is not yet fixed, with its messages.

    All arrays but `covered` are in an order of the network's own, which `fix` may change.
    """

    covered: np.ndarray  # for each vertex, in the graph's order
    knows_jokers: bool  # if not, pi^(*) is 0, and only the rule "uncover" can be used
    remaining: int  # the vertices that still have an uncovered edge
    n_messages: int  # two for each edge that is still uncovered

    @property
    def leaning(self) -> np.ndarray:
        """A positive number that rises with pi^(0), or 0 for a vertex that is done with."""

    def degrees(self, places: np.ndarray) -> np.ndarray:
        """Return the number of uncovered edges of each of these vertices."""

    def converge(self, y: float, max_sweeps: int, tolerance: float) -> bool:
        """Pass the messages, and return whether they converged."""

    def marginals(self) -> tuple[np.ndarray, np.ndarray]:
        """Return pi^(0) and pi^(*). Call `converge` first."""

    def fix(self, chosen: np.ndarray, cover: np.ndarray) -> None:
        """Take the `chosen` vertices in turn: cover those with a true `cover`, uncover the others.

        Uncovering a vertex covers its neighbours. They count as fixed too, and the step ends once
        as many vertices are fixed as were chosen.
        """

"""Run one tree search on several threads, which share its open nodes.

The search is split into a few trees for each thread, which between them hold all its open nodes. In
a slice, each thread works through its own trees. Between slices the best cover is shared, and the
largest trees are split to replace those that have ended. No choice goes by the clock, or by which
thread was quicker, so a run repeats.
"""

from functools import partial
from typing import NamedTuple, Protocol, Self

import numpy as np

from cavitycover.solver.budget.clock import UNLIMITED
from cavitycover.solver.budget.resources import Resources
from cavitycover.solver.search.component import Component
from cavitycover.solver.search.engine import Outcome


class ForestTuning(NamedTuple):
    """How finely a search is split, if there are several threads."""

    # A thread idles once all its trees have ended. More trees make that rarer, and cost memory.
    trees_per_thread: int = 4
    # A turn is this many slices long, since the threads must wait for each other at its end.
    slices_per_turn: int = 3
    # Splitting runs on one thread, and cannot be paused, so it is tried only this often in a turn.
    splits_per_turn: int = 32


TUNING = ForestTuning()


class PausedTree(Protocol):
    """A depth-first search for a heavy independent set, with a stack of open nodes."""

    def has_ended(self) -> bool:
        """Return whether no node is open. It then holds no better set than the last one to beat."""

    def share_left(self) -> float:
        """Return a guess at the part of the whole search that lies below its open nodes."""

    def search(self, to_beat: int, covered: np.ndarray, steps: int, work: int) -> tuple[int, int]:
        """Go on until either limit, and return the steps and the work that are left.

        Each set that is heavier than `to_beat`, and than the last, leaves its cover in `covered`.
        """

    def split_off(self) -> Self | None:
        """Move the open node nearest the root to a new tree, unless it is the only one."""


class Forest:
    """The running part of an `Engine`. It prunes by the best cover, whoever has found that."""

    def __init__(self, root: PausedTree, component: Component, resources: Resources) -> None:
        self._trees = [root]
        self._instance = component.instance
        self._best = component.best
        self._workers = resources.workers
        self._threads = len(resources.streams)

    def run(self, steps: int, work: int) -> Outcome:
        cover = self._best.covered.copy()
        taken = 0
        if self._threads > 1:
            work *= TUNING.slices_per_turn
            taken = self._split(cover)

        # The small trees go first, so that the large ones are left to be split.
        self._trees.sort(key=lambda tree: tree.share_left())
        hands = [self._trees[thread :: self._threads] for thread in range(self._threads)]
        covers = [cover.copy() for _ in hands]
        steps_each = -(-steps // self._threads)  # rounded up
        calls = [
            partial(self._search, hand, own_cover, steps_each, work)
            for hand, own_cover in zip(hands, covers, strict=True)
        ]
        taken += sum(self._workers.run_together(calls))

        cover = min(covers, key=self._instance.weight_of)
        self._trees = [tree for tree in self._trees if not tree.has_ended()]
        bound = None if self._trees else self._instance.weight_of(cover)
        share_done = max(1 - sum(tree.share_left() for tree in self._trees), 0)
        return Outcome(taken, cover, bound, work=work, share_done=share_done)

    def _split(self, cover: np.ndarray) -> int:
        """Split the largest trees until there are enough. Return the steps that this has taken."""
        taken = 0
        for _ in range(TUNING.splits_per_turn):
            open_trees = [tree for tree in self._trees if not tree.has_ended()]
            if not 0 < len(open_trees) < TUNING.trees_per_thread * self._threads:
                break
            largest = max(open_trees, key=lambda tree: tree.share_left())
            if (new_tree := largest.split_off()) is not None:
                self._trees.append(new_tree)
            else:  # its only node must branch first
                taken += self._search([largest], cover, 1, UNLIMITED)
        return taken

    def _search(self, trees: list[PausedTree], cover: np.ndarray, steps: int, work: int) -> int:
        """Search these trees in turn, and improve the cover in place. Return the steps taken."""
        steps_left = steps
        for tree in trees:
            if steps_left > 0 and work > 0:
                to_beat = self._instance.weight_of(~cover)
                steps_left, work = tree.search(to_beat, cover, steps_left, work)
        return steps - steps_left

"""Ask the solver whether some minimum cover makes given choices, and accept only a proof."""

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.counting import tuning
from cavitycover.counting.limits import BeyondLimits
from cavitycover.counting.piece import Piece
from cavitycover.solver.clock import UNLIMITED, Clock
from cavitycover.solver.exact.reducing_tree import explore_reducing, new_reducing_tree
from cavitycover.solver.problem import Standing
from cavitycover.solver.real_weights import solve_weighted
from cavitycover.solver.resources import Resources
from cavitycover.solver.workers import Workers

_UNPROVEN = "the solver could not prove a minimum in good time"


def has_quick_flips(piece: Piece) -> bool:
    """Return whether one tree search can take the place of the whole solver."""
    return piece.is_unweighted and piece.n <= tuning.LARGEST_QUICK_FLIP


class Oracle:
    """One piece's minimum covers. Making it raises `BeyondLimits` if none can be proven soon.

    Attributes
    ----------
    cover : bool array
        One of them.
    """

    def __init__(self, piece: Piece, clock: Clock) -> None:
        self._piece = piece
        self._clock = clock
        self._rng = stream(0, "oracle")
        patience = max(tuning.FIRST_PROOF_SHARE * clock.remaining(), tuning.FIRST_PROOF_SECONDS)
        cover = self._search(piece, None, None, min(patience, clock.remaining()))
        assert cover is not None
        self.cover = cover
        self._minimum = piece.weight_of(cover)

    def cover_with(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        """Return a minimum cover with the first set and without the second, or None if none is.

        The first set must hold all the neighbours of the second.
        """
        is_open = ~covered & ~uncovered
        target = self._minimum - self._piece.weight_of(covered)
        rest = self._piece.only(is_open)
        found = self._search(rest, target, self.cover[is_open], self._clock.remaining())
        if found is None:
            return None
        cover = covered.copy()
        cover[is_open] = found
        if rest.weight_of(found) != target or not self._piece.graph.is_covered_by(cover):
            raise AssertionError("the solver gave a wrong cover or bound; please report it")
        return cover

    def _search(
        self, piece: Piece, target: int | None, known: np.ndarray | None, seconds: float
    ) -> np.ndarray | None:
        """Return a minimum cover, or None if that is heavier than a target which none is below."""
        clock = Clock(seconds)
        with clock.not_counting_compilation():
            if has_quick_flips(piece):
                return _search_tree(piece, target, clock)
            return _run_solver(piece, target, known, Resources(clock, Workers(), [self._rng]))


def _search_tree(piece: Piece, target: int | None, clock: Clock) -> np.ndarray | None:
    """Do `Oracle._search` by branch and reduce, which prunes by the target from the start."""
    tree = new_reducing_tree(piece.graph)
    cover = np.ones(piece.n, bool)
    nodes = tuning.FIRST_NODES_PER_SLICE
    has_ended = False
    while not has_ended and piece.weight_of(cover) != target:
        if not clock.request():
            raise BeyondLimits(_UNPROVEN)
        too_heavy = piece.weight_of(cover) if target is None else target + 1
        _, has_ended = explore_reducing(tree, piece.n - too_heavy, cover, nodes, UNLIMITED)
        nodes = min(2 * nodes, tuning.MOST_NODES_PER_SLICE)
    return cover if target is None or piece.weight_of(cover) <= target else None


def _run_solver(
    piece: Piece, target: int | None, known: np.ndarray | None, resources: Resources
) -> np.ndarray | None:
    """Do `Oracle._search` with the whole solver, and stop that as soon as the answer is plain."""
    unit = piece.scaled.unit

    def stop_once_plain(standing: Standing) -> None:
        is_found = unit == 1 and standing.weight == target  # in another unit, it is rounded
        if is_found or is_ruled_out(standing.bound):
            resources.clock.stop()

    def is_ruled_out(bound: int) -> bool:
        return target is not None and int(bound) * unit > target

    answer = solve_weighted(piece.graph, piece.scaled, resources, stop_once_plain, known)
    weight = piece.weight_of(answer.covered)
    if target is None and answer.is_lightest:
        return answer.covered
    if target is not None and weight <= target:
        return answer.covered
    if answer.is_lightest or is_ruled_out(answer.bound):
        return None
    raise BeyondLimits(_UNPROVEN)

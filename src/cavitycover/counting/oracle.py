"""Ask whether some minimum cover makes given choices, and accept only a proof for an answer."""

import numpy as np

from cavitycover.base.seeds import stream
from cavitycover.counting import tuning
from cavitycover.counting.formula import Formula, formula_of
from cavitycover.counting.limits import BeyondLimits, check_time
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
    """Knows one piece's minimum covers. Making it raises `BeyondLimits` if none is proven soon.

    Attributes
    ----------
    cover : bool array
        One of them.
    formula : Formula or None
        If there is one, it answers the questions. Otherwise each takes a new search.
    """

    def __init__(self, piece: Piece, clock: Clock) -> None:
        self._piece = piece
        self._clock = clock
        cover = self._search(piece, target=None, known=None, seconds=_patience(piece, clock))
        assert cover is not None
        self.cover = cover
        self._minimum = piece.weight_of(cover)
        self.formula: Formula | None = None
        if piece.n and not has_quick_flips(piece):
            self.formula = formula_of(piece, self._minimum, clock)

    def cover_with(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        """Return a minimum cover with the first set and without the second, or None if none is.

        The first set must hold all the neighbours of the second.
        """
        ask = self._search_the_rest if self.formula is None else self.formula.cover_with
        cover = ask(covered, uncovered)
        if cover is None:
            return None
        piece = self._piece
        if piece.weight_of(cover) != self._minimum or not piece.graph.is_covered_by(cover):
            raise AssertionError("the solver gave a wrong cover or bound; please report it")
        return cover

    def _search_the_rest(self, covered: np.ndarray, uncovered: np.ndarray) -> np.ndarray | None:
        is_open = ~covered & ~uncovered
        target = self._minimum - self._piece.weight_of(covered)
        if target < 0:
            return None
        found = self._search(self._piece.only(is_open), target, self.cover[is_open])
        if found is None:
            return None
        cover = covered.copy()
        cover[is_open] = found
        return cover

    def _search(
        self, piece: Piece, target: int | None, known: np.ndarray | None, seconds: float = np.inf
    ) -> np.ndarray | None:
        """Return a minimum cover, or None if that weighs more than a target that none is below."""
        clock = Clock(min(seconds, self._clock.remaining()))
        try:
            with clock.not_counting_compilation():
                if has_quick_flips(piece):
                    return _search_tree(piece, target, clock)
                return _run_solver(piece, target, known, clock)
        except BeyondLimits:
            check_time(self._clock)  # which is the plainer cause
            raise


def _patience(piece: Piece, clock: Clock) -> float:
    """Return the seconds that the first proof may take."""
    share = max(tuning.VERTICES_PER_PROOF / max(piece.n, 1), tuning.LEAST_PROOF_SHARE)
    return max(share * clock.remaining(), tuning.LEAST_PROOF_SECONDS)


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
    piece: Piece, target: int | None, known: np.ndarray | None, clock: Clock
) -> np.ndarray | None:
    """Do `Oracle._search` with the whole solver, and stop that as soon as the answer is plain."""
    unit = piece.scaled.unit

    def is_ruled_out(bound: int) -> bool:
        return target is not None and int(bound) * unit > target

    def stop_once_plain(standing: Standing) -> None:
        is_found = unit == 1 and standing.weight == target  # in another unit, it is rounded
        if is_found or is_ruled_out(standing.bound):
            clock.stop()

    resources = Resources(clock, Workers(), [stream(0, "oracle")])
    answer = solve_weighted(piece.graph, piece.scaled, resources, stop_once_plain, known)
    if target is None and answer.is_lightest:
        return answer.covered
    if target is not None and piece.weight_of(answer.covered) <= target:
        return answer.covered
    if answer.is_lightest or is_ruled_out(answer.bound):
        return None
    raise BeyondLimits(_UNPROVEN)

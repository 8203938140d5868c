"""Solve one piece of a large graph exactly, as far as the clock and a limit on the work allow."""

from typing import NamedTuple

import numpy as np

from cavitycover.graphs.instance import Instance
from cavitycover.solver.bounds.iterated_packing import PackingSearch
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.exact.cores import CoreSearch
from cavitycover.solver.exact.pausing import Pausable
from cavitycover.solver.reductions.shrink import shrink
from cavitycover.solver.search.engine import Outcome, Terms


class PieceTuning(NamedTuple):
    """What pieces cost."""

    # Setting up a sweep cannot be paused, and takes this long.
    carving_passes: float = 4
    # A piece's cliques get this many rounds. More would take longer than the cores that they save.
    packing_rounds: int = 30
    # The work that reducing a piece costs for each entry.
    entry_work: int = 150


TUNING = PieceTuning()


class PieceAnswer(NamedTuple):
    """What is known about a piece."""

    bound: int
    cover: np.ndarray | None  # None unless one was found that beats the known one
    is_solved: bool  # if not, the work or the time ran out first


def terms_for_pieces(share: float, waits_for_work: int) -> Terms:
    """Return the terms of an engine that may start a new sweep of pieces in any slice."""
    return Terms(
        share,
        first_passes=TUNING.carving_passes,
        later_passes=TUNING.carving_passes,
        waits_for_work=waits_for_work,
    )


def solve_piece(
    piece: Instance, known: np.ndarray, work: int, clock: Clock, rng: np.ndarray
) -> Pausable[PieceAnswer]:
    """Reduce a piece, pack what is left into cliques, and search that for a cover below `known`.

    The vertices at a piece's border have lost neighbours. So the reductions apply there again,
    even if they had stalled on the whole graph, and they often remove much of the piece.
    """
    to_beat = piece.weight_of(known)
    shrunk = shrink(piece, clock, rng)
    rest = shrunk.remainder._replace(graph=shrunk.remainder.graph.sorted())
    yield Outcome(steps=1, work=TUNING.entry_work * piece.graph.n_entries)
    if not rest.graph.n:
        cover = shrunk.lift(np.zeros(0, bool)) if shrunk.offset < to_beat else None
        return PieceAnswer(shrunk.offset, cover, is_solved=True)

    packer = PackingSearch(rest, rng)
    for _ in range(TUNING.packing_rounds):
        if not clock.request():
            return PieceAnswer(shrunk.offset + packer.packing.bound, None, is_solved=False)
        yield Outcome(steps=0, work=packer.run_round())

    search = CoreSearch(rest, packer.packing, to_beat - shrunk.offset)
    for outcome in search.run():
        yield Outcome(outcome.steps, work=outcome.work)
        work -= outcome.work
        if work <= 0 or not clock.request():
            break
    cover = None if search.cover is None else shrunk.lift(search.cover)
    return PieceAnswer(shrunk.offset + search.bound, cover, search.has_ended)

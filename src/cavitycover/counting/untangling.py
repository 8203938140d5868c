"""Take the frozen vertices out of a graph, until each part is narrow or has only jokers.

The minimum covers of the graph are then all the ways to choose one for each part. Removing a frozen
vertex loses none of them, and often lets a wide part fall into narrow ones.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.counting import tuning
from cavitycover.counting.elimination import limbs_of
from cavitycover.counting.flips import flip_vertices
from cavitycover.counting.limits import BeyondLimits
from cavitycover.counting.oracle import has_quick_flips
from cavitycover.counting.ordering import Order, narrow_order
from cavitycover.counting.piece import Piece
from cavitycover.counting.rules import apply_rules
from cavitycover.counting.states import JOKER, is_frozen
from cavitycover.solver.clock import Clock


class Narrow(NamedTuple):
    """A part that can be eliminated in this order. Some of its vertices may still be frozen."""

    piece: Piece
    order: Order


class Wide(NamedTuple):
    """A connected part that cannot, and whose vertices are all jokers."""

    piece: Piece


class Unsolved(NamedTuple):
    """A part whose frozen vertices could not all be found."""

    piece: Piece
    cause: BeyondLimits


def untangle(
    piece: Piece, states: np.ndarray, most_entries: int, clock: Clock
) -> Iterator[Narrow | Wide | Unsolved]:
    """Yield the parts, the small ones first. A narrow one's tables have at most that many entries.

    The vertices that are in no part are frozen, and `states` records how.
    """
    pending = _parts_of(piece, states, clock)
    while pending:
        part = pending.pop()
        has_only_jokers = (states[part.vertices] == JOKER).all()
        affordable = min(most_entries / limbs_of(part), _worthwhile_entries(part, has_only_jokers))
        if order := narrow_order(part.graph, affordable, clock):
            yield Narrow(part, order)
        elif has_only_jokers:
            yield Wide(part)
        else:
            try:
                flip_vertices(part, states, clock)
            except BeyondLimits as cause:
                yield Unsolved(part, cause)
            else:
                pending += _parts_of(part, states, clock)


def _worthwhile_entries(part: Piece, has_only_jokers: bool) -> float:
    """Return the entries beyond which the other ways are likely to be quicker."""
    if not has_quick_flips(part.core):
        return math.inf
    entries = tuning.ENTRIES_PER_QUICK_FLIP * part.n
    if has_only_jokers:
        entries += tuning.ENTRIES_BEFORE_QUICK_BRANCHES * part.n**3
    return entries


def _parts_of(piece: Piece, states: np.ndarray, clock: Clock) -> list[Piece]:
    """Take out what is frozen, apply the rules, and split the rest. The smallest part is last."""
    rest = piece.only(~is_frozen(states[piece.vertices]))
    return apply_rules(rest, states, clock).split()[::-1]

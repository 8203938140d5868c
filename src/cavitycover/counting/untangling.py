"""Take the frozen vertices out of a graph, until each part is narrow or has only jokers.

The minimum covers of the graph are then all the ways to choose one for each part. Removing a frozen
vertex loses none of them, and often lets a wide part fall into narrow ones.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from cavitycover.counting.elimination import limbs_of
from cavitycover.counting.flips import flip_vertices
from cavitycover.counting.limits import BeyondLimits
from cavitycover.counting.ordering import Order, narrow_order
from cavitycover.counting.part import Part
from cavitycover.counting.rules import apply_rules
from cavitycover.graphs.states import JOKER, is_frozen
from cavitycover.solver.budget.clock import Clock
from cavitycover.solver.proofs import has_quick_proofs


class UntanglingTuning(NamedTuple):
    """The size of the tables beyond which a part counts as wide."""

    # An entry takes 30 bytes, and filling this many takes a few seconds.
    most_entries: int = 40_000_000
    # Within a branch, it pays to branch again rather than fill more entries than these.
    entries_in_a_branch: int = 300_000
    # Where flips are quick, it pays to find the frozen vertices rather than fill more entries than
    # these for each vertex. Their proofs grow far faster than the core, so this many times the
    # fourth power of its size is added.
    entries_per_quick_flip: float = 600.0
    entries_for_quick_proofs: float = 0.001
    # And then to branch, rather than fill more entries than this many times the cube of the size.
    entries_before_quick_branches: float = 0.3


TUNING = UntanglingTuning()


class Narrow(NamedTuple):
    """A part that can be eliminated in this order. Some of its vertices may still be frozen."""

    part: Part
    order: Order


class Wide(NamedTuple):
    """A connected part that cannot, and whose vertices are all jokers."""

    part: Part


class Unsolved(NamedTuple):
    """A part whose frozen vertices could not all be found."""

    part: Part
    cause: BeyondLimits


def untangle(
    whole: Part, states: np.ndarray, clock: Clock, in_a_branch: bool = False
) -> Iterator[Narrow | Wide | Unsolved]:
    """Yield the parts, the small ones first.

    The vertices that are in no part are frozen, and `states` records how.
    """
    most_entries = TUNING.entries_in_a_branch if in_a_branch else TUNING.most_entries
    pending = _parts_of(whole, states, clock)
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


def _worthwhile_entries(part: Part, has_only_jokers: bool) -> float:
    """Return the entries beyond which the other ways are likely to be quicker."""
    if not has_quick_proofs(part.core.instance):
        return math.inf
    entries = TUNING.entries_per_quick_flip * part.n
    entries += TUNING.entries_for_quick_proofs * part.core.n**4
    if has_only_jokers:
        entries += TUNING.entries_before_quick_branches * part.n**3
    return entries


def _parts_of(part: Part, states: np.ndarray, clock: Clock) -> list[Part]:
    """Take out what is frozen, apply the rules, and split the rest. The smallest part is last."""
    rest = part.only(~is_frozen(states[part.vertices]))
    return apply_rules(rest, states, clock).split()[::-1]

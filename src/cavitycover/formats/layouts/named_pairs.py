"""Several pairs of columns may be named like an edge's ends, as FID1, FID2 and IID1, IID2 are.

One of them yields to another only if the cells or the names settle it.
"""

from cavitycover.formats.layouts.columns import ColumnPair, Doubt

# The hub of a star is one repeated word, and its leaves may well count the rows.
_DOUBTS_OF_SHAPE = (None, Doubt.FEW_WORDS, Doubt.SERIAL)


def remaining_pairs(named: list[ColumnPair]) -> list[ColumnPair]:
    """Return the pairs that yield to no other. They come in the order of the table."""
    remaining = [
        pair for pair in named if not any(_yields(pair, each) for each in named if each is not pair)
    ]
    return remaining or named


def _yields(pair: ColumnPair, other: ColumnPair) -> bool:
    if _holds_values(pair) != _holds_values(other):
        return _holds_values(pair)
    if pair.describes(other) and other.describes(pair):  # both give one graph
        return (pair.is_clear, other.columns) < (other.is_clear, pair.columns)
    is_coarser = other.has_repeats and pair.describes(other)
    is_finer = pair.has_repeats and other.describes(pair)
    if pair.is_clear != other.is_clear:
        could_be_the_graph = is_finer and not pair.is_two_sided
        return other.is_clear and not could_be_the_graph
    if is_coarser or is_finer:
        return is_coarser
    if pair.is_clear or pair.shares_words or pair.shares_numbers:
        return False

    # Both have vague names. Numbers coincide by chance too, so they count only in the earlier pair.
    is_earlier = other.columns < pair.columns
    if is_earlier and pair.one.name.lower().startswith("start"):  # as in u, v, start, end
        return True
    is_borne_out = other.shares_words or (is_earlier and other.shares_numbers)
    return is_borne_out and not other.n_doubts and not other.describes(pair)


def _holds_values(pair: ColumnPair) -> bool:
    doubts = {pair.one.doubt, pair.other.doubt}
    has_only_loops = pair.n_loops == len(pair.one.cells)
    return doubts.isdisjoint(_DOUBTS_OF_SHAPE) or pair.is_vague_and_looped or has_only_loops

"""Lay out the tables of an order: their tree, and the keys of their entries.

A vertex's bucket is the vertex and its scope. Its parent is the first of its scope to be
eliminated, and the parent's bucket holds that whole scope. So the buckets form a tree, which takes
the place of the graph's loops.

Each vertex gets one bit, which no other vertex in any of its buckets has. A key is the bits of the
scope's uncovered vertices. A child's key then follows from its parent's by one mask.
"""

from typing import NamedTuple

import numpy as np

from cavitycover.compiled.jit import helper, kernel, signed
from cavitycover.counting.ordering import MOST_WIDTH, Order
from cavitycover.graphs.adjacency import Adjacency, are_joined

NO_BUCKET = -1


class Buckets(NamedTuple):
    """Buckets go by their places in the order, so a child comes before its parent."""

    bit: np.ndarray  # of the bucket's own vertex
    scope_bits: np.ndarray
    neighbour_bits: np.ndarray  # those of the scope that are joined to that vertex in the graph
    parent: np.ndarray  # NO_BUCKET for the root of a tree
    first_child: np.ndarray
    next_sibling: np.ndarray
    starts: np.ndarray  # each bucket's first entry, and then the number of entries
    keys: np.ndarray  # for each entry; they ascend within a bucket


@kernel
def lay_out_buckets(graph: Adjacency, order: Order) -> Buckets:
    """Return the buckets of a whole order."""
    n = len(order.vertices)
    scopes = order.scopes
    place_of = np.empty(n, np.int64)
    for bucket, v in enumerate(order.vertices):
        place_of[v] = bucket

    # From the roots down, so that each scope has its bits already.
    bit_of = np.zeros(n, np.int64)  # by the vertex
    bit = np.zeros(n, np.int64)
    scope_bits = np.zeros(n, np.int64)
    neighbour_bits = np.zeros(n, np.int64)
    parent = np.full(n, NO_BUCKET)
    first_child = np.full(n, NO_BUCKET)
    next_sibling = np.full(n, NO_BUCKET)
    for bucket in range(n - 1, -1, -1):
        v = order.vertices[bucket]
        earliest = n
        for k in range(scopes.offsets[bucket], scopes.offsets[bucket + 1]):
            u = signed(scopes.neighbours[k])
            earliest = min(earliest, place_of[u])
            scope_bits[bucket] |= bit_of[u]
        neighbour_bits[bucket] = _bits_joined_to(graph, v, scopes, bucket, bit_of)
        bit[bucket] = ~scope_bits[bucket] & (scope_bits[bucket] + 1)  # the lowest that is free
        bit_of[v] = bit[bucket]
        if earliest < n:
            parent[bucket] = earliest
            next_sibling[bucket] = first_child[earliest]
            first_child[earliest] = bucket

    starts = np.zeros(n + 1, np.int64)
    keys = np.empty(int(order.entries), np.int64)
    for bucket in range(n):
        starts[bucket + 1] = _list_keys(graph, scopes, bucket, bit_of, keys, starts[bucket])
    keys = keys[: starts[n]]
    return Buckets(bit, scope_bits, neighbour_bits, parent, first_child, next_sibling, starts, keys)


@helper
def entry_below(buckets: Buckets, child: int, uncovered_bits: int) -> int:
    """Return the child's entry that fits those uncovered vertices of its parent's bucket."""
    key = uncovered_bits & buckets.scope_bits[child]
    entry = buckets.starts[child]
    span = buckets.starts[child + 1] - entry
    while span > 1:  # a bisection with no branch to mispredict
        half = span >> 1
        entry += half * (buckets.keys[np.uint64(entry + half)] <= key)
        span -= half
    return entry


@helper
def _bits_joined_to(
    graph: Adjacency, v: int, scopes: Adjacency, bucket: int, bit_of: np.ndarray
) -> int:
    """Return the bits of v's neighbours in a bucket's scope."""
    bits = 0
    for k in range(scopes.offsets[bucket], scopes.offsets[bucket + 1]):
        u = signed(scopes.neighbours[k])
        if are_joined(graph, u, v):
            bits |= bit_of[u]
    return bits


@helper
def _list_keys(
    graph: Adjacency,
    scopes: Adjacency,
    bucket: int,
    bit_of: np.ndarray,
    keys: np.ndarray,
    start: int,
) -> int:
    """Write a bucket's keys from `start` on, and return where they stop.

    Each vertex joins all the subsets so far that it can. The lowest bit goes first, so keys ascend.
    """
    keys[start] = 0
    stop = start + 1
    for position in range(MOST_WIDTH + 1):
        for k in range(scopes.offsets[bucket], scopes.offsets[bucket + 1]):
            u = signed(scopes.neighbours[k])
            if bit_of[u] != 1 << position:
                continue
            clashing = _bits_joined_to(graph, u, scopes, bucket, bit_of)
            for entry in range(start, stop):
                if not keys[entry] & clashing:
                    keys[stop] = keys[entry] | bit_of[u]
                    stop += 1
    return stop

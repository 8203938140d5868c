"""Kinds of graph that `cc.random_graph` does not draw, and weights for any graph."""

import networkx as nx
import numpy as np
from scipy import spatial

import cavitycover as cc

HEAVIEST_WEIGHT = 200
_FILLING = 0.8  # of a lattice's sites, as in experiments with Rydberg atoms


def delaunay(n: int, seed: int) -> cc.Graph:
    """Return the triangulation of random points in a square."""
    points = np.random.default_rng(seed).uniform(size=(n, 2))
    triangles = spatial.Delaunay(points).simplices
    sides = triangles[:, [(0, 1), (1, 2), (0, 2)]]
    return cc.Graph.from_edges(sides.reshape(-1, 2), n)


def geometric(n: int, c: float, seed: int) -> cc.Graph:
    """Return random points in a cube, joined within the distance that gives a degree near c."""
    points = np.random.default_rng(seed).uniform(size=(n, 3))
    unit_ball = 4 * np.pi / 3
    distance = (c / n / unit_ball) ** (1 / 3)
    pairs = spatial.KDTree(points).query_pairs(distance, output_type="ndarray")
    return cc.Graph.from_edges(pairs, n)


def unit_disks(side: int, radius: float, seed: int) -> cc.Graph:
    """Return random sites of a square lattice, joined within that distance."""
    sites = np.argwhere(np.ones((side, side)))
    filled = np.random.default_rng(seed).permutation(len(sites))[: round(_FILLING * len(sites))]
    pairs = spatial.KDTree(sites[np.sort(filled)]).query_pairs(radius, output_type="ndarray")
    return cc.Graph.from_edges(pairs, len(filled))


def kings_lattice(side: int, seed: int) -> cc.Graph:
    """Return random sites of a square lattice, joined as a king moves."""
    return unit_disks(side, radius=1.5, seed=seed)


def erdos_renyi(sizes: tuple[int, int], p: float, seed: int) -> cc.Graph:
    """Return a graph with a random size in that range, and each pair joined with probability p."""
    n = int(np.random.default_rng(seed).integers(*sizes, endpoint=True))
    return cc.Graph.from_edges(list(nx.fast_gnp_random_graph(n, p, seed).edges), n)


def uneven(n: int, densities: tuple[float, float], seed: int) -> cc.Graph:
    """Return a graph like DIMACS's p_hat: a pair is joined by the mean of its ends' densities."""
    chance = np.random.default_rng(seed)
    own = chance.uniform(*densities, n)
    is_joined = chance.uniform(size=(n, n)) < (own[:, None] + own) / 2
    return cc.Graph.from_edges(np.argwhere(np.triu(is_joined, 1)), n)


def small_world(n: int, c: int, seed: int, rewired: float = 0.3) -> cc.Graph:
    """Return Watts and Strogatz's ring lattice, with that share of its edges rewired."""
    return cc.Graph.from_edges(list(nx.watts_strogatz_graph(n, c, rewired, seed).edges), n)


def power_law(n: int, seed: int, new_edges: int = 5) -> cc.Graph:
    """Return Barabási and Albert's graph, in which each vertex brings that many edges."""
    return cc.Graph.from_edges(list(nx.barabasi_albert_graph(n, new_edges, seed).edges), n)


def whole_weights(graph: cc.Graph) -> np.ndarray:
    """Return a random weight for each vertex, from 1 to HEAVIEST_WEIGHT."""
    return np.random.default_rng(0).integers(1, HEAVIEST_WEIGHT + 1, graph.n_vertices)

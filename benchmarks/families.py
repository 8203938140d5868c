"""Graphs with short loops, and weights for any graph."""

import networkx as nx
import numpy as np
from scipy import spatial

import cavitycover as cc

HEAVIEST_WEIGHT = 200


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


def small_world(n: int, c: int, seed: int, rewired: float = 0.3) -> cc.Graph:
    """Return Watts and Strogatz's ring lattice, with that share of its edges rewired."""
    return cc.Graph.from_edges(list(nx.watts_strogatz_graph(n, c, rewired, seed).edges), n)


def whole_weights(graph: cc.Graph) -> np.ndarray:
    """Return a random weight for each vertex, from 1 to HEAVIEST_WEIGHT."""
    return np.random.default_rng(0).integers(1, HEAVIEST_WEIGHT + 1, graph.n_vertices)

"""Graphs with short loops."""

import networkx as nx
import numpy as np
from scipy import spatial

import cavitycover as cc


def delaunay(n: int, seed: int) -> cc.Graph:
    triangles = spatial.Delaunay(np.random.default_rng(seed).uniform(size=(n, 2))).simplices
    return cc.Graph.from_edges(triangles[:, [0, 1, 1, 2, 0, 2]].reshape(-1, 2), n)


def geometric(n: int, c: float, seed: int, dimensions: int = 3) -> cc.Graph:
    """Points in a unit cube, joined within the distance that gives a mean degree near c."""
    ball = {2: np.pi, 3: 4 * np.pi / 3}[dimensions]
    tree = spatial.KDTree(np.random.default_rng(seed).uniform(size=(n, dimensions)))
    pairs = tree.query_pairs((c / n / ball) ** (1 / dimensions), output_type="ndarray")
    return cc.Graph.from_edges(pairs, n)


def small_world(n: int, c: int, seed: int, rewired: float = 0.3) -> cc.Graph:
    return cc.Graph.from_edges(list(nx.watts_strogatz_graph(n, c, rewired, seed).edges), n)

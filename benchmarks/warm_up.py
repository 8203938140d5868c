"""Compile the solver, so that no benchmark times the compiler."""

from functools import cache

import cavitycover as cc
from benchmarks.families import delaunay, whole_weights

_SECONDS = 0.7  # enough for every engine to get a turn


@cache
def warm_up() -> None:
    """Solve graphs that between them reach every kernel."""
    tiny = cc.random_graph(20, 4)
    dense = cc.random_graph(200, 20)
    large = cc.random_graph(5000, 10)
    of_triangles = cc.random_graph(12_000, 12, clique_size=3)
    mesh = delaunay(5000, seed=0)
    for graph in (tiny, dense, large, of_triangles, mesh):
        cc.solve(graph, time_limit=_SECONDS)
        cc.solve(graph, time_limit=_SECONDS, method="warning")
        cc.solve(graph, time_limit=_SECONDS, threads=2)
        cc.solve(graph, time_limit=_SECONDS, weights=whole_weights(graph))

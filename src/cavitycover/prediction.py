"""The public entry to the theory, which can imitate any kind of graph.

It stands above both `formats` and `theory`, so that the physics depends on no reader.
"""

from collections.abc import Mapping
from typing import Any

from cavitycover.formats.objects import as_graph
from cavitycover.theory import ensemble as theory


def ensemble(
    c: float | None = None,
    y: float | None = None,
    *,
    degrees: Mapping[int, float] | None = None,
    clique_size: int = 2,
    assortativity: float = 0.0,
    like: Any = None,
) -> theory.Ensemble:
    """Solve Eq. 53 on a grid, at the given y or at y*, where the complexity vanishes.

    This is the exact solution of the 1RSB equations, which is not the true minimum cover.
    Where replica symmetry holds, as for c <= e, it returns the closed form of Eq. 11.

    Parameters
    ----------
    c : the mean degree of a Poisson graph, or of one made of cliques with `clique_size` vertices.
    y : the reweighting, or None for y*.
    degrees : in place of c, each degree's share of the vertices. Shares need not add up to 1.
    assortativity : r from 0 to 1, the correlation between the degrees at the two ends of an edge.
    like : in place of all those, a graph, as `solve` takes it. The result is for random graphs
        with its degrees and its number of edges between each two degrees. Its loops are left out,
        and its isolated vertices count, so x times its number of vertices is the cover.

    Raises
    ------
    ValueError
        If c is not in [0, e] or [2.72, 1000], y is not in [0, 10], the assortativity is not in
        [0, 1], or the law is not one.
    RuntimeError
        If the solution does not converge, or two grids disagree.
    """
    return theory.ensemble(
        c,
        y,
        degrees=degrees,
        clique_size=clique_size,
        assortativity=assortativity,
        like=None if like is None else as_graph(like),
    )

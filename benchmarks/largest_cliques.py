"""Largest cliques: of public graphs, of large drawn ones, and hidden ones.

docs/cliques.md describes the columns of a folder's manifest.tsv.
"""

from collections.abc import Iterator
from pathlib import Path

import igraph
import networkx as nx
import numpy as np

import cavitycover as cc
from benchmarks import families
from benchmarks.manifests import Row, rows_of
from benchmarks.release import CHECKOUT, call_in
from benchmarks.timing import peak_megabytes, timed, verdict
from benchmarks.warm_up import warm_up

_SECONDS = 10
_SEEDS = range(10)
_DENSEST_NETWORK = 0.1  # igraph is run up to this share of all pairs; beyond, it can take hours
_NO_FOLDER = "not run: give the folder as CLIQUES=<folder>"

# The targets.
_SECONDS_FOR_A_NETWORK = 1
_MOST_MEGABYTES = 1000
_SEEDS_TO_SUCCEED = {"brock400": 9, "brock800": 6}


def known_cliques(folder: str) -> Iterator[str]:
    """Find the known cliques of DIMACS graphs, and those of real networks beside igraph."""
    if not folder:
        yield _NO_FOLDER
        return
    warm_up()
    on_networks = []
    for row in rows_of(folder):
        graph = _with_the_clique(folder, row)
        seconds, found = timed(cc.largest_clique, graph, _SECONDS)
        known = int(row["largest_clique"])
        if not found.size <= known <= found.upper_bound:
            raise AssertionError(f"{row['file']}: {found} contradicts the manifest")
        line = (
            f"{Path(row['file']).name:22} {found.size} of {known} after "
            f"{found.seconds_to_best:.3f} s; bound {found.upper_bound} after {seconds:.3f} s"
        )
        if graph.adjacency.n_entries <= _DENSEST_NETWORK * graph.n_vertices**2:
            theirs, _ = timed(igraph.Graph(graph.n_vertices, graph.edges()).clique_number)
            on_networks.append((seconds, theirs))
            is_quick = found.optimal and seconds <= _SECONDS_FOR_A_NETWORK
            line += f"; igraph {theirs:.3f} s {verdict(is_quick, 'proven in a second')}"
        yield line
    if on_networks:
        ours, theirs = np.sum(on_networks, axis=0)
        yield f"all networks: {ours:.3f} s, igraph {theirs:.3f} s {verdict(ours < theirs, 'less')}"


def hidden_sets(folder: str) -> Iterator[str]:
    """Count the seeds for which `auto` finds a brock graph's hidden set in 10 s."""
    if not folder:
        yield _NO_FOLDER
        return
    warm_up()
    for row in rows_of(folder):
        needed = next((n for name, n in _SEEDS_TO_SUCCEED.items() if name in row["file"]), None)
        if needed is None:
            continue
        graph = _with_the_clique(folder, row).complement()
        minimum = graph.n_vertices - int(row["largest_clique"])
        times = [_seconds_to_reach(graph, minimum, seed) for seed in _SEEDS]
        n_found = np.isfinite(times).sum()
        yield (
            f"{row['file']}: {n_found} of {len(times)} seeds; median {np.median(times):.2f} s, "
            f"longest {max(times):.2f} s {verdict(n_found >= needed, str(needed))}"
        )


def drawn_graphs() -> Iterator[str]:
    """Prove the largest clique of a million vertices, and of 1,500 with a quarter of all pairs."""
    warm_up()
    edges = np.array(nx.powerlaw_cluster_graph(10**6, 6, 0.6, seed=0).edges)
    seconds, megabytes, found = call_in(CHECKOUT, _from_edges, edges)
    met = verdict(
        found.optimal and seconds <= _SECONDS and megabytes <= _MOST_MEGABYTES, "10 s and 1 GB"
    )
    yield f"a clustered power law: {found} in {seconds:.2f} s and {megabytes:.0f} MB {met}"

    for name, densities in {"G(1500, 0.25)": (0.25, 0.25), "like p_hat1500-1": (0, 0.5)}.items():
        graph = families.uneven(1500, densities, seed=0)
        one, two = (cc.largest_clique(graph, _SECONDS, threads=threads) for threads in (1, 2))
        met = verdict(one.optimal, "proven in 10 s")
        yield f"{name}: {one} in {one.seconds:.2f} s, or {two.seconds:.2f} s on two threads {met}"


def _with_the_clique(folder: str, row: Row) -> cc.Graph:
    graph = cc.read_graph(Path(folder, row["file"]))
    return graph.complement() if row.get("clique_of") == "complement" else graph


def _seconds_to_reach(graph: cc.Graph, size: int, seed: int) -> float:
    found = cc.solve(graph, time_limit=_SECONDS, seed=seed, callback=lambda best: best.size == size)
    return found.seconds_to_best if found.size == size else np.inf


def _from_edges(edges: np.ndarray) -> tuple[float, float, cc.Clique]:
    seconds, found = timed(cc.largest_clique, edges, _SECONDS)
    return seconds, peak_megabytes(), found

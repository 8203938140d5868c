"""All minimum covers: the count, the backbone, and belief propagation."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

import networkx as nx
import numpy as np

import cavitycover as cc
from benchmarks.families import delaunay, kings_lattice
from benchmarks.manifests import rows_of
from benchmarks.timing import timed, verdict
from benchmarks.warm_up import warm_up
from cavitycover.counting.results import brief_count
from cavitycover.pipeline.statistics import mean_and_error
from cavitycover.report.numbers import with_error

_SEEDS = range(5)

# Reference values from an independent program. A network's minimum, and its count's remainder:
_MODULUS = 1_000_000_007
_NETWORKS = {
    "karate.graph": (14, 24),
    "bio-celegans.mtx": (249, 218288983),
    "wiki-Vote.txt": (2249, 178395742),
    "netscience.graph": (899, 47118074),
    "power.gml": (2203, 222730024),
    "as-22july06.graph": (3303, 31092981),
}
# BP on infinite random graphs: x and the entropy at c and mu, and the mu of its instability:
_BELIEFS = {
    (2, 0): (0.67686, 0.51801),
    (2, 5): (0.39754, 0.12009),
    (4, 2): (0.59308, 0.29126),
    (10, 1): (0.78743, 0.28351),
}
_UNSTABLE_FROM = {4: 7.90, 5: 6.07, 10: 3.99}

# The targets.
_SECONDS_FOR_A_NETWORK = 1
_SECONDS = 10
_MOST_UNDECIDED = 99
_MOST_ERRORS = 4  # standard errors from a reference value
_MARGIN_OF_MU = 0.15  # as a share; a finite graph blurs the threshold


def known_counts(networks: str, counted: str) -> Iterator[str]:
    """Count graphs whose counts are known, with every probability."""
    if not networks or not counted:
        yield "not run: give the folders as GRAPHS=<folder> COUNTED=<folder>"
        return
    _warm_up()
    for name, known in _NETWORKS.items():
        if Path(networks, name).exists():
            yield _check_count(Path(networks, name), *known, _SECONDS_FOR_A_NETWORK)
    for row in rows_of(counted):
        known = int(row["minimum_cover"]), int(row["count"])
        yield _check_count(Path(counted, row["file"]), *known, _SECONDS)


def reach() -> Iterator[str]:
    """Count five graphs of each kind, within the default limit of 60 s."""
    _warm_up()
    kinds = {
        "random, c = 2": (lambda n, seed: cc.random_graph(n, 2, seed), (10_000, 30_000)),
        "random, c = 4": (lambda n, seed: cc.random_graph(n, 4, seed), (300, 1000)),
        "random, c = 10": (lambda n, seed: cc.random_graph(n, 10, seed), (200, 1000)),
        "king's lattice, by its side": (kings_lattice, (31, 51)),
        "Delaunay": (delaunay, (1000, 3000)),
        "tree": (lambda n, seed: nx.random_labeled_tree(n, seed=seed), (100_000,)),
    }
    for name, (draw, sizes) in kinds.items():
        for size in sizes:
            runs = [timed(_count_or_none, draw(size, seed)) for seed in _SEEDS]
            counted = [f"{seconds:.2f}" for seconds, covers in runs if covers]
            refused = [f"{seconds:.2f}" for seconds, covers in runs if not covers]
            yield f"{name}, {size:,}: counted in {counted} s, refused in {refused} s"
    for side in (14, 16, 20, 22):
        board = nx.strong_product(nx.path_graph(side), nx.path_graph(side))
        seconds, covers = timed(_count_or_none, board)
        count = covers.count if covers else "refused"
        yield f"a full king's board, {side}: {count} in {seconds:.2f} s"


def backbones() -> Iterator[str]:
    """Prove the backbone of random graphs with c = 2."""
    _warm_up()
    for n in (100_000, 1_000_000):
        runs = [timed(cc.backbone, cc.random_graph(n, 2, seed), _SECONDS) for seed in _SEEDS]
        longest = max(seconds for seconds, _ in runs)
        undecided = max(len(frozen.undecided) for _, frozen in runs)
        met = verdict(undecided <= _MOST_UNDECIDED, f"{_MOST_UNDECIDED} in {_SECONDS} s")
        yield f"N = {n:,}: at most {undecided} undecided, in at most {longest:.2f} s {met}"


def beliefs() -> Iterator[str]:
    """Compare belief propagation on graphs of 100,000 vertices with its limit for infinite ones."""
    n = 100_000
    for (c, mu), references in _BELIEFS.items():
        runs = [cc.belief_propagation(cc.random_graph(n, c, seed), mu) for seed in range(16)]
        found = np.transpose([(run.cover_estimate / n, run.entropy) for run in runs])
        for name, values, reference in zip(("x", "entropy"), found, references, strict=True):
            mean, error = mean_and_error(name, values).values()
            met = verdict(abs(mean - reference) < _MOST_ERRORS * error, str(reference))
            yield f"c = {c}, mu = {mu}: {name} = {with_error(mean, error)} {met}"
    for c, threshold in _UNSTABLE_FROM.items():
        graph = cc.random_graph(n, c)
        lower, upper = threshold * (1 - _MARGIN_OF_MU), threshold * (1 + _MARGIN_OF_MU)
        converged = [cc.belief_propagation(graph, mu).converged for mu in (lower, upper)]
        met = verdict(converged == [True, False], f"only below {threshold}")
        yield f"c = {c}: converged at mu = {lower:.2f} and {upper:.2f}: {converged} {met}"


def _check_count(path: Path, minimum: int, count: int, most_seconds: float) -> str:
    seconds, covers = timed(cc.minimum_covers, cc.read_graph(path))
    is_right = covers.size == minimum and (covers.count - count) % _MODULUS == 0
    is_right &= math.isclose(covers.probabilities.sum(), minimum)
    met = verdict(is_right and seconds <= most_seconds, f"the known count in {most_seconds} s")
    return f"{path.name:22} {brief_count(covers.count):>14} {seconds:6.3f} s {met}"


def _count_or_none(graph: cc.Graph) -> cc.MinimumCovers | None:
    with suppress(RuntimeError):
        return cc.minimum_covers(graph)
    return None


@cache
def _warm_up() -> None:
    """Compile the solver, and every route of counting."""
    warm_up()
    for graph in (cc.random_graph(100, 10), cc.random_graph(20_000, 2), kings_lattice(25, seed=0)):
        cc.backbone(graph)
    cc.minimum_covers(cc.random_graph(100, 10))

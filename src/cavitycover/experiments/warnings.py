"""Sec. IV: warning propagation on random graphs."""

import math
from collections.abc import Iterable

import numpy as np
import pandas as pd

from cavitycover.covers.heuristics import leaf_removal
from cavitycover.covers.warning_decimation import decimate_warnings
from cavitycover.experiments.samples import (
    Sample,
    decay_time,
    fraction_and_error,
    mean_and_error,
    progress,
)
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.bugs import SCHEMES, follow_bugs, violated
from cavitycover.messages.warnings import (
    WarningField,
    cover_estimate,
    random_field,
    settle,
    vertex_states,
)
from cavitycover.seeds import generator, stream
from cavitycover.theory import closed_forms

_MAX_SWEEPS = 1000
STATISTICS = ("rho_1", "nu_0", "nu_joker", "nu_1", "x")


def convergence(
    n: int, c: float, samples: int, max_sweeps: int, converged_share: float, seed: int
) -> pd.DataFrame:
    """Fig. 2: the fraction of graphs on which some sweep leaves that share of warnings alone."""
    m, hits = edge_count(n, c), 0
    few = round(2 * m * (1 - converged_share), 6)
    for sample in progress(range(samples), "graphs", samples):
        rng = stream(seed, "wp_convergence", n, c, sample)
        hits += settle(random_field(random_edges(n, m, rng), n, rng), max_sweeps, few, rng)[1]
    row = {"n": n, "c": c, "samples": samples, **fraction_and_error("fraction", hits, samples)}
    return pd.DataFrame([row])


def exactness(graphs: Iterable[Sample], seed: int) -> pd.DataFrame:
    """Sec. IV E: WP decimation against leaf removal."""
    rows = []
    for sample in graphs:
        found = decimate_warnings(sample.adjacency, sample.stream(seed, "wp"), _MAX_SWEEPS)
        blind = decimate_warnings(sample.adjacency, sample.stream(seed, "wp"), _MAX_SWEEPS, False)
        exact, core = leaf_removal(sample.adjacency, sample.stream(seed, "leaves"))
        rows.append(
            {
                **sample.key(),
                "first_estimate": found.first_estimate,
                "first_converged": found.first_converged,
                "wp_cover": sample.size_of(found.covered),
                "random_joker_cover": sample.size_of(blind.covered),
                "leaf_removal_cover": None if core else sample.size_of(exact),
                "core_size": core,
            }
        )
    return pd.DataFrame(rows).astype({"leaf_removal_cover": "Int64"})


def agreement(wp_exactness: pd.DataFrame) -> pd.DataFrame:
    """Sec. IV E: how often WP's cover is minimal, and how often its first estimate held."""
    rows = []
    for (n, c), group in wp_exactness.groupby(["n", "c"]):
        solved = group[group.core_size == 0]
        exact = int((solved.wp_cover == solved.leaf_removal_cover).sum())
        blind = int((solved.random_joker_cover == solved.leaf_removal_cover).sum())
        held = int((group.first_estimate == group.wp_cover).sum())
        rows.append(
            {"n": n, "c": c, "samples": len(group), "without_core": len(solved)}
            | fraction_and_error("exact", exact, len(solved))
            | fraction_and_error("exact_random_joker", blind, len(solved))
            | fraction_and_error("estimate_held", held, len(group))
        )
    return pd.DataFrame(rows)


def statistics(graphs: Iterable[Sample], seed: int) -> pd.DataFrame:
    """Sec. IV B: the fractions of warnings and of vertex states, against Eqs. 15, 18 and 19."""
    measured = []
    for sample in graphs:
        field = _fixed_point(sample.adjacency.edges(), sample.n, sample.stream(seed, "states"))
        states = vertex_states(field)
        fractions = np.bincount(states, minlength=3) / sample.n
        measured.append([field.warning.mean(), *fractions, cover_estimate(states) / sample.n])
    c = sample.c
    predicted = (
        closed_forms.warning_fraction(c),
        *closed_forms.state_fractions(c),
        closed_forms.replica_symmetric_density(c),
    )
    return pd.DataFrame(
        {"n": sample.n, "c": c, "quantity": name, **mean_and_error("value", values), "theory": law}
        for name, values, law in zip(STATISTICS, np.transpose(measured), predicted, strict=True)
    )


def bugs(n: int, c: float, samples: int, bug_fraction: float, seed: int) -> pd.DataFrame:
    """Sec. IV C and D: plant bugs in a fixed point, and count them as they die out."""
    sweeps = min(math.ceil(2 * closed_forms.random_relaxation_time(c)), 50)
    counts: dict[str, list[np.ndarray]] = {scheme: [] for scheme in SCHEMES}
    for sample in progress(range(samples), "graphs", samples):
        rng = stream(seed, "wp_bugs", n, c, sample)
        field = _fixed_point(random_edges(n, edge_count(n, c), rng), n, rng)
        number = math.ceil(bug_fraction * len(field.ends))
        planted = generator(seed, "bugs", n, c, sample).choice(len(field.ends), number, False)
        for scheme in SCHEMES:
            # Odd cycles keep a few warnings moving; a run without bugs counts those.
            restless = planted[:0]
            background = (
                follow_bugs(field, restless, scheme, sweeps, rng) if len(violated(field)) else 0
            )
            counts[scheme].append(follow_bugs(field, planted, scheme, sweeps, rng) - background)
    times = np.arange(sweeps + 1)
    predicted = {
        "parallel": closed_forms.parallel_relaxation_time(c),
        "random": closed_forms.random_relaxation_time(c),
        "sequential": math.nan,  # the paper has no formula
    }
    growth = mean_and_error("growth", [run[1] / run[0] for run in counts["parallel"]])
    return pd.DataFrame(
        {"n": n, "c": c, "scheme": scheme, **growth, "growth_theory": closed_forms.bug_growth(c)}
        | decay_time("tau", times, np.array(counts[scheme]))
        | {"tau_theory": predicted[scheme]}
        for scheme in SCHEMES
    )


def _fixed_point(edges: np.ndarray, n: int, rng: np.ndarray) -> WarningField:
    """Below e, all but the few warnings around odd cycles settle well within 200 sweeps."""
    field = random_field(edges, n, rng)
    settle(field, 200, 1.0, rng)
    return field

"""Sec. IV C and D: plant bugs in a fixed point, and count them as they die out."""

import math

import numpy as np
import pandas as pd

from cavitycover.base.progress import progress
from cavitycover.base.seeds import generator, stream
from cavitycover.base.statistics import (
    decay_time,
    mean_and_error,
)
from cavitycover.graphs.random import edge_count, random_edges
from cavitycover.messages.bugs import SCHEMES, follow_bugs, growth, violated
from cavitycover.pipeline.job import running
from cavitycover.pipeline.samples import (
    warning_fixed_point,
)
from cavitycover.theory import closed_forms


def bugs(n: int, c: float, samples: int, bug_fraction: float, seed: int) -> pd.DataFrame:
    sweeps = min(math.ceil(2 * closed_forms.random_relaxation_time(c)), 50)
    counts: dict[str, list[np.ndarray]] = {scheme: [] for scheme in SCHEMES}
    growths = []
    for sample in progress(range(samples), "graphs", samples):
        rng = stream(seed, "wp_bugs", n, c, sample)
        field = warning_fixed_point(random_edges(n, edge_count(n, c), rng), n, rng)
        growths.append(growth(field))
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
    grown = mean_and_error("growth", growths)
    return pd.DataFrame(
        {"n": n, "c": c, "scheme": scheme, **grown, "growth_theory": closed_forms.bug_growth(c)}
        | decay_time("tau", times, np.array(counts[scheme]))
        | {"tau_theory": predicted[scheme]}
        for scheme in SCHEMES
    )


if __name__ == "__main__":
    with running() as job:
        job.save_table(bugs(**job.settings))

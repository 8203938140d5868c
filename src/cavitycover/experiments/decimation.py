"""Sec. V A and D: the covers that SP decimation builds."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from cavitycover.covers.heuristics import gazmuri, generalised_leaf_removal
from cavitycover.covers.survey_decimation import RULES, Decimation, Schedule, decimate_surveys
from cavitycover.experiments.samples import Sample, draw_samples, mean_and_error, progress


def trajectory(
    graphs: Iterable[Sample],
    y: float,
    y_factor: float,
    max_sweeps: int,
    fraction: float,
    rule: str,
    seed: int,
) -> pd.DataFrame:
    """Fig. 4: the estimate of the cover's size at every step."""
    (sample,) = graphs
    kind = "fixed" if y_factor == 1 else "adaptive"
    schedule = Schedule(y, rule, fraction, max_sweeps, max_sweeps, y_factor=y_factor)
    run = Decimation(sample.adjacency, schedule, sample.stream(seed, "trajectory", kind, y))
    rows = []
    for remaining in progress(iter(lambda: run.remaining, 0), "decimation steps"):
        y_now, converged = run.y, run.converge()
        rows.append((y_now, remaining, run.estimate(), converged))
        run.fix()
    rows.append((run.y, 0, float(sample.size_of(run.covered)), True))
    steps = pd.DataFrame(rows, columns=["y", "remaining", "estimate", "converged"])
    key = {"n": sample.n, "c": sample.c, "schedule": kind, "y_start": y, "step": steps.index}
    return pd.concat([pd.DataFrame(key), steps], axis=1)


def selection_rules(n: int, c: float, samples: int, y: float, seed: int) -> pd.DataFrame:
    """Sec. V A: each rule on the same graphs; `excess` is over the rules' mean on each graph."""
    graphs = draw_samples("selection_rules", c, [{"n": n, "samples": samples}], seed)
    x = np.array(
        [
            [_survey_cover(sample, Schedule(y, rule), seed) / n for rule in RULES]
            for sample in progress(graphs, "graphs", samples)
        ]
    )
    excess = x - x.mean(axis=1, keepdims=True)
    return pd.DataFrame(
        {"n": n, "c": c, "rule": rule}
        | mean_and_error("x", x[:, column])
        | mean_and_error("excess", excess[:, column])
        for column, rule in enumerate(RULES)
    )


def large_c(graphs: Iterable[Sample], y: float, seed: int) -> pd.DataFrame:
    """Fig. 5: SP and the two local heuristics on the same graphs."""
    rows = []
    for sample in graphs:
        graph, rng = sample.adjacency, sample.stream(seed, "heuristics")
        sizes = {
            "survey": _survey_cover(sample, Schedule(y), seed),
            "glr": sample.size_of(generalised_leaf_removal(graph, rng)),
            "gazmuri": sample.size_of(gazmuri(graph, rng)),
        }
        rows += [{**sample.key(), "algorithm": name, "cover_size": sizes[name]} for name in sizes]
    return pd.DataFrame(rows)


def large_c_limit(large_c: pd.DataFrame) -> pd.DataFrame:
    """Fit x(N) = x + b / N to single graphs, whose variance falls as 1 / N."""
    rows = []
    for (c, algorithm), group in large_c.groupby(["c", "algorithm"]):
        n = group.n.to_numpy(float)
        fit, covariance = np.polyfit(1 / n, group.cover_size / n, 1, w=np.sqrt(n), cov=True)
        rows.append({"c": c, "algorithm": algorithm, "x": fit[1], "x_err": covariance[1, 1] ** 0.5})
    return pd.DataFrame(rows)


def cover_density(n: int, c: float, samples: int, y: float, seed: int) -> pd.DataFrame:
    """Table 1's SP row."""
    graphs = draw_samples("table1", c, [{"n": n, "samples": samples}], seed)
    x = [_survey_cover(sample, Schedule(y), seed) / n for sample in progress(graphs, "graphs")]
    return pd.DataFrame([{"c": c, "n": n, "samples": samples, **mean_and_error("x_sp", x)}])


def _survey_cover(sample: Sample, schedule: Schedule, seed: int) -> int:
    rng = sample.stream(seed, "decimation", schedule.rule)
    return sample.size_of(decimate_surveys(sample.adjacency, schedule, rng))

"""The simulations that a config asks for, each as a list of jobs.

A job makes one part of a table. The part's name holds a digest of its settings and of the code
that it runs, so a part is either right or absent. Costs are for one core of a laptop.
"""

import hashlib
import json
import math
import os
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from cavitycover.pipeline.config import Config
from cavitycover.sources import source_digest

_BASE_SECONDS, _BASE_MEGABYTES = 2.0, 450
_CACHED_BYTES = 8e6


@dataclass(frozen=True)
class Job:
    function: str  # within the package, such as "experiments.warnings.bugs"
    arguments: dict[str, Any]
    work: float = 0.0  # nanoseconds, while the data fit in the processor's cache
    bytes: float = 0.0
    graphs: "Job | None" = None  # the job whose file becomes the argument `graphs`
    # A user's file is known by its size and age. As an input, its name would be read as a pattern.
    file_version: tuple[int, int] | None = None

    @cached_property
    def name(self) -> str:
        source = source_digest(f"cavitycover.{self.function.rpartition('.')[0]}")
        inputs = self.graphs.name if self.graphs else self.file_version
        digest = digest_of([self.function, self.arguments, inputs, source])
        known = (self.graphs.arguments if self.graphs else {}) | self.arguments
        return "".join(f"{key}{known[key]:g}-" for key in ("c", "n", "y") if key in known) + digest

    @property
    def seconds(self) -> float:
        misses = 1 + math.log10(max(self.bytes / _CACHED_BYTES, 1))
        return _BASE_SECONDS + 1e-9 * self.work * misses

    @property
    def megabytes(self) -> int:
        return _BASE_MEGABYTES + math.ceil(self.bytes / 1e6)


def digest_of(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:12]


def plan_jobs(config: Config) -> dict[str, list[Job]]:
    """The jobs behind each table, in the order of its rows."""
    jobs: dict[str, list[Job]] = {}
    for part in (_warnings, _decimation, _surveys, _typical, _relaxation, _comparison):
        for table, job in part(config):
            jobs.setdefault(table, []).append(job)
    return jobs


Planned = Iterator[tuple[str, Job]]


def _settings(config: Config, section: str, *keys: str) -> dict[str, Any]:
    return {key: config[section][key] for key in keys} | {"seed": config["seed"]}


def _graphs(config: Config, section: str, c: float) -> Job:
    settings = config[section]
    sizes = settings.get("sizes") or [{"n": settings["n"], "samples": settings.get("samples", 1)}]
    arguments = {"family": section, "c": c, "sizes": sizes, "seed": config["seed"]}
    largest = sizes[-1]["n"] * (c + 1)
    return Job("experiments.samples.draw_samples", arguments, 40 * volume(arguments), 35 * largest)


def volume(graphs: dict[str, Any]) -> float:
    """The vertices and messages in a whole set of graphs."""
    return sum(size["n"] * size["samples"] for size in graphs["sizes"]) * (graphs["c"] + 1)


def _on(graphs: Job, function: str, arguments: dict[str, Any], nanoseconds: float) -> Job:
    """`nanoseconds` is for each vertex and message."""
    work = nanoseconds * volume(graphs.arguments)
    return Job(f"experiments.{function}", arguments, work, 3 * graphs.bytes, graphs)


def _drawing(function: str, arguments: dict[str, Any], nanoseconds: float) -> Job:
    """A job that draws its graphs from their seeds."""
    one = arguments["n"] * (arguments["c"] + 1)
    work = nanoseconds * one * arguments["samples"]
    return Job(f"experiments.{function}", arguments, work, 100 * one)


def _warnings(config: Config) -> Planned:
    settings = _settings(config, "wp_convergence", "max_sweeps", "converged_share")
    for size in config["wp_convergence"]["sizes"]:
        for c in config["wp_convergence"]["mean_degrees"]:
            sweeps = 20 + settings["max_sweeps"] * min(max(c - 2.6, 0.03), 1)
            arguments = {**size, "c": c, **settings}
            yield "wp_convergence", _drawing("warnings.convergence", arguments, 3 * sweeps)
    seed = {"seed": config["seed"]}
    for c in config["wp_exactness"]["mean_degrees"]:
        graphs = _graphs(config, "wp_exactness", c)
        yield "wp_exactness", _on(graphs, "warnings.exactness", seed, 2500)
        yield "wp_statistics", _on(graphs, "warnings.statistics", seed, 300)
    settings = _settings(config, "wp_bugs", "n", "samples", "bug_fraction")
    for c in config["wp_bugs"]["mean_degrees"]:
        yield "wp_bugs", _drawing("warnings.bugs", {"c": c, **settings}, 400 * c)


def _decimation(config: Config) -> Planned:
    section = config["sp_trajectories"]
    graphs = _graphs(config, "sp_trajectories", section["mean_degree"])
    settings = _settings(config, "sp_trajectories", "max_sweeps", "fraction", "rule")
    cost = 0.15 * settings["max_sweeps"] / settings["fraction"]
    for key, factor in (("fixed_y", 1.0), ("adaptive_y", section["y_factor"])):
        for y in section[key]:
            arguments = {"y": y, "y_factor": factor, **settings}
            yield "sp_trajectories", _on(graphs, "decimation.trajectory", arguments, cost)
    settings = _settings(config, "sp_first_estimate", "y_values")
    cost = 200 * len(settings["y_values"])
    yield "sp_first_estimate", _on(graphs, "surveys.first_estimate", settings, cost)
    yield "sp_potential", _on(graphs, "surveys.potential", settings, 3 * cost)
    settings = _settings(config, "selection_rules", "n", "samples", "y")
    for c in config["selection_rules"]["mean_degrees"]:
        yield "selection_rules", _drawing("decimation.selection_rules", {"c": c, **settings}, 2000)
    settings = _settings(config, "large_c", "y")
    for c in config["large_c"]["mean_degrees"]:
        graphs = _graphs(config, "large_c", c)
        yield "large_c", _on(graphs, "decimation.large_c", settings, 120 + 5000 / (c + 1))
    settings = _settings(config, "table1", "n", "samples", "y")
    for c in config["mean_degrees"]:
        yield "table1_sp", _drawing("decimation.cover_density", {"c": c, **settings}, 700)


def _surveys(config: Config) -> Planned:
    settings = _settings(config, "stability", "y_values")
    cost = 300 * len(settings["y_values"])
    for c in config["stability"]["mean_degrees"]:
        yield "stability", _on(_graphs(config, "stability", c), "surveys.stability", settings, cost)


def _grid_work(c: float) -> float:
    """One solution on the grid."""
    return 5e7 * (1 + c / 40)


def _typical(config: Config) -> Planned:
    size = config["population"]["size"]

    def population(function: str, arguments: dict[str, Any], sweeps: float) -> Job:
        c = arguments["c"]
        slowing = 1 + 0.3 / max(c - math.e, 0.06) if c > math.e else 0
        work = (4 + c / 5) * size * sweeps * slowing + 10 * _grid_work(c)
        return Job(f"experiments.typical.{function}", arguments, work, 40 * size + 3e5 * c)

    settings = _settings(config, "population", "size", "sweeps")
    for c in config["mean_degrees"]:
        yield "table1_theory", population("optimum", {"c": c, **settings}, 2 * settings["sweeps"])
    settings = _settings(config, "complexity", "y_values", "sweeps") | {"size": size}
    sweeps = len(settings["y_values"]) * (settings["sweeps"] + 30)
    for c in config["complexity"]["mean_degrees"]:
        yield "complexity", population("complexity", {"c": c, **settings}, sweeps)

    scanned = [config["complexity"], config["stability"]]
    last_y = max(section["y_values"][-1] for section in scanned)
    for c in sorted({c for section in scanned for c in section["mean_degrees"]}):
        arguments, work = {"c": c, "last_y": last_y}, 8 * last_y * _grid_work(c)
        yield "ensemble_scan", Job("experiments.typical.ensemble_scan", arguments, work, 3e5 * c)
    curve = config["ensemble_curve"]
    work = 2 * curve["points"] * _grid_work(curve["last_degree"] / 10)
    yield "ensemble_curve", Job("experiments.typical.ensemble_curve", curve, work, 5e8)
    yield "closed_forms", Job("experiments.typical.closed_form_curves", {})
    graphs = _graphs(config, "message_histogram", config["message_histogram"]["mean_degree"])
    settings = _settings(config, "message_histogram", "y", "bins") | {"size": size}
    job = _on(graphs, "typical.histogram", settings, 200)
    yield "message_histogram", replace(job, bytes=job.bytes + 40 * size)


def _relaxation(config: Config) -> Planned:
    def job(function: str, arguments: dict[str, Any], duration: float) -> Job:
        work = 12 * (arguments["c"] + 2) * arguments["size"] * duration
        return Job(f"experiments.relaxation.{function}", arguments, work, 100 * arguments["size"])

    settings = _settings(config, "atom_relaxation", "y_values", "size", "samples")
    evolution = _settings(config, "atom_relaxation", "size") | {"y": settings["y_values"][0]}
    duration = 30 * settings["samples"] * len(settings["y_values"])
    for c in config["atom_relaxation"]["mean_degrees"]:
        yield "atom_evolution", job("atom_evolution", {"c": c, **evolution}, 20)
        yield "atom_relaxation", job("atom_relaxation", {"c": c, **settings}, duration)
    settings = _settings(config, "relaxation_spectrum", "y_values", "check_y", "size", "samples")
    for c in config["relaxation_spectrum"]["mean_degrees"]:
        duration = 300 / c * settings["samples"]
        yield "relaxation_spectrum", job("spectrum", {"c": c, **settings}, duration)


def _comparison(config: Config) -> Planned:
    for name in config["graphs"]:
        path = os.path.expanduser(name)
        status = os.stat(path)
        unpacked = status.st_size * (5 if path.endswith((".gz", ".bz2", ".xz")) else 1)
        arguments = {"path": name, "seed": config["seed"]}
        version = (status.st_size, status.st_mtime_ns)
        function = "experiments.comparison.compare_methods"
        yield (
            "comparison",
            Job(function, arguments, 3e10 + 2e3 * unpacked, 30 * unpacked, None, version),
        )

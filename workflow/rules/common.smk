# The config, and the few functions that rules share.

import hashlib
import math
import os
import shlex
import sys
from pathlib import Path
from types import SimpleNamespace

from cavitycover.graphs.degrees import parsed_law
from cavitycover.pipeline.checks import plain_errors
from cavitycover.pipeline.config import load_config
from cavitycover.pipeline.yaml_text import read_yaml

with plain_errors():
    # From the text as typed: Snakemake's own parsing has turned 2024_01 into 202401.
    given = workflow.overwrite_configfiles, workflow.config_settings.config_args
    config.update(load_config(*given, home=Path(workflow.basedir)))

RESULTS = Path("results", config["run_name"])
CAPTIONS = read_yaml(f"{workflow.basedir}/workflow/report/captions.yaml")

# `script:` puts this into a shell command unquoted, which fails if the path has a space.
sys.executable = shlex.quote(sys.executable)


wildcard_constraints:
    n=r"\d+",
    d=r"\d+",
    k=r"\d+",
    c=r"[\d.e+-]+",
    y=r"[\d.e+-]+",


def numbers(values):
    """As they stand in file names: 3 for 3.0."""
    return [repr(float(value)).removesuffix(".0") for value in values]


def law_name(law):
    """For file names: 3_0.5-6_0.5, or a digest if long. A comma would break cluster jobs."""
    name = "-".join(f"{degree}_{share}" for degree, share in sorted(parsed_law(law).items()))
    return name if len(name) < 60 else hashlib.sha256(name.encode()).hexdigest()[:12]


def degrees(section):
    own = config[section]
    return numbers(own["mean_degrees"] if "mean_degrees" in own else [own["mean_degree"]])


def typed(wildcards):
    kinds = {"n": int, "d": int, "k": int, "c": float, "y": float}
    return {key: kinds.get(key, str)(value) for key, value in wildcards.items()}


def offered(section, wildcards):
    """A section's keys as one job sees them. `sizes` holds those sizes that the job covers."""
    keys = config[section] | typed(wildcards)
    sizes = keys.get("sizes") or [{"n": keys.get("n"), "samples": keys.get("samples", 1)}]
    sizes = [size for size in sizes if size["n"] == keys.get("n", size["n"])]
    return sizes[-1] | keys | {"sizes": sizes, "seed": config["seed"]}


def settings(section, *keys, **more):
    """A script's arguments. They are one param, since Snakemake compares params without names."""
    return lambda wildcards: {key: offered(section, wildcards)[key] for key in keys} | more


def sections(*names):
    """The params of a table: the parts of the config that it records."""
    return {"settings": {name: config[name] for name in names}, "seed": config["seed"]}


def tables(*names):
    return {name: RESULTS / f"tables/{name}.parquet" for name in names}


def figure(name):
    png, pdf = (str(RESULTS / f"figures/{name}.{suffix}") for suffix in ("png", "pdf"))
    return [report(png, "../report/caption.rst", "Figures", labels={"name": name}), pdf]


def cost(section, bytes, nanoseconds):
    """Memory and run time, from two functions of the job's settings.

    Among those, `graph` counts the vertices and messages of the largest graph, and `graphs` of all.
    The time allows for compiling, for cache misses, and for a node four times as slow as a laptop.
    """

    def of_job(function, wildcards):
        keys = offered(section or wildcards.family, wildcards)
        if keys["n"] and "c" in keys:
            keys["graph"] = keys["n"] * (keys["c"] + 1)
            keys["graphs"] = sum(s["n"] * s["samples"] for s in keys["sizes"]) * (keys["c"] + 1)
        return function(SimpleNamespace(**keys))

    def minutes(wildcards):
        misses = 1 + math.log10(max(of_job(bytes, wildcards) / 8e6, 1))
        return 2 + math.ceil(4 * misses * of_job(nanoseconds, wildcards) / 6e10)

    return {"mem_mb": lambda w: 450 + math.ceil(of_job(bytes, w) / 1e6), "runtime": minutes}


def stored(family):
    """The file of one c's graphs."""
    return RESULTS / f"graphs/{family}/c={{c}}.npz"


def drawn(family):
    """The settings behind that file, which a simulation records even if the file is deleted."""
    return settings(family, "c", "sizes", "seed", family=family)


def outputs_of(prefix):
    """The files of each rule so far whose name starts with `prefix`, by the rest of its name."""
    named = (each for each in workflow.rules if each.name.startswith(prefix))
    return {each.name.removeprefix(prefix): list(map(str, each.output)) for each in named}


def caption(name):
    """From captions.yaml, or else the docstring of the figure's rule."""
    return CAPTIONS.get(name) or workflow.get_rule(f"plot_{name}").docstring

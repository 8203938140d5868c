"""Settings that are each in range, but do not go together."""

import os
from collections.abc import Iterator
from typing import Any

from cavitycover.base.degrees import parsed_law
from cavitycover.base.errors import InputError


def conflicts(config: dict[str, Any]) -> Iterator[str]:
    for name, section in config.items():
        if not isinstance(section, dict) or not {"n", "sizes"} & section.keys():
            continue
        sizes = [size["n"] for size in section.get("sizes", [section])]
        if len(set(sizes)) < len(sizes):
            yield f"{name}.sizes gives one n twice"
        own = [key for key in section if key.startswith("mean_degree")]
        key = f"{name}.{own[0]}" if own else "mean_degrees"
        degrees = section[own[0]] if own else config["mean_degrees"] * (name == "table1")
        for c in degrees if isinstance(degrees, list) else [degrees]:
            if c > min(sizes) - 1:
                yield f"{key} has c = {c:g}, but with {name}'s n = {min(sizes)}, c is at most n - 1"
            if c * min(sizes) <= 1:
                yield f"{key} has c = {c:g}, which gives no edge at {name}'s n = {min(sizes)}"
    if config["ensemble_curve"]["first_degree"] >= config["ensemble_curve"]["last_degree"]:
        yield "ensemble_curve.first_degree must be below ensemble_curve.last_degree"
    for path in config["graphs"]:
        if not os.path.isfile(os.path.expanduser(path)):
            yield f"graphs names {path!r}, which is not a file (looked from {os.getcwd()})"
    yield from _other_ensembles(config["regular_graphs"], config["degree_laws"])


def _other_ensembles(regular: dict[str, Any], laws: dict[str, Any]) -> Iterator[str]:
    for d in regular["degrees"]:
        if d >= regular["n"] or d * regular["n"] % 2:
            yield f"regular_graphs: no graph has the degree {d} on n = {regular['n']} vertices"
    if not laws["smallest_degree"] <= laws["largest_degree"] < laws["n"]:
        yield "degree_laws.largest_degree must lie between smallest_degree and n - 1"
    for law in laws["laws"]:
        try:
            if not len(degrees := parsed_law(law)) > 1 or max(degrees) >= laws["n"]:
                raise InputError("a law needs two or more degrees below n, as in {3: 0.5, 6: 0.5}")
        except InputError as error:
            yield f"degree_laws.laws has {law!r:.60}: {error}"

"""The self-contained report."""

import base64
import math
import platform
from importlib.metadata import version
from typing import Any

import jinja2
import pandas as pd
import yaml

from cavitycover.report.numbers import short, with_error
from cavitycover.report.table1 import HEADINGS, beside_paper, cells, footnote

_PACKAGES = (
    "cavitycover",
    "snakemake",
    "numpy",
    "numba",
    "scipy",
    "pandas",
    "pyarrow",
    "matplotlib",
)


def render(
    template: str,
    captions: dict[str, str],
    sources: dict[str, list[str]],
    images: dict[str, bytes],
    config: dict[str, Any],
    claims: pd.DataFrame,
    table1: pd.DataFrame,
    comparison: pd.DataFrame | None = None,
) -> str:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters["short"] = short
    environment.filters["claimed"], environment.filters["found"] = _claimed, _found
    compared = [] if comparison is None else comparison.astype(object).fillna("").to_dict("records")
    return environment.from_string(template).render(
        run_name=config["run_name"],
        claims=claims.to_dict("records"),
        counts=claims.verdict.value_counts().to_dict(),
        headings=HEADINGS,
        rows=cells(beside_paper(table1)),
        footnote=footnote(config, config["run_name"]),
        captions=captions,
        sources=sources,
        images={name: base64.b64encode(image).decode() for name, image in images.items()},
        comparison=compared,
        settings=yaml.safe_dump(config, default_flow_style=None, allow_unicode=True),
        versions={"Python": platform.python_version()}
        | {name: version(name) for name in _PACKAGES},
    )


def _claimed(claim: dict[str, Any]) -> str:
    value = claim["reading"] if math.isnan(claim["paper"]) else claim["paper"]
    sign = {"at most": "≤ ", "at least": "≥ "}.get(claim["relation"], "")
    return sign + (
        with_error(value, claim["paper_err"])
        if claim["paper_err"] > 0
        else short(value, _digits(claim, value))
    )


def _found(claim: dict[str, Any]) -> str:
    """An error that is negligible beside the tolerance is left out, with the digits that it has."""
    if claim["ours_err"] > claim["tolerance"] / 1000:
        return with_error(claim["ours"], claim["ours_err"])
    return short(claim["ours"], _digits(claim, claim["ours"]))


def _digits(claim: dict[str, Any], value: float) -> int:
    """Enough to show a tenth of the tolerance."""
    ratio = abs(value) / claim["tolerance"] if claim["tolerance"] > 0 else 10
    return 2 + math.ceil(math.log10(max(ratio, 1)))

"""The self-contained report."""

import base64
import math
import platform
from importlib.metadata import version
from typing import Any

import jinja2
import pandas as pd
import yaml

from cavitycover.report.numbers import short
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
    images: dict[str, bytes],
    config: dict[str, Any],
    claims: pd.DataFrame,
    table1: pd.DataFrame,
    comparison: pd.DataFrame | None = None,
) -> str:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    environment.filters["short"] = short
    environment.filters["digits"] = _digits
    compared = [] if comparison is None else comparison.astype(object).fillna("").to_dict("records")
    return environment.from_string(template).render(
        run_name=config["run_name"],
        claims=claims.to_dict("records"),
        counts=claims.verdict.value_counts().to_dict(),
        headings=HEADINGS,
        rows=cells(beside_paper(table1)),
        footnote=footnote(config, config["run_name"]),
        figures=[
            (name, captions[name], base64.b64encode(images[name]).decode())
            for name in captions
            if name in images
        ],
        comparison=compared,
        settings=yaml.safe_dump(config, default_flow_style=None, allow_unicode=True),
        versions={"Python": platform.python_version()}
        | {name: version(name) for name in _PACKAGES},
    )


def _digits(claim: dict[str, Any]) -> int:
    """Enough to show a tenth of the tolerance."""
    ratio = abs(claim["ours"]) / claim["tolerance"] if claim["tolerance"] > 0 else 100
    return 2 + math.ceil(math.log10(ratio)) if ratio > 1 else 2

"""Write the model of the config out as a config.yaml."""

import inspect
import math
from collections.abc import Collection, Iterator
from typing import Any

import yaml

from cavitycover.pipeline.config.model import Model, read_model

_HEADING = """\
# c is the mean degree, n the number of vertices, and y the reweighting of survey propagation (SP).
# A key that is left out, or that stands behind a #, takes its default from workflow/settings.py.
"""


def config_text(model: Model, active: Collection[str]) -> str:
    """Return a config that shows every default. Keys that are not `active` are commented out."""
    lines = [_HEADING]
    for key, value in model().model_dump().items():
        description = inspect.cleandoc(model.model_fields[key].description or "")
        lines += [f"# {line}" for line in description.splitlines()]
        lines += _entry(key, value, prefix="" if key in active else "# ")
        lines.append("")
    return "\n".join(lines)


def _entry(key: str, value: Any, prefix: str) -> Iterator[str]:
    if isinstance(value, dict):
        yield f"{key}:"
        yield from (f"  {prefix}{inner}: {_on_one_line(item)}" for inner, item in value.items())
    else:
        yield f"{prefix}{key}: {_on_one_line(value)}"


def _on_one_line(value: Any) -> str:
    in_list = [_without_zero_decimals(value)]  # a lone value would be followed by a document's end
    return yaml.safe_dump(in_list, default_flow_style=True, width=math.inf).strip()[1:-1]


def _without_zero_decimals(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_without_zero_decimals, value))
    return int(value) if isinstance(value, float) and value.is_integer() else value


if __name__ == "__main__":  # `make config`; the README has users add to this one list
    print(config_text(read_model(), active=["mean_degrees"]), end="")

"""Put the config together from its layers."""

from collections.abc import Sequence
from functools import reduce
from pathlib import Path
from typing import Any

from cavitycover.base.errors import InputError
from cavitycover.pipeline import ROOT
from cavitycover.pipeline.config.conflicts import conflicts
from cavitycover.pipeline.config.model import checked_layer, read_model
from cavitycover.pipeline.config.yaml_text import read_assignment, read_yaml

Config = dict[str, Any]

# A stored config may set a degree that fitted a released default of n, and not today's smaller one.
_ROOMIER_DEFAULTS = {"degree_laws": {"n": 50_000}}


def load_config(
    files: Sequence[object] = (), assignments: Sequence[str] = (), home: Path = ROOT
) -> Config:
    """Return the whole config, checked, with its lists sorted and free of repeats.

    Later layers win: the defaults, the config.yaml in `home`, that in the working directory, the
    `files`, and the `assignments` of `--config`.
    """
    model = read_model(home)
    layers = []
    for path in [*_usual_files(home), *(Path(str(file)) for file in files)]:
        name = path.name if path.parent == Path.cwd() else str(path)
        layers.append(checked_layer(read_yaml(name), name, model))
    layers += [checked_layer(read_assignment(entry), "--config", model) for entry in assignments]

    defaults = model().model_dump()
    config = reduce(_merged, layers, defaults)
    if any(conflicts(config)):
        config = reduce(_merged, [_ROOMIER_DEFAULTS, *layers], defaults)
    if conflict := next(conflicts(config), None):
        raise InputError(f"config: {conflict}")
    return config


def _usual_files(home: Path) -> list[Path]:
    """Return those of the two files named config.yaml that exist. In a checkout they are one."""
    paths = dict.fromkeys([(home / "config.yaml").resolve(), Path("config.yaml").resolve()])
    return [path for path in paths if path.exists()]


def _merged(base: Config, layer: Config) -> Config:
    """Return `base` with a layer on top. That may set one key of a section and leave the rest."""
    sections = {key: base[key] | part for key, part in layer.items() if isinstance(part, dict)}
    return base | layer | sections

"""`cavitycover reproduce`: run Snakemake on the workflow that comes with the package."""

import os
import re
import sys
from argparse import Namespace
from pathlib import Path

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError
from cavitycover.pipeline import ROOT, launch

_DOTTED_KEY = re.compile(r"^(\w+)\.(\w+)=(.*)", re.DOTALL)


def run(arguments: Namespace) -> None:
    """Write a config, or else become Snakemake, so that signals reach Snakemake itself."""
    if arguments.write_config:
        _write_config(Path("config.yaml"))
        return
    words = snakemake_arguments(arguments.for_snakemake, arguments.quick)
    os.execv(sys.executable, [sys.executable, "-P", "-m", launch.__name__, *words])


def snakemake_arguments(words: list[str], quick: bool) -> list[str]:
    """Return the user's words with ours added. Snakemake's own parser says what theirs mean."""
    from snakemake.cli import get_argument_parser

    from cavitycover.pipeline.config.yaml_text import read_assignment, read_yaml

    given = get_argument_parser().parse_args(words)
    ours = ["--snakefile", str(ROOT / "Snakefile")]
    if not (given.cores or given.jobs or given.profile):
        ours += ["--cores", "all"]

    # Both kinds of config are read here first, since Snakemake gives a traceback for a fault.
    files = [str(path) for path in given.configfile or []]
    if quick:
        files.insert(0, str(ROOT / "workflow/configs/quick.yaml"))
    for path in files:
        read_yaml(path)
    if files:
        ours += ["--configfile", *files]
    if given.config:
        for entry in given.config:
            read_assignment(entry)
        ours += ["--config", *map(_without_dotted_key, given.config)]

    if "slurm" in (given.profile or []) and not os.path.exists("slurm"):
        words = _with_our_slurm_profile(words)
    # Ours go last: the last of a flag wins, and a flag's list would swallow the name of a target.
    end = words.index("--") if "--" in words else len(words)
    return [*words[:end], *ours, *words[end:]]


def _without_dotted_key(entry: str) -> str:
    """Turn a.b=1, which Snakemake refuses, into a={b: 1}."""
    return _DOTTED_KEY.sub(r"\1={\2: \3}", entry)


def _with_our_slurm_profile(words: list[str]) -> list[str]:
    profile = str(ROOT / "profiles/slurm")
    replaced: list[str] = []
    for word in words:
        if word == "--profile=slurm":
            replaced.append(f"--profile={profile}")
        elif word == "slurm" and replaced[-1:] == ["--profile"]:
            replaced.append(profile)
        else:
            replaced.append(word)
    return replaced


def _write_config(path: Path) -> None:
    from cavitycover.pipeline.config.model import read_model
    from cavitycover.pipeline.config.template import config_text

    if path.exists():
        raise InputError(f"{path} is already here; move it away to write a new one")
    model = read_model()
    with atomic_file(path) as stream:
        stream.write(config_text(model, active=model.model_fields).encode())
    print(f"wrote {path}", file=sys.stderr)

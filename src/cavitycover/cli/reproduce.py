"""`cavitycover reproduce`."""

import os
import re
import sys
from argparse import Namespace
from pathlib import Path

from cavitycover.base.atomic import atomic_file
from cavitycover.base.errors import InputError
from cavitycover.pipeline import ROOT


def run(arguments: Namespace) -> int:
    if arguments.write_config:
        return _write_config(Path("config.yaml"))
    words = snakemake_arguments(arguments.others, arguments.quick)
    # In place of this process, so that signals reach Snakemake itself.
    os.execv(sys.executable, [sys.executable, "-P", "-m", "snakemake", *words])


def snakemake_arguments(words: list[str], quick: bool) -> list[str]:
    """The user's words and ours. Snakemake's own parser says what theirs mean."""
    from snakemake.cli import get_argument_parser

    from cavitycover.pipeline.config import read_assignment, read_yaml

    given = get_argument_parser().parse_args(words)
    ours = ["--snakefile", str(ROOT / "Snakefile")]
    if not (given.cores or given.jobs or given.profile):
        ours += ["--cores", "all"]
    files = [ROOT / "workflow/configs/quick.yaml"] * quick + list(given.configfile or [])
    for path in files:
        read_yaml(str(path))  # a fault is named here; Snakemake would give a traceback
    if files:
        ours += ["--configfile", *map(str, files)]
    if given.config:
        for entry in given.config:
            read_assignment(entry)
        dotted = re.compile(r"^(\w+)\.(\w+)=(.*)", re.DOTALL)  # which Snakemake refuses
        ours += ["--config", *(dotted.sub(r"\1={\2: \3}", entry) for entry in given.config)]
    if "slurm" in (given.profile or []) and not os.path.exists("slurm"):
        profile = str(ROOT / "profiles/slurm")
        words = [
            word.removesuffix("slurm") + profile
            if word == "--profile=slurm" or (before, word) == ("--profile", "slurm")
            else word
            for before, word in zip(["", *words], words, strict=False)
        ]
    # Ours go last: the last of a flag wins, and a flag's list would swallow the name of a target.
    end = words.index("--") if "--" in words else len(words)
    return [*words[:end], *ours, *words[end:]]


def _write_config(path: Path) -> int:
    if path.exists():
        raise InputError(f"{path} is already here; move it away to write a new one")
    with atomic_file(path) as stream:
        stream.write((ROOT / "config.yaml").read_bytes())
    print(f"wrote {path}", file=sys.stderr)
    return 0

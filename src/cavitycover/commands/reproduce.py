"""`cavitycover reproduce`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from cavitycover.atomic import atomic_file
from cavitycover.errors import InputError
from cavitycover.pipeline import ROOT

_CONFIG_FLAGS = ("--configfile", "--configfiles")


def run(arguments: Namespace) -> int:
    if arguments.write_config:
        return _write_config(Path("config.yaml"))
    command = [sys.executable, "-P", "-m", "snakemake", *snakemake_arguments(arguments)]
    # In place of this process, so that signals reach Snakemake itself.
    os.execv(sys.executable, command)


def snakemake_arguments(arguments: Namespace) -> list[str]:
    """Ours go last: an option that takes a list would swallow the name of a target."""
    words = []
    for word in arguments.others:
        flag, _, value = word.partition("=")
        words += [flag, value] if flag in _CONFIG_FLAGS and value else [word]
    ours = ["--snakefile", str(ROOT / "Snakefile")]
    if not _has_flag(words, "-c", "--cores", "-j", "--jobs", "--profile"):
        ours += ["--cores", "all"]
    if arguments.quick:
        quick = str(ROOT / "workflow/configs/quick.yaml")
        given = [place for place, word in enumerate(words) if word in _CONFIG_FLAGS]
        if given:  # Snakemake keeps only the last --configfile
            words.insert(given[-1] + 1, quick)
        else:
            ours += ["--configfile", quick]
    for place, word in enumerate(words[1:], 1):
        if words[place - 1] == "--profile" and word == "slurm" and not os.path.exists(word):
            words[place] = str(ROOT / "profiles/slurm")
    end = words.index("--") if "--" in words else len(words)
    return [*words[:end], *ours, *words[end:]]


def _has_flag(words: list[str], *flags: str) -> bool:
    return any(word.split("=")[0] in flags or word[:2] in flags for word in words)


def _write_config(path: Path) -> int:
    if path.exists():
        raise InputError(f"{path} is already here; move it away to write a new one")
    with atomic_file(path) as stream:
        stream.write((ROOT / "config.yaml").read_bytes())
    print(f"wrote {path}", file=sys.stderr)
    return 0

"""Run the quick config as a user would, and read what Snakemake did."""

import os
import re
import subprocess
import sys

ODD_NAME = "my <b>$1{x}'s graph.csv"


def start(folder, *words, cores=2, **options):
    command = [
        sys.executable,
        "-m",
        "cavitycover",
        "reproduce",
        "--quick",
        *words,
        f"--cores={cores}",
    ]
    options |= {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    return subprocess.Popen(command, cwd=folder, env=os.environ | {"PATH": os.defpath}, **options)


def reproduce(folder, *words, fails=False, **options):
    process = start(folder, *words, **options)
    printed = process.communicate()[0]
    assert bool(process.returncode) == fails, printed
    assert "Traceback" not in printed
    assert '  File "' not in printed
    return printed


def jobs_run(folder):
    """Each job of the last run, as its rule and its first file, from Snakemake's own log."""
    log = max(folder.glob(".snakemake/log/*")).read_text()
    first_output = r"^localrule (\w+):\n(?: +input.*\n)? +output: (.*?)(?:, |$)"
    return sorted(re.findall(first_output, log, re.M))


def simulated(folder):
    jobs = jobs_run(folder)
    return [path.split("/", 2)[2] for rule, path in jobs if rule.startswith(("simulate", "draw"))]


def contents(folder):
    results = folder / "results/quick"
    paths = [*results.glob("tables/*"), *results.glob("figures/*"), *results.glob("table1.*")]
    return {path.name: path.read_bytes() for path in paths}

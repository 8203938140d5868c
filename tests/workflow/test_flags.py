"""Snakemake's ordinary flags. Those that go together share a run, since each run takes seconds.

`--touch` is in `test_reruns`, and `--report`, `--unlock` and `--directory` are in `test_runs`.
"""

import re

import pytest
from running import contents, jobs_run, reproduce

PART = "results/quick/parts/table1_sp/c=4.parquet"


def last_log(folder):
    return max(folder.glob(".snakemake/log/*")).read_text()


def test_resources_can_be_set_and_given_defaults(copy, finished):
    reproduce(
        copy,
        *(PART, "results/quick/tables/table1_sp.parquet", "--force"),
        *("--set-resources", "simulate_table1_sp:runtime=attempt*60"),
        *("simulate_table1_sp:mem_mb=max(2*input.size_mb, 700)",),
        *("--default-resources", "runtime=45"),
        *("--resources", "mem_mb=3000", "--set-threads", "simulate_table1_sp=2"),
        *("--retries", "1", "--keep-going", "--printshellcmds", "--latency-wait", "9"),
    )
    simulation, table = re.findall(r"    resources: (.*)", last_log(copy))
    assert {"runtime=60", "mem_mb=700"} <= set(simulation.split(", "))
    assert "runtime=45" in table
    assert "threads: 2" in last_log(copy)
    assert contents(copy) == contents(finished)


def test_a_run_can_be_cut_short_and_kept_quiet(copy):
    printed = reproduce(
        copy,
        *("table1", "--forcerun", "tabulate_table1_sp", "--until", "tabulate_table1"),
        *("--prioritize", "tabulate_table1", "--quiet", "progress", "--no-hooks"),
    )
    assert list(dict(jobs_run(copy))) == ["tabulate_table1", "tabulate_table1_sp"]
    assert "jobs, about" not in printed


@pytest.mark.parametrize(
    ("words", "expected", "absent"),
    [
        ("--dry-run --forceall --omit-from tabulate_table1_sp", "simulate_table1_sp", "typeset"),
        ("--dry-run --config seed=2 --rerun-triggers mtime", "Nothing to be done", "simulate"),
        ("--dry-run --forceall --groups simulate_table1_sp=mine", "Group job mine", "Error"),
        ("--summary", "table1.tex", "update pending"),
        ("--dag", 'label = "typeset_table1"', "fig2"),
    ],
)
def test_flags_that_only_look(copy, words, expected, absent):
    printed = reproduce(copy, "table1", *words.split())
    assert expected in printed
    assert absent not in printed

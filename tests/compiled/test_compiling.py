"""What is compiled, and when."""

import importlib
import os
import subprocess
import sys

from cavitycover.compiled import recipes
from cavitycover.compiled.jit import Kernel
from cavitycover.compiled.sources import PACKAGE
from cavitycover.pipeline import ROOT

AFTER_THE_REHEARSALS = """
import networkx as nx, numpy as np, proving, test_compiling
import cavitycover as cc
from cavitycover.compiled import recipes
from cavitycover.rehearsals import REHEARSALS

kernels = test_compiling.all_kernels()
for rehearsal in REHEARSALS:
    rehearsal()
print("never reached:", [each for each in kernels if each.py_func not in recipes._first_recipes])

before = [len(each.signatures) for each in kernels]
chance = np.random.default_rng(0)
for graph in (
    nx.petersen_graph(),
    nx.Graph([(0, 0), (0, 1)]),
    nx.gnp_random_graph(90, 0.4, seed=1),
    proving.geometric_graph(300, chance),
    proving.formula_graph(300, chance),
    nx.watts_strogatz_graph(3500, 6, 0.1, seed=1),
):
    for weights in (None, chance.uniform(size=len(graph)), [10**30 + k for k in range(len(graph))]):
        found = cc.solve(graph, max_steps=20_000, weights=weights, threads=2)
        cc.solve(graph, time_limit=0.01, weights=weights, start=found)
        cc.largest_clique(graph, 0.2, weights, threads=2)
        cc.backbone(graph, 0.2, weights=weights)
    for method in ("survey", "clique-survey", "warning", "glr", "gazmuri"):
        cc.solve(graph, method)
    cc.survey_propagation(graph, 20, max_sweeps=5).lambda_max()
    cc.survey_propagation(graph, 2, max_sweeps=5, tolerance=0).complexity
    cc.belief_propagation(graph, 1, max_sweeps=5)
cc.largest_clique(nx.gnp_random_graph(300, 0.9, seed=1), 0.3, threads=2)
cc.minimum_covers(nx.grid_2d_graph(18, 18))
cc.minimum_covers(nx.petersen_graph(), weights=[10**30 + k % 2 for k in range(10)])
cc.ensemble(degrees={3: 1, 6: 1}, assortativity=0.2)
print("new types:", [each for each, n in zip(kernels, before) if len(each.signatures) > n])
"""
COMPILING_ONE_KERNEL = """
from functools import partial
from cavitycover import cli, rehearsals
from cavitycover.compiled.stack import new_stack

rehearsals.REHEARSALS[:] = [partial(new_stack, 1)]
raise SystemExit(cli.main(["compile"]))
"""
FIRST_ANSWER = """
import cavitycover as cc, test_compiling
cc.solve(cc.read_graph("examples/islands.csv"), time_limit=5)
print(*sorted(each.__name__ for each in test_compiling.all_kernels() if each.signatures))
"""


def all_kernels():
    files = [file for file in PACKAGE.rglob("*.py") if "\n@kernel\n" in file.read_text()]
    names = [".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts) for file in files]
    values = [each for name in names for each in vars(importlib.import_module(name)).values()]
    return list({each: None for each in values if isinstance(each, Kernel)})


def python(*words, **environment):
    environment["PYTHONPATH"] = os.pathsep.join([f"{ROOT}/tests", f"{ROOT}/tests/compiled"])
    return subprocess.run(
        [sys.executable, *words],
        env=os.environ | environment,
        cwd=ROOT,
        capture_output=True,
        text=True,
    )


def test_nothing_compiles_after_the_command():
    compiling = python("-m", "cavitycover", "compile")
    assert compiling.returncode == 0
    assert "100%" in compiling.stderr
    later = python("-c", AFTER_THE_REHEARSALS)
    assert (later.stdout, later.stderr) == ("never reached: []\nnew types: []\n", "")


def test_the_command_refuses_a_folder_that_it_cannot_write(tmp_path):
    (tmp_path / "file").touch()
    refused = python("-c", COMPILING_ONE_KERNEL, NUMBA_CACHE_DIR=str(tmp_path / "file"))
    assert refused.returncode == 2
    assert f"cannot write to {tmp_path}/file" in refused.stderr


def test_the_first_answer_needs_only_the_tree_search():
    called = set(python("-c", FIRST_ANSWER).stdout.split())
    to_build_the_graph = {"_count_entries", "_fill_lists", "_transpose", "_drop_repeats"}
    assert called == to_build_the_graph | {"new_tree", "explore", "_is_covered"}


def test_no_kernel_freezes_a_tuned_number():
    kernels = all_kernels()
    assert len(kernels) > 80
    for each in kernels:
        assert "'TUNING'" not in recipes.recipe_of(each.py_func, ()), each


def test_numba_is_extended_only_where_the_cache_looks():
    extending = {file for file in PACKAGE.rglob("*.py") if "numba.extending" in file.read_text()}
    assert {file.parent.name for file in extending} == {"compiled"}

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numba
import pytest

import cavitycover as cc
from cavitycover.base.seeds import stream
from cavitycover.compiled.random import permutation
from cavitycover.compiled.recipes import recipe_of
from cavitycover.messages import field

SHUFFLE = """
from cavitycover.compiled.random import permutation
from cavitycover.base.seeds import stream
print(permutation(12, stream(0)))
"""
DRAW = "print(module.random_edges(9, 3, module.stream(0)))"


@pytest.fixture
def package(tmp_path):
    ignored = shutil.ignore_patterns("__pycache__")
    return shutil.copytree(Path(cc.__file__).parent, tmp_path / "cavitycover", ignore=ignored)


def start(package, code=SHUFFLE):
    changes = {"PYTHONPATH": str(package.parent), "XDG_CACHE_HOME": str(package.parent / "user")}
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    environment = {key: value for key, value in os.environ.items() if key != "NUMBA_CACHE_DIR"}
    return subprocess.Popen([sys.executable, "-c", code], env=environment | changes, **options)


def test_racing_damaged_and_stale_entries_are_never_served(package):
    racers = [start(package) for _ in range(3)]
    (right,) = {racer.communicate()[0] for racer in racers}
    assert start(package).communicate() == (right, "")

    (entry,) = (package / "__pycache__/kernels").iterdir()
    damaged = bytearray(entry.read_bytes())
    damaged[len(damaged) // 2] ^= 1
    entry.write_bytes(damaged)
    printed, notice = start(package).communicate()
    assert printed == right
    assert re.search("compiling .* about .* seconds.*`cavitycover compile`", notice)

    source = package / "compiled/random.py"
    before = source.stat()
    source.write_text(source.read_text().replace("0x9E37", "0x9E39"))
    os.utime(source, ns=(before.st_atime_ns, before.st_mtime_ns + 2 * 10**9))
    assert start(package).communicate()[0] not in (right, "")


def test_a_patched_number_is_never_served_to_another_process(package):
    patched = "from cavitycover.compiled import random\nrandom.STRIDE += 2" + SHUFFLE
    changed = start(package, patched).communicate()[0]
    usual = start(package).communicate()[0]
    assert "" != changed != usual == f"{permutation(12, stream(0))}\n"


def test_an_edit_outside_a_kernel_leaves_its_entry_in_use(package):
    code = "import cavitycover.graphs.random as module\n" + DRAW
    first, _ = start(package, code).communicate()
    source = package / "graphs/random.py"
    source.write_text(
        source.read_text().replace("_NEARLY_COMPLETE = 1 / 8", "\n_NEARLY_COMPLETE = 0")
    )
    assert start(package, code).communicate() == (first, "")


def test_a_constant_that_changes_within_a_process_gives_no_recipe():
    namespace = {"LIMIT": 1}
    exec("def limit(): return LIMIT", namespace)
    assert recipe_of(namespace["limit"], ())
    for limit in (2, 1):  # a helper may hold either value by now
        namespace["LIMIT"] = limit
        assert recipe_of(namespace["limit"], ()) is None


def test_an_install_that_takes_no_cache_uses_the_users(package):
    (package / "__pycache__").write_text("a file in the folder's place stops root too")
    first = start(package).communicate()[0]
    assert start(package).communicate() == (first, "")
    assert len(list((package.parent / "user/cavitycover").iterdir())) == 1


def test_the_sweep_compiles_to_vector_division(monkeypatch):
    fresh = numba.njit(error_model="numpy")(field.take_batches.py_func)
    monkeypatch.setattr(field, "take_batches", fresh)
    cc.survey_propagation(cc.random_graph(100, 3), max_sweeps=1, tolerance=0)
    assert re.search(r"divps|fdiv\S*\s+v\d", *fresh.inspect_asm().values())

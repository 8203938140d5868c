"""Which module may import which. An edit reruns whatever imports the edited module."""

import ast
import inspect
import subprocess
import sys

import pytest

import cavitycover as cc
from cavitycover.compiled.sources import PACKAGE, dependencies, imported_modules
from cavitycover.pipeline import ROOT

SHARED = {"base", "compiled"}
PACKAGES_BELOW = {
    "base": set(),
    "compiled": {"base"},
    "graphs": SHARED,
    "theory": SHARED | {"graphs"},
    "formats": SHARED | {"graphs"},
    "messages": SHARED | {"graphs"},
    "decimation": SHARED | {"graphs", "messages"},
    "solver": SHARED | {"graphs", "messages", "decimation"},
}
# The public function accepts any kind of graph, and so needs the converters.
ABOVE_FORMATS = {"cavitycover.solver.api"}
SCRIPTS = sorted((ROOT / "workflow/scripts").rglob("*.py"))


def module_name(path):
    return ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)


def packages_of(modules):
    return {name.split(".")[1] for name in modules}


@pytest.mark.parametrize("package", PACKAGES_BELOW)
def test_a_package_imports_only_those_below_it(package):
    modules = {module_name(path) for path in (PACKAGE / package).rglob("[a-z]*.py")}
    assert modules
    for module in modules - ABOVE_FORMATS:
        assert packages_of(dependencies(module)) <= {package} | PACKAGES_BELOW[package], module


def test_the_kernels_load_no_reader():
    code = (
        "import sys, cavitycover.messages.sweeps, cavitycover.decimation.surveys\n"
        "print([name for name in sys.modules if name.startswith('cavitycover.formats')])"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_only_the_comparison_on_users_files_depends_on_a_reader():
    def reads_files(script):
        modules = imported_modules(script.read_text())
        return any("formats" in packages_of(dependencies(module)) for module in modules)

    simulations = [path for path in SCRIPTS if path.name.startswith(("simulate", "draw"))]
    assert [path.stem for path in simulations if reads_files(path)] == ["simulate_comparison"]


def test_the_digests_see_every_import():
    """They find imports by a pattern, for speed. Python's own parser must find no others."""
    for path in [*PACKAGE.rglob("[a-z]*.py"), *SCRIPTS]:
        source = path.read_text()
        names = set()
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                assert not node.level, path
                names |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
        ours = {name for name in names if name.startswith("cavitycover.")}
        files = {name: PACKAGE.parent / f"{name.replace('.', '/')}.py" for name in ours}
        modules = {name for name, file in files.items() if file.is_file()}
        assert modules == set(imported_modules(source)), path


def test_the_types_of_results_are_exported_and_explain_their_attributes():
    graph = cc.random_graph(20, 1)
    results = {
        cc.Solution: cc.solve(graph),
        cc.Warnings: cc.warning_propagation(graph),
        cc.Surveys: cc.survey_propagation(graph),
        cc.Ensemble: cc.ensemble(1),
    }
    for kind, result in results.items():
        assert type(result) is kind
        assert kind.__name__ in cc.__all__
        assert "Attributes" in inspect.getdoc(kind)

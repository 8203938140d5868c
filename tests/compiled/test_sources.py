import inspect
import itertools
from pathlib import Path

import pytest

import cavitycover as cc
from cavitycover.compiled.sources import PACKAGE, code_digest, dependencies

CODE = '''"""A script."""
import math


def area(radius, *, digits=None):
    """Return an area."""
    if radius:  # a comment
        radius += 1
    return round(math.pi * radius**2, digits), "m2"
'''


@pytest.fixture
def script(tmp_path):
    """Write a script in a new folder each time, since a process reads each file once."""
    folders = itertools.count()

    def written(code, **beside):
        folder = tmp_path / str(next(folders))
        folder.mkdir()
        for name, text in (beside | {"script": code}).items():
            (folder / f"{name}.py").write_bytes(text.encode())
        return folder / "script.py"

    return written


@pytest.mark.parametrize(
    "code",
    [
        "import cavitycover",
        "import os, cavitycover as cc",
        "from cavitycover import ensemble",
        "from cavitycover import *",
        "from cavitycover import (\n    __version__,  # (a remark)\n    ensemble as other,\n)",
        "import cavitycover.base.errors",
        "import cavitycover.theory.ensemble as module",
        "from cavitycover.theory import ensemble",
        "def late():\n    from cavitycover.theory.ensemble import ensemble",
        "x = 1; from cavitycover.theory.\\\n    ensemble import ensemble",
        "import importlib\nimportlib.import_module('cavitycover.theory.ensemble')",
        "__import__('cavitycover')",
        "import helpers",
        "from .helpers import ensemble",
        "from . import helpers",
    ],
)
def test_every_form_of_import_counts(script, code):
    path = script(code, helpers="from cavitycover.theory.ensemble import ensemble")
    assert PACKAGE / "theory/grid.py" in dependencies(path)


@pytest.mark.parametrize(
    "code",
    [
        "import numpy\nfrom os import path",
        "# import cavitycover\ntext = '''\nfrom cavitycover.theory import grid\n'''",
        "from cavitycover import __version__",
    ],
)
def test_nothing_else_counts(script, code):
    assert len(dependencies(script(code))) == 1


def test_the_package_depends_on_each_of_its_lazy_names():
    files = {Path(inspect.getfile(getattr(cc, name))).resolve() for name in cc.__all__}
    assert files <= dependencies(PACKAGE / "__init__.py")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("a comment", "another"),
        ("Return an area.", "Return\n    more."),
        ('"""A script."""', ""),
        ("\n", "\r\n\r\n"),
        ('"m2"', "('m2')"),
    ],
)
def test_comments_docstrings_and_layout_keep_the_digest(script, old, new):
    assert old in CODE
    assert code_digest(script(CODE.replace(old, new))) == code_digest(script(CODE))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("**2", "**2.0"),
        ("+= 1", "+= True"),
        ("+= 1", "-= 1"),
        ("None", "0"),
        ("*, ", ""),
        ('"m2"', '"m3"'),
        ("    return", "        return"),
        ("import math", "import math as maths"),
        ("def area", "def (area"),
    ],
)
def test_a_change_of_code_changes_the_digest_of_whatever_imports_it(script, old, new):
    digests = {
        code_digest(script("import helpers", helpers=code))
        for code in (CODE, CODE.replace(old, new))
    }
    assert len(digests) == 2

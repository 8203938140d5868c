"""Inputs like those in users' bug reports, through the command."""

import csv
import json
import re
from pathlib import Path

import pytest

from cavitycover.cli import main
from tests.formats.reading import suggested_flags

REPORTED = Path(__file__).with_name("reported")
CASES = list(csv.DictReader((REPORTED / "expected.tsv").read_text().splitlines(), delimiter="\t"))
REFUSED = {
    "weights-thousands-points.csv": "line 3: '1.410' could be a fraction",
    "graph-on-one-line.txt": "line 1: .* several edges",
    "no-size-line.mtx": "line 3: .* is missing; read it as an edge list with --format edges",
    "formulas.xlsx": "cell A3 .*: a formula has no stored value",
    "error-cells.xlsx": "cell B3 .*: '#N/A'",
    "title-with-comma.csv": "line 1: .* could be a title or a header",
    "title-above-lists.adjlist": "line 1: .* could be a title",
    "coordinates.csv": "line 2: .* points and not edges",
    "tiny-weights.dimacs": "line 2: .* within the range of floats, not '2e-400'",
}


@pytest.fixture
def solve(monkeypatch, capsys):
    monkeypatch.chdir(REPORTED)

    def solving(case, *flags):
        status = main(["solve", case["file"], "--json", *case["flags"].split(), *flags])
        printed, said = capsys.readouterr()
        if status:
            return None, said
        found = json.loads(printed)
        return [found["vertices"], found["edges"], found.get("weight", found["size"])], said

    return solving


def file_at_issue(case):
    return case["flags"].split()[-1] if "--weights " in case["flags"] else case["file"]


def right_answer(case):
    return [float(case[key]) for key in ("vertices", "edges", "weight")]


@pytest.mark.parametrize("case", CASES, ids=file_at_issue)
def test_a_reported_input(solve, case):
    answer, said = solve(case)
    if case["must"] == "refuse":
        assert answer is None
        assert re.search(REFUSED[file_at_issue(case)], said)
        followed = [solve(case, *flags)[0] for flags in suggested_flags(said)]
        assert None not in followed
        assert not (followed and case["vertices"]) or right_answer(case) in followed
    elif case["must"] == "note":
        assert "--header skips it" in said
        assert solve(case, "--header")[0] == right_answer(case)
    else:
        assert answer == right_answer(case), said

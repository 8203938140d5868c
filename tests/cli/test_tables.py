"""`--table`: many graphs in one command."""

import io
import os
from pathlib import Path

import pandas as pd
import pytest
import searches

from cavitycover.cli import batch
from cavitycover.cli.arguments import parse_arguments

COLUMNS = "file,vertices,edges,size,weight,bound,optimal,seconds,seed,error"


@pytest.fixture(autouse=True)
def folder(command):
    Path("graphs/deeper").mkdir(parents=True)
    Path("graphs/.hidden").write_text("?")
    Path("graphs/k4.txt").write_text("a b\na c\na d\nb c\nb d\nc d\n")
    Path("graphs/path.txt").write_text("a b\nb c\n")


def rows_in(path):
    return pd.read_csv(path).set_index("file").sort_index()


@pytest.mark.parametrize("threads", ["1", "2"])
@pytest.mark.parametrize(
    ("words", "sizes"),
    [(["solve"], [3, 1]), (["solve", "--independent-set"], [1, 2]), (["clique"], [4, 2])],
)
def test_a_bad_file_does_not_stop_the_others(command, threads, words, sizes):
    Path("bad.txt").write_text("p edge 2 1\ne 1 3\n")
    flags = ("--table", "out.csv", "--seed=7", "--threads", threads)
    status, printed, errors = command(*words, "bad.txt", "graphs", "missing.txt", *flags)
    assert (status, printed) == (2, "")
    assert "[4/4]" in errors
    assert "2 of 4 files failed" in errors

    assert Path("out.csv").read_text().splitlines()[0] == COLUMNS
    rows = rows_in("out.csv")
    good = rows.loc[["graphs/k4.txt", "graphs/path.txt"]]
    assert good[["vertices", "edges"]].to_numpy().tolist() == [[4, 6], [3, 2]]
    assert good["size"].tolist() == good.weight.tolist() == good.bound.tolist() == sizes
    assert good.optimal.all()
    assert good.error.isna().all()
    assert "line 2" in rows.error["bad.txt"]
    assert "No such file" in rows.error["missing.txt"]
    assert rows.seed.tolist() == [7] * 4


def test_with_no_table_named_it_is_printed(command):
    status, printed, errors = command("solve", "graphs", "--no-progress")
    assert (status, rows_in(io.StringIO(printed))["size"].tolist()) == (0, [3, 1])
    assert "[1/2]" not in errors


def test_an_earlier_table_is_no_input_and_no_input_is_overwritten(command):
    for _ in range(2):
        assert command("clique", "graphs", "--table", "graphs/out.csv")[0] == 0
        assert len(rows_in("graphs/out.csv")) == 2
    status, _, errors = command("clique", "graphs", "--table", "graphs/path.txt")
    assert (status, Path("graphs/path.txt").read_text()) == (2, "a b\nb c\n")
    assert "would overwrite the input" in errors


def test_any_name_stays_text(command):
    names = ["=SUM(A1)", 'a,"b"\n.txt', "c\rd", os.fsdecode(b"caf\xe9")]
    for name in names:
        Path(name).write_text("a b\n")
    assert command("solve", *names, "--table", "out.csv")[0] == 0
    assert pd.read_csv("out.csv").file.tolist() == ["'=SUM(A1)", *names[1:3], "caf\\udce9"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["graphs", "--json"], "--json is for one graph"),
        (["graphs", "--output=cover.txt"], "--output is for one graph"),
        (["graphs", "--time-limit=-1"], "time_limit must be"),
        (["graphs", "--threads=0"], "threads must be"),
        (["graphs", "-"], "standard input"),
        (["graphs/deeper"], "no file to read"),
    ],
)
@pytest.mark.parametrize("name", ["solve", "clique"])
def test_a_bad_command_leaves_an_earlier_table_alone(command, name, words, cause):
    Path("out.csv").write_text("precious")
    status, _, errors = command(name, *words, "--table", "out.csv")
    assert (status, Path("out.csv").read_text()) == (2, "precious")
    assert cause in errors


def test_each_row_is_on_disk_before_the_next_file_starts():
    lines_seen = []

    def search(*_):
        lines_seen.append(len(Path("out.csv").read_text().splitlines()))
        return batch.Figures(1, 1, 1, True, 0.0, ())

    batch.run_batch(parse_arguments(["solve", "graphs", "--table=out.csv"]), search, [])
    assert lines_seen == [1, 2]


def test_a_file_that_gets_its_process_killed_does_not_stop_the_others():
    arguments = parse_arguments(["solve", "graphs", "star.txt", "--table=out.csv", "--threads=2"])
    with pytest.raises(ValueError, match="1 of 3 files failed"):
        batch.run_batch(arguments, searches.dying_on_k4, [])
    assert rows_in("out.csv").error.fillna("").str.contains("killed").tolist() == [1, 0, 0]

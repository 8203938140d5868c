import collections
import json
import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pandas as pd
import pytest

COVERS_OF_PATH = [["a", "c"], ["b", "c"], ["b", "d"]]


@pytest.fixture(autouse=True)
def files(command):
    Path("path.txt").write_text("a b\nb c\nc d\n")


def write_triangles(number):
    sides = ((0, 1), (1, 2), (0, 2))
    lines = (f"{3 * each + u} {3 * each + v}\n" for each in range(number) for u, v in sides)
    Path("triangles.txt").write_text("".join(lines))


def values_in(printed):
    return dict(line.split() for line in printed.splitlines())


def test_it_prints_the_size_the_count_and_the_backbone(command):
    Path("both.txt").write_text("a b\nb c\nc d\nhub x\nhub y\nhub z\n")
    status, printed, _ = command("covers", "both.txt")
    found = values_in(printed)
    assert status == 0
    assert [found[key] for key in ("size", "count", "backbone")] == ["3", "3", "0.5"]
    assert [found[key] for key in ("always", "never", "jokers")] == ["1", "3", "4"]


def test_json_has_the_fixed_keys(command):
    found = json.loads(command("covers", "star.txt", "--json", "--list")[1])
    assert found.pop("seconds") >= 0
    assert found == {
        "vertices": 4,
        "edges": 3,
        "size": 1,
        "count": 1,
        "entropy": 0,
        "backbone": 1,
        "always": ["hub"],
        "never": ["a", "b", "c"],
        "jokers": [],
        "undecided": [],
        "labels": ["hub", "a", "b", "c"],
        "probabilities": [1, 0, 0, 0],
        "covers": [["hub"]],
    }


@pytest.mark.parametrize(("number", "kind"), [(100, int), (9012, int), (9013, str)])
def test_json_has_every_digit_of_a_count_and_python_can_read_it(command, number, kind):
    write_triangles(number)
    count = json.loads(command("covers", "triangles.txt", "--json")[1])["count"]
    assert type(count) is kind
    assert Decimal(count) == 3**number


def test_the_table_has_each_probability_and_keeps_labels_as_text(command):
    Path("a.csv").write_text('source,target\n=1+1,"b,c"\n"b,c",d\nd,e\n')
    assert command("covers", "a.csv", "--output", "table.csv")[0] == 0
    table = pd.read_csv("table.csv")
    assert table.vertex.tolist() == ["'=1+1", "b,c", "d", "e"]
    assert table.probability.tolist() == pytest.approx([1 / 3, 2 / 3, 2 / 3, 1 / 3], abs=1e-13)
    assert set(table.state) == {"joker"}


def test_a_list_has_standard_output_to_itself(command):
    _, printed, said = command("covers", "path.txt", "--list")
    assert sorted(map(json.loads, printed.splitlines())) == COVERS_OF_PATH
    assert "count           3" in said
    assert len(command("covers", "path.txt", "--list", "--limit", "2")[1].splitlines()) == 2


def test_an_endless_list_stops_quietly_with_its_reader(command):
    write_triangles(100)
    words = [sys.executable, "-m", "cavitycover", "covers", "triangles.txt", "--list"]
    with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert len(json.loads(process.stdout.readline())) == 200
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 0


def test_samples_repeat_by_their_seed_and_reach_every_cover(command):
    first, again, other = (
        command("covers", "path.txt", "--sample", "300", "--seed", seed)[1] for seed in "112"
    )
    assert first == again != other
    drawn = collections.Counter(first.splitlines())
    assert sorted(map(json.loads, drawn)) == COVERS_OF_PATH
    assert min(drawn.values()) > 70


def test_it_reads_weights_and_complements_as_solve_does(command):
    Path("costs.csv").write_text("vertex;cost\nhub;0,6\na;0,1\nb;0,2\nc;0,3\n")
    found = values_in(command("covers", "star.txt", "--weights", "costs.csv")[1])
    assert (found["weight"], found["count"]) == ("0.6", "2")
    assert values_in(command("covers", "star.txt", "--complement")[1])["count"] == "3"


def test_a_refusal_points_to_the_backbone_which_claims_no_more_than_it_proved(command):
    status, printed, said = command("covers", "star.txt", "--time-limit", "0")
    assert (status, printed) == (1, "")
    assert "--backbone" in said
    _, table, said = command("covers", "star.txt", "--backbone", "--time-limit=0", "--output=-")
    assert table.count('"undecided"') == 4
    assert "4 vertices are undecided: the time ran out" in said
    found = json.loads(command("covers", "star.txt", "--backbone", "--json")[1])
    assert (found["always"], "count" in found) == (["hub"], False)


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--limit 2", "--list"),
        ("--sample 0", "--sample must be at least 1"),
        ("--sample 1 --seed -1", "--seed must be"),
        ("--time-limit nan", "--time-limit must be"),
        ("--list --json", "--limit"),
        ("--list --output -", "standard output"),
        ("--output triangles.txt", "overwrite the input"),
        ("--weights-sheet a", "--weights names"),
    ],
)
def test_bad_flags(command, words, message):
    write_triangles(100)
    status, printed, said = command("covers", "triangles.txt", *words.split())
    assert (status, printed) == (2, "")
    assert message in said

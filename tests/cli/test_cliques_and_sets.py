"""`clique`, and `--independent-set` with `solve` and `covers`."""

import json
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import cavitycover as cc


@pytest.fixture(autouse=True)
def files(command):
    Path("bow.txt").write_text("a b\nb c\nc a\nc d\nd e\ne c\ne e\n")
    Path("weights.csv").write_text("vertex,weight\na,1\nb,1\nc,2\nd,3\ne,4\n")
    np.savetxt("hard.txt", cc.random_graph(300, 10).edges(), "%d")


def as_json(command, *words):
    status, printed, errors = command(*words, "--json")
    assert status == 0, errors
    return json.loads(printed)


def test_clique_prints_and_saves_the_heaviest(command):
    found = as_json(command, "clique", "bow.txt", "--weights=weights.csv", "--output=c", "--seed=3")
    assert 0 <= found.pop("seconds_to_best") <= found.pop("seconds")
    assert found.pop("steps") >= 0
    assert found == {
        "vertices": 5,
        "edges": 6,
        "size": 3,
        "weight": 9,
        "upper_bound": 9,
        "optimal": True,
        "seed": 3,
        "version": cc.__version__,
        "clique": ["c", "d", "e"],
    }
    assert Path("c").read_text() == "c\nd\ne\n"


def test_clique_takes_the_complement_and_shows_its_progress(command):
    _, printed, errors = command("clique", "star.txt", "--complement", "--progress", "--output=-")
    assert printed == "a\nb\nc\n"
    assert "clique 3, upper bound 3, gap 0.00%" in errors


@pytest.mark.parametrize(
    "words", [["clique"], ["solve", "--complement"], ["covers", "--complement"]]
)
def test_no_note_puts_a_looped_vertex_in_every_cover(command, words):
    errors = command(*words, "bow.txt")[2]
    assert errors.count("loop") == 1
    assert "loops are dropped: 1" in errors


def test_a_set_has_its_own_upper_bound(command):
    printed = command("solve", "hard.txt", "--independent-set", "--max-steps=10")[1]
    values = {name: json.loads(value) for name, value in map(str.split, printed.splitlines())}
    assert values["independent_set"] == 300 - values["size"]
    assert values["upper_bound"] == 300 - values["lower_bound"] > values["independent_set"]


def test_a_real_upper_bound_is_rounded_up(command):
    weights = np.random.default_rng(0).uniform(size=300).tolist()
    Path("real.csv").write_text("".join(f"{v},{weight!r}\n" for v, weight in enumerate(weights)))
    words = ("solve", "hard.txt", "--weights=real.csv", "--independent-set", "--max-steps=10")
    found = as_json(command, *words)
    exact = sum(map(Fraction, weights)) - Fraction(found["lower_bound"])
    assert exact <= found["upper_bound"] < exact + 1e-9
    assert found["set_weight"] == pytest.approx(sum(weights[v] for v in found["independent_set"]))


@pytest.mark.parametrize("name", ["saved.txt", "saved.csv"])
@pytest.mark.parametrize("saved_as", [[], ["--independent-set"]])
@pytest.mark.parametrize("flags", [[], ["--complement"], ["--include=0,1"]])
def test_start_reads_back_a_set_or_a_cover(command, name, saved_as, flags):
    solving = ("solve", "hard.txt", *flags)
    first = as_json(command, *solving, *saved_as, "--max-steps=20000", "--output", name)
    again = as_json(command, *solving, "--independent-set", "--time-limit=0", "--start", name)
    assert again["size"] <= first["size"]


@pytest.mark.parametrize("listed", ["hub\n", "a\nb\nc\n", ""])
def test_a_start_that_is_both_gives_the_better_set(command, listed):
    Path("start.txt").write_text(listed)
    words = ("solve", "star.txt", "--independent-set", "--start=start.txt", "--time-limit=0")
    assert as_json(command, *words)["independent_set"] == ["a", "b", "c"]


def test_a_start_that_is_neither_is_refused(command):
    Path("start.txt").write_text("a\nb\n")
    status, _, errors = command("solve", "bow.txt", "--independent-set", "--start=start.txt")
    assert status == 2
    assert "neither an independent set nor a cover" in errors
    assert "between 'a' and 'b'" in errors


def test_covers_lists_and_samples_the_largest_cliques(command):
    graph = nx.gnp_random_graph(25, 0.5, seed=2)
    nx.write_edgelist(graph, "random.txt", data=False)
    cliques = list(map(sorted, nx.find_cliques(graph)))
    largest = sorted(clique for clique in cliques if len(clique) == max(map(len, cliques)))
    words = ("covers", "random.txt", "--complement", "--independent-set")
    assert sorted(map(json.loads, command(*words, "--list")[1].splitlines())) == largest
    found = as_json(command, *words, "--sample=20")
    assert (found["size"], found["count"]) == (len(largest[0]), len(largest))
    assert len(found["independent_sets"]) == 20
    assert all(clique in largest for clique in found["independent_sets"])


def test_all_that_covers_says_is_then_about_the_sets(command):
    words = ("covers", "bow.txt", "--independent-set", "--weights=weights.csv")
    found = as_json(command, *words, "--output=shares.csv")
    assert (found["weight"], found["always"], found["never"]) == (4, ["d"], ["c", "e"])
    assert found["probabilities"] == [0.5, 0.5, 0, 1, 0]
    assert pd.read_csv("shares.csv").state.tolist() == [
        "joker",
        "joker",
        "never",
        "always",
        "never",
    ]
    assert as_json(command, *words, "--backbone")["always"] == ["d"]

from pathlib import Path
from xml.etree import ElementTree

import naive
import networkx as nx
import numpy as np
import pytest
from matplotlib.colors import to_hex
from scipy.spatial.distance import pdist

import cavitycover as cc
from cavitycover.cli.pictures.colouring import COVERED_COLOUR, by_cover, by_states
from cavitycover.cli.pictures.drawing import drawing
from cavitycover.cli.pictures.layout import positions
from cavitycover.cli.pictures.summary import summary


@pytest.mark.parametrize(
    ("words", "name", "start"),
    [
        ("solve", "a.png", b"\x89PNG"),
        ("covers", "a.PDF", b"%PDF"),
        ("covers --backbone --time-limit 0", "a.svg", b"<?xml"),
    ],
)
@pytest.mark.parametrize("content", ["p td 3 0\n", "p td 2 2\n1 1\n1 2\n", "p td 700 1\n1 2\n"])
def test_both_commands_draw_in_each_format(command, words, name, start, content):
    Path("a.gr").write_text(content)
    assert command(*words.split(), "a.gr", "--plot", name)[0] == 0
    assert Path(name).read_bytes().startswith(start)


@pytest.mark.filterwarnings("error")
def test_labels_and_the_files_name_stay_text(command):
    Path("$\\x$.csv").write_text("from,to\n$\\bad{$,--><b>\n東京,\x1b[2J\n", encoding="utf-8")
    assert command("covers", "$\\x$.csv", "--plot", "a.svg")[0] == 0
    assert not list(ElementTree.parse("a.svg").iterfind(".//{*}b"))
    assert "$\\bad{$" in Path("a.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize("subcommand", ["solve", "covers"])
@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--plot a.txt", ".png, .pdf or .svg"),
        ("--plot missing/a.png", "folder is missing"),
        ("--plot a.svg --output ./a.svg", "both name"),
        ("--plot w.svg --weights w.svg", "--plot would overwrite the input"),
    ],
)
def test_a_bad_file_is_refused_before_the_work(command, subcommand, words, message):
    Path("w.svg").write_text("hub 1\na 1\nb 1\nc 1\n")
    status, printed, said = command(subcommand, "star.txt", *words.split())
    assert (status, printed) == (2, "")
    assert message in said


def test_components_do_not_overlap():
    parts = [nx.petersen_graph(), nx.path_graph(9), nx.star_graph(6), nx.empty_graph(20)]
    placed = positions(naive.from_networkx(nx.disjoint_union_all(parts)))
    assert pdist(placed).min() > 0.2


def test_the_drawing_colours_the_covered_vertices():
    star = naive.from_networkx(nx.star_graph(3))
    covers = cc.minimum_covers(star)
    for colouring in (
        by_cover(covers.probabilities == 1),
        by_states(covers.backbone.states, covers.probabilities),
    ):
        covered = [
            place.tolist()
            for dots in drawing(star, colouring).axes[0].collections[2:]
            for place in dots.get_offsets()
            if to_hex(dots.get_facecolor()[0]) == COVERED_COLOUR.lower()
        ]
        assert covered == [positions(star)[0].tolist()]


@pytest.mark.parametrize("graph", [nx.barabasi_albert_graph(2000, 1, seed=1), nx.cycle_graph(999)])
def test_the_summary_accounts_for_every_vertex_in_few_bars(graph):
    graph = naive.from_networkx(graph)
    covers = cc.minimum_covers(graph)
    figure = summary(graph, by_states(covers.backbone.states, covers.probabilities))
    totals, shares, jokers = (
        np.array([[bar.get_height() for bar in bars] for bars in axes.containers])
        for axes in figure.axes
    )
    frozen = covers.backbone
    assert totals.size < 25
    assert shares @ totals[0] == pytest.approx(
        [*map(len, (frozen.always, frozen.jokers, frozen.never))]
    )
    assert jokers.sum() == len(frozen.jokers)

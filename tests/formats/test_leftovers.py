"""Every cell of a table is accounted for, or the table is refused."""

import io
import re
import zipfile

import networkx as nx
import openpyxl
import pandas as pd
import pytest

from cavitycover.base.errors import InputError
from tests.formats.reading import edges_of, own_weights, pairs, read, spelt_edges
from tests.formats.savers import by_networkx, examples, frame, lines, rows, written


def plain(graph):
    return [f"{u} {v}" for u, v in graph.edges]


def with_third(graph, usual, odd, between=" "):
    """Give each edge a further cell, and the third edge another."""
    cells = ([u, v, odd if k == 2 else usual] for k, (u, v) in enumerate(graph.edges))
    return lines(between.join(map(str, row)) for row in cells)


def wrapped(graph, per_line):
    edges = plain(graph)
    return lines(" ".join(edges[k : k + per_line]) for k in range(0, len(edges), per_line))


def weights(graph):
    return [str(70 + k) for k in range(len(graph))]


def multiline(graph, data):
    return by_networkx(nx.write_multiline_adjlist)(graph).replace(b" {}", data)


CLEAR = {
    "line break in data": lambda g: with_third(g, "{}", "{'note': 'laid\n and 2 moved'}"),
    "line break in a list": lambda g: with_third(g, "[1 2 3]", "[1 2 3\n 4 5 6]"),
    "lone brace in data": lambda g: with_third(g, "{'a': {'b': 1}}", "{'a': '{'}"),
    "rare fraction": lambda g: with_third(g, "", "0.5"),
    "rare comment": lambda g: with_third(g, "", "#see 2 and 3"),
    "rare cell in a column": lambda g: with_third(g, "", "check", ","),
    "optional weights": lambda g: lines(f"{e} {'7' * (k % 2)}" for k, e in enumerate(plain(g))),
    "many columns": lambda g: rows(frame(g, a="whole", b="year", c="time"), sep=" ", header=False),
    "joined files": lambda g: rows(frame(g)) * 2,
    "counts": lambda g: lines([f"{len(g)} {g.size()}", *plain(g)]),
    "counts reversed": lambda g: lines([f"{g.size()} {len(g)}", *plain(g)]),
    "counts on two lines": lambda g: lines([len(g), g.size(), *plain(g)]),
    "counts and a third": lambda g: lines([f"{len(g)} {g.size()} 5", *plain(g)]),
    "counts and named weights": lambda g: lines(
        [f"{len(g)} {g.size()}", *map("{} {}".format, g, weights(g)), *plain(g)]
    ),
    "multiline": lambda g: multiline(g, b" {}"),
    "multiline, bare": lambda g: multiline(g, b""),
    "multiline, with data": lambda g: multiline(g, b" {'weight': 2, 'by': 'a b'}"),
    "multiline, with weights": lambda g: multiline(g, b" 7"),
    "lists with comments": lambda g: lines(f"{row} # of 9" for row in nx.generate_adjlist(g)),
}
LEFT_OVER = {
    "one line": lambda g: " ".join(plain(g)),
    "one line of commas": lambda g: ",".join(plain(g)).replace(" ", ","),
    "one line of pairs": lambda g: ", ".join(plain(g)),
    "one line below a header": lambda g: "source target\n" + " ".join(plain(g)),
    "two edges in each line": lambda g: wrapped(g, 2),
    "five edges in each line": lambda g: wrapped(g, 5),
    "first two lines joined": lambda g: lines(plain(g)).replace("\n", " ", 1),
    "last two lines joined": lambda g: " ".join("\n".join(plain(g)).rsplit("\n", 1)),
    "weights above": lambda g: lines([" ".join(weights(g)), *plain(g)]),
    "weights below": lambda g: lines([*plain(g), " ".join(weights(g))]),
    "a sentence below": lambda g: lines([*plain(g), "That is all"]),
    "a total": lambda g: rows(frame(g)) + f"Total,{g.size()}\n",
    "a second table": lambda g: rows(frame(g)) + "node,weight\n" + lines(f"{v},5" for v in g),
    "line break in a note": lambda g: with_third(g, "old", "laid\n and, later", ","),
    "data never closed": lambda g: with_third(g, "{}", "{'note': 'laid"),
    "multiline, cut off": lambda g: re.sub(rb"\n.* \{\}", b"", multiline(g, b" {}"), count=1),
}


@pytest.mark.parametrize("way", CLEAR)
def test_a_clear_file_is_read(way):
    for saved in examples():
        assert edges_of(read(CLEAR[way](saved))) == pairs(*saved.edges)


@pytest.mark.parametrize("way", LEFT_OVER)
def test_a_file_with_cells_left_over_is_refused(way):
    for saved in examples():
        with pytest.raises(InputError, match=r"line \d+: "):
            read(LEFT_OVER[way](saved))


def test_one_odd_row_is_found_among_many():
    content = lines(f"{k} {k // 2}" if k != 12_346 else "5 6 7 8" for k in range(1, 30_000))
    with pytest.raises(InputError, match="line 12346: '7' is left over"):
        read(content)


def test_a_row_of_units_is_no_loop():
    with pytest.raises(InputError, match="line 2: '-,-' is left over"):
        read(rows(frame(nx.cycle_graph(12))).replace("\n", "\n-,-\n", 1))


def test_counts_that_the_edges_do_not_bear_out():
    content = lines(["12 30", *plain(nx.cycle_graph(12))])
    with pytest.raises(InputError, match=r"seems to count .* but 12 edges follow"):
        read(content)
    assert read(content, header=True).n_edges == 12


def test_weights_above_the_edges_need_the_vertices_to_count_from_a_known_start():
    graph = read("4 2\n5 6 7 8\n1 2\n2 4\n")
    assert (graph.labels, own_weights(graph)) == ([1, 2, 3, 4], [5, 6, 7, 8])
    with pytest.raises(InputError, match="line 3: no edge names vertex 0 or vertex 4"):
        read("4 2\n5 6 7 8\n1 2\n2 3\n")


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " ", "sheet"])
def test_the_header_of_pandas_gets_a_note_in_every_kind_of_table(delimiter):
    table = pd.DataFrame([(0, 2), (2, 3), (1, 3)])
    if delimiter == "sheet":
        content = written(table.to_excel, index=False)
    else:
        content = table.to_csv(sep=delimiter, index=False)
    assert "--header skips it" in read(content).notes[0]
    assert spelt_edges(read(content, header=True)) == "0-2 1-3 2-3"


def workbook(*cells, stored=None, computed=True):
    """Return a workbook with these rows. Each formula gets the `stored` type and value."""
    book = openpyxl.Workbook()
    for row in cells:
        book.active.append(row)
    source = zipfile.ZipFile(io.BytesIO(written(book.save)))

    def copy(stream):
        with zipfile.ZipFile(stream, "w") as archive:
            for name in source.namelist():
                xml = source.read(name).decode()
                if stored:
                    cell = r'{} t="{}">\1<v>{}</v>'.format("", *stored)
                    xml = re.sub(r">(<f>[^<]*</f>)<v ?(/>|></v>)", cell, xml)
                if computed:
                    xml = xml.replace('fullCalcOnLoad="1"', "")
                archive.writestr(name, xml)

    return written(copy)


HEAD = ["source", "target"]


@pytest.mark.parametrize(
    ("content", "edges"),
    [
        (workbook(HEAD, [1, 2], [2, "=A2-1"], stored=("n", 0)), "0-2 1-2"),
        (workbook(HEAD, [1, 2], ["=X1", "=X2"], stored=("str", "")), "1-2"),
        (workbook([*HEAD, "w"], [1, 2, "=1/0"], [2, 3, "#N/A"]), "1-2 2-3"),
        ("source,target,w\n1,2,#N/A\n", "1-2"),
    ],
    ids=["stored", "stored and empty", "in an ignored column", "the same in text"],
)
def test_formulas_and_error_values_that_do_no_harm(content, edges):
    assert spelt_edges(read(content)) == edges


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (workbook(HEAD, [1, 2], [2, "=A2"], stored=("n", 0), computed=False), "B3 .* formula"),
        (workbook([], [None, *HEAD], [None, "a\nb", "c"], [None, "#REF!", "c"]), "B4 .*'#REF!'"),
        (workbook(*([k, "=A1", 2 * k, 3] for k in range(9))), "B1 .* formula"),
        (workbook([None, "a", "b"], ["a", 0, 1], ["b", "=C2", 0]), "B3 .* formula"),
        ("a,b\n#N/A,c\n", "line 2: '#N/A'"),
        ("a;b\nb;#NV\n", "line 2: '#NV'"),
    ],
    ids=["placeholder", "below a line break", "whole column", "matrix", "first in text", "German"],
)
def test_an_unknown_value_is_refused_by_its_cell(content, message):
    with pytest.raises(InputError, match=message):
        read(content)

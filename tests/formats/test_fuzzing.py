"""Damaged files give a graph, or an error of our own that helps."""

import random
import re
from pathlib import Path

import pytest

import cavitycover as cc
from cavitycover.base.errors import InputError
from cavitycover.formats.options import FORMATS
from tests.formats.reading import own_weights, read, read_table_of_weights, suggested_options
from tests.formats.test_reading import CLEAN

FILES = sorted(Path(__file__).parent.glob("[rs]*ed/*"))
SEEDS = {path.name: path.read_bytes() for path in FILES if path.name != "expected.tsv"}
SEEDS |= {name: content.encode() for name, content in CLEAN.items()}
OF_WEIGHTS = sorted(name for name in SEEDS if name.startswith("weights"))
WEIGHTED = [read(SEEDS[f"graph-{kind}.csv"]) for kind in ("names", "from-0", "from-1", "letters")]

SCRAPS = [
    *(bytes([code]) for code in b"\n\n ,;\t\"'#%:.-01e[]{}<>*\xff"),
    *(b"", b"", b"", b"9" * 30, b"NA", b"#N/A", b"{'", b"null", b"weight", "²".encode()),
]
OPTIONS = [{"header": True}, {"header": False}, {"columns": "2,1"}, {"hashtags": True}]
OPTIONS += [{"delimiter": ","}, *({"format": name} for name in FORMATS)]
# Words that only Python or another library would say.
RAW = re.compile(r"Error|Errno|object has|index out|invalid (literal|token)|Expecting|NoneType")


def damaged(name, chance):
    content = bytearray(SEEDS[name][: chance.choice([8, 30, 100, 10**5, 10**5])])
    for _ in range(chance.choice([0, 1, 1, 2, 5, 20])):
        place = chance.randrange(len(content) + 1)
        content[place : place + chance.choice([0, 1, 1, 4, 30])] = chance.choice(SCRAPS)
    return bytes(content)


def is_read(reading, name, options):
    """Return whether a file is read. If not, check the refusal, and follow each suggestion."""
    try:
        reading(**options)
    except InputError as error:
        assert str(error).startswith(name), error
        assert not RAW.search(str(error)), error
        offers = suggested_options(error)
        assert offers or not re.search(r"[ (]--[a-z]", str(error)), error
        for offer in offers:
            reading(**options | offer)
        return False
    return True


def fuzz_graph(seed):
    chance = random.Random(seed)
    name = chance.choice(sorted(SEEDS))
    content = damaged(name, chance)
    name = chance.choice([name, name, "a.txt"])

    def reading(**options):
        graph = read(content, name, **options)
        if graph.own_weights is not None and not isinstance(graph.own_weights, InputError):
            assert len(own_weights(graph)) == graph.n_vertices

    return is_read(reading, name, chance.choice([{}, {}, chance.choice(OPTIONS)]))


def fuzz_weights(seed):
    chance = random.Random(seed)
    name = chance.choice(OF_WEIGHTS)
    content = damaged(name, chance)
    graph = chance.choice([WEIGHTED[0], chance.choice(WEIGHTED)])

    def reading(**options):
        weights = read_table_of_weights(content, graph, name, **options).values
        assert len(weights) == graph.n_vertices
        assert min(weights) >= 0

    return is_read(reading, name, chance.choice([{}, {}, {"columns": "1,2"}, {"decimal": "comma"}]))


@pytest.mark.parametrize("fuzz", [fuzz_graph, fuzz_weights])
def test_no_input_gives_anything_but_an_answer_or_a_helpful_refusal(fuzz):
    assert {fuzz(seed) for seed in range(3000)} == {True, False}


# A parser whose time grew with the square of the length would take minutes on these.
MANY = 100_000
LONG = {
    "digits": "a " + "1" * MANY + "x\nb 2\n",
    "open data": "a b {'" * MANY,
    "open quotes": 'a "' * MANY,
    "blanks": "a" + " " * MANY + "b" + " " * MANY + "{\n",
    "colons": "a {" + ":" * MANY + "\n",
    "nested JSON": '{"edges":' + "[" * MANY,
    "nested GML": "graph [" * MANY,
    "nested XML": "<gexf>" + "<nodes>" * MANY,
    "sections": "*Vertices 2\n" + "*Edges\n" * (MANY // 100),
}


@pytest.mark.parametrize("name", LONG)
def test_a_long_run_of_one_thing_ends(name):
    outcomes = set()
    for reading in (read, lambda content: read_table_of_weights(content, WEIGHTED[0])):
        try:
            outcomes.add(type(reading(LONG[name])))
        except InputError:
            outcomes.add(InputError)
    assert InputError in outcomes <= {cc.Graph, InputError}

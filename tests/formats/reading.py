"""Read files that the tests hold in memory, and follow the advice in a refusal."""

import io
import re
import shlex

import cavitycover as cc
from cavitycover.formats.options import Dialect
from cavitycover.formats.read import read_weights
from cavitycover.formats.weights import weights_and_notes


def stream_of(content, name):
    stream = io.BytesIO(content.encode() if isinstance(content, str) else content)
    stream.name = name
    return stream


def read(content, name="graph.txt", **options):
    return cc.read_graph(stream_of(content, name), **options)


def read_table_of_weights(content, graph, name="weights.txt", **options):
    return read_weights(stream_of(content, name), graph, Dialect(**options))


def own_weights(graph):
    weights, _ = weights_and_notes(True, graph)
    return weights.tolist()


def edges_of(graph):
    labels = graph.labels
    return {frozenset((labels[u], labels[v])) for u, v in graph.edges().tolist()}


def pairs(*edges):
    return set(map(frozenset, edges))


def spelt_edges(graph):
    """Return the edges as sorted text, such as "a-b b-c"."""
    return " ".join(sorted("-".join(sorted(map(str, edge))) for edge in edges_of(graph)))


def suggested_flags(error):
    """Return the flags of each reading that a refusal offers, as a shell would pass them."""
    offers = re.findall(r" with (--.*?)(?=, or as |$)", str(error).strip())
    return [shlex.split(offer) for offer in offers]


def suggested_options(error):
    """Return the same as keyword arguments."""
    offers = []
    for words in suggested_flags(error):
        options = {}
        for word, following in zip(words, [*words[1:], "--"], strict=True):
            if word.startswith("--"):
                name = word.removeprefix("--").removeprefix("weights-")
                value = not name.startswith("no-") if following.startswith("--") else following
                options[name.removeprefix("no-")] = int(value) if name == "titles" else value
        offers.append(options)
    return offers

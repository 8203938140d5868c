"""Independent answers: the paper's equations as printed, and brute force."""

import itertools
import math
import random
from functools import cache

import networkx as nx
import numpy as np
from hypothesis import strategies as st

import cavitycover as cc
from cavitycover.graphs.instance import Instance


@st.composite
def small_graphs(draw, most=16):
    n, density = draw(st.integers(1, most)), draw(st.sampled_from([0.1, 0.2, 0.3, 0.45, 0.7]))
    return from_networkx(nx.gnp_random_graph(n, density, seed=draw(st.integers(0, 10**6))))


@st.composite
def weighted_instances(draw, most=18):
    graph, top = draw(small_graphs(most)).adjacency, draw(st.sampled_from([3, 10, 1000]))
    chance = np.random.default_rng(draw(st.integers(0, 10**6)))
    return Instance(
        graph, chance.integers(draw(st.sampled_from([0, top // 2])), top, graph.n), True
    )


def instances():
    """With weights or without."""
    unweighted = small_graphs(22).map(lambda graph: Instance.unweighted(graph.adjacency))
    return st.one_of(unweighted, weighted_instances())


def from_networkx(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    return cc.Graph.from_edges(list(graph.edges), len(graph))


def neighbour_lists(graph):
    lists = [[] for _ in range(graph.n_vertices)]
    for u, v in graph.edges().tolist():
        lists[u].append(v)
        lists[v].append(u)
    return lists


def minimum_cover(adjacency, weights=None):
    """Every vertex is either uncovered with all its neighbours covered, or covered."""
    weights = [1] * adjacency.n if weights is None else list(weights)
    masks = [0] * adjacency.n
    for u, v in adjacency.edges().tolist():
        masks[u] |= 1 << v
        masks[v] |= 1 << u

    @cache
    def largest_free(left):
        if not left:
            return 0, 0
        v = left.bit_length() - 1
        rest = left ^ (1 << v)
        weight, free = largest_free(rest & ~masks[v])
        return max(largest_free(rest), (weight + weights[v], free | 1 << v))

    _, free = largest_free((1 << adjacency.n) - 1)
    return np.array([not free >> v & 1 for v in range(adjacency.n)], bool)


def minimum(adjacency, weights=None):
    covered = minimum_cover(adjacency, weights)
    return int(covered.sum()) if weights is None else sum(itertools.compress(weights, covered))


def all_covers(graph):
    """Every cover as a row of truth values, from a look at every set of vertices."""
    n = graph.n_vertices
    sets = (np.arange(2**n)[:, None] >> np.arange(n) & 1).astype(bool)
    ends = np.concatenate([graph.edges(), np.tile(graph.self_loops[:, None], 2)])
    return sets[sets[:, ends].any(axis=2).all(axis=1)]


def all_minimum_covers(graph, weights=None):
    """Their rows. The weights must add up exactly."""
    rows = all_covers(graph)
    totals = rows.sum(axis=1) if weights is None else rows @ np.array(weights, object)
    return rows[totals == totals.min()]


def covers(adjacency, covered):
    return all(covered[u] or covered[v] for u, v in adjacency.edges().tolist())


def core(graph):
    left = nx.Graph(graph.edges().tolist())
    while leaf := [v for v in left if left.degree(v) == 1][:1]:
        left.remove_nodes_from(list(left[leaf[0]]))
    return {v for v in left if left.degree(v)}


def warnings_converge(graph, max_sweeps, share, seed):
    """Fig. 2's plain schedule: Eq. 10 for every message, in a fresh order in each sweep."""
    lists, chance = neighbour_lists(graph), random.Random(seed)
    warning = {(j, i): chance.randrange(2) for j, around in enumerate(lists) for i in around}
    order = list(warning)
    for sweep in range(1, max_sweeps + 1):
        chance.shuffle(order)
        changes = 0
        for j, i in order:
            new = not any(warning[k, j] for k in lists[j] if k != i)
            changes += new != warning[j, i]
            warning[j, i] = new
        if changes < (1 - share) * len(order):
            return sweep, True
    return max_sweeps, False


def survey(incoming, y):
    """Eq. 32."""
    product = math.prod(1 - pi for pi in incoming)
    return product / (math.exp(-y) + (1 - math.exp(-y)) * product)


def slots(layout):
    """The slot in which i keeps the message from j, at the key (j, i)."""
    found = {}
    for strip, (first, end) in enumerate(itertools.pairwise(layout.first_column)):
        for k, slot in enumerate(range(*layout.first_slot[strip : strip + 2])):
            if layout.sender[slot]:
                j, i = layout.vertex[[layout.sender[slot], first + k % (end - first)]].tolist()
                found[j, i] = slot
    return found


def surveys(graph, y):
    lists = neighbour_lists(graph)
    pi = {(j, i): 0.3 for j, around in enumerate(lists) for i in around}
    for _ in range(3000):
        before = dict(pi)
        for j, i in pi:
            pi[j, i] = survey([pi[k, j] for k in lists[j] if k != i], y)
        if all(abs(pi[key] - before[key]) < 1e-13 for key in pi):
            return pi
    raise AssertionError("the naive iteration has not converged")


def marginals(graph, pi, y):
    """Eqs. 29 to 31."""
    rows = []
    for i, around in enumerate(neighbour_lists(graph)):
        none = math.prod(1 - pi[j, i] for j in around)
        one = sum(pi[j, i] * math.prod(1 - pi[k, i] for k in around if k != j) for j in around)
        weights = np.array([none, math.exp(-y) * one, math.exp(-y) * (1 - none - one)])
        rows.append(weights / weights.sum())
    return np.array(rows)


def complexity(graph, pi, y):
    """Eqs. 33, 37 and 38."""
    a = math.exp(-y)
    sites = sum(
        math.log(a + (1 - a) * math.prod(1 - pi[j, i] for j in around))
        for i, around in enumerate(neighbour_lists(graph))
    )
    links = sum(math.log(1 - (1 - a) * pi[i, j] * pi[j, i]) for i, j in graph.edges().tolist())
    return (y * (marginals(graph, pi, y) @ [0, 0.5, 1]).sum() + sites - links) / graph.n_vertices


def stability_matrix(graph, pi, y, step=1e-6):
    """Eq. 45, with each entry from a finite difference of Eq. 32."""
    lists, place = neighbour_lists(graph), {key: row for row, key in enumerate(pi)}
    matrix = np.zeros((len(pi), len(pi)))
    for i, target in pi:
        others = [j for j in lists[i] if j != target]
        for j in others:
            up, down = (
                survey([pi[k, i] + side * step * (k == j) for k in others], y) for side in (1, -1)
            )
            matrix[place[i, target], place[j, i]] = ((up - down) / (2 * step)) ** 2
    return matrix


def population(c, y, size, sweeps, seed):
    """Eqs. 50, 53, 59 and 61 by plain sampling. Returns x and the complexity in each sweep."""
    chance, a = np.random.default_rng(seed), math.exp(-y)
    pi, measured = chance.uniform(size=size), []
    for _ in range(sweeps):
        owner = np.repeat(np.arange(size), chance.poisson(c, size))
        product = np.ones(size)
        np.multiply.at(product, owner, 1 - chance.choice(pi, len(owner)))
        norm = a + (1 - a) * product
        both = chance.choice(pi, size) * chance.choice(pi, size)
        x = 1 - np.mean(product / norm) - c / 2 * np.mean(a * both / (1 - (1 - a) * both))
        measured.append((x, y * x + np.log(norm).mean() - c / 2 * np.log1p((a - 1) * both).mean()))
        pi = np.where(chance.uniform(size=size) < 0.5, pi, product / norm)
    return np.array(measured)


def clique_survey(incoming, y):
    """The chance that a clique's other vertices warn, with a factor e^-y for each beyond one."""
    weights = [0.0, 0.0]
    for warns in itertools.product((0, 1), repeat=len(incoming)):
        chance = math.prod(pi if on else 1 - pi for pi, on in zip(incoming, warns, strict=True))
        weights[any(warns)] += chance * math.exp(-y * max(sum(warns) - 1, 0))
    return weights[1] / sum(weights)


def population_of(draw_counts, clique_size, y, size, sweeps, seed):
    """phi in each sweep, by plain sampling. `draw_counts` gives cliques at a vertex, or others."""
    chance, a, k = np.random.default_rng(seed), math.exp(-y), clique_size

    def join(pi, members):
        drawn = chance.choice(pi, (members, size))
        none = (1 - drawn).prod(axis=0)
        return ((1 - drawn + a * drawn).prod(axis=0) - none) / a, none

    def products(eta, counts):
        product = np.ones(size)
        np.multiply.at(
            product, np.repeat(np.arange(size), counts), 1 - chance.choice(eta, counts.sum())
        )
        return product

    pi, measured = chance.uniform(size=size), []
    for _ in range(sweeps):
        some, none = join(pi, k - 1)
        eta, counts = some / (some + none), draw_counts(chance, size, False)
        site = np.log1p(math.expm1(y) * products(eta, counts)).mean()
        link = np.log1p((a - 1) * chance.permutation(pi) * eta).mean()
        measured.append(
            1 - (site + counts.mean() * (np.log(sum(join(pi, k))).mean() / k - link)) / y
        )
        product = products(eta, draw_counts(chance, size, True))
        pi = np.where(chance.uniform(size=size) < 0.5, pi, product / (a + (1 - a) * product))
    return np.array(measured)


def bug_growths(c, clique_size, y, size, sweeps, seed):
    """The factor by which bugs grow in each sweep of a population that carries a weight b."""
    chance, a = np.random.default_rng(seed), math.exp(-y)
    pi, b, measured = chance.uniform(size=size), np.ones(size), []
    for _ in range(sweeps):
        members = chance.integers(size, size=(clique_size - 1, size))
        none = (1 - pi[members]).prod(axis=0)
        norm = none + ((1 - pi[members] + a * pi[members]).prod(axis=0) - none) / a
        eta = 1 - none / norm
        b_of_eta = none * (b[members] / (1 - pi[members])).sum(axis=0) / norm

        owner = np.repeat(np.arange(size), chance.poisson(c / (clique_size - 1), size))
        drawn = chance.integers(size, size=len(owner))
        product = np.exp(np.bincount(owner, np.log1p(-eta[drawn]), size))
        norm = a + (1 - a) * product
        new_b = math.sqrt(a) * product * np.bincount(owner, (b_of_eta / (1 - eta))[drawn], size)
        new_b /= norm
        measured.append(new_b.mean() / b.mean())

        # Only some members change, since the surveys would oscillate. That keeps the mode of b.
        replaced = chance.uniform(size=size) < 0.3
        pi = np.where(replaced, product / norm, pi).clip(max=1 - 1e-9)
        b = np.where(replaced, new_b / measured[-1], b)
    return np.array(measured)


def correlated_population(degrees, shares, mixing, y, size, sweeps, seed):
    """phi in each sweep, by plain sampling of one population for each degree."""
    chance, a = np.random.default_rng(seed), math.exp(-y)
    classes = range(len(degrees))
    pi, measured = chance.uniform(size=(len(degrees), size)), []

    def received(k, count):
        senders = chance.choice(len(degrees), (count, size), p=mixing[k])
        return pi[senders, chance.integers(size, size=senders.shape)]

    for _ in range(sweeps):
        products = np.array([(1 - received(k, degrees[k] - 1)).prod(axis=0) for k in classes])
        last = np.array([received(k, 1)[0] for k in classes])
        sites = np.log1p(math.expm1(y) * products * (1 - last)).mean(axis=1)
        links = np.log1p((a - 1) * pi * last).mean(axis=1)
        measured.append(1 - shares @ (sites - degrees * links / 2) / y)
        pi = np.where(chance.uniform(size=pi.shape) < 0.6, pi, products / (a + (1 - a) * products))
    return np.array(measured)


# With a limit on its steps, even a tiny graph goes through the reductions.
max_steps = st.sampled_from([None, 10**9, 10**9])

"""The kernels that measure a field of messages: its marginals, and its edges' terms."""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.compiled.lanes import WIDTH, fill, load, store, total
from cavitycover.messages.layout import Layout, is_hub
from cavitycover.messages.sweeps import Equation, Messages, answer, in_lanes


@kernel
def column_marginals(layout: Layout, messages: Messages, y: float) -> tuple[np.ndarray, np.ndarray]:
    """Return pi^(0) and pi^(*) for each column (Eqs. 29 to 31).

    With a = e^-y and the norm C = a + (1 - a) T, they are T / C, and a T / C times the sum of
    (1 - q) / q.
    """
    q, products, _ = messages
    one = fill(q, 1.0)
    joker = np.zeros_like(products)  # at first, that sum
    for strip in range(len(layout.first_slot) - 1):
        odds = fill(q, 0.0)
        for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
            odds = odds + (one - load(q, row)) / load(q, row)
        if is_hub(layout, strip):
            joker[layout.first_column[strip]] = total(odds)
        else:
            store(joker, layout.first_column[strip], odds)

    a = q.dtype.type(np.exp(-y))
    one_less_a = q.dtype.type(1) - a
    never = np.empty_like(products)
    for column in range(len(products)):
        never[column] = products[column] / (a + one_less_a * products[column])
        joker[column] *= a * never[column]
    return never, joker


@kernel
def chances_of_no_clash(layout: Layout, messages: Messages, equation: Equation) -> np.ndarray:
    """Return, for each edge, the chance that its two ends do not both warn."""
    q, products, _ = messages
    chances = np.empty(len(q) // 2 + 1)
    in_row = np.empty(WIDTH, q.dtype)
    n_edges = 0
    for strip in range(len(layout.first_slot) - 1):
        product = in_lanes(layout, strip, products)
        column = layout.first_column[strip]
        for row in range(layout.first_slot[strip], layout.first_slot[strip + 1], WIDTH):
            heard = load(q, row)
            told = answer(equation, q, product, heard)
            store(in_row, 0, heard + told - heard * told)
            for lane in range(WIDTH):
                chances[np.uint64(n_edges)] = in_row[lane]
                n_edges += layout.sender[np.uint64(row + lane)] > column  # once for each edge
    return chances[:n_edges]

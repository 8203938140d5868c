"""A stack of integers in one array, whose last entry is its height."""

import numpy as np

from cavitycover.compiled.jit import helper, kernel


@kernel
def new_stack(capacity: int) -> np.ndarray:
    return np.zeros(capacity + 1, np.int32)


@helper
def height(stack: np.ndarray) -> int:
    return stack[len(stack) - 1]


@helper
def push(stack: np.ndarray, item: int) -> None:
    stack[height(stack)] = item
    stack[len(stack) - 1] += 1


@helper
def pop(stack: np.ndarray) -> int:
    stack[len(stack) - 1] -= 1
    return stack[height(stack)]

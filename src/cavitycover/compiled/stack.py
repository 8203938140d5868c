"""A stack of integers for kernels. It is one array, whose last entry is its height."""

import numpy as np

from cavitycover.compiled.jit import helper, kernel


@kernel
def new_stack(capacity: int) -> np.ndarray:
    """Return an empty stack. Nothing checks that it stays within its capacity."""
    return np.zeros(capacity + 2, np.int32)  # with a spare place for `push_if`, and the height


def stack_of(items: np.ndarray, capacity: int) -> np.ndarray:
    """Return a stack that holds `items`, the last on top. For use outside kernels."""
    stack = new_stack(capacity)
    stack[: len(items)] = items
    stack[-1] = len(items)
    return stack


def contents(stack: np.ndarray) -> np.ndarray:
    """Return a copy of the items, from the bottom up. For use outside kernels."""
    return stack[: stack[-1]].copy()


@helper
def height(stack: np.ndarray) -> int:
    """Return the number of items."""
    return stack[len(stack) - 1]


@helper
def push(stack: np.ndarray, item: int) -> None:
    """Put an item on top."""
    stack[height(stack)] = item
    stack[len(stack) - 1] += 1


@helper
def push_if(stack: np.ndarray, item: int, condition: bool) -> None:
    """Put an item on top if the condition holds, with no branch that could be mispredicted.

    It always writes above the top, and only the height depends on the condition.
    """
    stack[np.uint64(height(stack))] = item
    stack[len(stack) - 1] += condition


@helper
def pop(stack: np.ndarray) -> int:
    """Take the top item off, and return it."""
    stack[len(stack) - 1] -= 1
    return stack[height(stack)]


@helper
def clear(stack: np.ndarray) -> None:
    """Take all items off."""
    stack[len(stack) - 1] = 0

"""Other libraries' arrays, such as PyTorch's tensors, as NumPy's."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from cavitycover.base.errors import InputError

_PROTOCOLS = ("__array__", "__array_interface__", "__array_struct__", "__dlpack__")


def is_array(anything: Any) -> bool:
    """Return whether an object converts to an array. One of NumPy's scalars counts as a number."""
    converts = any(hasattr(anything, protocol) for protocol in _PROTOCOLS)
    return (converts or isinstance(anything, memoryview)) and not isinstance(anything, np.generic)


def holds_arrays(items: Iterable[Any]) -> bool:
    """Return whether any of the items is an array."""
    one_of_each_type = {type(item): item for item in items}
    return any(map(is_array, one_of_each_type.values()))


def as_array(anything: Any) -> np.ndarray:
    """Return an object that `is_array` as an array, or pass on its library's reason why not."""
    has_only_dlpack = [each for each in _PROTOCOLS if hasattr(anything, each)] == ["__dlpack__"]
    try:
        return np.from_dlpack(anything) if has_only_dlpack else np.asarray(anything)
    except (TypeError, ValueError, RuntimeError, BufferError) as error:
        kind = type(anything).__name__
        raise InputError(f"this {kind} does not convert to an array: {error}") from None


def as_scalar(anything: Any) -> Any:
    """Return the content of an array with no axes, and anything else as it is.

    A tensor is equal only to itself as a key, so as a label each would be a new vertex.
    """
    if not is_array(anything):
        return anything
    array = as_array(anything)
    return array.item() if array.ndim == 0 else array

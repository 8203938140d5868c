"""A kernel's recipe: a text that holds all that its machine code is made from.

That is its bytecode, the constants that it reads, and the same for each kernel or helper that it
calls. Numba freezes those constants into the machine code, so the recipe is taken from memory, and
not from the files. A patched number then gives another recipe, and an edit elsewhere does not.
"""

from collections.abc import Callable, Iterator
from types import CodeType, ModuleType
from typing import Any

import numpy as np
from numba.core.dispatcher import Dispatcher
from numba.core.types.containers import BaseNamedTuple

_first_recipes: dict[Callable[..., Any], str] = {}
_changed: set[Callable[..., Any]] = set()


def recipe_of(function: Callable[..., Any], signature: Any) -> str | None:
    """Return the recipe for these types of arguments, or None if no recipe can be trusted.

    A function whose constants have changed in this process may have been compiled with either.
    """
    recipes: dict[Callable[..., Any], str] = {}
    pending = [function]
    while pending:
        each = pending.pop()
        if each not in recipes:
            recipes[each] = _own_recipe(each, callees=pending)
            if _first_recipes.setdefault(each, recipes[each]) != recipes[each]:
                _changed.add(each)
    if not _changed.isdisjoint(recipes):
        return None
    return repr([*map(_of_type, signature), *recipes.values()])


def _own_recipe(function: Callable[..., Any], callees: list[Callable[..., Any]]) -> str:
    """Return the recipe of one function's own body, and add those that it calls to `callees`."""
    parts: list[Any] = [_of_value(function), _of_value(function.__defaults__)]
    for code in _codes_in(function.__code__):
        literals = [each for each in code.co_consts if not isinstance(each, CodeType)]
        literals = [None if each is function.__doc__ else each for each in literals]
        parts += [code.co_code, code.co_names, code.co_varnames, literals]
        for value in _values_named(code.co_names, function.__globals__):
            parts.append(_of_value(value))
            if isinstance(value, Dispatcher):
                callees.append(value.py_func)
    return repr(parts)


def _codes_in(code: CodeType) -> Iterator[CodeType]:
    """Yield a function's code, and that of the comprehensions within it."""
    yield code
    for literal in code.co_consts:
        if isinstance(literal, CodeType):
            yield from _codes_in(literal)


def _values_named(names: tuple[str, ...], namespace: dict[str, Any]) -> Iterator[Any]:
    """Yield the globals with these names, and the attributes of our modules among them."""
    for value in (namespace[name] for name in names if name in namespace):
        yield value
        if isinstance(value, ModuleType) and value.__name__.startswith("cavitycover."):
            yield from (vars(value)[name] for name in names if name in vars(value))


def _of_value(value: Any) -> Any:
    """Describe a value in a way that is the same in every process."""
    if isinstance(value, np.ndarray):
        return value.dtype.str, value.shape, value.tobytes()
    if isinstance(value, tuple):
        return _of_value(type(value)), [_of_value(item) for item in value]
    if isinstance(value, ModuleType):
        return value.__name__
    if callable(value):
        names = [getattr(value, each, None) for each in ("__module__", "__name__", "_fields")]
        return names, getattr(value, "_field_defaults", None)
    return repr(value)


def _of_type(kind: Any) -> Any:
    """Describe the type of an argument. Numba's name for a named tuple leaves out its fields."""
    if not isinstance(kind, BaseNamedTuple):
        return str(kind)
    return kind.instance_class.__module__, str(kind), kind.fields, [*map(_of_type, kind.types)]

"""Message passing for vertex covers, after Weigt and Zhou (2006).

The names in ``__all__`` are the public interface. Submodules are internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cavitycover.formats.read import read_graph
    from cavitycover.graphs.graph import Graph
    from cavitycover.graphs.random import random_graph
    from cavitycover.messages.surveys import survey_propagation
    from cavitycover.messages.warnings import warning_propagation
    from cavitycover.solver.solve import solve
    from cavitycover.theory.ensemble import ensemble

__version__ = "0.2.0"
__all__ = [
    "Graph",
    "ensemble",
    "random_graph",
    "read_graph",
    "solve",
    "survey_propagation",
    "warning_propagation",
]

# Loaded on first use, so that `import cavitycover` and `--help` do not wait for Numba.
_HOMES = {
    "Graph": "graphs.graph",
    "ensemble": "theory.ensemble",
    "random_graph": "graphs.random",
    "read_graph": "formats.read",
    "solve": "solver.solve",
    "survey_propagation": "messages.surveys",
    "warning_propagation": "messages.warnings",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'cavitycover' has no attribute {name!r}")
    return getattr(import_module(f"cavitycover.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]

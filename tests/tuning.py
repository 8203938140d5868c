"""Change tuned numbers for the length of a test."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch


@contextmanager
def tuned(changes):
    """`changes` maps each module to new values for some of the fields of its `TUNING`."""
    with ExitStack() as stack:
        for module, values in changes.items():
            stack.enter_context(patch.object(module, "TUNING", module.TUNING._replace(**values)))
        yield


def retune(monkeypatch, module, **values):
    monkeypatch.setattr(module, "TUNING", module.TUNING._replace(**values))

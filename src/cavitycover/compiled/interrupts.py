"""Let Ctrl-C end compiled work soon, and without a crash.

Python answers a signal on its main thread, as soon as any Python code runs there. Three kinds of
compiled code do not survive the exception that this may raise:

- To return an array or a named tuple, a kernel calls Python for its class. Numba does not check
  that call, and goes on with a null pointer.
- The compiler calls back into Python, where the exception is lost.
- `python-sat` answers the signal itself, by jumping out of its solver.

So such a kernel holds signals back while it runs on the main thread. Whatever may take long runs on
a thread of its own instead, where no handler runs, and the main thread can stop waiting for it.
"""

import _signal  # type: ignore[import-not-found]  # the wrappers in `signal` take 14 times as long
import contextvars
import functools
import signal
import threading
from collections.abc import Callable
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_HELD_SIGNALS = (signal.SIGALRM, signal.SIGTERM, signal.SIGINT)  # their handlers usually raise
_WAKING_SECONDS = 0.1  # a signal that reaches another thread does not end the main one's wait
# A new thread costs up to half a millisecond. On a graph with no more vertices and entries than
# this, that would show, and no kernel runs for long.
_LARGEST_SMALL = 5000

_abandoned: set[threading.Thread] = set()  # the errands that are still running for nobody


class _Abandoned(BaseException):
    """Ends an errand for which nobody waits any longer."""


class _Errand(threading.Thread):
    """One call, made on behalf of the main thread."""

    def __init__(self, call: Callable[[], Any]) -> None:
        super().__init__(name="cavitycover")
        self._call = call
        self._callers_context = contextvars.copy_context()  # such as NumPy's handling of errors
        self._has_ended = threading.Event()
        self._result: Any = None
        self._error: BaseException | None = None

    def run(self) -> None:
        try:
            self._result = self._callers_context.run(self._call)
        except BaseException as error:
            self._error = None if self in _abandoned else error
        self._has_ended.set()
        _abandoned.discard(self)

    def result(self) -> Any:
        """Start, wait for the end, and return or raise as the call did."""
        try:
            holding_signals(self.start)  # or else a thread could be left half started
            while not self._has_ended.wait(_WAKING_SECONDS):
                pass
        except BaseException:
            _abandoned.add(self)
            if self._has_ended.is_set():
                _abandoned.discard(self)
            raise
        if self._error is not None:
            raise self._error
        return self._result


def interruptible(function: Callable[Arguments, Result]) -> Callable[Arguments, Result]:
    """Make a function run off the main thread, so that Ctrl-C ends the wait for it at once.

    The function itself then stops before its next kernel. It must not call the user's code, which
    may belong to the caller's thread.
    """

    @functools.wraps(function)
    def call(*arguments: Arguments.args, **options: Arguments.kwargs) -> Result:
        if not is_on_main_thread():
            stop_if_abandoned()
            return function(*arguments, **options)
        return _Errand(functools.partial(function, *arguments, **options)).result()

    return call


def interruptible_if_large(
    function: Callable[Arguments, Result], size: int
) -> Callable[Arguments, Result]:
    """Return the function, made `interruptible` unless its graph has few vertices and entries."""
    return interruptible(function) if size > _LARGEST_SMALL else function


def holding_signals(function: Callable[..., Result], *arguments: Any) -> Result:
    """Make a call, and answer the signals that arrive only once it has returned."""
    if not is_on_main_thread():
        return function(*arguments)
    arrived: dict[Any, Any] = {}  # for each signal, the frame that it has interrupted
    handlers = {}
    try:
        for number in _HELD_SIGNALS:
            if callable(handler := _signal.getsignal(number)):
                handlers[number] = handler
                _signal.signal(number, arrived.__setitem__)
        return function(*arguments)
    finally:
        for number, handler in handlers.items():
            _signal.signal(number, handler)
        for number, frame in arrived.items():
            handlers[number](number, frame)


def is_on_main_thread() -> bool:
    """Return whether the caller is on the thread that answers signals."""
    return threading.current_thread() is threading.main_thread()


def stop_if_abandoned() -> None:
    """End the caller's work if it is `interruptible`, and has been interrupted."""
    if _abandoned and threading.current_thread() in _abandoned:
        raise _Abandoned


def has_abandoned_work() -> bool:
    """Return whether interrupted work is still in its last kernel. Python's exit waits for that."""
    return bool(_abandoned)

"""Run WP to rest, and leave out of its sweeps the warnings that can never change again.

Below c = e, nearly all warnings soon stop for good, while the few around odd cycles keep moving.
Updating the others does nothing, and a random order of all messages is a random order of those few.
So this is the process of `warnings.settle`, at a fraction of its cost.
"""

import numpy as np

from cavitycover.compiled.jit import kernel
from cavitycover.messages.warnings import AT_REST, WarningField, settle, warning_rule

_SWEEPS_BETWEEN_SEARCHES = 25  # a search for the restless warnings costs about two
_NONE = -1


def bring_to_rest(field: WarningField, max_sweeps: int, rng: np.ndarray) -> bool:
    """Sweep until a sweep changes no warning. Return whether that came within `max_sweeps`."""
    part = field
    places = np.arange(len(field.ends))  # of the part's messages, in the whole field
    for sweeps_left in range(max_sweeps, 0, -_SWEEPS_BETWEEN_SEARCHES):
        _, at_rest = settle(part, min(sweeps_left, _SWEEPS_BETWEEN_SEARCHES), AT_REST, rng)
        field.warning[places] = part.warning
        if at_rest:
            return True
        restless = may_change(part)
        kept = np.repeat(restless[::2] | restless[1::2], 2)  # a field holds whole edges
        places = places[kept]
        part = WarningField(part.ends[kept], part.warning[kept], field.received)
    return False


@kernel
def may_change(field: WarningField) -> np.ndarray:
    """Return, for each message, False if no order of updates can ever change it.

    A message may change if it breaks Eq. 10. It may also if one of the messages that it depends on
    may, unless another of those is a lasting warning, which holds it at 0.
    """
    ends, warning, received = field
    # The messages that each vertex sends, as linked lists.
    first_sent = np.full(len(received), _NONE)
    next_sent = np.empty(len(ends), np.int64)
    for message, sender in enumerate(ends):
        next_sent[message] = first_sent[sender]
        first_sent[sender] = message

    restless = np.zeros(len(ends), np.bool_)
    pending = np.empty(len(ends), np.int64)
    n_pending = 0
    for message in range(len(ends)):
        if warning_rule(field, message) != warning[message]:
            restless[message] = True
            pending[n_pending] = message
            n_pending += 1

    lasting = warning.copy()  # the warnings not yet found to be restless
    lasting_at = received.copy()
    while n_pending:
        n_pending -= 1
        incoming = pending[n_pending]
        vertex = ends[incoming ^ 1]
        lasting_at[vertex] -= lasting[incoming]
        lasting[incoming] = 0
        message = first_sent[vertex]
        while message != _NONE:
            is_held = lasting_at[vertex] > lasting[message ^ 1]
            if message != incoming ^ 1 and not is_held and not restless[message]:
                restless[message] = True
                pending[n_pending] = message
                n_pending += 1
            message = next_sent[message]
    return restless

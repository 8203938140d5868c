"""Put Pydantic's complaints about a config into plain words."""

import difflib
from collections.abc import Sequence
from typing import Any, get_args

from pydantic import BaseModel, ValidationError

_LONGEST_QUOTE = 60
_UNKNOWN_KEY = "extra_forbidden"
# By Pydantic's name for each kind of error.
_WORDS_FOR_TYPE = {
    "int_type": "a whole number",
    "int_parsing": "a whole number",
    "int_from_float": "a whole number",
    "float_type": "a number",
    "float_parsing": "a number",
    "finite_number": "a number",
    "string_type": "text",
    "model_type": "keys with values",
}
_WORDS_FOR_BOUND = {
    "greater_than_equal": "at least",
    "less_than_equal": "at most",
    "greater_than": "above",
    "less_than": "below",
}


def explained(errors: ValidationError, model: type[BaseModel]) -> str:
    """Return one of the complaints, with the key that it is about."""
    # A mistyped key goes first, since it may be the cause of the others.
    error = min(errors.errors(), key=lambda each: each["type"] != _UNKNOWN_KEY)
    path = [part for part in error["loc"] if isinstance(part, str)]
    key = ".".join(path) or "the config"
    kind = error["type"]
    found = str(error["input"])[:_LONGEST_QUOTE]
    wanted = next(iter(error.get("ctx", {}).values()), None)
    if kind == _UNKNOWN_KEY:
        return f"unknown key {key!r}; {hint(path[-1], _keys_under(path[:-1], model))}"
    if kind in _WORDS_FOR_TYPE:
        return f"{key} must be {_WORDS_FOR_TYPE[kind]}, not {found!r}"
    if kind in _WORDS_FOR_BOUND:
        return f"{key} must be {_WORDS_FOR_BOUND[kind]} {wanted:,.12g}, not {found}"
    if kind in ("literal_error", "value_error"):
        return f"{key} must be {wanted}, not {found!r}"
    if kind == "too_short":
        least = error["ctx"]["min_length"]
        return f"{key} needs at least {least} {'value' if least == 1 else 'values'}"
    if kind == "missing":
        return f"{key} is missing"
    return f"{key}: {error['msg']}"


def hint(unknown: str, known: Sequence[str]) -> str:
    """Return the known key that was probably meant, or else all of them."""
    close = difflib.get_close_matches(unknown, known, 1)
    return f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"


def _keys_under(path: list[str], model: type[BaseModel]) -> list[str]:
    """Return the keys of the section, or of the list's items, that `path` leads to."""
    if not path:
        return list(model.model_fields)
    kind: Any = model.model_fields[path[0]].annotation
    (inner,) = get_args(kind) or [kind]
    return _keys_under(path[1:], inner)

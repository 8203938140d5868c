"""Fit one layer of the config to the schema, or say in plain words why it does not fit."""

import difflib
import math
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from cavitycover.base.errors import InputError
from cavitycover.pipeline import ROOT

Schema = dict[str, Any]
_BLANKS = (None, "", "~", "null")
_WORDS_FOR_TYPE = {
    "integer": "a whole number",
    "number": "a number",
    "string": "text",
    "array": "a list",
    "object": "keys with values",
}
_WORDS_FOR_BOUND = {
    "minimum": "at least",
    "maximum": "at most",
    "exclusiveMinimum": "above",
    "exclusiveMaximum": "below",
}


def read_schema(home: Path = ROOT) -> Schema:
    """Return the schema of the workflow in the folder `home`."""
    return yaml.safe_load((home / "workflow/schemas/config.schema.yaml").read_bytes())


def defaults(schema: Schema) -> Any:
    """Return the value that a schema gives when nothing is set."""
    if "default" in schema:
        return _coerced(schema["default"], schema)
    return {key: defaults(part) for key, part in schema["properties"].items()}


def checked_layer(layer: Any, origin: str, schema: Schema) -> dict[str, Any]:
    """Return a layer with its values in the schema's types. An error names its `origin`."""
    layer = _coerced(layer, schema)
    errors = list(Draft202012Validator(schema).iter_errors(layer))
    if errors:  # a mistyped key goes first, since it may be the cause of the others
        first = min(errors, key=lambda error: error.validator != "additionalProperties")
        raise InputError(f"{origin}: {_explained(first)}")
    return layer


def _coerced(value: Any, schema: Schema) -> Any:
    """Return a value in the schema's type. What cannot be made to fit is left to be reported."""
    kind = schema.get("type")
    is_blank = value in _BLANKS
    if kind == "object" and is_blank:
        return {}
    if kind == "object" and isinstance(value, Mapping):
        known = schema["properties"]
        return {str(key): _coerced(item, known.get(key, {})) for key, item in value.items()}
    if kind == "array":
        return [] if is_blank else _sorted_list(value, schema["items"])
    if kind in ("number", "integer") and not isinstance(value, bool):
        return _number(value, whole=kind == "integer")
    if schema.get("format") == "degree-law" and isinstance(value, Mapping):
        value = ",".join(f"{degree}:{share}".rstrip(":") for degree, share in value.items())
    if kind == "string" and not isinstance(value, list | dict):
        return "" if is_blank else str(value)
    return value


def _sorted_list(value: Any, item_schema: Schema) -> list[Any]:
    """Return the items in order and without repeats. A lone value is a list of one."""
    items = [
        _coerced(item, item_schema) for item in (value if isinstance(value, list) else [value])
    ]
    with suppress(TypeError, KeyError):
        items.sort(key=lambda item: item["n"] if isinstance(item, dict) else item)
    return [item for place, item in enumerate(items) if item not in items[:place]]


def _number(value: Any, whole: bool) -> Any:
    with suppress(TypeError, ValueError, OverflowError):
        if whole and str(value).isdigit():
            return int(value)
        number = float(value) + 0.0  # no negative zero
        if not math.isfinite(number):
            return str(value)
        return int(number) if whole and number.is_integer() else number
    return value


def _explained(error: ValidationError) -> str:
    """Return the validator's complaint in plain words, with the key that it is about."""
    key = ".".join(part for part in error.absolute_path if isinstance(part, str))
    rule = str(error.validator)
    wanted = error.validator_value
    found: Any = error.instance
    schema: Any = error.schema
    if rule == "additionalProperties":
        return _unknown_key(key, found, known=list(schema["properties"]))
    if rule in _WORDS_FOR_BOUND:
        return f"{key} must be {_WORDS_FOR_BOUND[rule]} {wanted:,}, not {found}"
    if rule == "type":
        kind = _WORDS_FOR_TYPE[str(wanted)]
        return f"{key or 'the config'} must be {kind}, not {str(found)[:60]!r}"
    if rule == "minItems":
        return f"{key} needs at least {wanted} {'value' if wanted == 1 else 'values'}"
    if rule == "pattern":
        return f"{key} must be {schema['description']}, unlike {found!r}"
    return f"{key}: {error.message}"


def _unknown_key(section: str, given: Mapping[str, Any], known: list[str]) -> str:
    unknown = next(name for name in given if name not in known)
    close = difflib.get_close_matches(unknown, known, 1)
    hint = f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"
    full_name = f"{section}.{unknown}" if section else unknown
    return f"unknown key {full_name!r}; {hint}"

"""Read the config's layers, and check them against the schema."""

import difflib
import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import yaml
from jsonschema import Draft202012Validator, ValidationError

from cavitycover.base.errors import InputError
from cavitycover.formats.text import load_text
from cavitycover.pipeline import ROOT
from cavitycover.pipeline.conflicts import conflicts

Config = dict[str, Any]
_KINDS = {
    "integer": "a whole number",
    "number": "a number",
    "string": "text",
    "array": "a list",
    "object": "keys with values",
}
_BOUNDS = {
    "minimum": "at least",
    "maximum": "at most",
    "exclusiveMinimum": "above",
    "exclusiveMaximum": "below",
}


def load_config(
    files: Sequence[object] = (), assignments: Sequence[str] = (), home: Path = ROOT
) -> Config:
    """Later layers win: the defaults, `home`'s config.yaml, this folder's, `files`, `assignments`.

    Lists come back sorted and without repeats, and numbers in the type that the schema names.
    """
    schema = read_schema(home)
    config = defaults(schema)
    usual = dict.fromkeys([(home / "config.yaml").resolve(), Path("config.yaml").resolve()])
    for path in [*filter(Path.exists, usual), *(Path(str(file)) for file in files)]:
        name = path.name if path.parent == Path.cwd() else str(path)
        config = _merged(config, _checked(read_yaml(name), name, schema))
    for entry in assignments:
        config = _merged(config, _checked(read_assignment(entry), "--config", schema))
    for problem in conflicts(config):
        raise InputError(f"config: {problem}")
    return config


def read_assignment(entry: str) -> Config:
    key, equals, text = entry.partition("=")
    if not equals or not re.fullmatch(r"[A-Za-z_]\w+(\.\w+)?", key):
        raise InputError(f"--config takes entries such as seed=2, not {entry!r}")
    with suppress(yaml.YAMLError):
        return {key: yaml.load(text, _Loader)}
    return {key: text}


def read_schema(home: Path = ROOT) -> Config:
    return yaml.safe_load((home / "workflow/schemas/config.schema.yaml").read_bytes())


def defaults(schema: Config) -> Any:
    if "default" in schema:
        return _coerced(schema["default"], schema)
    return {key: defaults(part) for key, part in schema["properties"].items()}


class _Loader(yaml.BaseLoader):
    """Leaves every scalar as text, for the schema to type: YAML would read 010 as 8."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        names = [key.value for key, _ in node.value]
        for place, (key, _) in enumerate(node.value):
            if key.value in names[:place]:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
        return super().construct_mapping(node, deep)


def read_yaml(path: str) -> Any:
    text = load_text(path).data.decode().replace("\N{NO-BREAK SPACE}", " ").expandtabs(2)
    try:
        documents = [found for found in yaml.load_all(text, _Loader) if found]
    except yaml.YAMLError as error:
        mark = getattr(error, "context_mark", None) or getattr(error, "problem_mark", None)
        line = mark.line if mark else text.count("\n", 0, getattr(error, "position", 0))
        above = [row for row in text.split("\n")[: line + 1] if row[:1].isalpha()]
        key = f", under {above[-1].split(':')[0]!r}" if above else ""
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise InputError(f"{path}, line {line + 1}{key}: broken YAML: {cause}") from None
    if len(documents) > 1:
        raise InputError(f"{path}: a line '---' splits the config in two; remove it")
    return documents[0] if documents else {}


def _checked(layer: Any, origin: str, schema: Config) -> Config:
    layer = _coerced(layer, schema)
    errors = Draft202012Validator(schema).iter_errors(layer)
    for error in sorted(errors, key=lambda error: error.validator != "additionalProperties"):
        raise InputError(f"{origin}: {_explained(error)}")
    return layer


def _coerced(value: Any, schema: Config) -> Any:
    """Whatever cannot be made to fit is left for the schema to report."""
    kind = schema.get("type")
    blank = value in (None, "", "~", "null")
    if kind == "object" and (blank or isinstance(value, Mapping)):
        known = schema["properties"]
        items = {} if blank else value
        return {str(key): _coerced(item, known.get(key, {})) for key, item in items.items()}
    if kind == "array":
        listed = [] if blank else value if isinstance(value, list) else [value]
        items = [_coerced(item, schema["items"]) for item in listed]
        with suppress(TypeError, KeyError):
            items.sort(key=lambda item: item["n"] if isinstance(item, dict) else item)
        return [item for place, item in enumerate(items) if item not in items[:place]]
    if kind in ("number", "integer") and not isinstance(value, bool):
        return _number(value, whole=kind == "integer")
    if schema.get("format") == "degree-law" and isinstance(value, Mapping):
        value = ",".join(f"{degree}:{share}".rstrip(":") for degree, share in value.items())
    if kind == "string" and not isinstance(value, list | dict):
        return "" if blank else str(value)
    return value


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
    key = ".".join(part for part in error.absolute_path if isinstance(part, str))
    rule, wanted, found = error.validator, error.validator_value, error.instance
    schema: Any = error.schema
    if rule == "additionalProperties":
        known = list(schema["properties"])
        stranger = next(name for name in found if name not in known)  # type: ignore[union-attr]
        close = difflib.get_close_matches(stranger, known, 1)
        hint = f"did you mean {close[0]!r}?" if close else f"the keys are {', '.join(known)}"
        return f"unknown key {f'{key}.{stranger}'.lstrip('.')!r}; {hint}"
    if rule in _BOUNDS:
        return f"{key} must be {_BOUNDS[str(rule)]} {wanted:,}, not {found}"
    if rule == "type":
        return f"{key or 'the config'} must be {_KINDS[str(wanted)]}, not {str(found)[:60]!r}"
    if rule == "minItems":
        return f"{key} needs at least {wanted} value{'s' * (wanted != 1)}"
    if rule == "pattern":
        return f"{key} must be {schema['description']}, unlike {found!r}"
    return f"{key}: {error.message}"


def _merged(base: Config, layer: Config) -> Config:
    sections = {key: base[key] | part for key, part in layer.items() if isinstance(part, dict)}
    return base | layer | sections

"""Read YAML as people save it, with every scalar left as text."""

import re
from typing import Any

import yaml

from cavitycover.base.errors import InputError
from cavitycover.formats.source import load_text

_KEY = re.compile(r"[A-Za-z_]\w+(\.\w+)?")
_SPACES_PER_TAB = 2


class _TextLoader(yaml.BaseLoader):
    """Leaves it to the model to type the scalars, since YAML would read 010 as 8."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = []
        for key, _ in node.value:
            if key.value in seen:
                problem = f"the key {key.value!r} is given twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.append(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: str) -> Any:
    """Return a file's one document. An empty file gives an empty mapping."""
    text = load_text(path).data.decode()
    text = text.replace("\N{NO-BREAK SPACE}", " ").expandtabs(_SPACES_PER_TAB)
    try:
        documents = [document for document in yaml.load_all(text, _TextLoader) if document]
    except yaml.YAMLError as error:
        cause = getattr(error, "problem", None) or getattr(error, "reason", "")
        raise InputError(f"{path}, {_place_of(error, text)}: broken YAML: {cause}") from None
    if len(documents) > 1:
        raise InputError(f"{path}: a line '---' splits the config in two; remove it")
    return documents[0] if documents else {}


def read_assignment(entry: str) -> dict[str, Any]:
    """Return one entry of `--config`, such as seed=2. A value that is not YAML stays as it is."""
    key, equals, text = entry.partition("=")
    if not equals or not _KEY.fullmatch(key):
        raise InputError(f"--config takes entries such as seed=2, not {entry!r}")
    try:
        return {key: yaml.load(text, _TextLoader)}
    except yaml.YAMLError:
        return {key: text}


def _place_of(error: yaml.YAMLError, text: str) -> str:
    """Return an error's line, and the top-level key that it stands under."""
    mark = getattr(error, "context_mark", None) or getattr(error, "problem_mark", None)
    lines_before = mark.line if mark else text.count("\n", 0, getattr(error, "position", 0))
    place = f"line {lines_before + 1}"
    unindented = [line for line in text.split("\n")[: lines_before + 1] if line[:1].isalpha()]
    if unindented:
        key, _, _ = unindented[-1].partition(":")
        place += f", under {key!r}"
    return place

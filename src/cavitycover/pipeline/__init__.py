"""What the workflow's scripts share: the config, tables, stored graphs, error bars and style."""

from pathlib import Path

# A wheel carries the workflow inside the package; a checkout has it at its top.
_PACKED = Path(__file__).parent / "files"
ROOT = _PACKED if _PACKED.is_dir() else Path(__file__).parents[3]

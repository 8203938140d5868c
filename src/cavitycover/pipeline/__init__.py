"""What the workflow calls: its config, its rules' helpers, and what its scripts share."""

from pathlib import Path

# ROOT is the folder with the Snakefile.
# A wheel carries the workflow inside the package; a checkout has it at its top.
_PACKED = Path(__file__).parent / "files"
ROOT = _PACKED if _PACKED.is_dir() else Path(__file__).parents[3]

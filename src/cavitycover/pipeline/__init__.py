"""What the Snakemake workflow needs: the config, the plan of jobs, and the files they write."""

from pathlib import Path

# A wheel carries the workflow inside the package; a checkout has it at its top.
_PACKED = Path(__file__).parent / "files"
ROOT = _PACKED if _PACKED.is_dir() else Path(__file__).parents[3]
PAPER = ROOT / "workflow/resources/paper.yaml"
CAPTIONS = ROOT / "workflow/report/captions.yaml"
PAGE = ROOT / "workflow/report/page.html"

"""Exit with the reason if the versions in constraints.txt cannot be installed for this Python."""

import platform
import shutil
import sys

OLDEST = (3, 11)
NEWEST = (3, 14)
ADVICE = "Install Python 3.11 to 3.14, and name it as in `make PYTHON=python3.13`."


def obstacle(version: tuple, system: str, machine: str, has_compiler: bool) -> str:
    """Return what stands in the way, or an empty text."""
    name = f"Python {version[0]}.{version[1]}"
    if (system, machine) == ("Darwin", "x86_64"):
        return (
            "The pinned Numba has no wheel for Intel Macs. `pip install .` takes an older one "
            "instead. On Apple's own processors, use a Python that is built for arm64."
        )
    if version < OLDEST:
        return f"{name} is too old. {ADVICE}"
    if version > NEWEST:
        return f"The pinned NumPy and SciPy have no wheels for {name}. {ADVICE}"
    if version == NEWEST and not has_compiler:
        return (
            f"Snakemake needs the package immutables, which has no wheel for {name}. "
            "Install a C compiler, or Python 3.11 to 3.13."
        )
    return ""


if __name__ == "__main__":
    here = (sys.version_info[:2], platform.system(), platform.machine(), bool(shutil.which("cc")))
    sys.exit(obstacle(*here) or 0)

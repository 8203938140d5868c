# Optional: `conda env create` in this folder. A test keeps it in step with pyproject.toml.
name: cavitycover
channels: [conda-forge, nodefaults]
dependencies:
  - python>=3.11
  - charset-normalizer>=3.4
  - jinja2>=3.1
  - matplotlib-base>=3.9
  - networkx>=3.4
  - numba>=0.61,<0.69
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - psutil>=5.9
  - pyarrow>=16
  - pydantic>=2.7
  - pyyaml>=6.0
  - scipy>=1.13
  - tqdm>=4.66
  - xopen>=2.0
  - pip
  # Snakemake and python-sat are not on conda-forge.
  - pip: ["python-sat>=1.8.dev20", "snakemake>=9.27,<9.28", "--editable ."]

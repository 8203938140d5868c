# Optional: `conda env create` in this folder. A test keeps it in step with pyproject.toml.
name: cavitycover
channels: [conda-forge, bioconda, nodefaults]
dependencies:
  - python>=3.11
  - jinja2>=3.1
  - jsonschema>=4.20
  - matplotlib>=3.9
  - networkx>=3.4
  - numba>=0.61,<0.69
  - numpy>=2.0
  - openpyxl>=3.1
  - pandas>=2.2
  - psutil>=5.9
  - pyarrow>=16
  - pyyaml>=6.0
  - scipy>=1.13
  - snakemake>=9.27,<10
  - snakemake-logger-plugin-rich>=0.5
  - pip
  - pip: ["--editable ."]

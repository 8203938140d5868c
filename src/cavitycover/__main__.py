"""`python -m cavitycover`."""

from cavitycover.cli import main

raise SystemExit(main())

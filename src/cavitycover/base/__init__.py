"""What every package shares: errors, seeds, whole files, and digests of the source."""

"""The config: how its settings are declared, read, checked and written out."""

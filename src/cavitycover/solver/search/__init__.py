"""Step 4 of `auto`: engines take turns on each component, and share its best cover and bound.

`engine` says how to add one.
"""

"""The scale of mean degrees on which the noise-free curve is computed and drawn."""

# Its points are evenly spaced in ln(c - SCALE_ORIGIN), and so dwell just above e, where y* bends.
SCALE_ORIGIN = 2.6

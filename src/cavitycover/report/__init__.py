"""From a run's tables to what people read: verdicts, Table 1, the figures' style, and the page."""

"""The paper's statements, restated and judged against a run's tables."""

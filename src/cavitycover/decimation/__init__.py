"""The paper's algorithms that build a cover: WP and SP decimation, and the local heuristics."""

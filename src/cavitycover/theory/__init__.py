"""Infinite random graphs: closed forms, population dynamics and the grid solver."""

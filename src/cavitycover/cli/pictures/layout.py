"""Place a small graph's vertices in the plane, with edges of about unit length."""

import math

import networkx as nx
import numpy as np

from cavitycover.graphs.graph import Graph

_GAP = 0.9  # between components
_ASPECT = 1.4  # the width that the shelves aim at, over their height


def positions(graph: Graph) -> np.ndarray:
    """Return an (n, 2) array. The components stand side by side on shelves, the largest first."""
    whole = nx.empty_graph(graph.n_vertices)
    whole.add_edges_from(graph.edges().tolist())
    components = sorted(map(sorted, nx.connected_components(whole)), key=len, reverse=True)
    shapes = [_shape_of(whole.subgraph(component), component) for component in components]
    boxes = [shape.max(axis=0) + _GAP for shape in shapes]
    shelf_width = math.sqrt(_ASPECT * sum(width * height for width, height in boxes))

    placed = np.empty((graph.n_vertices, 2))
    corner = np.zeros(2)
    shelf_height = 0.0
    for component, shape, (width, height) in zip(components, shapes, boxes, strict=True):
        if corner[0] + width > max(shelf_width, boxes[0][0]):
            corner = np.array([0, corner[1] + shelf_height])
            shelf_height = 0.0
        placed[component] = corner + shape
        corner[0] += width
        shelf_height = max(shelf_height, height)
    return placed * [1, -1]  # so that the first shelf is at the top


def _shape_of(component: nx.Graph, vertices: list[int]) -> np.ndarray:
    """Return one component's positions, lying on its long side, with its corner at the origin."""
    if len(vertices) == 1:
        return np.zeros((1, 2))
    place_of = nx.kamada_kawai_layout(component)
    edge_length = np.mean([math.dist(place_of[u], place_of[v]) for u, v in component.edges])
    shape = np.array([place_of[v] for v in vertices]) / edge_length
    _, _, main_axes = np.linalg.svd(shape - shape.mean(axis=0), full_matrices=False)
    shape = shape @ main_axes.T
    return shape - shape.min(axis=0)

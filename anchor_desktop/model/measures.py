"""Lengths in plan."""

import math
from collections.abc import Sequence

from anchor_desktop.model.project import Concrete, Edge, Point

TOLERANCE = 1e-6
"""Lengths closer than this, in mm, are equal."""
OUTWARD: dict[Edge, Point] = {"x_min": (-1.0, 0.0), "x_max": (1.0, 0.0), "y_min": (0.0, -1.0), "y_max": (0.0, 1.0)}


def distance_inside(point: Point, edge: Edge, coordinate: float) -> float:
    """How far `point` lies on the inner side of an edge."""
    along = point[0] if edge[0] == "x" else point[1]
    return along - coordinate if edge.endswith("min") else coordinate - along


def in_concrete(concrete: Concrete, points: Sequence[Point], margin: float) -> bool:
    """Whether the convex figure that the points span lies at least `margin` inside the member."""
    if concrete.shaped:
        from anchor_desktop.model.region import region_of

        return region_of(concrete).holds(points, margin)
    return all(distance_inside(point, *edge) >= margin for edge in concrete.edges.present().items() for point in points)


def distance_to_edge(concrete: Concrete, point: Point, edge: Edge) -> float:
    """How far the concrete runs from `point` toward that side. It is infinite where there is no edge."""
    if concrete.shaped:
        from anchor_desktop.model.region import region_of

        return float(region_of(concrete).rays(point, OUTWARD[edge])[0])
    at = getattr(concrete.edges, edge)
    return math.inf if at is None else distance_inside(point, edge, at)

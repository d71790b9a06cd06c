"""Closed shapes and anchor positions out of loose figures, in mm."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from anchor_desktop.files.dxf.figures import Figure
from anchor_desktop.model.outline import Points, regular
from anchor_desktop.model.project import Point
from anchor_desktop.model.region import polygons

GAP = 0.5
"""Ends that are this near, in mm, meet; and so do marks for one anchor."""
_LARGEST_MARK = 250.0


class Loop(NamedTuple):
    """A closed figure, and what it encloses. A polygon's first point is not repeated."""

    figure: Figure
    area: shapely.Geometry

    @property
    def centre(self) -> Point:
        return self.figure.points[0] if self.figure.diameter else self.area.centroid.coords[0]

    @property
    def size(self) -> float:
        return self.figure.diameter or 2 * float(shapely.minimum_bounding_radius(self.area))


def is_small(loop: Loop) -> bool:
    """Whether it could mark an anchor."""
    return bool(loop.area.area) and loop.size <= _LARGEST_MARK


def scaled(figures: Iterable[Figure], size: float) -> list[Figure]:
    return [
        Figure(tuple((x * size, y * size) for x, y in points), diameter * size, curved)
        for points, diameter, curved in figures
    ]


def line_of(figure: Figure) -> Points:
    if figure.diameter:
        return (*(ring := regular(figure.points[0], figure.diameter / 2, 72)), ring[0])
    return figure.points


def loops_and_lines(figures: Sequence[Figure]) -> tuple[list[Loop], list[Points]]:
    """The closed figures, those that open pieces make together, and the pieces that are left. Copies count once."""
    loops, pieces = [], []
    for figure in figures:
        points = figure.points
        if figure.diameter:
            loops.append(Loop(figure, shapely.Point(points[0]).buffer(figure.diameter / 2, quad_segs=90)))
        elif len(points) > 3 and math.dist(points[0], points[-1]) <= GAP:
            loops.append(_loop(points[:-1], figure.curved))
        elif len(points) > 1 and shapely.LineString(points).length > GAP:
            pieces.append(figure)
    joined, left = _joined(pieces)
    distinct = {(round(loop.area.area), *np.round(loop.area.bounds).tolist()): loop for loop in (*loops, *joined)[::-1]}
    return list(distinct.values())[::-1], left


def _loop(points: Points, curved: bool) -> Loop:
    """Arcs that make a circle are that circle."""
    area = shapely.make_valid(shapely.Polygon(points))
    if curved and area.area:
        radius, centre = shapely.minimum_bounding_radius(area), shapely.minimum_bounding_circle(area).centroid
        if area.area > 0.998 * math.pi * radius**2 and centre.distance(area.boundary) > 0.998 * radius:
            middle = area.centroid.coords[0]
            return Loop(Figure((middle,), round(2 * min(math.dist(middle, point) for point in points), 2)), area)
    return Loop(Figure(points), area)


def _joined(pieces: Sequence[Figure]) -> tuple[list[Loop], list[Points]]:
    """Pieces that touch give one loop, around all that they enclose. Their ends that stick out of it are dropped."""
    if not pieces:
        return [], []
    ends = np.array([(piece.points[0], piece.points[-1]) for piece in pieces]).reshape(-1, 2)
    spots, first = shapely.points(ends), np.arange(len(ends))
    end, other = shapely.STRtree(spots).query(spots, "dwithin", GAP)
    np.minimum.at(first, end, other)
    met = ends[first[first]].reshape(-1, 2, 2)
    lines = [shapely.LineString([a, *piece.points[1:-1], b]) for (a, b), piece in zip(met, pieces, strict=True)]
    tree, loops, left = shapely.STRtree(lines), [], []
    for cluster in shapely.get_parts(shapely.union_all(shapely.buffer(lines, 1e-6, quad_segs=1))):
        own = tree.query(cluster, "intersects")
        linework = shapely.union_all(tree.geometries[own], grid_size=1e-6)
        enclosed = polygons(shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(linework)))))
        merged = shapely.line_merge(
            shapely.union_all(tree.geometries[own]) if len(own) == 1 else _end_to_end(tree.geometries[own])
        )
        if merged.geom_type == "LineString" and merged.is_closed and len(merged.coords) > 3:
            # One chain is kept as it was drawn, so that one which crosses itself is seen to.
            loops.append(_loop(tuple(merged.coords)[:-1], any(pieces[index].curved for index in own)))
            continue
        loops += [_loop(tuple(part.exterior.simplify(1e-6).coords)[:-1], False) for part in enclosed]
        rest = linework
        if enclosed:
            inner = shapely.union_all([shapely.Polygon(part.exterior) for part in enclosed]).buffer(-1e-3)
            rest = linework & inner
        left += [tuple(line.coords) for line in shapely.get_parts(shapely.line_merge(rest)) if line.length > GAP]
    return loops, left


def _end_to_end(lines: Iterable[shapely.LineString]) -> shapely.MultiLineString:
    return shapely.MultiLineString(list({shapely.normalize(line).wkb: line for line in lines}.values()))


class Mark(NamedTuple):
    """A place for an anchor, and the size of the smallest figure there. A point has none."""

    centre: Point
    size: float


def anchor_marks(figures: Sequence[Figure]) -> list[Mark]:
    """At points, circles and small closed figures.

    A figure that is large, or that passes through or around another's centre, is a bolt circle or a template.
    """
    closed = [figure for figure in figures if figure.diameter or len(figure.points) > 2]
    found = [
        (shapely.Point(figure.points[0]), Mark(figure.points[0], 0.0))
        for figure in figures
        if len(figure.points) == 1 and not figure.diameter
    ]
    for loop in filter(is_small, loops_and_lines(closed)[0]):
        found.append((loop.area, Mark(loop.centre, loop.size)))
    centres = np.array([mark.centre for _, mark in found]).reshape(-1, 2)
    own, other = shapely.STRtree(shapely.points(centres)).query(
        np.array([area for area, _ in found], object), "dwithin", GAP
    )
    templates = set(own[np.hypot(*(centres[own] - centres[other]).T) > GAP].tolist())
    together: dict[int, list[int]] = {}
    for index, neighbour in zip(own.tolist(), other.tolist(), strict=True):
        if not {index, neighbour} & templates:
            together.setdefault(index, []).append(neighbour)
    firsts = (
        (index, [found[each][1].size for each in group])
        for index, group in sorted(together.items())
        if index == min(group)
    )
    return [Mark(found[index][1].centre, min(filter(None, sizes), default=0.0)) for index, sizes in firsts]


def usual_size(marks: Sequence[Mark]) -> float:
    """The size that most have; of equally many, the smaller."""
    counts = Counter(sorted(round(mark.size, 1) for mark in marks if mark.size))
    return counts.most_common(1)[0][0] if counts else 0.0

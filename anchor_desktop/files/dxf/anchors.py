"""Which figures of a layer mark anchors, in mm."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from anchor_desktop.files.dxf.figures import Figure
from anchor_desktop.files.dxf.loops import GAP, Loop, line_of, loops_and_lines, near
from anchor_desktop.model.outline import Points
from anchor_desktop.model.project import Point


class Marks(NamedTuple):
    """`size` is that of the anchors' figures, or 0 for points. `strays` are the figures that belong to no anchor."""

    centres: list[Point]
    size: float
    strays: list[Points]


def anchor_marks(figures: Sequence[Figure], da: float) -> Marks:
    """The anchors are the small closed figures of one size, or else the points.

    What lies at or around them is a washer, a centre line or a bolt circle.
    """
    points = [figure.points[0] for figure in figures if len(figure.points) == 1 and not figure.diameter]
    loops = _without_templates(
        [loop for loop in loops_and_lines([f for f in figures if not f.fill])[0] if loop.small], points
    )
    size = _likeliest([round(loop.size, 1) for loop in loops], da)
    if points and not is_plausible(size, da):
        found, size = points, 0.0
    else:
        found = [loop.centre for loop in loops if abs(loop.size - size) <= 0.05 * size]
    spots = [shapely.Point(centre) for centre in found]
    repeated = {max(pair) for pair in near(spots, spots, GAP) if pair[0] != pair[1]}
    lines = [line_of(figure) for figure in figures]
    belonging = {figure for figure, _ in near(list(map(_covered, lines)), spots, size or da)}
    return Marks(
        [centre for index, centre in enumerate(found) if index not in repeated],
        size,
        [line for index, line in enumerate(lines) if index not in belonging],
    )


def is_plausible(size: float, da: float) -> bool:
    return 0.5 * da <= size <= 4 * da


def _covered(line: Points) -> shapely.Geometry:
    if len(line) > 3 and line[0] == line[-1]:
        return shapely.linestrings(line).convex_hull
    return shapely.LineString(line) if len(line) > 1 else shapely.Point(line[0])


def _without_templates(loops: list[Loop], points: list[Point]) -> list[Loop]:
    """A template passes through or around two or more other marks."""
    centres = [*(loop.centre for loop in loops), *points]
    pairs = near([loop.area for loop in loops], [shapely.Point(centre) for centre in centres], GAP)
    held = {
        (own, *np.round(centres[other]))
        for own, other in pairs
        if math.dist(centres[own], centres[other]) > loops[own].size / 4
    }
    counts = Counter(own for own, *_ in held)
    return [loop for index, loop in enumerate(loops) if counts[index] < 2]


def _likeliest(sizes: list[float], da: float) -> float:
    """The commonest of those that are about da, or else the nearest to it."""
    counts = Counter(size for size in sizes if size)
    return min(
        counts, key=lambda size: (-counts[size] * (0.7 * da <= size <= 1.3 * da), abs(math.log(size / da))), default=0.0
    )

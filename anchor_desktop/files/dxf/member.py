"""Which of a drawing's figures are the member and its openings, in mm."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import shapely

from anchor_desktop.files.dxf.loops import GAP, Loop, near, without_copies
from anchor_desktop.model.message import Message, refuse
from anchor_desktop.model.outline import Points
from anchor_desktop.model.project import EDGES, Edge, Point
from anchor_desktop.model.units import length

Linework = tuple[list[Loop], list[Points]]
"""Closed figures, and open lines."""


@dataclass
class Member:
    """One of `count` in the drawing. With no `outline`, any `edges` are in the drawing's coordinates."""

    anchors: list[Point]
    openings: list[Loop]
    lines: list[Points]
    """Those in it that enclose nothing."""
    outline: Loop | None = None
    edges: dict[Edge, float] = field(default_factory=dict)
    count: int = 0
    outside: list[Point] = field(default_factory=list)
    """Anchors that are in no member."""
    sleeves: list[Loop] = field(default_factory=list)


def find_member(concrete: Linework | None, cuts: Linework, anchors: list[Point], number: int) -> Member:
    """The outline is the innermost loop around some anchors, the most first. Loops inside it are openings."""
    if concrete is None:
        return Member(anchors, *_tidied(cuts))
    loops, lines = sorted(concrete[0], key=lambda loop: loop.area.area), concrete[1]
    spots = [shapely.Point(anchor) for anchor in anchors]
    areas = [loop.area for loop in loops]
    nested = {inner for inner, outer in near(areas, areas, 0) if outer > inner and areas[outer].covers(areas[inner])}
    around = near(spots, areas, 0)
    sleeves = {
        i for spot, i in around if i in nested and loops[i].small and math.dist(anchors[spot], loops[i].centre) <= GAP
    }
    homes = dict(sorted(((spot, i) for spot, i in around if i not in sleeves), reverse=True))
    members = [index for index, _ in Counter(homes[spot] for spot in sorted(homes)).most_common()]
    if not members and not (anchors and lines):
        members = [index for index in reversed(range(len(loops))) if index not in nested]
    if not members:
        return _bounded_by_lines(lines, ([*cuts[0], *loops], cuts[1]), anchors)
    if not 0 <= number < len(members):
        raise refuse("", Message("The drawing has {count} members. Choose one of them.", count=len(members)))
    outline = loops[members[number]]
    within, beyond = outline.area.buffer(-GAP), outline.area.buffer(GAP)
    own = {spot for spot, index in around if index == members[number]} or set(range(len(anchors)))
    touching = [loop for index, loop in enumerate(loops) if index not in sleeves and loop.area.intersects(within)]
    holding = {loop.key for loop in touching if loop.area.covers(within)} | {outline.key}
    openings = [loop for loop in (*cuts[0], *touching) if loop.area.intersects(within) and loop.key not in holding]
    loose = [line for line in (*cuts[1], *lines) if shapely.LineString(line).intersects(within)]
    return Member(
        [anchors[spot] for spot in sorted(own)],
        *_tidied((openings, loose)),
        outline,
        count=len(members),
        outside=[anchor for spot, anchor in enumerate(anchors) if spot not in own and spot not in homes],
        sleeves=[loops[index] for index in sorted(sleeves) if beyond.covers(areas[index])],
    )


def _tidied(cuts: Linework) -> Linework:
    """Without an opening's copy on another layer, its hatching, or the cross that marks it."""
    loops = without_copies(cuts[0])
    drawn = shapely.union_all([loop.area for loop in loops if not loop.figure.fill]).buffer(GAP)
    loops = [loop for loop in loops if not (loop.figure.fill and drawn.covers(loop.area))]
    marked = shapely.union_all([loop.area for loop in loops]).buffer(GAP)
    return loops, [line for line in cuts[1] if not marked.covers(shapely.LineString(line))]


def _bounded_by_lines(lines: Sequence[Points], cuts: Linework, anchors: list[Point]) -> Member:
    """Lines that do not close can still be the edges of a larger member, if they run along x and y."""
    if not lines:
        raise refuse("", Message("The outline's layer has no closed figure. Choose another layer."))
    points = [point for line in lines for point in line]
    spans = [(axis, min(values), max(values)) for axis, values in enumerate(zip(*points, strict=True))]
    beside = [
        spot for spot in anchors if all(high - low < GAP or low <= spot[axis] <= high for axis, low, high in spans)
    ]
    member = Member(
        beside or anchors, *_tidied(cuts), outside=[spot for spot in anchors if beside and spot not in beside]
    )
    for start, end in (piece for line in lines for piece in pairwise(line)):
        axis = int(abs(start[1] - end[1]) < abs(start[0] - end[0]))
        beyond = {start[axis] > spot[axis] for spot in member.anchors or [(0.0, 0.0)]}
        at = member.edges.setdefault(EDGES[2 * axis + all(beyond)], start[axis])
        if len(beyond) > 1 or max(abs(at - start[axis]), abs(at - end[axis])) > 1e-3:
            x, y = map(length, lines[0][0])
            raise refuse(
                "",
                Message("The outline is not closed: a line ends at ({x}, {y}). Close it in the CAD program.", x=x, y=y),
            )
    return member

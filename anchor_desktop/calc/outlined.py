"""A member that is a polygon or a circle, or has openings. docs/outlines.md has the method."""

from collections.abc import Sequence

import numpy as np
import shapely

from anchor_desktop.calc.arrays import Bools, Floats, Ints
from anchor_desktop.calc.directions import Directions, first_of_each, unit
from anchor_desktop.calc.faces import LISTED, Faces, tangents
from anchor_desktop.calc.member import AXES, TOO_INTRICATE, Member
from anchor_desktop.calc.plate_patch import Patch, plate_corners
from anchor_desktop.calc.records import XY, Footprint, Span, Trace
from anchor_desktop.calc.sight import Sight
from anchor_desktop.model.measures import TOLERANCE
from anchor_desktop.model.message import refuse
from anchor_desktop.model.project import Concrete, Edge, Plate
from anchor_desktop.model.region import FAR, one_ring, region_of, rings

_MOST_WORK = 120_000_000
"""Directions × anchors²."""


def _xy(point: Floats) -> XY:
    return float(point[0]), float(point[1])


class Outlined(Member):
    shaped = True

    def __init__(self, concrete: Concrete) -> None:
        self._region = region = region_of(concrete)
        self._sight = Sight(region)
        self._directions = Directions(region)
        self.curved = self._directions.curved

    def distances(self, xy: Floats) -> Floats:
        return self._region.rays(xy, AXES[:, None])[0]

    def clearances(self, xy: Floats) -> Floats:
        return self._region.clearances(xy)

    def faces(
        self, xy: Floats, axes: Sequence[Edge] = (), aims: Floats | None = None, within: float | None = None
    ) -> Faces:
        region = self._region
        outward, family = self._directions.fixed(xy, axes, within)
        if len(outward) * len(xy) ** 2 > _MOST_WORK:
            raise refuse("concrete.openings", TOO_INTRICATE)
        fixed, aimed = len(outward), None
        if aims is not None:
            outward, aimed = self._with_aims(xy, outward, aims)
            family = np.append(family, np.full(len(outward) - fixed, LISTED))
        tangent = tangents(outward)
        lengths, ends = region.rays(xy, np.array([outward, -tangent, tangent])[:, :, None])
        recessed = region.recessed[ends[0]] & (ends[0] >= 0)
        place = (lengths[0], tangent @ xy.T, lengths[1:], ends[0], region.names, recessed)
        pinched = None if self._sight.convex else self._sight.pinched(xy, outward, tangent, lengths[0])
        return Faces(xy, outward, tangent, *place, family, oblique=True, pinched=pinched, aimed=aimed, fixed=fixed)

    def _with_aims(self, xy: Floats, fixed: Floats, aims: Floats) -> tuple[Floats, Ints]:
        """A load's own direction is tried where it leads to a curve."""
        aimed, loads = np.full(len(aims), -1), np.flatnonzero(aims.any(axis=1))
        own = unit(aims[loads])
        leads = self._directions.to_curves(xy, own) >= 0
        every = np.concatenate([fixed, own[leads]])
        first, which = first_of_each(every)
        aimed[loads[leads]] = which[len(fixed) :]
        return every[first], aimed

    def _cut(self, xy: Floats, masks: Bools, half: Floats) -> np.ndarray:
        """For each mask, the union of what its anchors see of their own squares."""
        row, anchor = np.nonzero(masks)
        keys, which = np.unique(anchor + 1j * half[row], return_inverse=True)
        centres, reach = xy[keys.real.astype(int)], keys.imag[:, None]
        pieces = shapely.box(*(centres - reach).T, *(centres + reach).T)
        if not self._sight.convex:
            pieces = shapely.intersection(pieces, [self._sight.seen_from(_xy(centre)) for centre in centres])
        table = np.full(masks.shape, None, object)
        table[row, anchor] = pieces[which]
        unions = shapely.union_all(table, axis=1)
        return shapely.intersection(unions, self._region.concrete) if self._sight.convex else unions

    def areas(self, xy: Floats, masks: Bools, half: Floats) -> Floats:
        return shapely.area(self._cut(xy, masks, half))

    def footprint(self, xy: Floats, half: float, centroid: XY, resultant: XY) -> Footprint:
        (area,) = self._cut(xy, np.ones((1, len(xy)), bool), np.array([half]))
        distances, feet = self._region.nearest(xy)
        anchor, boundary = np.unravel_index(distances.argmin(), distances.shape)
        least = Span("ca_min", _xy(xy[anchor]), _xy(feet[anchor, boundary]))
        return Footprint((), centroid, resultant, trace=Trace(rings(area), (least,)))

    def reaches(self, faces: Faces, face: Ints, point: Ints, depth: Floats) -> Floats:
        face, point, depth = np.broadcast_arrays(face, point, depth)
        # Many wedges are asked for more than once.
        keys, which = np.unique(face * len(faces.points) + point + 1j * depth, return_inverse=True)
        face, point = np.divmod(keys.real.astype(int), len(faces.points))
        origins, outward, tangent = faces.points[point], faces.outward[face], faces.tangent[face]
        both = [self._sight.reaches(origins, outward, sign * tangent, keys.imag) for sign in (-1, 1)]
        return np.array(both)[:, which.reshape(depth.shape)]

    def trace(self, faces: Faces, face: int, points: Ints, depth: float | None) -> Trace:
        outward, tangent, nearest = faces.outward[face], faces.tangent[face], faces.nearest(face, points)
        start = faces.points[nearest]
        spans = [Span("ca1", _xy(start), _xy(start + faces.c[face, nearest] * outward))]
        sides = faces.sides[:, face, points]
        side, index = np.unravel_index(sides.argmin(), sides.shape)
        if np.isfinite(sides[side, index]):
            start = faces.points[points[index]]
            spans.append(Span("ca2", _xy(start), _xy(start + (2 * side - 1) * sides[side, index] * tangent)))
        wedges = []
        for apex in faces.points[points] if depth else ():
            base = (apex + depth * (outward + slope * tangent) for slope in (-1.5, 1.5))
            wedges.append(shapely.Polygon([apex, *base]).intersection(self._sight.seen_from(_xy(apex))))
        return Trace(rings(shapely.union_all(wedges)), tuple(spans), _xy(outward), _xy(tangent))

    def _overhangs(self, plate: Plate) -> bool:
        return shapely.Polygon(plate_corners(plate)).difference(self._region.concrete).area > TOLERANCE

    def patch(self, plate: Plate) -> Patch:
        if not (plate.diameter or self._overhangs(plate)):
            return Patch.rectangle(np.array(list(plate.sides().values())))
        return Patch.of(np.array(one_ring(rings(shapely.Polygon(plate_corners(plate)) & self._region.concrete))))

    def _rectangle_growth(self, plate: Plate) -> float:
        if self._overhangs(plate):
            return 1.0
        centre, half = np.array(plate.center, float), np.array(plate.size) / 2
        # As the plate grows, either a corner of it meets the boundary, or a vertex of the boundary meets it.
        corners = self._region.rays(centre, unit(plate_corners(plate) - centre))[0] / np.hypot(*half)
        vertices = (np.abs(shapely.get_coordinates(self._region.concrete) - centre) / half).max(axis=1)
        return max(float(min(corners.min(), vertices.min())), 1.0)

    def beside(self, start: XY, end: XY) -> float:
        line = shapely.LineString([start, end])
        distance = line.distance(self._region.concrete.boundary & line.buffer(FAR / 2, cap_style="flat"))
        return distance if np.isfinite(distance) else np.inf

    def in_sight(self, xy: Floats, target: XY) -> Bools:
        lengths = np.hypot(*(target - xy).T)
        return self._region.rays(xy, (target - xy) / np.maximum(lengths, TOLERANCE)[:, None])[0] >= lengths

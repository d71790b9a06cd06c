"""The directions in which a member of any shape is tried for shear breakout and blowout."""

from collections.abc import Iterator, Sequence

import numpy as np

from anchor_desktop.calc.arrays import Bools, Floats, Ints
from anchor_desktop.calc.faces import LISTED, SWEEP_STEP
from anchor_desktop.model.measures import OUTWARD, TOLERANCE
from anchor_desktop.model.project import EDGES, Edge
from anchor_desktop.model.region import Region

_GENTLE = np.radians(5 + 1e-6)
"""Sides that turn by no more than this are chords of a curve."""
_FEW = 12
"""An outline with up to this many normals has the checks for all of them reported."""


def unit(vectors: Floats) -> Floats:
    """One that is along an axis but for round-off comes out exactly so."""
    vectors = vectors / np.hypot(*vectors.T)[:, None]
    return np.where(np.abs(vectors) < 1e-12, 0.0, np.where(np.abs(vectors[:, ::-1]) < 1e-12, np.sign(vectors), vectors))


def first_of_each(directions: Floats) -> tuple[Ints, Ints]:
    """Where each distinct direction first occurs, in order; and for each direction, which of those it is."""
    keys = (directions.round(10) + 0.0) @ (1, 1j)
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return np.sort(first), first.argsort().argsort()[inverse]


_SWEEP = unit(np.exp(1j * np.radians(np.arange(0, 360, SWEEP_STEP)))[:, None].view(float))
_Set = tuple[Floats, Ints | int]
"""Some directions, with their families."""


class Directions:
    def __init__(self, region: Region) -> None:
        self._region, count = region, len(region.normals)
        self._sides, self._circles = region.shape_of[:count], region.shape_of[count:]
        self._before = np.arange(count) - 1
        """The side that ends where each one starts."""
        for shape in set(self._sides.tolist()):
            own = np.flatnonzero(self._sides == shape)
            self._before[own] = np.roll(own, 1)
        self._normals = region.normals @ (1, 1j)
        joined = np.hypot(*(region.starts - region.ends[self._before]).T) < 1e-3
        self._turns = np.angle(self._normals / self._normals[self._before]) * joined
        """At the start of each side. It is negative where the corner juts into the concrete."""
        self._gentle = np.flatnonzero((np.abs(self._turns) > 1e-4) & (np.abs(self._turns) <= _GENTLE))
        self.curved = bool(len(self._circles) or len(self._gentle))

    def fixed(self, xy: Floats, axes: Sequence[Edge], within: float | None) -> tuple[Floats, Ints]:
        """The directions that do not depend on a load, each with its family."""
        outer = self._outer_normals()
        sets: list[_Set] = [
            (outer, LISTED if len(outer) <= _FEW else 0),
            (np.array([OUTWARD[edge] for edge in axes]).reshape(-1, 2), LISTED),
            *self._swept(xy, within),
            *self._of_openings(xy),
            *self._to_nearest_points(xy, radial=within is not None),
        ]
        directions = np.concatenate([some for some, _ in sets])
        first, _ = first_of_each(directions)
        return directions[first], np.concatenate([np.broadcast_to(family, len(some)) for some, family in sets])[first]

    def to_curves(self, xy: Floats, directions: Floats) -> Ints:
        """For each direction, the number of a shape that has it as a normal on a curve, or -1."""
        has = np.zeros((len(directions), self._region.shape_of.max() + 1), bool)
        has[:, self._circles] = True
        part = (
            np.angle((directions @ (1, 1j))[:, None] / self._normals[self._before[self._gentle]])
            / self._turns[self._gentle]
        )
        direction, corner = np.nonzero((part >= -1e-9) & (part <= 1 + 1e-9))
        has[direction, self._sides[self._gentle[corner]]] = True
        if has[:, 1:].any():
            has[:, 1:] &= self._met(xy, directions)[:, 1:]
        return np.where(has.any(axis=1), has.argmax(axis=1), -1)

    def _met(self, xy: Floats, directions: Floats) -> Bools:
        """By direction and shape: the ray from some point ends on that shape."""
        ends = self._region.rays(xy, directions[:, None])[1]
        met = np.zeros((len(directions), self._region.shape_of.max() + 1), bool)
        direction, point = np.nonzero(ends >= 0)
        met[direction, self._region.shape_of[ends[direction, point]]] = True
        return met

    def _outer_normals(self) -> Floats:
        """The edges' come first, as they do on a rectangle."""
        names, own = self._region.names, np.flatnonzero(self._sides == 0).tolist()
        normals = unit(self._region.normals[sorted(own, key=lambda side: (*EDGES, names[side]).index(names[side]))])
        return normals[first_of_each(normals)[0]]

    def _swept(self, xy: Floats, within: float | None) -> Iterator[_Set]:
        if not self.curved:
            return
        shape = self.to_curves(xy, _SWEEP)
        yield _SWEEP[shape >= 0], shape[shape >= 0]
        if within is not None:  # Blowout is often worst where it is about to stop applying, which lies between steps.
            beyond = self._region.rays(xy, _SWEEP[:, None])[0].clip(max=2 * within) - (within - 0.05)
            after = np.roll(beyond, -1, axis=0)
            step, point = np.nonzero((beyond * after < 0) & ((shape >= 0) & (np.roll(shape, -1) >= 0))[:, None])
            part = (beyond / np.where(beyond == after, 1, beyond - after))[step, point, None]
            yield unit((1 - part) * _SWEEP[step] + part * np.roll(_SWEEP, -1, axis=0)[step]), shape[step]

    def _of_openings(self, xy: Floats) -> Iterator[_Set]:
        if (shape := self._sides[self._sides > 0]).any():
            normals = unit(self._region.normals[self._sides > 0])
            first, which = first_of_each(normals)
            met = self._met(xy, normals[first])[which, shape]
            yield normals[met], shape[met]

    def _to_nearest_points(self, xy: Floats, radial: bool) -> Iterator[_Set]:
        """A small round opening can slip through the sweep, and no side's normal leads to a corner that juts in."""
        region = self._region
        toward = region.starts - xy[:, None]
        between = ((toward * region.runs[self._before]).sum(2) < 0) & ((toward * region.runs).sum(2) > 0)
        point, corner = np.nonzero(between & (self._turns < 0))
        targets = [(point, toward[point, corner], self._sides[corner])]
        distances, feet = (values[:, len(self._sides) :] for values in region.nearest(xy))
        point, circle = np.nonzero((distances > TOLERANCE) & ((self._circles > 0) | radial))
        targets.append((point, feet[point, circle] - xy[point], self._circles[circle]))
        for point, offsets, shape in targets:
            in_sight = region.rays(xy[point], unit(offsets))[0] >= np.hypot(*offsets.T) - 1e-3
            yield unit(offsets)[in_sight], shape[in_sight]

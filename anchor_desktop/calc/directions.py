"""The directions in which a member of any shape is tried for shear breakout and blowout."""

from collections.abc import Iterator, Sequence

import numpy as np

from anchor_desktop.calc.arrays import Floats, Ints
from anchor_desktop.calc.faces import LISTED, SWEEP_STEP
from anchor_desktop.model.measures import OUTWARD, TOLERANCE
from anchor_desktop.model.project import EDGES, Edge
from anchor_desktop.model.region import Region

_SWEEP = np.array([np.cos(angles := np.radians(np.arange(SWEEP_STEP / 2, 360, SWEEP_STEP))), np.sin(angles)]).T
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


def meets(region: Region, xy: Floats, directions: Floats, shapes: Sequence[int]) -> Floats:
    """Those of the directions in which the ray from some point ends on one of these shapes."""
    ends = region.rays(xy, directions[:, None])[1]
    return directions[((ends >= 0) & np.isin(region.shape_of[ends], shapes)).any(axis=1)]


def fixed_directions(region: Region, xy: Floats, axes: Sequence[Edge], radial: bool) -> tuple[Floats, Ints]:
    """The directions that do not depend on a load, each with its family."""
    outer = _outer_normals(region)
    sets = [
        (outer, LISTED if len(outer) <= _FEW else 0),
        (np.array([OUTWARD[edge] for edge in axes]).reshape(-1, 2), LISTED),
        *_of_circles(region, xy, radial),
        *_of_openings(region, xy),
        *_to_corners(region, xy),
    ]
    directions = np.concatenate([directions for directions, _ in sets])
    first, _ = first_of_each(directions)
    return directions[first], np.concatenate([np.full(len(some), family) for some, family in sets])[first]


def _outer_normals(region: Region) -> Floats:
    """The edges' come first, as they do on a rectangle."""
    own = np.flatnonzero(region.shape_of[: len(region.normals)] == 0).tolist()
    own.sort(key=lambda side: (*EDGES, region.names[side]).index(region.names[side]))
    normals = unit(region.normals[own])
    return normals[first_of_each(normals)[0]]


def _of_circles(region: Region, xy: Floats, radial: bool) -> Iterator[tuple[Floats, int]]:
    for centre, shape in zip(region.centres, region.shape_of[len(region.normals) :].tolist(), strict=True):
        yield meets(region, xy, _SWEEP, [shape]) if shape else _SWEEP, shape
        outward = (xy - centre)[np.hypot(*(xy - centre).T) > TOLERANCE]
        if shape:  # A small opening can slip through the sweep.
            yield meets(region, xy, unit(-outward), [shape]), shape
        elif radial:
            yield unit(outward), shape


def _of_openings(region: Region, xy: Floats) -> Iterator[tuple[Floats, int]]:
    shape_of = region.shape_of[: len(region.normals)]
    for shape in sorted(set(shape_of.tolist()) - {0}):
        yield meets(region, xy, unit(region.normals[shape_of == shape]), [shape]), shape


def _to_corners(region: Region, xy: Floats) -> Iterator[tuple[Floats, int]]:
    """To some anchors, a corner that juts into the concrete is the nearest point. No side's normal leads there."""
    shape_of, recessed = region.shape_of[: len(region.normals)], region.recessed[: len(region.normals)]
    for shape in sorted(set(shape_of[recessed].tolist())):
        own = np.flatnonzero(shape_of == shape)
        arriving, leaving = region.runs[np.roll(own, 1)], region.runs[own]
        juts = arriving[:, 0] * leaving[:, 1] < arriving[:, 1] * leaving[:, 0]
        toward = region.starts[own] - xy[:, None]
        point, corner = np.nonzero(juts & ((toward * arriving).sum(2) < 0) & ((toward * leaving).sum(2) > 0))
        lengths, directions = np.hypot(*toward[point, corner].T), unit(toward[point, corner])
        yield directions[region.rays(xy[point], directions)[0] >= lengths - 1e-3], shape

"""The shear that each checked group carries toward its face and along it, for many faces and loads at once."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from anchor_desktop.calc.arrays import Bools, ByRow, Floats, Ints, marked, renumbered
from anchor_desktop.calc.forces.elastic import Forces, significant
from anchor_desktop.calc.geometry.faces import Faces
from anchor_desktop.calc.geometry.memory import kept_with_its_argument
from anchor_desktop.calc.geometry.shear_rows import ShearRows

_WORD = 24
"""So many members' marks are summed as the bits of one number."""
_BATCH = 100_000
"""Arrays of this size stay in the processor's cache."""


class Carried(NamedTuple):
    """One row for each sense, group and load that has a demand. The senses are toward the face and each way along."""

    case: Ints
    """Its place in a table by sense, group and load."""
    group: Ints
    load: Ints
    demand: ByRow
    resultant: ByRow
    """Its position along the face."""
    pattern: Ints
    """Rows have one pattern if they are of one group, and the same members carry some of the shear."""
    first: Ints
    """By pattern, a row that has it."""
    loaded: Bools
    """By member and pattern."""


def edge_shears(forces: Forces, faces: Faces) -> Floats:
    """By sense, face, load and anchor: the shear toward the face, and each way along it."""
    ways = np.array([faces.outward, faces.tangent, -faces.tangent])
    shears = (ways @ np.array([forces.Vx.ravel(), forces.Vy.ravel()])).reshape(3, len(faces), *forces.V.shape)
    if faces.oblique:
        shears = significant(shears, forces.V.max(axis=1, keepdims=True)) * faces.tried(forces.count)[:, :, None]
    return np.maximum(shears, 0, out=shears)


class _ByFace(NamedTuple):
    """The groups of each face side by side. A slot is one member of one of them."""

    groups: Ints
    """By face and place."""
    shares: Floats
    """By face, slot and anchor: the part of that anchor's shear that the slot carries."""
    handed: Floats
    """By face and slot: the equal shares that it carries besides."""
    sums: Floats
    """By the force and its moment; face, place and slot."""
    bits: NDArray[np.float32]
    """By word, face, place and slot. The last word is above 0 if a marked member has a boundary before it."""
    words: int
    """Those that hold the marks. If that is one, and every member has a boundary, it is also the last."""


def _places(owners: Ints) -> Ints:
    """For each entry of a sorted list, how many before it have the same owner."""
    return np.arange(len(owners)) - owners.searchsorted(owners)


@kept_with_its_argument
def _by_face(rows: ShearRows) -> _ByFace:
    """On a curve, anchors hand forward only their equal shares. The torsion's shear stays where it acts."""
    faces, places = rows.faces, _places(rows.face)
    group, member = marked(np.ones(len(faces.points)) @ rows.share > 0)
    face, place, anchor = rows.face[group], places[group], rows.members[group, member]
    slot, share = _places(face), rows.share[group, :, member]
    evenly = rows.merged[group] & ~faces.straight[face, None]
    size = int(places.max(initial=0)) + 1, int(slot.max(initial=0)) + 1
    groups, handed = np.zeros((len(faces), size[0]), np.intp), np.zeros((len(faces), size[1]))
    shares, sums = np.zeros((*handed.shape, len(faces.points))), np.zeros((2, len(faces), *size))
    words, bounded = (rows.members.shape[1] - 1) // _WORD + 1, np.isfinite(faces.c[face, anchor])
    bits = np.zeros((words + int(words > 1 or not bounded.all()), len(faces), *size), np.float32)
    bits[-1, face, place, slot] = bounded
    groups[rows.face, places] = np.arange(len(places))
    shares[face, slot], handed[face, slot] = share * ~evenly, (share * evenly).sum(axis=1)
    sums[0, face, place, slot], sums[1, face, place, slot] = 1, faces.t[face, anchor]
    bits[member // _WORD, face, place, slot] = 2.0 ** (member % _WORD)
    return _ByFace(groups, shares, handed, sums, bits, words)


def _blocks(faces: Faces, loads: Ints, width: int) -> Iterator[tuple[slice | Ints, Ints]]:
    """Some faces, and the loads under which they are tried: one row of loads for them all, or one load for each."""
    fixed, step = len(faces) if faces.aimed is None else faces.fixed, max(_BATCH // (width * len(loads)), 1)
    for first in range(0, max(fixed, 1), step):
        yield slice(first, min(first + step, fixed)), loads[None]
    if faces.aimed is not None:
        aiming = loads[faces.aimed[loads] >= 0]
        yield faces.aimed[aiming], aiming[:, None]


def _parts(forces: Forces, faces: Faces, loads: Ints, width: int) -> Iterator[tuple[slice | Ints, Ints, Floats]]:
    """For each of the `_blocks`, by face, sense, anchor and load: each anchor's shear in that sense."""
    shears = np.array([forces.Vx.T, forces.Vy.T])
    common, anchors = (shears if len(loads) == forces.count else shears[:, :, loads]).reshape(2, -1), shears.shape[1]
    floor = 1e-6 * np.maximum(forces.V.max(axis=1), 1) if faces.oblique else None
    ways = np.hstack([faces.outward, faces.tangent, -faces.tangent]).reshape(-1, 3, 2)
    for face, own in _blocks(faces, loads, width):
        if isinstance(face, slice):
            signed = ways[face].reshape(-1, 2) @ common
        else:
            signed = ways[face] @ shears.take(own[:, 0], axis=2).transpose(2, 0, 1)
        signed = signed.reshape(-1, 3, anchors, own.shape[1])
        if floor is None:
            signed.clip(0, np.inf, out=signed)
        else:
            signed *= signed > floor[own][:, None, None]
        yield face, own, signed


def _in_blocks(forces: Forces, rows: ShearRows, wanted: Ints) -> Iterator[tuple[np.ndarray, ...]]:
    faces, packed = rows.faces, _by_face(rows)
    places = (packed.groups[:, None] + np.arange(3)[:, None] * len(rows.face)) * forces.count
    for face, loads, parts in _parts(forces, faces, wanted, 3 * max(packed.shares.shape[1:])):
        carried = packed.shares[face, None] @ parts
        if packed.handed[face].any():
            even = np.maximum((faces.outward[face, None] * forces.even.T[loads]).sum(axis=2), 0)
            carried[:, 0] += packed.handed[face, :, None] * even[:, None]
        sums = packed.sums[:, face, None] @ carried
        bits = packed.bits[:, face, None] @ (carried > 0).astype(np.float32)
        # Anchors that all look past an opening, with no edge beyond, cannot break out that way.
        kept = np.flatnonzero(bits[-1] > 0)
        cases = places[face, :, :, None] + loads[:, None, None]
        (demand, moment), words = ([part.ravel()[kept] for part in each] for each in (sums, bits[: packed.words]))
        yield cases.ravel()[kept], demand, moment / demand, np.array(words).astype(np.intp)


def carried_shears(forces: Forces, rows: ShearRows, loads: Ints | None = None) -> Carried:
    """Under these `loads`, which are in order, or all."""
    blocks = _in_blocks(forces, rows, np.arange(forces.count) if loads is None else loads)
    case, demand, resultant, words = (
        np.concatenate(each, axis=-1) if each[1:] else each[0] for each in zip(*blocks, strict=True)
    )
    sense_and_group, width = case // forces.count, rows.members.shape[1]
    group, load = np.tile(np.arange(len(rows.face)), 3)[sense_and_group], case - sense_and_group * forces.count
    first, pattern = np.arange(len(rows.face)), group
    for word in words:
        first, pattern = renumbered(pattern << min(width, _WORD) | word)
    members = np.arange(width)
    loaded = words[:, first][members // _WORD] >> (members % _WORD)[:, None] & 1 > 0
    return Carried(case, group, load, demand, resultant, pattern, first, loaded)

"""Rows of anchors as each face sees them, and whose shear each checked group must carry."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from anchor_desktop.calc.arrays import Bools, Floats, Ints, distinct_rows
from anchor_desktop.calc.faces import Faces
from anchor_desktop.calc.groups import first_linked
from anchor_desktop.model.project import ShearSharing

FRONT_BAND = 1.25
"""With `front_row`, anchors up to this multiple of the nearest one's distance share the load."""
ALONE = 0
"""The row of an anchor that is in no checked group, and is tried under its own shear."""
_MOST_ALONE = 4
_REMOTE = 1e9
"""Stands for the distance of an anchor that has no boundary before it."""
_BATCH = 1_000_000


@dataclass(frozen=True)
class ShearRows:
    """The checked groups of all faces. Members run along the face, padded to one length with the last."""

    faces: Faces
    face: Ints
    row: Ints
    members: Ints
    share: Floats
    """By group, anchor and member: the part of that anchor's shear that the member carries."""


_Found = tuple[Ints, Ints, Ints, Floats]
"""Some groups' faces, rows, members and shares, among the anchors that take shear."""


def shear_rows(faces: Faces, shearing: Bools, sharing: ShearSharing) -> ShearRows:
    """Only the `shearing` anchors are seen."""
    seen = np.flatnonzero(shearing)
    found = list(_readings(faces, seen, sharing)) if len(seen) else []
    if len(found) == 1 and shearing.all():
        return ShearRows(faces, *found[0])
    count, width = sum(len(part[0]) for part in found), max((part[2].shape[1] for part in found), default=1)
    face, row, members = np.zeros(count, np.intp), np.zeros(count, np.intp), np.zeros((count, width), np.intp)
    share, start = np.zeros((count, len(shearing), width)), 0
    for own_face, own_row, own, own_share in found:
        some = slice(start, start := start + len(own))
        face[some], row[some], members[some] = own_face, own_row, seen[own[:, -1:]]
        members[some, : own.shape[1]], share[some, seen, : own.shape[1]] = seen[own], own_share
    kept: Ints | slice = slice(None)
    if faces.pinched is not None and count:  # Two readings often agree on a group.
        keys = np.column_stack([face, members, share.sum(axis=2), share.sum(axis=1)])
        kept = np.sort(distinct_rows(keys.view(np.uint8))[0])
        kept = kept[face[kept].argsort(kind="stable")]
    return ShearRows(faces, face[kept], row[kept], members[kept], share[kept])


def _readings(faces: Faces, seen: Ints, sharing: ShearSharing) -> Iterator[_Found]:
    """The method's own groups, and those that are added where an opening or a notch could mislead it."""
    step = max(_BATCH // len(seen) ** 2, 1)
    for first in range(0, len(faces), step):
        some = np.arange(first, min(first + step, len(faces)))
        face, _, members, _ = found = _View(faces, some, seen, sharing).groups()
        yield found
        if faces.pinched is None:
            continue
        if sharing != "front_row" and len(doubtful := some[faces.recessed[some][:, seen].any(axis=1)]):
            yield _View(faces, doubtful, seen, sharing, in_plan=True).groups()
        if sharing != "back_row":
            left = faces.pinched[some][:, seen]
            left[face[:, None] - first, members] = np.inf
            last = np.sort(left)[:, :_MOST_ALONE][:, -1:]
            face, anchor = np.nonzero(np.isfinite(left) & (left <= last * (1 + 1e-6)))
            yield first + face, np.full(len(face), ALONE), anchor[:, None], np.eye(len(seen))[anchor, :, None]


class _View:
    """Some faces at once. `c` is each anchor's distance from the boundary and `t` its position along the face.

    With `in_plan`, an anchor at an opening or a notch is not relieved by a neighbour that merely looks past it.
    """

    def __init__(self, faces: Faces, some: Ints, seen: Ints, sharing: ShearSharing, *, in_plan: bool = False) -> None:
        self.faces, self.sharing, self.tolerance = some, sharing, faces.tolerance
        self.c, self.t = c, t = np.minimum(faces.c[some][:, seen], _REMOTE), faces.t[some][:, seen]
        self.apart = np.abs(t[:, :, None] - t[:, None])
        self.ahead = self.apart < 1.5 * (c[:, None] - c[:, :, None]) - self.tolerance
        """[face, i, j]: anchor i stands in the breakout wedge of anchor j."""
        if in_plan:
            u = faces.outward[some] @ faces.points[seen].T
            really = self.apart < 1.5 * (u[:, :, None] - u[:, None]) - self.tolerance
            self.ahead &= really | ~faces.recessed[some][:, seen, None]
        self.links = self.apart <= 3 * np.minimum(c[:, :, None], c[:, None]) + self.tolerance

    def _nearest(self, apart: Floats, targets: Bools) -> Floats:
        """Each anchor's shear goes to the nearest target along the face; ties share equally."""
        apart = np.where(targets, apart, np.inf)
        nearest = targets & (apart <= apart.min(axis=2, keepdims=True) + self.tolerance)
        return nearest / np.maximum(nearest.sum(axis=2, keepdims=True), 1)

    def groups(self) -> _Found:
        row, checked, merged = self._checked()
        together = row[:, :, None] == row[:, None]
        leader = first_linked(checked, self.links & together)
        face, first = np.nonzero(leader == np.arange(leader.shape[1]))
        order = np.lexsort((row[face, first], face))
        face, first = face[order], first[order]
        group = leader[face] == first[:, None]
        sizes = group.sum(axis=1, keepdims=True)
        slots = np.arange(sizes.max())
        members = np.take_along_axis(np.where(group, self.t[face], np.inf).argsort(1), slots.clip(0, sizes - 1), 1)
        pairs = face[:, None, None], np.arange(group.shape[1])[:, None], members[:, None]
        real = (slots < sizes)[:, None]
        own = group | self.ahead[pairs].any(axis=2)
        handed = self._nearest(self.apart, together & checked[:, None] & merged[:, :, None])[pairs] * real
        shares = np.where(own[:, :, None], self._nearest(self.apart[pairs], real), handed)
        return self.faces[face], row[face, first], members, shares

    def _depths(self) -> Ints:
        """Each anchor's row, from 0."""
        depth, left = np.zeros(self.c.shape, np.intp), np.ones(self.c.shape, bool)
        while (left := (self.ahead & left[:, :, None]).any(axis=1)).any():
            depth += left
        return depth

    def _checked(self) -> tuple[Ints, Bools, Bools]:
        """For each anchor: the number of a checked row, and whether it is in that row or is merged into it."""
        c = self.c
        if self.sharing == "front_row":
            leader = first_linked(~self.ahead.any(axis=1), self.links)
            nearest = np.where(leader[:, :, None] == leader[:, None], c[:, None], np.inf).min(axis=2)
            front = (leader >= 0) & (c <= FRONT_BAND * nearest + self.tolerance)
            return np.ones(c.shape, np.intp), front, ~front
        depth = self._depths()
        if self.sharing == "back_row":
            back = ~self.ahead.any(axis=2)
            last = np.broadcast_to(depth.max(axis=1, keepdims=True) + 1, c.shape)
            return last, back, ~back & ~(self.ahead & back[:, None]).any(axis=2)
        rows = np.arange(depth.max() + 1)
        distance = np.where(depth[:, None] == rows[:, None], c[:, None], 2 * _REMOTE).min(axis=2)
        apart = np.diff(distance, prepend=-np.inf) >= distance[:, :1] - self.tolerance
        into = np.take_along_axis(np.maximum.accumulate(rows * apart, axis=1), depth, axis=1)
        return into + 1, into == depth, into != depth

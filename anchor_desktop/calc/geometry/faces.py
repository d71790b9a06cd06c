"""The directions in which shear breakout and blowout are tried, and how the anchors stand in each."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from anchor_desktop.calc.arrays import Bools, Floats, Ints
from anchor_desktop.model.project import Edge
from anchor_desktop.model.shapes.measures import OUTWARD, TOLERANCE

SWEEP_STEP, BLOWOUT_STEP = 5, 1
"""The most between two directions round a curve, in degrees: for shear, and for blowout."""
ROUNDING = 0.01
"""On an outline, lengths within this many mm are equal. Rounded coordinates on a skewed side must not break a tie."""
LISTED = -1
"""The family of the faces whose checks are all reported."""


def tangents(outward: Floats) -> Floats:
    """At right angles, in the sense that is nearer to +x or +y."""
    turned = outward[:, ::-1] * (-1, 1)
    x, y = turned.T
    return turned * np.sign(np.where(np.abs(x) >= np.abs(y), x, y))[:, None] + 0.0


@dataclass(frozen=True, eq=False)
class Faces:
    """With four edges, a face is an edge. Arrays are by face, and then by point."""

    points: Floats
    outward: Floats
    tangent: Floats
    c: Floats
    """Along `outward` to the boundary; infinite where there is none."""
    t: Floats
    sides: Floats
    """To the boundary against `tangent`, and along it. That choice is the first axis."""
    ends: Ints
    """The boundary that `c` is measured to, as an index into `names`."""
    names: Sequence[str]
    recessed: Bools
    """That boundary belongs to an opening or a notch."""
    family: Ints
    """Of the many faces in one family, only the worst are reported."""
    straight: Bools
    """By face: it looks squarely at a straight side."""
    oblique: bool = False
    """The member is not four edges, so that a check needs its direction as well as its edge."""
    pinched: Callable[[], Floats] | None = None
    """Where an opening or a notch cuts into the point's wedge, a measure of its strength; else infinite."""
    aimed: Ints | None = None
    """By load, the face in that load's own direction, or -1."""
    fixed: int = 0
    """With `aimed`, the faces from here on are tried only under the loads that aim at them."""
    square: Ints | None = None
    """By face: the inscribed square that it is a side of. Under each load, only the strongest of those counts."""

    def __len__(self) -> int:
        return len(self.outward)

    @property
    def tolerance(self) -> float:
        """Within which lengths are equal."""
        return ROUNDING if self.oblique else TOLERANCE

    @property
    def handing(self) -> Bools:
        """By face: anchors hand their shear to a front row. They do toward a straight side, and along the load."""
        return self.straight if self.aimed is None else self.straight | (np.arange(len(self)) >= self.fixed)

    def toward(self, edge: Edge) -> Bools:
        """The faces that look exactly toward that side."""
        return self.outward @ OUTWARD[edge] > 1 - 1e-10

    def between(self, first: Edge, second: Edge) -> Bools:
        """The faces that look partly toward each of two sides."""
        return np.asarray((self.outward @ np.transpose([OUTWARD[first], OUTWARD[second]]) > 1e-5).all(axis=1))

    def nearest(self, face: int, points: Sequence[int] | Ints) -> int:
        """Of these points, by index, the one with the least `c`."""
        return int(points[self.c[face].take(points).argmin()])

    def angle(self, face: int) -> float:
        """In degrees, anticlockwise from +x."""
        x, y = self.outward[face].tolist()
        return round(math.degrees(math.atan2(y, x)), 6) % 360

    def place(self, face: int, points: Sequence[int] | Ints) -> dict[str, Any]:
        """Where a check on these points was made, as its record has it."""
        if not self.oblique:
            return {"edge": self.names[self.ends[face, 0]]}
        return {"edge": self.names[self.ends[face, self.nearest(face, points)]], "angle": self.angle(face)}

    def tried(self, count: int) -> Bools:
        """By face and load."""
        index = np.arange(len(self))[:, None]
        if self.aimed is None:
            return np.ones((len(self), count), bool)
        return (index < self.fixed) | (index == self.aimed)

    def reported(self, face: Ints, load: int, ratios: Sequence[Floats]) -> Bools:
        """Which of one load's rows to report: those of the faces where one of `ratios` is its family's highest."""
        family = self.family[face]
        shown = [*face[family == LISTED].tolist(), *([] if self.aimed is None else [self.aimed[load]])]
        for each in set(family.tolist()) - {LISTED}:
            for own in (np.where(family == each, ratio, 0) for ratio in ratios):
                shown += [face[own.argmax()]] if own.any() else []
        return np.asarray((face[:, None] == shown).any(axis=1))

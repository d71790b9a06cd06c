"""Measuring the checked groups for breakout in shear: what each carries, its distances, and its width."""

import numpy as np

from anchor_desktop.calc.anchorage import Anchorage
from anchor_desktop.calc.arrays import Bools, ByRow, Ints, marked
from anchor_desktop.calc.forces.elastic import Forces
from anchor_desktop.calc.geometry.areas import covered_lengths, merged_intervals
from anchor_desktop.calc.geometry.shear_rows import ShearRows
from anchor_desktop.calc.modes.projection import EXTENSION
from anchor_desktop.calc.modes.wedge_shears import carried_shears
from anchor_desktop.calc.working.records import XY, Footprint
from anchor_desktop.model.message import Message
from anchor_desktop.model.shapes.measures import TOLERANCE


class Wedges:
    """`sheet` starts with n, s, ca1 and ca2, in one row for each pattern of loaded members of a group.

    After `apply_the_loads` it is a new sheet, with e′V and a row for each sense, group and load that has a demand.
    That ends in Vcb.
    """

    def __init__(self, anchorage: Anchorage, forces: Forces, rows: ShearRows, loads: Ints | None) -> None:
        self._anchorage, self.rows = anchorage, rows
        self.sheet = anchorage.sheet()
        self._carried = carried = carried_shears(forces, rows, loads)
        self.case, self.group, self.load, self.demand = carried.case, carried.group, carried.load, carried.demand
        self.along: Bools = carried.case >= len(rows.face) * forces.count
        self._measure()

    def apply_the_loads(self) -> None:
        self.sheet = self.sheet.repeated(self._carried.pattern, needed=("n", "ca1", "ca2", "AVc", "AVco", "Vb"))
        offset = np.abs(self._carried.resultant - self._centroid[self._carried.pattern])
        self.sheet.put(eV=offset * (offset > TOLERANCE))

    def loaded(self, row: int) -> Ints:
        """The members that carry some of the row's shear, by index."""
        return self.rows.members[self.group[row]][self._carried.loaded[:, self._carried.pattern[row]]]

    def footprint(self, row: int) -> Footprint:
        faces, face, loaded = self.rows.faces, int(self.rows.face[self.group[row]]), self.loaded(row)
        member, ca1, t = self._anchorage.member, self.sheet.value("ca1", row), faces.t[face, loaded]
        nearest = faces.nearest(face, loaded)

        def in_plan(along: float) -> XY:
            x, y = (faces.points[nearest] + (along - faces.t[face, nearest]) * faces.tangent[face]).tolist()
            return x, y

        before, after = member.reaches(faces, np.full(len(t), face), loaded, np.array(ca1))
        spans = merged_intervals(zip((t - before).tolist(), (t + after).tolist(), strict=True))
        depth = self.sheet.value("AVc", row) / self.sheet.value("bV", row)
        rectangles = tuple((start, 0.0, end, depth) for start, end in spans)
        points = in_plan(self._centroid[self._carried.pattern[row]]), in_plan(self._carried.resultant[row])
        return Footprint(rectangles, *points, trace=member.trace(faces, face, loaded, ca1))

    def _measure(self) -> None:
        """Only the members that carry some of the shear count. Arrays are by member and pattern."""
        sheet, faces, loaded, group = self.sheet, self.rows.faces, self._carried.loaded, self.group[self._carried.first]
        cells = (self.rows.face * len(faces.points) + self.rows.members.T).take(group, axis=1)
        t, n = faces.t.ravel()[cells], loaded.sum(axis=0)
        furthest = np.maximum.accumulate(np.where(loaded, t, -np.inf))
        gaps = np.where(loaded[1:] & (furthest[:-1] > -np.inf), t[1:] - furthest[:-1], 0.0)
        cells[~loaded] = -1
        c, *sides = (np.append(each, np.inf)[cells].min(axis=0) for each in (faces.c, *faces.sides))
        sheet.put(n=n, s=gaps.max(axis=0, initial=0), ca2=np.minimum(*sides), ca2_max=np.maximum(*sides))
        self._t, self._gaps, self._sides, self._centroid = t, gaps, sides, (t * loaded).sum(axis=0) / n
        if faces.oblique:
            note = Message("Along this direction, from the nearest of these anchors to the boundary")
            sheet.remark(EXTENSION)
        else:
            note = Message("From the edge to the nearest of these anchors")
        sheet.state("ca1", c, note)

    def width(self, reach: ByRow) -> ByRow:
        """Of the strips that reach so far to each side of each anchor, cut off at the side edges."""
        return np.minimum(self._sides, reach).sum(axis=0) + np.minimum(self._gaps, 2 * reach).sum(axis=0)

    def width_on_an_outline(self) -> ByRow:
        """Of the wedges ca1 deep, cut by the outline."""
        rows, loaded, first = self.rows, self._carried.loaded, self._carried.first
        member, pattern = where = marked(loaded)
        group, t = self.group[first[pattern]], self._t[where]
        face, anchor = rows.face[group], rows.members[group, member]
        before, after = self._anchorage.member.reaches(rows.faces, face, anchor, self.sheet["ca1"][pattern])
        widths, several = np.empty(len(first)), np.flatnonzero(self.sheet["n"] > 1)
        widths[pattern] = before + after
        spans = np.zeros((2, len(first), len(loaded)))
        spans[:, pattern, member] = t - before, t + after
        widths[several] = covered_lengths(*spans[:, several])
        return widths

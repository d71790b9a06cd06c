"""The toward, parallel and inclined checks at an edge, for concrete and for anchor reinforcement."""

import math
from collections.abc import Callable, Iterable
from itertools import compress

import numpy as np

from anchor_desktop.calc.arrays import Bools, Floats, Ints
from anchor_desktop.calc.equation import equation
from anchor_desktop.calc.faces import Faces
from anchor_desktop.calc.modes.outcome import NO_SHEAR, Loading, Mode, Outcome, Reason
from anchor_desktop.calc.records import Check, Direction
from anchor_desktop.calc.worksheet import Worksheet
from anchor_desktop.model.message import Message


def edge_outcome(
    mode: Mode,
    loading: Loading,
    faces: Faces,
    face: Ints,
    ratios: Floats,
    toward: Ints,
    parallel: Ints,
    record: Callable[[int, Direction], Check],
    reason: Reason | None = None,
    minor: Bools | None = None,
) -> Outcome:
    """`toward` and `parallel` hold, by place and load, an index into `ratios` or -1. Each place is at a `face`.

    A `minor` place is reported only where it governs.
    """
    anchorage, forces = loading.anchorage, loading.forces
    place, load = np.nonzero((toward >= 0) | (parallel >= 0))
    toward, parallel = toward[place, load], parallel[place, load]
    padded = np.append(ratios, 0.0)
    sheet = Worksheet()
    sheet.state("beta_toward", padded[toward], Message("The ratio toward the edge"))
    sheet.state("beta_parallel", padded[parallel], Message("The ratio along the edge"))
    sheet.apply(equation("ratio = sqrt(beta_toward**2 + beta_parallel**2)"), Message("Both act at once"))
    inclined = (toward >= 0) & (parallel >= 0) & anchorage.options.combine_inclined_shear
    ratio = np.where(inclined, sheet["ratio"], np.maximum(padded[toward], padded[parallel]))

    def reported(rows: list[int]) -> Iterable[int]:
        major = np.ones(len(rows), bool) if minor is None else ~minor[place[rows]]
        kinds = [major * each for each in (padded[toward[rows]], padded[parallel[rows]], ratio[rows])]
        shown = major & faces.reported(face[place[rows]], load[rows[0]], kinds)
        shown[ratio[rows].argmax()] = True
        return compress(rows, shown)

    def records(rows: list[int]) -> list[Check]:
        checks: list[Check] = []
        for row in reported(rows) if faces.oblique else rows:
            tried: dict[Direction, int] = {"toward": int(toward[row]), "parallel": int(parallel[row])}
            parts = [record(index, direction) for direction, index in tried.items() if index >= 0]
            checks += [*parts, _inclined(mode, sheet, row, *parts)] if inclined[row] else parts
        return checks

    def away(index: int) -> Message:
        return Message("The shear points away from the edges") if forces.V[index].any() else NO_SHEAR

    return mode.outcome(load, ratio, records, reason or away)


def _inclined(mode: Mode, sheet: Worksheet, row: int, toward: Check, parallel: Check) -> Check:
    """Its demand is the resultant, and its strength the resultant that would give a ratio of 1."""
    assert toward.demand and toward.nominal and toward.design and parallel.demand
    demand = math.hypot(toward.demand, parallel.demand)
    design = demand / sheet.value("ratio", row)
    return mode.rated(
        sheet,
        row,
        anchors=tuple(sorted({*toward.anchors, *parallel.anchors})),
        edge=toward.edge,
        angle=toward.angle,
        direction="inclined",
        row=toward.row,
        demand=demand,
        nominal=design * toward.nominal / toward.design,
        phi=toward.phi,
        design=design,
        parts=(toward, parallel),
        locate=toward.locate,
    )

"""Anchor reinforcement in place of concrete breakout, 4.3.2(9) and 4.4.2(9), as an area or as single bars."""

from typing import NamedTuple

import numpy as np

from anchor_desktop.calc.arrays import Bools, Floats, Ints, first_largest, numbers
from anchor_desktop.calc.bar_survey import Service
from anchor_desktop.calc.equation import equation
from anchor_desktop.calc.modes.edge_checks import edge_outcome
from anchor_desktop.calc.modes.outcome import NO_TENSION, Action, Loading, Mode, Outcome, conclude
from anchor_desktop.calc.modes.wedge import edge_shears
from anchor_desktop.calc.records import Check, Direction
from anchor_desktop.calc.worksheet import Worksheet
from anchor_desktop.model.message import Message
from anchor_desktop.model.project import TensionBars


class _Carried(NamedTuple):
    """What bars carry in each case, and for which anchors."""

    demand: Floats
    area: Floats
    anchors: Bools
    fy: float
    service: Service | None = None

    def area_note(self, case: tuple[int, ...]) -> Message:
        if self.service is None:
            return Message("As entered, and taken as developed")
        legs = self.service.serves[:, self.anchors[case][self.service.anchors]].any(axis=1)
        bars = tuple(dict.fromkeys(self.service.bars[legs].tolist()))
        return Message("This anchor's share of bars {bars}, in proportion to the anchors' forces", bars=bars)


def _as_a_whole(bars: TensionBars, forces: Floats) -> _Carried:
    total = forces.sum(axis=-1)
    return _Carried(total, np.full(total.shape, bars.area), forces > 0, bars.fy)


def _leg_by_leg(service: Service, forces: Floats) -> _Carried:
    """Each leg is shared among the anchors that it serves, by their forces. The worst served anchor is checked.

    No area is counted twice, and bars at one anchor never make up for a lack of them at another.
    """
    own = forces[..., service.anchors]
    claims = own @ service.serves.T
    per_force = np.where(claims > 0, service.areas / claims, 0.0) @ service.serves
    worst = first_largest(np.where((own > 0) & (per_force > 0), 1 / per_force, 0.0))[..., None]
    demand, share = (np.take_along_axis(values, worst, axis=-1)[..., 0] for values in (own, per_force))
    return _Carried(demand, demand * share, service.anchors[worst] == np.arange(forces.shape[-1]), service.fy, service)


def tension_replaced(loading: Loading) -> Bools:
    """The loads under which every anchor in tension has reinforcement."""
    given, tension = loading.anchorage.connection.reinforcement, loading.forces.tension
    service = loading.anchorage.bars.tension if given.bars else None
    if service is None:
        return np.full(len(tension), given.tension is not None)
    return tension[:, ~service.serves.any(axis=0)].sum(axis=1) == 0


def _finish(mode: Mode, loading: Loading, action: Action, sheet: Worksheet, demand: Floats, load: Ints) -> None:
    anchorage, edition = loading.anchorage, loading.anchorage.edition
    name, nominal, design = ("Nua", "Nn", "phi_Nn") if action == "tension" else ("Vua", "Vn", "phi_Vn")
    sheet.limit(edition.equations["fy"], Message("The design yield strength of bars is capped"))
    sheet.apply(edition.equations[mode.name])
    sheet.state("phi", edition.phi_reinforcement, Message("Anchor reinforcement"), mode.clause)
    sheet.state(name, demand, Message("Sum over these anchors"), edition.clauses["forces"])
    # Later editions spare the reinforcement the seismic factor.
    reduced = loading.seismic.of(action)[load] if edition.earthquake_share is None else None
    conclude(sheet, anchorage, action, nominal, reduced)
    sheet.apply(equation(f"As_req = As * {name} / {design}"), Message("The area required"))


def reinforcement_tension(loading: Loading) -> Outcome:
    anchorage, tension, mode = loading.anchorage, loading.forces.tension, Mode("reinforcement_tension", loading)
    given = anchorage.connection.reinforcement.tension
    service = None if given else anchorage.bars.tension
    carried = _as_a_whole(given, tension) if given else _leg_by_leg(service, tension) if service else None
    assert carried
    load = np.flatnonzero(tension_replaced(loading) & tension.any(axis=1))
    sheet = anchorage.sheet()
    sheet.put(fy=carried.fy)
    sheet.state("As", carried.area[load], lambda row: carried.area_note((load[row],)))
    _finish(mode, loading, "tension", sheet, carried.demand[load], load)

    def records(rows: list[int]) -> list[Check]:
        return [mode.strength(sheet, row, "tension", "Nn", anchors=numbers(carried.anchors[load[row]])) for row in rows]

    def reason(index: int) -> Message:
        if service is None or not tension[index].any():
            return NO_TENSION
        bare = numbers((tension[index] > 0) & ~service.serves.any(axis=0))
        return Message("No bar counts for anchors {anchors}, so the concrete is checked", anchors=bare)

    return mode.outcome(load, sheet["ratio"], records, reason)


def _at_faces(loading: Loading) -> list[tuple[int, int | None, _Carried]]:
    """Each reinforced face, or each of its checked rows, with what its bars carry by sense and load."""
    anchorage, rows = loading.anchorage, loading.rows
    faces = np.flatnonzero(anchorage.reinforced(rows.faces)).tolist()
    if not faces:
        return []
    shears, given = edge_shears(loading.forces, rows.faces), anchorage.connection.reinforcement.shear
    if given:
        return [(face, None, _as_a_whole(given, shears[:, face])) for face in faces]
    places = []
    for service in anchorage.bars.shear:
        if service.edge and (face := rows.faces.at(service.edge)) in faces:
            handed = np.zeros((len(anchorage.xy),) * 2)
            for group in np.flatnonzero((rows.face == face) & (rows.row == service.row)):
                np.maximum.at(handed, rows.members[group], rows.share[group].T)
            places.append((face, service.row, _leg_by_leg(service, shears[:, face] @ handed.T)))
    return places


def reinforcement_shear(loading: Loading) -> Outcome:
    """The bars carry the shear toward their edge, and the shear along it with no doubling."""
    anchorage, mode = loading.anchorage, Mode("reinforcement_shear", loading)
    places, faces = _at_faces(loading), loading.rows.faces
    if not places:
        return mode.absent(Message("No edge has bars that count for all its anchors, so the concrete is checked"))
    demand, area = (np.array([carried[part] for *_, carried in places]) for part in (0, 1))
    where = place, sense, load = np.nonzero(demand)
    sheet = anchorage.sheet()
    sheet.put(fy=np.array([carried.fy for *_, carried in places])[place])
    sheet.state("As", area[where], lambda row: places[place[row]][2].area_note((sense[row], load[row])))
    _finish(mode, loading, "shear", sheet, demand[where], load)
    index, ratio = np.full(demand.shape, -1), np.zeros(demand.shape)
    index[where], ratio[where] = np.arange(len(load)), sheet["ratio"]

    def record(row: int, direction: Direction) -> Check:
        face, number, carried = places[place[row]]
        anchors = numbers(carried.anchors[sense[row], load[row]])
        where = faces.place(face, np.arange(len(anchorage.xy)))
        return mode.strength(
            sheet, row, "shear", "Vn", anchors=anchors, direction=direction, row=number or None, **where
        )

    parallel = np.where(ratio[:, 2] > ratio[:, 1] * (1 + 1e-12), index[:, 2], index[:, 1])
    at = np.array([face for face, *_ in places])
    return edge_outcome(mode, loading, faces, at, sheet["ratio"], index[:, 0], parallel, record)

"""Steel and concrete breakout in shear, 4.4.1 and 4.4.2."""

from functools import partial

import numpy as np

from anchor_desktop.calc.anchorage import Anchorage
from anchor_desktop.calc.arrays import Bools, Floats, first_largest, numbers
from anchor_desktop.calc.equation import equation
from anchor_desktop.calc.modes.edge_checks import edge_outcome
from anchor_desktop.calc.modes.outcome import NO_SHEAR, Loading, Mode, Outcome, conclude, concrete_phi, steel_phi
from anchor_desktop.calc.modes.wedge import Wedges
from anchor_desktop.calc.records import Check, Direction
from anchor_desktop.calc.shear_rows import ALONE, shear_rows
from anchor_desktop.calc.worksheet import Worksheet
from anchor_desktop.model.message import Message


def breakout_shear(loading: Loading) -> Outcome:
    """4.4.2, at every edge that has no anchor reinforcement."""
    anchorage, rows, mode = loading.anchorage, loading.rows, Mode("breakout_shear", loading)
    bare = ~anchorage.reinforced(rows.faces)
    if not bare.any():
        return mode.absent(Message("Anchor reinforcement replaces it") if len(bare) else Message("There is no edge"))
    wedges = loading.wedges
    sheet = wedges.sheet
    concrete_phi(sheet, anchorage, "shear")
    sheet.state(
        "Vua",
        wedges.demand,
        lambda row: Message("This component of the shear of anchors {anchors}", anchors=wedges.sources(row)),
        anchorage.clauses["forces"],
    )
    alone = Message("An opening or a notch cuts into this anchor's wedge, so it is also tried alone.")
    sheet.remark(alone, rows.row[wedges.group] == ALONE)
    conclude(sheet, anchorage, "shear", "Vcb", loading.seismic.of("shear")[wedges.load])

    def record(row: int, direction: Direction) -> Check:
        group, loaded = wedges.group[row], wedges.loaded(row)
        return mode.strength(
            sheet,
            row,
            "shear",
            "Vcb",
            anchors=tuple(sorted((loaded + 1).tolist())),
            **rows.faces.place(rows.face[group], loaded),
            direction=direction,
            row=int(rows.row[group]) or None,
            locate=partial(wedges.footprint, row),
        )

    checked = bare[rows.face]
    toward, parallel = wedges.toward[checked], wedges.parallel[checked]
    face, minor = rows.face[checked], rows.row[checked] == ALONE
    return edge_outcome(mode, loading, rows.faces, face, sheet["ratio"], toward, parallel, record, minor=minor)


def shear_strength(anchorage: Anchorage) -> Worksheet:
    """A worksheet that ends in one anchor's Vsa and its φ."""
    sheet, anchor = anchorage.sheet(), anchorage.anchor
    if anchor.Vsa is None:
        sheet.apply(anchorage.equations["Vsa_stud" if anchor.kind == "headed_stud" else "Vsa_bolt"])
    else:
        anchorage.state_tested(sheet, "Vsa", anchor.Vsa, "tested")
    if anchorage.plate and anchorage.plate.grout:
        sheet.apply(anchorage.equations["Vsa_grout"], Message("The plate stands on a grout pad"))
    steel_phi(sheet, anchorage, "shear")
    return sheet


def steel_shear(loading: Loading) -> Outcome:
    """4.4.1. Where the concrete can break first, the steel also carries what breakout assumed."""
    anchorage, forces = loading.anchorage, loading.forces
    mode = Mode("steel_shear", loading)
    sheet, rows, count = shear_strength(anchorage), loading.rows, len(anchorage.xy)
    # The candidates: each anchor with its own shear, then each member with what is handed to it.
    shares, owners, allowed = np.eye(count), np.arange(count), np.ones((forces.count, count), bool)
    if anchorage.options.shear_sharing != "rows":
        group, member = np.nonzero(rows.share.any(axis=1))
        shares = np.hstack([shares, rows.share[group, :, member].T])
        owners = np.concatenate([owners, rows.members[group, member]])
        allowed = np.hstack([allowed, _breaks_first(loading, sheet["Vsa"])[:, rows.face[group]]])
    load = np.flatnonzero(forces.V.any(axis=1))
    Vx, Vy = forces.Vx[load] @ shares, forces.Vy[load] @ shares
    chosen = first_largest(np.hypot(Vx, Vy) * allowed[load])

    def note(row: int) -> Message:
        if chosen[row] < count:
            return Message("The most loaded anchor")
        face, anchors = rows.face[group[chosen[row] - count]], numbers(shares[:, chosen[row]] > 0)
        if rows.faces.oblique:
            return Message(
                "Concrete can break first toward {angle}°, so this anchor takes shear from anchors {anchors}",
                angle=f"{round(rows.faces.angle(face), 1):g}",
                anchors=anchors,
            )
        return Message(
            "Concrete can break first at edge {edge}, so this anchor takes shear from anchors {anchors}",
            edge=rows.faces.place(face, [0])["edge"],
            anchors=anchors,
        )

    every = np.arange(len(load))
    sheet.put(Vx=Vx[every, chosen], Vy=Vy[every, chosen])
    sheet.apply(equation("Vua = sqrt(Vx**2 + Vy**2)", anchorage.clauses["forces"]), note)
    conclude(sheet, anchorage, "shear", "Vsa")

    def records(some: list[int]) -> list[Check]:
        return [mode.strength(sheet, row, "shear", "Vsa", anchors=(int(owners[chosen[row]]) + 1,)) for row in some]

    return mode.outcome(load, sheet["ratio"], records, NO_SHEAR)


def _breaks_first(loading: Loading, Vsa: Floats) -> Bools:
    """By load and face: a front group's breakout strength is below the steel of all who load it."""
    anchorage, forces, faces = loading.anchorage, loading.forces, loading.rows.faces
    if anchorage.options.shear_sharing == "front_row":
        wedges = loading.wedges
    else:
        wedges = Wedges(anchorage, forces, shear_rows(faces, anchorage.shearing, "front_row"), welded=False)
    loaders = wedges.rows.share.any(axis=2).sum(axis=1)
    kept = wedges.kept
    weak = kept[wedges.sheet["Vcb"][kept] < Vsa * loaders[wedges.group[kept]]]
    breaks = np.zeros((forces.count, len(faces)), bool)
    breaks[wedges.load[weak], wedges.rows.face[wedges.group[weak]]] = True
    return breaks

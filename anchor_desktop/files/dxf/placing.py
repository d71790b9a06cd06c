"""What a drawing's chosen layers make of a connection. Whatever is left out is counted, and must be agreed to."""

import math
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import shapely
from msgspec.structs import replace

from anchor_desktop.files.dxf.anchors import anchor_marks, is_plausible
from anchor_desktop.files.dxf.figures import Drawing, Figure
from anchor_desktop.files.dxf.layers import OWN, ROLES
from anchor_desktop.files.dxf.loops import GAP, Loop, line_of, loops_and_lines, near, scaled
from anchor_desktop.files.dxf.member import Linework, find_member
from anchor_desktop.model import layout, outline_edits, validity
from anchor_desktop.model.edits import with_part
from anchor_desktop.model.measures import in_concrete
from anchor_desktop.model.message import InputError, Message, Problem, refuse
from anchor_desktop.model.outline import Points, as_edges, is_upright_rectangle, limits, sides
from anchor_desktop.model.project import MAX_ANCHORS, Connection, Edges, Point, Reinforcement, Shape
from anchor_desktop.model.schema import verified
from anchor_desktop.model.units import Dimension, length, unit_size

Origin = Literal["drawing", "anchors", "outline"]
_NEARBY = 2_000.0
"""Anchors further than this from a drawing's origin are taken to be in other coordinates than the connection's."""


@dataclass(frozen=True)
class Choices:
    """`layers` is by role. With no `origin`, the likeliest is taken."""

    layers: Mapping[str, Sequence[str]]
    unit: str
    origin: Origin | None = None
    member: int = 0
    leave_out: bool = False


@dataclass
class Placing:
    """`connection` is there to be looked at even when `problems` forbid its use. `strays` are in its coordinates."""

    connection: Connection
    origin: Origin = "drawing"
    offset: Point = (0.0, 0.0)
    """Where the loads act, in the drawing but in mm."""
    members: int = 0
    strays: list[Points] = field(default_factory=list)
    left_out: list[Message] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def place(
    drawing: Drawing, choices: Choices, connection: Connection, check: Callable[[], None] = lambda: None
) -> Placing:
    """Raises `InputError` where there is nothing to look at. `check` may raise to cancel."""
    return _Placer(drawing, choices, connection, check).placing


class _Placer:
    def __init__(self, drawing: Drawing, choices: Choices, connection: Connection, check: Callable[[], None]) -> None:
        self._drawing, self._choices, self._check, self.placing = drawing, choices, check, Placing(connection)
        self._layers = self._chosen_layers()
        self._strays: list[Points] = []
        anchors = self._anchors()
        concrete = self._linework("outline", anchors) if self._layers["outline"] else None
        self._member = member = find_member(concrete, self._linework("openings", anchors), anchors, choices.member)
        check()
        self._account_for_the_member()
        self._set_origin()
        self.placing.strays = list(map(self._moved, self._strays))
        self._place_member()
        if member.anchors:
            self.placing.connection = layout.replaced(self.placing.connection, self._moved(member.anchors))
        self._place_plate()
        self._review(connection)

    def _chosen_layers(self) -> dict[str, set[str]]:
        drawing, spelling = self._drawing, {name.casefold(): name for name in self._drawing.names}
        layers = {
            role: {spelling.get(name.casefold(), name) for name in self._choices.layers.get(role, ())} for role in ROLES
        }
        chosen = set[str]().union(*layers.values())
        if not self._choices.unit:
            raise refuse("", Message("The drawing states no unit. Choose the one that it was drawn in."))
        if not chosen:
            raise refuse("", Message("Choose the layers that hold the outline or the anchors."))
        for name in sorted(chosen - set(drawing.names)):
            remedy = Message("Use one of: {choices}.", choices=", ".join(drawing.names))
            raise refuse("", Message("{found} cannot be used. {remedy}", found=name, remedy=remedy))
        if unread := sum((drawing.unread.get(name, Counter()) for name in sorted(chosen)), Counter[str]()):
            kinds = ", ".join(f"{count} {kind}" for kind, count in unread.items())
            self.placing.left_out.append(Message("Objects that cannot be read: {kinds}.", kinds=kinds))
        return layers

    def _figures(self, role: str) -> list[Figure]:
        self._check()
        figures = (figure for name in sorted(self._layers[role]) for figure in self._drawing.layers.get(name, ()))
        return scaled(figures, unit_size(self._choices.unit, Dimension.LENGTH) or 1)

    def _leave_out(self, figures: Sequence[Points], account: Message) -> None:
        if figures:
            self._strays += figures
            self.placing.left_out.append(account)

    def _anchors(self) -> list[Point]:
        if not self._layers["anchors"]:
            return []
        da = self.placing.connection.anchor.da
        centres, size, strays = anchor_marks(self._figures("anchors"), da)
        if not centres:
            raise refuse(
                "",
                Message(
                    "The anchors' layer has no points, circles or small closed figures. Check the layer and the unit."
                ),
            )
        if size and not is_plausible(size, da):
            self.placing.notes.append(
                Message(
                    "The anchors are drawn {size} across, and d~a~ is {da}. Check the unit.",
                    size=length(size),
                    da=length(da),
                )
            )
        if not self._layers["anchors"] & (self._layers["outline"] | self._layers["openings"]):
            self._leave_out(
                strays, Message("Figures on the anchors' layer that are at no anchor: {count}.", count=len(strays))
            )
        return centres

    def _linework(self, role: str, anchors: Sequence[Point] = ()) -> Linework:
        """Only an opening can be a bare hatch. On a layer that also holds the anchors, their marks are not shapes."""
        loops, lines = loops_and_lines(
            [figure for figure in self._figures(role) if role == "openings" or not figure.fill]
        )
        if self._layers[role] & self._layers["anchors"]:
            pairs = near([shapely.Point(loop.centre) for loop in loops], [shapely.Point(spot) for spot in anchors], GAP)
            marks = {index for index, _ in pairs if loops[index].small}
            loops = [loop for index, loop in enumerate(loops) if index not in marks]
        return loops, lines

    def _account_for_the_member(self) -> None:
        member, placing = self._member, self.placing
        if len(member.anchors) > MAX_ANCHORS:
            raise refuse(
                "",
                Message(
                    "There are {count} anchors, and the limit is {limit}. Check the layer.",
                    count=len(member.anchors),
                    limit=MAX_ANCHORS,
                ),
            )
        placing.members = member.count
        if member.count > 1:
            placing.notes.append(
                Message(
                    "This is member {number} of {count} in the drawing.",
                    number=self._choices.member + 1,
                    count=member.count,
                )
            )
        self._leave_out(
            [(spot,) for spot in member.outside],
            Message("Anchors outside the outline: {count}.", count=len(member.outside)),
        )
        self._leave_out(
            [line_of(loop.figure) for loop in member.sleeves],
            Message("Sleeves around single anchors: {count}.", count=len(member.sleeves)),
        )
        self._leave_out(member.lines, Message("Lines that enclose nothing: {count}.", count=len(member.lines)))

    def _usual_origin(self) -> Origin:
        """The drawing's, where it seems to be the connection's own."""
        member, kept = self._member, self.placing.connection
        if OWN["anchors"] in self._drawing.layers and member.count <= 1:
            return "drawing"
        if member.anchors and self._layers["outline"]:
            among = shapely.MultiPoint(member.anchors).convex_hull.buffer(-GAP).covers(shapely.Point(0, 0))
            return "drawing" if among else "anchors"
        if member.anchors:
            fits = all(
                math.hypot(*spot) < _NEARBY and in_concrete(kept.concrete, [spot], GAP) for spot in member.anchors
            )
            return "drawing" if fits else "anchors"
        if member.outline and not member.outline.area.contains(shapely.MultiPoint([(0, 0), *kept.positions])):
            return "outline"
        return "drawing"

    def _set_origin(self) -> None:
        placing, member = self.placing, self._member
        placing.origin = self._choices.origin or self._usual_origin()
        if placing.origin == "anchors" and member.anchors:
            x, y = (statistics.fmean(values) for values in zip(*member.anchors, strict=True))
            placing.offset = x, y
        elif placing.origin == "outline" and member.outline:
            placing.offset = member.outline.centre
        elif placing.origin != "drawing":
            raise refuse(
                "", Message("The origin is to be the centre of something that is not imported. Choose another.")
            )
        if not (self._layers["anchors"] and (self._layers["outline"] or OWN["anchors"] in self._layers["anchors"])):
            placing.notes.insert(
                0, Message("What is not imported keeps its coordinates. Check the edge distances that result.")
            )

    def _moved(self, points: Sequence[Point]) -> Points:
        return layout.shifted(points, -self.placing.offset[0], -self.placing.offset[1])

    def _shape(self, loop: Loop) -> Shape:
        points = self._moved(loop.figure.points)
        if loop.figure.diameter:
            return outline_edits.circle(points[0], loop.figure.diameter)
        return Shape(tuple(start for start, end in sides(points) if start != end))

    def _place_member(self) -> None:
        """The outline's layer gives the whole member. The openings' layer alone replaces only the openings."""
        placing, member, layers = self.placing, self._member, self._layers
        concrete = placing.connection.concrete
        own_without_edges = OWN["anchors"] in layers["anchors"] and OWN["outline"] not in self._drawing.layers
        if member.outline:
            whole = replace(concrete, outline=self._shape(member.outline), edges=Edges(), openings=())
            edges = None if concrete.outline else as_edges(whole)
            concrete = replace(whole, outline=None, edges=edges) if edges else whole
        elif layers["outline"] or own_without_edges:
            found = {edge: layout.tidy(at - placing.offset[edge[0] == "y"]) for edge, at in member.edges.items()}
            concrete = replace(concrete, outline=None, edges=Edges(**found), openings=())
        if layers["outline"] or layers["openings"]:
            concrete = replace(concrete, openings=tuple(map(self._shape, member.openings)))
        placing.connection = replace(placing.connection, concrete=concrete)

    def _place_plate(self) -> None:
        placing, connection = self.placing, self.placing.connection
        if not self._layers["plate"]:
            if (
                connection.plate
                and self._member.anchors
                and min(map(connection.plate.margin, connection.positions)) < connection.anchor.da
            ):
                placing.connection = layout.plate_around(connection)
                placing.notes.append(Message("The plate is resized to fit the anchors."))
            return
        spots = shapely.MultiPoint(layout.shifted(connection.positions, *placing.offset))
        around = [loop for loop in self._linework("plate")[0] if loop.area.covers(spots)]
        shape = self._shape(min(around, key=lambda loop: loop.area.area)) if around else None
        if shape is None or not (shape.circle or is_upright_rectangle(shape)):
            raise refuse(
                "",
                Message(
                    "The plate's layer has no circle or upright rectangle around the anchors. Choose another, or none."
                ),
            )
        if connection.plate is None:
            connection = with_part(connection, "plate", True)
            placing.notes.append(Message("A plate is added. Enter its thickness."))
        assert connection.plate
        x_min, x_max, y_min, y_max = limits(shape).values()
        width, long = layout.tidy(x_max - x_min), layout.tidy(y_max - y_min)
        if shape.circle:
            plate = replace(connection.plate, width=None, length=None, diameter=width)
        else:
            plate = replace(connection.plate, width=width, length=long, diameter=None)
        placing.connection = replace(connection, plate=replace(plate, center=outline_edits.centre(shape)))

    def _review(self, before: Connection) -> None:
        placing = self.placing
        try:
            verified(placing.connection)
        except InputError as error:
            problem = error.problems[0]
            message = Message(
                "{field}: {problem} Check the unit and the origin.", field=problem.field, problem=problem.message
            )
            raise refuse("", message) from None
        # What clashes with the present column, lug or bars is no fault of the drawing, and is mended afterwards.
        bare = replace(placing.connection, plate=None, column=None, lug=None, reinforcement=Reinforcement())
        placing.problems += [
            each for each in validity.problems(bare) if each.field.startswith(("concrete", "positions"))
        ]
        known = (*validity.problems(before), *placing.problems)
        placing.notes += [each.message for each in validity.problems(placing.connection) if each not in known]
        if placing.left_out and not self._choices.leave_out:
            placing.problems.append(
                Problem(
                    "",
                    Message(
                        "Some of the chosen layers' objects are not used. Mend the drawing, or agree to leave them out."
                    ),
                )
            )

"""What a drawing's chosen layers make of a connection. Whatever is left out is counted, and must be agreed to."""

import statistics
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal

import shapely
from msgspec.structs import replace

from anchor_desktop.files.dxf.figures import Drawing, Figure
from anchor_desktop.files.dxf.layers import OWN
from anchor_desktop.files.dxf.loops import GAP, Loop, anchor_marks, is_small, loops_and_lines, scaled, usual_size
from anchor_desktop.model import layout, outline_edits, validity
from anchor_desktop.model.edits import with_part
from anchor_desktop.model.message import InputError, Message, Problem, refuse
from anchor_desktop.model.outline import Points, as_edges, limits, side_names
from anchor_desktop.model.project import EDGES, MAX_ANCHORS, Connection, Edge, Edges, Point, Reinforcement, Shape
from anchor_desktop.model.schema import verified
from anchor_desktop.model.units import Dimension, length, unit_size

Origin = Literal["drawing", "anchors", "outline"]


@dataclass(frozen=True)
class Choices:
    """`layers` is by role. With no `origin`, the drawing's is kept only if it lies among the anchors."""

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


def place(drawing: Drawing, choices: Choices, connection: Connection) -> Placing:
    """Raises `InputError` where there is nothing to look at."""
    return _Placer(drawing, choices, connection).placing


class _Placer:
    def __init__(self, drawing: Drawing, choices: Choices, connection: Connection) -> None:
        self._drawing, self._choices, self.placing = drawing, choices, Placing(connection)
        self._check_choices()
        self._lines: list[Points] = []
        self._anchors, self._strays = self._marked_anchors()
        self._outline, self._openings = self._member()
        self._sort_out_anchors()
        self._set_origin()
        self.placing.strays += [(point,) for point in self._moved(self._strays)]
        self._place_member()
        if self._anchors:
            self.placing.connection = layout.replaced(self.placing.connection, self._moved(self._anchors))
        self._place_plate()
        self._review(connection)

    def _check_choices(self) -> None:
        drawing, chosen = self._drawing, {name for names in self._choices.layers.values() for name in names}
        if not self._choices.unit:
            raise refuse("", Message("The drawing states no unit. Choose the one that it was drawn in."))
        if not chosen:
            raise refuse("", Message("Choose the layers that hold the outline or the anchors."))
        for name in sorted(chosen - {*drawing.layers, *drawing.unread}):
            remedy = Message("Use one of: {choices}.", choices=", ".join(drawing.layers))
            raise refuse("", Message("{found} cannot be used. {remedy}", found=name, remedy=remedy))
        if unread := sum((drawing.unread.get(name, Counter()) for name in sorted(chosen)), Counter[str]()):
            kinds = ", ".join(f"{count} {kind}" for kind, count in unread.items())
            self.placing.left_out.append(Message("Objects that cannot be read: {kinds}.", kinds=kinds))

    def _figures(self, role: str) -> list[Figure]:
        figures = (
            figure for name in self._choices.layers.get(role, ()) for figure in self._drawing.layers.get(name, ())
        )
        return scaled(figures, unit_size(self._choices.unit, Dimension.LENGTH) or 1)

    def _shares_with_anchors(self, role: str) -> bool:
        return bool(set(self._choices.layers.get(role, ())) & set(self._choices.layers.get("anchors", ())))

    def _marked_anchors(self) -> tuple[list[Point], list[Point]]:
        """A mark of an odd size is no anchor: on a layer of the member it is an opening, and else a stray."""
        marks = anchor_marks(self._figures("anchors"))
        if self._choices.layers.get("anchors") and not marks:
            raise refuse(
                "",
                Message(
                    "The anchors' layer has no points, circles or small closed figures. Check the layer and the unit."
                ),
            )
        size, da = usual_size(marks), self.placing.connection.anchor.da
        if size and not 0.5 * da <= size <= 4 * da:
            self.placing.notes.append(
                Message(
                    "The anchors are drawn {size} across, and d~a~ is {da}. Check the unit.",
                    size=length(size),
                    da=length(da),
                )
            )
        odd = [mark.centre for mark in marks if mark.size and abs(mark.size - size) > 0.05 * size]
        strays = [] if self._shares_with_anchors("outline") or self._shares_with_anchors("openings") else odd
        if strays:
            self.placing.left_out.append(Message("Marks of another size than the anchors: {count}.", count=len(strays)))
        return [mark.centre for mark in marks if mark.centre not in odd], strays

    def _sort_out_anchors(self) -> None:
        """Where all are outside the outline they are kept, so that the error names them."""
        outside = [
            spot for spot in self._anchors if self._outline and not shapely.intersects_xy(self._outline.area, *spot)
        ]
        if 0 < len(outside) < len(self._anchors):
            self._anchors = sorted(set(self._anchors) - set(outside), key=self._anchors.index)
            self._strays += outside
            self.placing.left_out.append(Message("Anchors outside the outline: {count}.", count=len(outside)))
        if len(self._anchors) > MAX_ANCHORS:
            raise refuse(
                "",
                Message(
                    "There are {count} anchors, and the limit is {limit}. Check the layer.",
                    count=len(self._anchors),
                    limit=MAX_ANCHORS,
                ),
            )

    def _loops(self, role: str) -> tuple[list[Loop], list[Points]]:
        """On a layer that also holds the anchors, their marks are not shapes."""
        loops, lines = loops_and_lines(self._figures(role))
        if self._shares_with_anchors(role):
            spots = shapely.MultiPoint(self._anchors)
            loops = [loop for loop in loops if not (is_small(loop) and loop.area.centroid.distance(spots) <= GAP)]
        return loops, lines

    def _member(self) -> tuple[Loop | None, list[Loop]]:
        """The outline is the innermost loop around the most anchors. Loops inside it are openings."""
        (loops, self._edge_lines), (openings, lines) = self._loops("outline"), self._loops("openings")
        self._lines += lines
        loops.sort(key=lambda loop: loop.area.area)
        homes = [
            next((i for i, loop in enumerate(loops) if shapely.contains_xy(loop.area, *spot)), None)
            for spot in self._anchors
        ]
        members = [index for index, _ in Counter(home for home in homes if home is not None).most_common()]
        if not members and not (self._anchors and self._edge_lines):
            members = [
                i for i, loop in enumerate(loops) if not any(other.area.covers(loop.area) for other in loops[i + 1 :])
            ][::-1]
        self.placing.members = len(members)
        if not members:
            return None, [*openings, *loops]
        if not 0 <= self._choices.member < len(members):
            raise refuse("", Message("The drawing has {count} members. Choose one of them.", count=len(members)))
        chosen = members[self._choices.member]
        outline = loops[chosen]
        if len(members) > 1:
            self.placing.notes.append(
                Message(
                    "This is member {number} of {count} in the drawing.",
                    number=self._choices.member + 1,
                    count=len(members),
                )
            )
            elsewhere = [
                home not in (None, chosen) and not shapely.intersects_xy(outline.area, *spot)
                for home, spot in zip(homes, self._anchors, strict=True)
            ]
            self._anchors = [spot for spot, away in zip(self._anchors, elsewhere, strict=True) if not away]
        cuts = [loop for loop in (*openings, *loops) if not loop.area.buffer(GAP).covers(outline.area)]
        within = outline.area.buffer(-GAP)
        distinct = {loop.area.wkb: loop for loop in cuts if loop.area.intersects(within)}
        self._lines = [
            line for line in (*self._lines, *self._edge_lines) if shapely.LineString(line).intersects(within)
        ]
        self._edge_lines = []
        return outline, list(distinct.values())

    def _set_origin(self) -> None:
        placing, anchors, outline = self.placing, self._anchors, self._outline
        among = anchors and shapely.MultiPoint(anchors).convex_hull.buffer(-GAP).covers(shapely.Point(0, 0))
        own = OWN["anchors"] in self._drawing.layers and placing.members <= 1
        usual: Origin = "drawing" if own or among else "anchors" if anchors else "outline" if outline else "drawing"
        placing.origin = self._choices.origin or usual
        if placing.origin == "anchors" and anchors:
            x, y = (statistics.fmean(values) for values in zip(*anchors, strict=True))
            placing.offset = x, y
        elif placing.origin == "outline" and outline:
            placing.offset = outline.centre
        elif placing.origin != "drawing":
            raise refuse(
                "", Message("The origin is to be the centre of something that is not imported. Choose another.")
            )

    def _moved(self, points: Sequence[Point]) -> Points:
        return layout.shifted(points, -self.placing.offset[0], -self.placing.offset[1])

    def _shape(self, loop: Loop) -> Shape:
        points = self._moved(loop.figure.points)
        if loop.figure.diameter:
            return outline_edits.circle(points[0], loop.figure.diameter)
        return Shape(
            tuple(point for point, after in zip(points, (*points[1:], points[0]), strict=True) if point != after)
        )

    def _place_member(self) -> None:
        """The outline's layer gives the whole member. The openings' layer alone replaces only the openings."""
        placing, layers = self.placing, self._choices.layers
        concrete = placing.connection.concrete
        if self._outline:
            whole = replace(concrete, outline=self._shape(self._outline), edges=Edges(), openings=())
            edges = None if concrete.outline else as_edges(whole)
            concrete = replace(whole, outline=None, edges=edges) if edges else whole
        elif layers.get("outline"):
            concrete = replace(concrete, outline=None, edges=self._edges())
        elif OWN["anchors"] in layers.get("anchors", ()) and OWN["outline"] not in self._drawing.layers:
            concrete = replace(concrete, outline=None, edges=Edges(), openings=())
        if layers.get("outline") or layers.get("openings"):
            concrete = replace(concrete, openings=tuple(map(self._shape, self._openings)))
        placing.connection = replace(placing.connection, concrete=concrete)
        # Openings are often marked with a cross.
        marked = shapely.union_all([loop.area for loop in self._openings]).buffer(GAP)
        if lines := [line for line in self._lines if not marked.covers(shapely.LineString(line))]:
            placing.strays += map(self._moved, lines)
            placing.left_out.append(Message("Lines that enclose nothing: {count}.", count=len(lines)))

    def _edges(self) -> Edges:
        """Lines that do not close can still be the edges of a larger member, if they run along x and y."""
        found: dict[Edge, float] = {}
        probe = replace(
            self.placing.connection, positions=self._moved(self._anchors) or self.placing.connection.positions
        )
        pieces = [piece for line in self._edge_lines for piece in pairwise(self._moved(line))]
        for start, end in pieces:
            axis = int(abs(start[1] - end[1]) < abs(start[0] - end[0]))
            beyond = [start[axis] > point[axis] for point in probe.positions]
            edge = EDGES[2 * axis + all(beyond)]
            if (
                abs(start[axis] - end[axis]) > 1e-3
                or len(set(beyond)) != 1
                or abs(found.setdefault(edge, start[axis]) - start[axis]) > 1e-3
            ):
                break
        else:
            if pieces:
                return Edges(**found)
            raise refuse("", Message("The outline's layer has no closed figure. Choose another layer."))
        x, y = map(length, self._edge_lines[0][0])
        raise refuse(
            "", Message("The outline is not closed: a line ends at ({x}, {y}). Close it in the CAD program.", x=x, y=y)
        )

    def _place_plate(self) -> None:
        placing, connection = self.placing, self.placing.connection
        if not self._choices.layers.get("plate"):
            if (
                connection.plate
                and self._anchors
                and min(map(connection.plate.margin, connection.positions)) < connection.anchor.da
            ):
                placing.connection = layout.plate_around(connection)
                placing.notes.append(Message("The plate is resized to fit the anchors."))
            return
        spots = shapely.MultiPoint(layout.shifted(connection.positions, *placing.offset))
        around = [loop for loop in self._loops("plate")[0] if loop.area.covers(spots)]
        shape = self._shape(min(around, key=lambda loop: loop.area.area)) if around else None
        if shape is None or not set(side_names(shape)) <= set(EDGES):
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
        sizes = dict(
            zip(
                ("width", "length", "diameter"),
                (None, None, width) if shape.circle else (width, long, None),
                strict=True,
            )
        )
        placing.connection = replace(
            connection, plate=replace(connection.plate, center=outline_edits.centre(shape), **sizes)
        )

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

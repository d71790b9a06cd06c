"""What makes an outline or an opening impossible, and an anchor that stands outside the concrete."""

import re
from collections.abc import Iterator

import shapely

from anchor_desktop.model.message import Message, Problem
from anchor_desktop.model.project import MAX_VERTICES, Concrete, Connection, Shape
from anchor_desktop.model.shapes.measures import TOLERANCE
from anchor_desktop.model.shapes.outline import shape_field, shape_name, shapes
from anchor_desktop.model.shapes.region import polygon_of, region_of
from anchor_desktop.model.units import length


def shape_fault(shape: Shape) -> Message | None:
    if shape.circle:
        return None
    polygon = polygon_of(shape)
    if polygon.convex_hull.area <= TOLERANCE * polygon.length:
        return Message("Its vertices lie on one line, so it encloses nothing. Move one of them.")
    if place := re.search(r"\[(\S+) (\S+)]", shapely.is_valid_reason(polygon)):
        x, y = (length(float(value)) for value in place.groups())
        return Message("Its sides cross or touch at ({x}, {y}). Move a vertex, or correct their order.", x=x, y=y)
    return None


def shape_problems(concrete: Concrete) -> list[Problem]:
    every = shapes(concrete)
    if concrete.outline and (edges := concrete.edges.present()):
        message = Message("The member has both an outline and edges. Remove one of the two.")
        return [Problem(f"concrete.edges.{next(iter(edges))}", message)]
    if (count := sum(len(shape.polygon or ()) for shape in every.values())) > MAX_VERTICES:
        message = Message(
            "There are {count} vertices in all, and the limit is {limit}. Leave out what is far from the anchors.",
            count=count,
            limit=MAX_VERTICES,
        )
        return [Problem("concrete.openings", message)]
    faults = {number: fault for number, shape in every.items() if (fault := shape_fault(shape))}
    if not faults:
        region, outside = region_of(concrete), Message("It lies outside the member. Move it or delete it.")
        faults = dict.fromkeys(region.outside, outside)
    return [
        Problem(shape_field(number), Message("{field}: {problem}", field=shape_name(number), problem=fault))
        for number, fault in faults.items()
    ]


def stray_anchors(connection: Connection, radius: float) -> Iterator[tuple[int, Message]]:
    """The anchors, by number, that come within `radius` of the outline or of an opening, or lie beyond it."""
    for shape, margins in region_of(connection.concrete).margins(connection.positions).items():
        for index in (margins < radius - TOLERANCE).nonzero()[0].tolist():
            if shape:
                message = Message(
                    "Anchor {number} is in opening {opening}, wholly or partly. Move it or the opening.",
                    number=index + 1,
                    opening=shape,
                )
            else:
                message = Message(
                    "Anchor {number} is outside the concrete, wholly or partly. Move it or the outline.",
                    number=index + 1,
                )
            yield index + 1, message

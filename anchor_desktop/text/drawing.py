"""What an imported drawing gives, in words."""

from anchor_desktop.model.message import Message
from anchor_desktop.model.outline import overall
from anchor_desktop.model.project import Connection, Point
from anchor_desktop.model.units import length


def placing_summary(connection: Connection, offset: Point) -> Message:
    """`offset` is where the loads act in the drawing."""
    concrete, sides = connection.concrete, overall(connection.concrete)
    if len(sides) == 4:
        width, long = length(sides["x_max"] - sides["x_min"]), length(sides["y_max"] - sides["y_min"])
        member = Message("Member: {width} × {length} overall", width=width, length=long)
    else:
        member = Message("Edges: {count}", count=len(sides))
    return Message(
        "{member}. Openings: {openings}. Anchors: {anchors}. The loads act at ({x}, {y}) of the drawing.",
        member=member,
        openings=len(concrete.openings),
        anchors=len(connection.positions),
        x=length(offset[0]),
        y=length(offset[1]),
    )

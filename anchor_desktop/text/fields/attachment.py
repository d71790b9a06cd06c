"""The inputs that describe the plate, and the column and the lug on it."""

from anchor_desktop.model.message import Message
from anchor_desktop.text.fields.field import (
    LENGTH,
    STRESS,
    Field,
    edition,
    flag,
    has,
    number,
)

_CENTRE_HELP = Message("Where the plate's centre lies, from the origin at which the loads act.")
_LUG_CENTRE_HELP = Message("Where the lug's centre lies, from the origin at which the loads act.")
_PLATE, _STAND_OFF, _COLUMN, _LUG = has("plate"), has("plate.stand_off"), has("column"), has("lug")
_ROUND, _SQUARED = has("plate.diameter"), has("plate.width")

PLATE = (
    Field(
        "plate",
        Message("Base plate"),
        Message("A rigid plate that presses on the concrete. Without one, the anchors alone resist the moments."),
        "forces",
        "part",
    ),
    Field(
        "plate.shape",
        Message("Plate shape"),
        Message("A rectangle along x and y, or a circle."),
        "forces",
        "choice",
        applies=_PLATE,
        choices={"rectangle": Message("Rectangle"), "circle": Message("Circle")},
        read=lambda connection: "circle" if _ROUND(connection) else "rectangle",
    ),
    number("plate.width", Message("Width in x"), LENGTH, Message("The plate's side along x."), "forces", _SQUARED),
    number("plate.length", Message("Length in y"), LENGTH, Message("The plate's side along y."), "forces", _SQUARED),
    number(
        "plate.diameter", Message("Plate diameter"), LENGTH, Message("The round plate's diameter."), "forces", _ROUND
    ),
    number(
        "plate.thickness",
        Message("Plate thickness"),
        LENGTH,
        Message("It is checked in bending only when a column is given."),
        "Vb_welded",
        _PLATE,
    ),
    number("plate.center.0", Message("Centre x"), LENGTH, _CENTRE_HELP, "forces", _PLATE),
    number("plate.center.1", Message("Centre y"), LENGTH, _CENTRE_HELP, "forces", _PLATE),
    number(
        "plate.grout",
        Message("Grout thickness"),
        LENGTH,
        Message("A grout pad lowers the steel's shear strength to 0.8. Enter 0 for none."),
        "Vsa_grout",
        _PLATE,
    ),
    flag(
        "plate.welded",
        Message("Anchors welded to the plate"),
        Message("Lets the back row take the shear, if that sharing is chosen under Options."),
        "Vb_welded",
        _PLATE,
    ),
    Field(
        "plate.stand_off",
        Message("Stand-off: the anchors bend"),
        Message(
            "Checks the anchors in bending over the grout and any gap, by ETAG 001 Annex C. "
            "The anchor standards give no method."
        ),
        "anchor_bending",
        "part",
        applies=_PLATE,
    ),
    number(
        "plate.stand_off.gap",
        Message("Open gap"),
        LENGTH,
        Message("The clear height under the plate. With a gap, the anchors also carry the compression."),
        "steel_compression",
        _STAND_OFF,
    ),
    flag(
        "plate.stand_off.restrained",
        Message("Plate restrains the anchors"),
        Message("Nuts clamp each anchor above and below the plate, and the plate cannot rotate."),
        "anchor_bending",
        _STAND_OFF,
    ),
    flag(
        "plate.stand_off.clamped",
        Message("Nut on the concrete"),
        Message("A nut and washer bear on the concrete, which shortens the lever arm by d~a~/2."),
        "anchor_bending",
        _STAND_OFF,
    ),
    flag(
        "plate.stand_off.support_checked",
        Message("Concrete under the rods checked"),
        Message("You have checked the bearing and punching under anchors in compression. The program does not."),
        "kinds",
        has("plate.stand_off.gap"),
    ),
    Field(
        "lug",
        Message("Shear lug"),
        Message("A flat plate welded under the base plate. It takes all the shear in one direction."),
        "lug_bearing",
        "part",
        applies=lambda c: c.plate and edition(c).phi_lug,
    ),
    Field(
        "lug.direction",
        Message("Lug direction"),
        Message("The anchors take the shear in the other direction, and the torsion."),
        "lug_bearing",
        "choice",
        applies=_LUG,
        choices={"x": Message("Along x"), "y": Message("Along y")},
    ),
    number("lug.width", Message("Lug width"), LENGTH, Message("Across the shear."), "lug_area", _LUG),
    number(
        "lug.thickness",
        Message("Lug thickness"),
        LENGTH,
        Message("The lug bears over at most twice this depth."),
        "lug_depth",
        _LUG,
    ),
    number(
        "lug.depth",
        Message("Lug depth"),
        LENGTH,
        Message("Below the concrete surface, without the grout."),
        "lug_depth",
        _LUG,
    ),
    number("lug.center.0", Message("Lug centre x"), LENGTH, _LUG_CENTRE_HELP, "lug_breakout", _LUG),
    number("lug.center.1", Message("Lug centre y"), LENGTH, _LUG_CENTRE_HELP, "lug_breakout", _LUG),
)

COLUMN = (
    Field(
        "column",
        Message("Column on the plate"),
        Message("It stands on the origin. With a column, the plate's thickness is checked in bending."),
        "plate_bending",
        "part",
    ),
    Field(
        "column.shape",
        Message("Shape"),
        Message("The shape sets the lines about which the plate bends."),
        "plate_bending",
        "choice",
        applies=_COLUMN,
        choices={"H": Message("H section"), "box": Message("Box section"), "pipe": Message("Pipe")},
    ),
    Field(
        "column.size",
        Message("Designation"),
        Message("Fills the sizes, which stay editable."),
        kind="catalogue",
        applies=_COLUMN,
    ),
    number(
        "column.depth",
        Message("Column depth"),
        LENGTH,
        Message("Along y, unless the column is turned. For a pipe, its diameter."),
        "plate_bending",
        _COLUMN,
    ),
    number(
        "column.width",
        Message("Column width"),
        LENGTH,
        Message("Along x, unless the column is turned."),
        "plate_bending",
        lambda c: c.column and c.column.shape != "pipe",
        Message("required"),
    ),
    number(
        "column.thickness",
        Message("Web or wall"),
        LENGTH,
        Message("The thickness of an H's web, or of a hollow section's wall."),
        "plate_bending",
        _COLUMN,
    ),
    number(
        "column.flange",
        Message("Flange"),
        LENGTH,
        Message("The thickness of an H's flanges."),
        "plate_bending",
        lambda c: c.column and c.column.shape == "H",
        Message("required"),
    ),
    flag(
        "column.turned",
        Message("Turned by 90°"),
        Message("Its depth then runs along x."),
        "plate_bending",
        lambda c: c.column and c.column.shape != "pipe",
    ),
    number(
        "plate.fy",
        Message("Plate yield F~y~"),
        STRESS,
        Message("The plate's specified yield strength at its thickness."),
        "plate_bending",
        _COLUMN,
        Message("required"),
    ),
)

"""What must hold on any outline."""

import math
import random

import numpy as np
import pytest
from msgspec.structs import replace
from pytest import approx

from anchor_desktop import Project, check, load_project, save_project
from anchor_desktop.calc.analysis import ConnectionResult
from anchor_desktop.calc.geometry import members
from anchor_desktop.calc.geometry.outline_member import OutlineMember
from anchor_desktop.model import validity
from anchor_desktop.model.editing import layout
from anchor_desktop.model.editing.outline_edits import enclosure
from anchor_desktop.model.editing.paths import set_at
from anchor_desktop.model.project import Edges, Load
from tests.designs import CODES, design, random_design
from tests.seeds import seeds
from tests.shapes import (
    box,
    circle,
    mapped,
    ngon,
    octagon,
    polygon,
    random_outlined,
    shaped,
    turn,
    unreinforced,
)

BARS_TIE_IN_TWO_SQUARES = 82


def ratios(connection, *modes):
    found = ConnectionResult(connection)
    assert not found.errors
    return found.ratios[:, [found.modes.index(mode) for mode in modes]] if modes else found.ratios


def walled(seed):
    connection = random_design(seed)
    sides = enclosure(connection)
    if validity.problems(closed := set_at(connection, "concrete.edges", Edges(**sides))):
        closed = unreinforced(closed)  # Its bars ran on past where an edge now is.
    return closed, box(*sides.values())


def every_check(connection):
    (found,) = check(Project(connections=(connection,)))["connections"]
    assert found["status"] != "invalid"
    return found, [each for load in found["loads"] for each in load["checks"]]


@pytest.mark.parametrize("seed", seeds(6))
def test_a_rectangle_given_as_a_polygon_is_that_rectangle(seed):
    connection, outline = walled(seed)
    a, b, c, d = outline["polygon"]
    untidy = polygon(c, b, ((a[0] + b[0]) / 2, a[1]), a, a, d, c)
    assert (
        every_check(shaped(connection, outline)) == every_check(shaped(connection, untidy)) == every_check(connection)
    )


@pytest.mark.parametrize("seed", seeds(10))
def test_the_general_method_gives_a_rectangle_its_own_results(seed, monkeypatch):
    connection, outline = walled(seed)
    whole, expected = every_check(connection)
    monkeypatch.setattr(members, "_in_plan", OutlineMember)
    general, found = every_check(shaped(connection, outline))
    assert any("extension" in note["message"] for note in general["notes"])
    assert general["status"] == whole["status"]
    assert (general["legs"] and 1) == (whole["legs"] and 1)
    for one, other in zip(found, expected, strict=True):
        assert [one[key] for key in ("mode", "anchors", "edge", "direction", "row", "status")] == [
            other[key] for key in ("mode", "anchors", "edge", "direction", "row", "status")
        ]
        assert one["values"] == approx(other["values"], rel=1e-7, abs=1e-7)


def moved(connection, outline, openings, move, spin=1):
    """`move` is linear, and `spin` is -1 where it mirrors."""

    def load(old):
        Mx, My = (spin * part for part in move((old.Mx, old.My)))
        return Load(old.name, old.N, *move((old.Vx, old.Vy)), Mx, My, spin * old.T)

    plate = connection.plate
    if plate and not plate.diameter:
        width, length = map(abs, move(plate.size))
        plate = replace(plate, width=width, length=length)
    connection = replace(
        connection,
        positions=tuple(map(move, connection.positions)),
        plate=plate and replace(plate, center=move(plate.center)),
        loads=tuple(map(load, connection.loads)),
    )
    return shaped(connection, mapped(outline, move), [mapped(each, move) for each in openings])


@pytest.mark.parametrize("seed", sorted({*seeds(8, 2), BARS_TIE_IN_TWO_SQUARES}))
def test_mirror_quarter_turn_and_order_change_nothing(seed):
    connection, outline, openings = random_outlined(seed)
    expected = ratios(moved(connection, outline, openings, tuple))
    for move, spin in ((lambda p: (-p[0], p[1]), -1), (lambda p: (-p[1], p[0]), 1)):
        assert ratios(moved(connection, outline, openings, move, spin)) == approx(expected, rel=1e-6)
    if "polygon" in outline:
        outline = polygon(*outline["polygon"][2::-1], *outline["polygon"][:2:-1])
    shuffled = replace(
        connection, positions=tuple(random.Random(seed).sample(connection.positions, len(connection.positions)))
    )
    assert ratios(moved(shuffled, outline, openings[::-1], tuple)) == approx(expected, rel=1e-6)


@pytest.mark.parametrize("seed", seeds(10, 2))
def test_translation_changes_nothing(seed):
    connection, outline, openings = random_outlined(seed)
    dx, dy = 31_000.5, -7_200.25

    def shift(point):
        return point[0] + dx, point[1] + dy

    def load(old):
        torque = old.T + (dx * old.Vy - dy * old.Vx) / 1000
        return replace(old, Mx=old.Mx + old.N * dy / 1000, My=old.My - old.N * dx / 1000, T=torque)

    plate = connection.plate and replace(connection.plate, center=shift(connection.plate.center))
    far = replace(connection, positions=tuple(map(shift, connection.positions)), plate=plate)
    far = replace(far, loads=tuple(map(load, connection.loads)))
    far = shaped(far, mapped(outline, shift), [mapped(each, shift) for each in openings])
    assert ratios(far) == approx(ratios(connection), rel=1e-5)


@pytest.mark.parametrize("seed", seeds(16, 2))
def test_shear_and_blowout_on_a_turned_rectangle_are_those_of_the_upright_one(seed):
    connection, outline = walled(seed)
    plate = connection.plate and replace(
        connection.plate, width=None, length=None, diameter=math.hypot(*connection.plate.size)
    )
    connection = replace(unreinforced(connection), plate=plate)
    angle = 3 * random.Random(seed).randint(1, 29)
    upright, skewed = (moved(connection, outline, [], lambda p, by=by: turn(p, by)) for by in (0, angle))
    modes = ("breakout_shear", "steel_shear", "blowout")
    assert ratios(skewed, *modes) == approx(ratios(upright, *modes), rel=1e-6)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("seed", seeds(4))
def test_a_polygon_of_180_sides_is_within_a_percent_of_its_circle(seed, code):
    chance = random.Random(f"{seed}{code}")
    uniform, radius = chance.uniform, chance.uniform(330, 600)
    points = chance.choice([layout.grid(2, 2, 300, 240), layout.grid(3, 2, 180, 300), layout.bolt_circle(8, 480, 22.5)])
    load = {
        "N": uniform(0, 90),
        "Vx": uniform(-30, 30),
        "Vy": uniform(-30, 30),
        "Mx": uniform(-20, 20),
        "T": uniform(-3, 3),
    }
    connection = design(
        code=code,
        positions=points,
        anchor={"hef": chance.choice([150, 300, 550])},
        plate={"diameter": 560, "thickness": 30},
        options={"shear_sharing": chance.choice(["front_row", "rows"])},
        **load,
    )
    x, y = uniform(-25, 25), uniform(-25, 25)
    smooth, faceted = (
        shaped(connection, shape) for shape in (circle(2 * radius, x, y), ngon(180, radius, x, y, seed % 2))
    )
    assert ratios(faceted) == approx(ratios(smooth), rel=0.01)


@pytest.mark.parametrize("seed", seeds(16, 2))
def test_rounded_coordinates_break_no_tie_in_shear(seed):
    connection, outline = walled(seed)
    connection, chance = unreinforced(connection), random.Random(seed)
    outward = zip(outline["polygon"], ((-1, -1), (1, -1), (1, 1), (-1, 1)), strict=True)
    rough = polygon(*((x + a * chance.uniform(0, 2e-4), y + b * chance.uniform(0, 2e-4)) for (x, y), (a, b) in outward))
    assert ratios(shaped(connection, rough), "breakout_shear") == approx(
        ratios(connection, "breakout_shear"), rel=1e-3, abs=1e-4
    )


def test_a_round_opening_and_its_polygon_agree():
    connection = design(positions=layout.bolt_circle(6, 600, 10), N=60, Vx=20, Vy=7, anchor={"hef": 400})
    smooth, faceted = (shaped(connection, octagon(1400), [hole]) for hole in (circle(340, 20), ngon(180, 170, 20)))
    assert ratios(faceted) == approx(ratios(smooth), rel=0.01)


@pytest.mark.parametrize("seed", seeds(30))
def test_an_opening_never_helps(seed):
    chance, connection = random.Random(seed), unreinforced(random_outlined(seed)[0])
    solid = set_at(connection, "concrete.openings", ())
    while True:
        x, y = turn((chance.uniform(40, 250), 0), chance.choice([0, 90, 180, 270]))
        anchor = chance.choice(solid.positions)
        cut = shaped(solid, None, [circle(chance.choice([20, 100]), anchor[0] + x, anchor[1] + y)]).concrete.openings
        if not validity.problems(connection := set_at(solid, "concrete.openings", cut)):
            break
    modes = ("breakout_shear", "steel_shear", "pryout")
    if not any(load.seismic for load in solid.loads):  # With Ω₀, the load that is designed for may differ.
        assert (ratios(connection, *modes) >= ratios(solid, *modes) * (1 - 1e-9)).all()


@pytest.mark.parametrize("seed", seeds(12))
def test_a_load_gives_the_same_alone_as_among_others_and_the_records_hold_its_ratios(seed):
    connection, *_ = random_outlined(seed, 4)
    together = ConnectionResult(connection)
    for load in together.loads():
        listed = [max(each.ratio or 0 for each in load.of_mode(mode)) for mode in together.modes]
        assert listed == approx(together.ratios[load.index].tolist())
        if not together.anchorage.sustained:
            alone = replace(connection, loads=(connection.loads[load.index],))
            assert ratios(alone)[0] == approx(together.ratios[load.index], rel=1e-7)


def test_many_loads_on_a_circle_are_solved_in_blocks_to_the_same_result():
    angles = np.linspace(0, 360, 900, endpoint=False) + 0.123
    loads = [{"name": str(angle), "Vx": turn((10, 0), angle)[0], "Vy": turn((10, 0), angle)[1]} for angle in angles]
    found = ratios(design(concrete={"outline": circle(600)}, loads=loads), "breakout_shear")
    assert found == approx(np.full_like(found, found[0, 0]), rel=1e-9)


@pytest.mark.parametrize("seed", range(10))
def test_save_and_reopen(seed, tmp_path):
    project = Project(connections=(random_outlined(seed)[0],))
    save_project(project, tmp_path / "pier.anchor")
    assert load_project(tmp_path / "pier.anchor") == project

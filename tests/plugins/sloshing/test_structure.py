"""Boundaries and baffles from the structure, on the coastal example. Expected values are worked from its drawing."""

import math
from functools import cache
from importlib.resources import files

import pytest
from attrs import evolve
from pytest import approx

from hullcheck import Profile, check, load_ship
from hullcheck._model.web_frame import SwashBulkhead, SwashOpening, SwashStringer

CORRUGATIONS = {
    "name": "typed",
    "tanks": ["4C"],
    "parts": ["end"],
    "yield_stress": 315,
    "spacing": 1050,
    "span": 6300,
}


@cache
def coastal():
    """Holds 3 to 5, with no loading conditions but a design moment."""
    ship = load_ship(files("hullcheck_examples") / "no_bulkhead" / "ship.toml")
    return evolve(
        ship,
        tanks=tuple(tank for tank in ship.tanks if tank.name in ("3C", "4C", "5C", "WB4P")),
        conditions=(),
    )


def slosh(structure=None, **table):
    design = [{"moment_hog": 2e5, "moment_sag": -2e5, "shear_positive": 1e4, "shear_negative": -1e4}]
    settings = {"sloshing": {"gm": 2.0, "kg": 6.0, **table}, "still_water": {"design": design}}
    ship = evolve(coastal(), settings=settings, structure=evolve(coastal().structure, **(structure or {})))
    return check(ship, only=["sloshing"])


@pytest.fixture(scope="module")
def sound():
    return slosh()


def found(run, name, tank):
    (one,) = (each for each in run.checks if (each.id, each.subject) == (f"sloshing.{name}", tank))
    return one


def liquid(run, tank):
    return next(
        each.assessment.liquid for each in run.output("sloshing").tanks if each.assessment.liquid.name == tank
    )


def rows(run, tank, check):
    table = run.tables["sloshing.members"].columns
    own = (table["tank"] == tank) & (table["check"] == check)
    return {
        name: {key: column[row] for key, column in table.items()}
        for row, name in enumerate(table["member"])
        if own[row]
    }


def with_corrugations(thickness):
    bulkhead = coastal().structure.bulkhead
    plates = tuple(
        evolve(each, thickness=thickness) if each.within == "cargo" else each for each in bulkhead.plates
    )
    return {"bulkhead": evolve(bulkhead, plates=plates)}


def test_nothing_need_be_typed(sound, warnings):
    assert {each.status for each in sound.checks if each.step == "sloshing"} == {"pass"}
    assert "repeats" not in warnings(sound)
    parts = {name: row["part"] for name, row in rows(sound, "4C", "plating").items()}
    expected = {"Corrugations": "end", "deck": "top", "inner side": "side", "Deck transverse": "web_frame"}
    assert parts.items() >= expected.items()
    assert rows(sound, "WB4P", "plating")["Floor, bay 1"]["part"] == "swash"


def test_the_corrugations_modulus_is_that_of_half_a_pitch():
    """IACS UR S18: d·t·(3a + c)/6, with 10 mm net, a flange of 700 mm and a web of 873 mm."""
    row = rows(slosh(with_corrugations(14)), "4C", "stiffener")["Corrugations"]
    assert row["offered"] == approx(800 * 10 * (3 * 700 + math.hypot(800, 350)) / 6e3, rel=1e-3)


def test_web_frames_come_from_the_structure(sound):
    """The deck transverses lie above 70% of the depth, so they leave the section open."""
    along = liquid(sound, "4C").along
    assert (along.bulkheads, along.frames, along.frame_opening, along.first_frame) == (0, 5, 1, approx(2.1))
    assert sound.value("sloshing.effective_length", subject="4C") == approx(12.6)


def test_floors_are_swash_bulkheads_and_girders_count_only_below_the_inner_bottom(sound):
    ballast = liquid(sound, "WB4P")
    assert (ballast.along.bulkheads, ballast.across.bulkheads) == (5, 2)
    assert ballast.along.opening < 0.1
    assert [fill.across.swash_span is not None for fill in ballast.fills] == [
        fill.depth.value <= 1.4 for fill in ballast.fills
    ]


@pytest.mark.parametrize(("built", "typed", "governing"), [(5, 16, "Corrugations; Fr "), (16, 5, "typed")])
def test_the_weaker_of_two_descriptions_governs(warnings, built, typed, governing):
    run = slosh(with_corrugations(built), boundary=[CORRUGATIONS | {"thickness": typed, "modulus": 5000}])
    plating = found(run, "plating", "4C")
    assert (plating.status, plating.capacity.value) == ("fail", 1)
    assert plating.where.startswith(governing)
    assert "repeated entries for these tanks: 4C." in warnings(run)


def test_typed_web_frames_cannot_shorten_the_tank(warnings):
    run = slosh(
        tank={
            "cargo": {"web_frames": 5, "web_opening": 0.6},
            "4C": {"swash_bulkheads": 5, "swash_opening": 0.1},
        }
    )
    assert [run.value("sloshing.effective_length", subject=name) for name in ("3C", "4C")] == approx(
        [12.6, 12.6]
    )
    assert "repeats" in warnings(run)


def test_a_typed_swash_bulkhead_stands_among_the_frames():
    run = slosh(tank={"4C": {"swash_bulkheads": 1, "swash_opening": 0.3}})
    assert run.value("sloshing.effective_length", subject="4C") == approx(12.6 * 1.3 / 2)
    assert "transverse swash" in found(run, "plating", "4C").reason


def test_a_stiffener_along_a_web_needs_its_tripping_brackets():
    (web,) = coastal().structure.transverses
    along = evolve(web, stiffener_direction="horizontal")
    assert "web frames" in found(slosh({"transverses": (along,)}), "stiffener", "4C").reason
    held = slosh({"transverses": (evolve(along, tripping_spacing=1400),)})
    assert found(held, "stiffener", "4C").status == "pass"


def test_a_hold_beyond_the_extent_is_not_assessed():
    run = slosh({"extent": (60.2, 72.8)})
    assert [found(run, "plating", name).status for name in ("4C", "3C")] == ["pass", "not_assessed"]


def test_a_check_names_its_part_and_line(sound):
    plating = found(sound, "plating", "4C")
    assert plating.where.startswith(f"{plating.part}; Fr ")
    assert plating.origin.startswith(("ship.toml:", "midship.csv:"))


def with_swash(frame, opening, **table):
    """The tank's section is 16.8 m wide, less two hoppers of 2.1 m. The opening is 4 m high, below 70% of its depth."""
    swash = SwashBulkhead(
        frames=(frame,),
        thickness=12,
        yield_stress=315,
        stiffener=Profile.parse("HP260x11"),
        face_plate=Profile.parse("FB150x12"),
        openings=(SwashOpening(y=(0, opening / 2), z=(3.5, 7.5)),),
        stringers=(SwashStringer(z=7.5, stiffener=Profile.parse("T900x13+250x20")),),
    )
    return slosh({"swash_bulkheads": (swash,)}, **table)


def test_a_swash_bulkhead_of_the_structure_shortens_the_tank_and_is_checked(sound, warnings):
    """GD05 3.3.1, with the longer space of 4 bays: (1 + α)·8.4 m."""
    run = with_swash(2, 6)
    along, top = liquid(run, "4C").along, liquid(run, "4C").space.top
    assert along.opening == approx(24 / (16.8 * 0.7 * (top - 1.4) - 2.1**2), abs=1e-3)
    assert run.value("sloshing.effective_length", subject="4C") == approx((1 + along.opening) * 8.4, rel=1e-3)
    own = [each.output("sloshing").tanks[1].resonance.pitch for each in (sound, run)]
    assert own[0] != own[1]
    assert "repeats" not in warnings(run)
    assert [row["part"] for name, row in rows(run, "4C", "plating").items() if "Swash" in name] == ["swash"]
    # Statics: half of the load on 16.8 m by 4.9 m at each end, at 0.75 of the yield stress in shear. 3 mm corrode.
    (shear,) = rows(run, "4C", "stringer_shear").values()
    force = shear["pressure"] * 16.8 * 4.9 / 2
    assert shear["required"] == approx(10 * force / (0.75 * 315 / math.sqrt(3)))
    assert shear["offered"] == approx(10 * (9 + 900 + 17) / 100)


def test_a_swash_bulkhead_that_is_half_open_does_not_count_whatever_is_typed(warnings):
    run = with_swash(3, 15, tank={"4C": {"swash_bulkheads": 1, "swash_opening": 0.1}})
    assert liquid(run, "4C").along.bulkheads == 0
    assert "repeats" in warnings(run)

"""Mirrored tanks, and filling by kind or pattern. The expected ships are the same ones typed in full."""

import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Condition, InputError, LoadingSequence, Particulars, Ship, Stage, Tank, per_tank

PORT, STARBOARD, CENTRE = (5.0, 9.0), (-9.0, -5.0), (-5.0, 5.0)
HEADINGS = "name,kind,x,y,z,density,mirror\n"


def tank(name, y=PORT, kind="cargo", **others):
    return Tank(name=name, kind=kind, x=(0.0, 20.0), y=y, z=(0.0, 9.0), density=1.0, **others)


def made(*tanks, **others):
    return Ship(particulars=Particulars(name="Box"), tanks=tanks, **others)


def typed(name, more="", y="[5, 9]", density=1):
    return f'[[tank]]\nname = "{name}"\nkind = "cargo"\nx = [0, 20]\ny = {y}\nz = [0, 9]\ndensity = {density}\n{more}\n'


TANKS = made(
    tank("1C", CENTRE),
    tank("1P", mirror=True),
    tank("WB1P", kind="ballast", mirror=True),
    tank("FO", kind="fuel"),
).tanks


def test_the_twin_has_the_mirrored_box_outline_and_neighbours():
    inner = [
        tank("C", CENTRE),
        tank("2P"),
        tank("2S", (-8.0, -5.0)),
        tank("A", (1.0, 2.0)),
        tank("B", (-2.0, -1.0)),
    ]
    own = tank("WP", (0.0, 9.0), outline=((0, 0), (9, 0), (9, 9)), around=("C", "1P", "2P", "A"))
    twin = tank("WS", (-9.0, 0.0), outline=((-9, 9), (-9, 0), (0, 0)), around=("C", "1S", "2S", "B"))
    ship = made(evolve(own, mirror=True), tank("1S", STARBOARD, mirror="1P"), *inner)
    assert ship.tanks == (own, twin, tank("1S", STARBOARD), tank("1P"), *inner)
    assert str(ship.tanks[1].y) == "(-9.0, 0.0)"


@pytest.mark.parametrize(
    ("name", "port", "starboard"),
    [
        *(
            ("1P", "1P", "1S"),
            ("WBP", "WBP", "WBS"),
            ("SLOPP", "SLOPP", "SLOPS"),
            ("wb 1p", "wb 1p", "wb 1s"),
        ),
        *(("No. 1 (P)", "No. 1 (P)", "No. 1 (S)"), ("Fuel port", "Fuel port", "Fuel starboard")),
        *(("FO PORT", "FO PORT", "FO STARBOARD"), ("1舱（左）", "1舱（左）", "1舱（右）")),
        *(("1舱左舷", "1舱左舷", "1舱右舷"), ("WB4 P/S", "WB4 P", "WB4 S"), ("4 (P & S)", "4 (P)", "4 (S)")),
    ],
)
def test_names_from_an_ending(name, port, starboard):
    assert made(tank(name, mirror=True)).tanks == (tank(port), tank(starboard, STARBOARD))
    if starboard != "SLOPS":
        assert made(tank(starboard, STARBOARD, mirror=True)).tanks == (tank(starboard, STARBOARD), tank(port))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (typed("1P", "mirror = true", "[-1, 9]"), ":12: tank '1P'.mirror: the tank crosses the centreline"),
        (typed("1P", "mirror = true") + typed("1S"), ":5: tank '1P'.mirror: the name '1S' is taken"),
        (typed("1P", 'mirror = "1P"'), "the name '1P' is taken"),
        (typed("A", 'mirror = "C"') + typed("B", 'mirror = "C"'), "tank 'B'.mirror: the name 'C' is taken"),
        (typed("1S", "mirror = true"), "the name says starboard, but the tank lies to port"),
        *((typed(name, "mirror = true"), "not end in a side") for name in ("1", "SLOP", "Slop", "transport")),
        (typed("1P", 'mirror = "false"'), "without quotes"),
        (typed("1P", 'mirror = true\naround = ["A"]') + typed("A"), "'A' has no twin on the other side"),
        (typed("1P", 'mirror = true\naround = ["A"]'), "tank '1P'.around: there is no tank 'A'"),
    ],
)
def test_a_wrong_mirror_is_one_clear_fault(refusal, text, message):
    (line,) = refusal(tables=text).splitlines()
    assert message in line


def test_columns_of_table_files(ship, write):
    rows = [("1P", "true"), ("A", "B"), ("C", ""), ("D", "no")]
    write(
        HEADINGS + "".join(f"{name},cargo,0; 20,5; 9,0; 9,1,{mirror}\n" for name, mirror in rows), "tanks.csv"
    )
    write("name,fill.cargo,fill.1*,fill.B\nfull,0.9,0.5,0.1\n", "conditions.csv")
    read = ship('tank = "tanks.csv"\ncondition = "conditions.csv"')
    assert read.conditions[0].fill == {"1P": 0.5, "1S": 0.5, "A": 0.9, "B": 0.1, "C": 0.9, "D": 0.9}
    assert [str(each.origin) for each in read.tanks[:3]] == ["tanks.csv:2", "tanks.csv:2", "tanks.csv:3"]
    assert "tank.mirror" not in [default.key for default in read.source.defaults]


def test_a_faulty_tank_does_not_make_sound_references_faults(refusal):
    condition = '[[condition]]\nname = "full"\nfill = { cargo = 1, "1*" = 1, 1S = 1, 1P = 1 }'
    (line,) = refusal(tables=typed("1P", "mirror = true", density=-1) + condition).splitlines()
    assert "density: must be above 0" in line


def test_a_name_wins_over_a_pattern_and_a_pattern_over_a_kind():
    stage = {"fill": {"1S": 0.1, "1[PS]": 0.5, "cargo": 0.98, "WB*": 1}, "fill_mass": {"WB1S": 70}}
    ship = made(
        *TANKS,
        conditions=(Condition(name="full", density={"ballast": 1.1}, **stage),),
        sequences=(LoadingSequence(name="load", stages=(Stage(name="1", **stage),)),),
    )
    for each in (ship.conditions[0], ship.sequences[0].stages[0]):
        assert each.fill == {"1C": 0.98, "1P": 0.5, "1S": 0.1, "WB1P": 1}
        assert each.fill_mass == {"WB1S": 70}
    assert ship.conditions[0].density == {"WB1P": 1.1, "WB1S": 1.1}
    assert evolve(ship) == ship
    assert len(evolve(ship, tanks=(*ship.tanks, tank("2P", mirror=True))).tanks) == len(TANKS) + 2


@pytest.mark.parametrize("name", ["cargo", "fuel", "*", "1[PS]"])
def test_a_real_name_means_that_tank_alone(name):
    tanks = (*TANKS, tank(name, kind="other"))
    assert per_tank({name: 1, "ballast": 0.5}, tanks) == {name: 1, "WB1P": 0.5, "WB1S": 0.5}
    condition = Condition(name="full", fill_mass={name: 9}, density={name: 2})
    assert made(*tanks, conditions=(condition,)).conditions == (condition,)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"fill": {"WB*": 1, "*P": 0.5}}, "fill: 'WB*' and '*P' disagree on the tank 'WB1P'"),
        ({"fill": {"fresh_water": 1}}, "fill: there is no tank of the kind 'fresh_water'"),
        ({"density": {"wb*": 1}}, "density: there is no tank that matches 'wb*'"),
        ({"fill": {"Cargo": 1}}, "fill: there is no tank 'Cargo'; did you mean 'cargo'?"),
        ({"fill_mass": {"cargo": 900}}, "fill_mass: 'cargo' could mean the mass in each tank or in all"),
        ({"fill_mass": {"WB*": 900}}, "fill_mass: 'WB*' could mean"),
    ],
)
def test_wrong_keys_are_refused(tables, message):
    with pytest.raises(InputError) as caught:
        made(*TANKS, conditions=(Condition(name="full", **tables),))
    assert str(caught.value).startswith(f"condition 'full'.{message}")


ITEMS = {"cargo": 0.9, "ballast": 0.8, "WB*": 0.5, "*P": 0.5, "*S": 0.2, "WB1S": 0.1}


@settings(max_examples=30, derandomize=True, deadline=None)
@given(st.permutations(list(ITEMS.items())), st.permutations(TANKS))
def test_order_does_not_matter_and_matching_twice_changes_nothing(items, tanks):
    found = per_tank(dict(items), tanks)
    assert found == {"1C": 0.9, "1P": 0.5, "1S": 0.2, "WB1P": 0.5, "WB1S": 0.1}
    assert per_tank(found, tanks) == found

"""Panels of a section and of a mesh give what the same panel gives when it is typed in."""

from itertools import product

import attrs
import numpy as np
import pytest
from pytest import approx

from hullcheck import Particulars, Plate, Profile, Section, Ship
from hullcheck.stresses import Bars, Plates, Stresses
from hullcheck.structure import Structure, net_section
from hullcheck.testing import inline_plugin, run_step, tanker
from hullcheck_panel_ultimate._section_panels import _breadths, _with_section
from hullcheck_panel_ultimate._section_pressures import section_pressures

STEP = "panel_ultimate"


def strake(start, end, member="deck", **placing):
    profile = Profile.parse("FB200x14") if placing else None
    return Plate(
        member=member, start=start, end=end, thickness=15, yield_stress=235, stiffener=profile, **placing
    )


def breadths(*plates):
    side = strake((6, 5), (6, 0), "side")
    section = Section(name="s", x=0, plates=(*plates, side))
    structure = Structure(Ship(particulars=Particulars(name="Deck"), sections=(section,)))
    return _breadths(*structure.of_section("s")) / 1000


def test_a_longitudinal_takes_the_wider_of_its_bays():
    """The centreline is no support, so the first bay reaches its mirror image."""
    assert breadths(strake((0, 5), (6, 5), spacing=1400)) == approx([2.8, 1.4, 1.4, 1.4])
    assert breadths(strake((0, 5), (6, 5), positions=(400, 1000, 5000))) == approx([0.8, 4, 4])


def test_a_bay_goes_on_over_a_seam_but_not_over_a_bulkhead():
    deck = (
        strake((0, 5), (3, 5), positions=(500, 1500, 2400)),
        strake((3, 5), (6, 5), positions=(900, 2000)),
    )
    assert breadths(*deck) == approx([1, 1, 1.5, 1.5, 1.1])
    assert breadths(*deck, strake((3, 5), (3, 0), "longitudinal_bulkhead")) == approx([1, 1, 0.9, 1.1, 1.1])


def test_a_curved_strake_is_no_bay_of_the_flat_plating_beside_it():
    gunwale = attrs.evolve(strake((4, 7), (6, 5)), radius=2)
    assert breadths(strake((0, 7), (4, 7), positions=(0, 1000, 2000, 3000, 4000)), gunwale) == approx([1] * 5)


def test_a_sections_checks_and_rows_name_their_longitudinal():
    run = run_step(STEP, tanker(panels=()))
    table = run.tables[f"{STEP}.panels_1"].columns
    assert set(table["part"][table["panel"] == "1/2"]) == {"Bottom, plate 1, longitudinal 2"}
    stiffeners = {part.name for part in run.structure.parts if part.kind == "stiffener"}
    checks = [check for check in run.checks if check.step == STEP]
    assert checks
    assert all(
        check.part in stiffeners and check.part in check.where and "x = " in check.where for check in checks
    )


def test_a_panel_counts_for_its_plate_and_for_its_stiffener():
    run = run_step(STEP, tanker(panels=()))
    table, parts = run.tables[f"{STEP}.panels_1"].columns, run.structure.parts
    used = {parts[n].name: usage for n, usage in run.part_utilisations[f"{STEP}.interaction"].items()}
    on_plate = np.char.startswith(table["panel"].astype(str), "1/")
    assert used["Bottom, plate 1"] == table["utilisation"][on_plate].max()
    assert used["Bottom, plate 1, longitudinal 2"] == table["utilisation"][table["panel"] == "1/2"].max()


def test_a_voluntary_addition_is_no_part_of_the_net_thickness():
    ship = tanker(panels=(), settings={STEP: {"thickness_deduction": 1}})
    bottom, *others = ship.sections[0].plates
    section = attrs.evolve(ship.sections[0], plates=(attrs.evolve(bottom, voluntary_addition=2), *others))
    table = run_step(STEP, attrs.evolve(ship, sections=(section,))).tables[f"{STEP}.panels_1"].columns
    assert table["net_thickness"][table["panel"] == "1/1"] == approx(bottom.thickness - 3)


def test_the_panels_have_the_scantlings_that_the_girders_stresses_are_on():
    ship = tanker(panels=())
    net = net_section(ship.sections[0], *[[1.5] * len(ship.sections[0].plates)] * 2)
    structure = _with_section(Structure(ship), ship, net)
    built, thinned = (each.of_section("midship")[1] for each in (Structure(ship), structure))
    assert thinned.thickness == approx(built.thickness - 1.5)


def test_a_sections_panels_carry_the_hull_girders_compression():
    run = run_step(STEP, tanker(panels=(), settings={STEP: {"thickness_deduction": 0}}))
    girder = run.output("hull_girder").sections["midship"]
    table = run.tables[f"{STEP}.panels_1"].columns
    for case, (_, sagging) in girder.moments.items():
        expected = -sagging * (11 - girder.properties.neutral_axis) / girder.properties.inertia / 1000
        deck = (table["member"] == "deck") & (table["case"] == case)
        assert table["compression_x"][deck] == approx(expected)
        check = run.check(f"{STEP}.interaction", case, "midship, Deck")
        assert check.utilisation == approx(table["utilisation"][deck].max())
    count = sum(len(plate.longitudinals) for plate in girder.section.plates)
    assert len(set(table["panel"])) == count


def extremes(run, panel, case):
    table = run.tables[f"{STEP}.panels_1"].columns
    pressures = table["lateral_pressure"][(table["panel"] == panel) & (table["case"] == case)]
    return pressures.max(), pressures.min()


def test_a_sections_panels_take_the_pressures_of_each_condition():
    """GD05 4.1 gives a tank ρ·g·(h + 2.5 m). The sea and the ballast tank's 11 m are static heads."""
    ship = tanker(panels=())
    run = run_step(STEP, ship)
    x, y = ship.sections[0].x, ship.sections[0].plates[0].longitudinals[0]
    full, ballast = (np.interp(x, each.x, each.waterline) for each in run.output("still_water").conditions)
    design, head = run.output("design_loads"), 1.025 * 9.81
    assert extremes(run, "1/1", "full") == approx((design.sea(x, y, 0, full, "full"), 0))
    assert extremes(run, "1/1", "ballast") == approx((0, -head * (10.95 + 2.5 - ballast)), rel=0.01)
    assert extremes(run, "4/1", "ballast") == approx((0, -head * (11 - 1.45 + 2.5)))
    cargo = next(each for each in run.output("still_water").conditions[0].masses if each.tank)
    assert extremes(run, "4/1", "full") == approx((cargo.density * 9.81 * (cargo.level - 1.55 + 2.5), 0))
    assert extremes(run, "6/1", "ballast") == (0, 0), "the centre girder is inside one ballast tank"


def test_a_case_that_is_no_condition_takes_any_tank_full_but_never_a_dry_bottom():
    ship = tanker(panels=())
    run = run_step(STEP, ship)
    design, x, structure = run.output("design_loads"), ship.sections[0].x, run.structure
    bars, conditions = structure.of_section("midship")[1], run.output("still_water").conditions
    pressures = section_pressures(ship, structure, x, bars, ["manual"], conditions, design)[:, 0, 0]
    assert pressures[0] == approx(design.sea(x, bars.centre[0, 1], 0, ship.draught, "full"))
    assert pressures[1] == approx(extremes(run, "1/1", "ballast")[1])


def test_a_section_with_compression_across_is_also_checked_in_tension():
    run = run_step(STEP, tanker(panels=(), settings={STEP: {"thickness_deduction": 0, "compression_y": 20}}))
    table, girder = run.tables[f"{STEP}.panels_1"].columns, run.output("hull_girder").sections["midship"]
    deck = table["compression_x"][(table["member"] == "deck") & (table["case"] == "ballast")]
    assert [deck.min(), deck.max()] == approx(-girder.normal("ballast", 11))


def test_a_deck_above_the_typed_top_of_its_tank_takes_the_tanks_pressure():
    """GD05 4.1 at the top of a tank: ρ·g·2.5 m."""
    ship = tanker(panels=())
    tanks = tuple(attrs.evolve(tank, z=(tank.z[0], min(tank.z[1], 10.7))) for tank in ship.tanks)
    table = run_step(STEP, attrs.evolve(ship, tanks=tanks)).tables[f"{STEP}.panels_1"].columns
    deck = (table["member"] == "deck") & (table["case"] == "full")
    assert np.median(table["lateral_pressure"][deck].reshape(2, -1)[1]) == approx(-0.85 * 9.81 * 2.5)


def test_a_section_without_a_span_is_not_assessed():
    ship = tanker()
    ship = attrs.evolve(ship, sections=(attrs.evolve(ship.sections[0], frame_spacing=None),))
    assert "frame_spacing" in run_step(STEP, ship).check(f"{STEP}.span", None, "midship").reason


def grillage(stress, profile="L138x9+90x12", pressure=None):
    """Three strips of P1A1 between four longitudinals and two frames, under one stress in each case."""
    nodes = [(0.85 * i, 0.85 * j, 0.0) for i, j in product(range(4), repeat=2)]
    corners = [
        (4 * i + j, 4 * i + j + 4, 4 * i + j + 5, 4 * i + j + 1) for i, j in product(range(3), repeat=2)
    ]
    along = [(4 * i + j, 4 * i + j + 4) for i, j in product(range(3), range(4))]
    across = [(4 * i + j, 4 * i + j + 1) for i, j in product((0, 3), range(3))]
    cases = len(stress)
    plates = Plates(
        ids=1 + np.arange(9),
        member="bottom",
        yield_stress=313.6,
        stress=np.repeat(np.array(stress, float)[:, None], 9, axis=1),
        thickness=11,
        corners=corners,
        pressure=None if pressure is None else np.full((cases, 9), pressure),
    )
    bars = Bars(
        ids=101 + np.arange(18),
        member=["longitudinal_beam"] * 12 + ["transverse_beam"] * 6,
        yield_stress=313.6,
        axial=np.zeros((cases, 18)),
        ends=along + across,
        profile=profile,
        web_direction=(0, 0, 1),
    )
    return Stresses(source="mesh", cases=list("ab")[:cases], nodes=nodes, plates=plates, bars=bars)


def run_mesh(model, **settings):
    def my_model():
        return model

    ship = Ship(particulars=Particulars(name="Mesh"), settings={STEP: {"thickness_deduction": 0, **settings}})
    return run_step(
        STEP, ship, plugins=[inline_plugin(providers=[my_model])], rules="[use]\nstresses = ['my_model']"
    )


@pytest.mark.parametrize("pressure", [100, -100])
def test_a_meshs_panels_are_checked_as_typed_ones_are(ship_of, pressure):
    run = run_mesh(grillage([(-80, -20, 0), (50, -30, 0)], pressure=pressure))
    for case, (x, y) in {"a": (80, 20), "b": (-50, 30)}.items():
        typed = run_step(STEP, ship_of(compression_x=x, compression_y=y, pressure=pressure))
        expected = typed.check(f"{STEP}.interaction", None, "p").utilisation
        assert run.check(f"{STEP}.interaction", case, "FE model, Bottom").utilisation == approx(expected)
    assert len(run.tables[f"{STEP}.panels_1"].columns["panel"]) == 6
    worst = max(check.utilisation for check in run.checks if check.step == STEP and check.case == "b")
    assert run.output(STEP).plate_utilisations["mesh"][1] == approx([worst] * 9)


def test_a_meshs_gradient_is_that_of_a_typed_panel(ship_of):
    """The middles of three elements carry 50, 30 and 10 N/mm², so the ends of the panel carry 60 and 0."""
    model = grillage([(0, 0, 0)], pressure=0)
    stress = np.outer(np.repeat([50, 30, 10], 3), [0, -1.0, 0])[None]
    model = attrs.evolve(model, plates=attrs.evolve(model.plates, stress=stress))
    expected = run_step(STEP, ship_of(compression_y=(60, 0))).check(f"{STEP}.interaction", None, "p")
    found = run_mesh(model).check(f"{STEP}.interaction", "a", "FE model, Bottom")
    assert found.utilisation == approx(expected.utilisation)


def test_a_mesh_without_pressures_passes_only_once_one_is_set():
    def check(**settings):
        return run_mesh(grillage([(-50, 0, 0)]), **settings).check(
            f"{STEP}.interaction", "a", "FE model, Bottom"
        )

    assert (check().status, check(pressure=0).status) == ("not_assessed", "pass")
    assert check(pressure=150).utilisation > check(pressure=0).utilisation


def test_one_element_without_a_result_keeps_its_member_from_passing():
    model = grillage([(-50, 0, 0)], pressure=0)
    stress = model.plates.stress.copy()
    stress[0, 4] = np.nan
    run = run_mesh(attrs.evolve(model, plates=attrs.evolve(model.plates, stress=stress)))
    assert run.check(f"{STEP}.interaction", "a", "FE model, Bottom").status == "not_assessed"


def test_members_that_are_left_out_are_counted():
    run = run_mesh(grillage([(-50, 0, 0)]), left_out=["bottom"])
    assert any("3 stiffened panels are not checked" in note.text for note in run.notes)
    assert [check.status for check in run.checks if check.step == STEP] == ["not_assessed"]


def test_stiffeners_of_unknown_profile_are_not_assessed():
    assert (
        "3 panels" in run_mesh(grillage([(-50, 0, 0)], "")).check(f"{STEP}.profiles", None, "FE model").reason
    )

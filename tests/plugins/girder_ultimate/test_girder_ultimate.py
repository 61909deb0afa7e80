"""Expected values are closed forms, Annex 3 worked by hand, or properties that any right answer has."""

import numpy as np
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import hullcheck
from hullcheck import Particulars, Plate, Profile, Section, Ship
from hullcheck.mechanics import sections
from hullcheck.testing import assert_conforms, run_step, tanker
from hullcheck_girder_ultimate._bending import peak_of
from hullcheck_girder_ultimate._curves import MODES
from hullcheck_girder_ultimate._elements import CORNER, OUTSTAND, PLATE
from hullcheck_girder_ultimate._validation import PROBLEMS

AS_BUILT = "girder_ultimate.corrosion_share = 0"
WAVES = {"waterplane_coefficient": 0.8, "bow": {"deck_area": 700, "waterplane_area": 400, "freeboard": 10}}
LOADS = {"moment_hog": 6e5, "moment_sag": -3e5, "shear_positive": 8e3, "shear_negative": -8e3}


def plate(member, start, end, thickness=16, bar=None, yield_stress=315, **more):
    if bar:
        more = {"stiffener": Profile.parse(bar)} | ({} if "positions" in more else {"spacing": 800}) | more
    return Plate(member=member, start=start, end=end, thickness=thickness, yield_stress=yield_stress, **more)


def box(*deck, bar="T300x12+120x16", span=3200):
    plates = (plate("bottom", (0, 0), (12, 0), 22, bar), plate("side", (12, 0), (12, 16), 18, bar))
    deck = deck or (plate("deck", (0, 16), (12, 16), 16, bar),)
    return Section(name="mid", x=80, plates=(*deck, *plates), frame_spacing=span, extent=(34, 127.5))


def ship(section, length=170, design=(LOADS,)):
    particulars = Particulars(
        name="s", type="container", length=length, breadth=24, depth=16, draught=9.5, block_coefficient=0.65
    )
    loads = {"rule_wave": WAVES, "still_water": {"design": list(design)}}
    return Ship(particulars=particulars, ruleset="iacs-ur-s11a", sections=(section,), settings=loads)


def run(section, rules="", **changes):
    return run_step("girder_ultimate", ship(section, **changes), "iacs-ur-s11a", rules=rules)


def collapse(section, rules=AS_BUILT):
    return run(section, rules).output("girder_ultimate")["mid"]


def element_at(found, y, z):
    return np.linalg.norm(found.elements.centre - (y, z), axis=1).argmin()


def stress(found, element, strain):
    curve = found.curves.of_element[[element]]
    return (found.curves.relative_stress(curve, np.array([strain])) * found.curves.yield_stress[curve]).item()


def test_it_conforms():
    assert_conforms("girder_ultimate", ship(box()), "iacs-ur-s11a")


def test_without_buckling_it_starts_at_ei_and_tends_to_the_plastic_moment():
    assert [each.holds for problem in PROBLEMS for each in problem.solve()] == [True] * 3


@pytest.mark.parametrize(
    ("bar", "span", "mode", "expected"),
    [
        # On 800 × 16 plating at ε = 1: β = 1.9552, and 0.8238 of the plating is effective.
        ("FB150x15", 4000, "column", 134.2),
        ("L300x10+60x10", 2400, "torsion", 262.2),
        ("T700x7+250x25", 2000, "web", 252.7),
        ("FB400x12", 900, "web", 228.0),
    ],
)
def test_each_stiffener_curve_governs_where_it_should(bar, span, mode, expected):
    found = collapse(box(bar=bar, span=span))
    element = element_at(found, 4.8, 16)
    assert list(MODES)[found.curves.mode[found.curves.of_element[element]]] == mode
    assert stress(found, element, 1.0) == approx(expected, rel=1e-3)
    assert stress(found, element, -0.5) == approx(-157.5)
    assert stress(found, element, -3.0) == approx(-315)


def test_a_transversely_framed_deck_has_corners_of_twenty_thicknesses():
    found = collapse(box(plate("deck", (0, 16), (12, 16), 20), span=800))
    deck = np.isclose(found.elements.centre[:, 1], 16)
    areas = [found.elements.area[deck & (found.elements.kind == kind)].sum() for kind in (CORNER, PLATE)]
    assert areas == approx([2 * 0.4 * 0.02, 23.2 * 0.02])
    # 2.3.7 with β = 1.5642 and s/l = 1/30.
    assert stress(found, element_at(found, 5.8, 16), 1.0) == approx(70.17, rel=1e-3)


def test_a_wide_plate_has_failed_when_it_first_buckles():
    """2.3.7 has a second and higher peak at the yield strain."""
    found = collapse(box(plate("deck", (0, 16), (12, 16), 14), span=800))
    curve = found.curves.of_element[element_at(found, 5.8, 16)]
    assert found.curves.strains[found.curves.peak[curve]] < 0.2


def test_a_nearly_square_panel_is_elastic_at_a_small_strain():
    """As printed, 2.3.7 gives it a negative stress."""
    found = collapse(box(plate("deck", (0, 16), (12, 16), 20, "FB200x20", spacing=900), span=850))
    assert stress(found, np.flatnonzero(found.elements.kind == PLATE)[0], 0.09) == approx(0.09 * 315)


def test_beside_a_wide_panel_a_longitudinal_takes_the_width_of_its_other_panel():
    deck = plate("deck", (0, 16), (12, 16), 16, "FB200x20", positions=(3000, 3700, 11400))
    elements = collapse(box(deck)).elements
    assert elements.width[:3] == approx([700, 700, 600])


def test_plating_across_a_seam_is_averaged():
    """Figure 5. The seam is 100 mm past the longitudinal, and the strakes are typed in opposite directions."""
    inner = plate("deck", (0, 16), (4.1, 16), 12, "FB200x20", 235, positions=(800, 1600, 2400, 3200, 4000))
    outer = plate("deck", (12, 16), (4.1, 16), 20, "FB200x20", 355)
    elements = collapse(box(inner, outer)).elements
    assert (elements.width[4], elements.thickness[4]) == approx((800, 15))
    assert elements.yield_stress[4] == approx(295)


def test_plating_with_a_free_edge_buckles_as_a_flat_bar():
    found = collapse(box(plate("deck", (12, 16), (11, 16), 20)))
    (outstand,) = np.flatnonzero(found.elements.kind == OUTSTAND)
    assert found.elements.centre[outstand] == approx((11.3, 16))
    assert stress(found, outstand, 1.0) == approx(160_000 * (20 / 1000) ** 2)


@st.composite
def sections_(draw):
    bars = st.sampled_from([None, "FB150x12", "HP240x11", "L250x10+90x15", "T500x9+150x18"])

    def strake(member, start, end, **more):
        start, end = draw(st.permutations([start, end]))
        more |= {"spacing": draw(st.integers(500, 1400))} if (bar := draw(bars)) else {}
        return plate(
            member, start, end, draw(st.integers(7, 40)), bar, draw(st.sampled_from([235, 390])), **more
        )

    hatch = draw(st.sampled_from([0, 6]))
    plates = [
        strake("bottom", (0, 0), (10, 0)),
        strake("bilge", (10, 0), (12, 2), radius=2),
        strake("side", (12, 2), (12, 16)),
        strake("deck", (12, 16), (hatch, 16.5)),
        strake("inner_bottom", (0, 2), (12, 2)),
        strake("bottom_girder", (0, 0), (0, 2)),
    ]
    return Section(name="mid", x=80, plates=tuple(plates), frame_spacing=draw(st.integers(600, 5000)))


@settings(max_examples=10)
@given(sections_())
def test_the_elements_make_up_the_section_and_buckling_never_adds_strength(section):
    found, whole = collapse(section), sections.properties(section)
    assert found.elements.area.sum() == approx(whole.area, rel=1e-6)
    assert np.average(found.elements.centre[:, 1], weights=found.elements.area) == approx(
        whole.neutral_axis, abs=2e-3
    )
    for bending in found.senses.values():
        assert 0 < bending.moment.max() <= found.plastic_moment * (1 + 1e-4)
        assert (bending.moment <= 206e6 * whole.inertia * bending.curvature * (1 + 1e-3)).all()


@pytest.mark.parametrize(
    ("moments", "peak"), [([0, 100, 98, 110, 90], 3), ([0, 100, 90, 110], 1), ([0, 100, np.nan, 110], 2)]
)
def test_a_peak_after_a_collapse_does_not_count(moments, peak):
    assert peak_of(np.array(moments, float), 0.05) == peak


def test_the_order_of_the_plates_changes_nothing():
    section = tanker().sections[0]
    moments = [
        [each.moment.max() for each in collapse(evolve(section, name="mid", plates=plates)).senses.values()]
        for plates in (section.plates, section.plates[::-1])
    ]
    assert moments[0] == approx(moments[1], rel=1e-5)


def test_the_compressed_deck_fails_first_in_sagging():
    result = run(box(bar="FB150x15"))
    assert result.check("girder_ultimate.capacity", "design", "mid").part.startswith("Deck")


@pytest.mark.parametrize(
    ("loads", "sense", "factor"),
    [({"moment_hog": 1.5e6, "moment_sag": 2e5}, "hog", 1.05 * 1.15), ({"moment_sag": -9e5}, "sag", 1.05)],
)
def test_the_check_has_the_rules_factors(loads, sense, factor):
    result = run(box(), design=[LOADS | loads])
    moment = loads[f"moment_{sense}"] + 1.2 * result.value(f"rule_wave.moment_{sense}")
    ultimate = result.value(f"girder_ultimate.moment_{sense}", subject="mid")
    check = result.check("girder_ultimate.capacity", "design", "mid")
    assert (check.utilisation, check.required) == (approx(moment * factor / ultimate), True)


def test_a_least_moment_that_is_hogging_relieves_sagging():
    weak = box(plate("deck", (0, 16), (12, 16), 10, "FB120x10"))
    demands = [
        run(weak, design=[LOADS | {"moment_hog": 2e5, "moment_sag": least}])
        .check("girder_ultimate.capacity", "design", "mid")
        .demand.value
        for least in (0, 1e5)
    ]
    assert demands[0] - demands[1] == approx(1e5)


def test_the_worst_place_of_the_extent_governs():
    rows = [{"x": x, **LOADS, "moment_hog": hog} for x, hog in ((0, 0), (80, 1e5), (110, 4e6), (170, 0))]
    check = run(box(), design=rows).check("girder_ultimate.capacity", "design", "mid")
    assert check.status == "fail"
    assert "x = 110.0 m" in check.where


@pytest.mark.parametrize("sense", ["hog", "sag"])
def test_the_moment_that_it_supports_brings_it_to_its_limit(sense):
    limit = run(box()).value(f"permissible.supported_{sense}", "girder_ultimate.capacity", "mid")
    loads = LOADS | {"moment_hog": 0, "moment_sag": 0, f"moment_{sense}": limit}
    check = run(box(), design=[loads]).check("girder_ultimate.capacity", "design", "mid")
    assert 0.999 < check.utilisation <= 1


@pytest.mark.parametrize(
    ("section", "design", "words"),
    [
        (box(span=None), [LOADS], "frame_spacing"),
        (box(), [], "no still-water"),
        (box(), [{"x": 60, **LOADS}, {"x": 100, **LOADS}], "not known"),
    ],
)
def test_what_is_missing_keeps_a_pass_back(section, design, words):
    (check,) = [each for each in run(section, design=design).checks if each.step == "girder_ultimate"]
    assert (check.status, check.required) == ("not_assessed", True)
    assert words in check.reason


def test_it_is_advice_below_150_m_and_in_the_other_editions():
    for result in run(box(), length=149), run_step("girder_ultimate", tanker(), "iacs-ur-s11"):
        assert {check.required for check in result.checks if check.step == "girder_ultimate"} == {False}
        assert not [value for value in result.values if value.case == "girder_ultimate.capacity"]


def test_an_opening_that_the_modulus_loses_is_lost_here_too():
    hatch = {"section": "midship", "at": [5, 11], "breadth": 3000, "length": 4000}
    ships = tanker(), tanker(settings={"hull_girder": {"opening": [hatch]}})
    whole, cut = (run_step("girder_ultimate", each, "iacs-ur-s11", rules=AS_BUILT) for each in ships)
    left = cut.output("girder_ultimate")["midship"].elements.area.sum()
    assert left == approx(cut.output("hull_girder").sections["midship"].properties.area)
    moments = [each.value("girder_ultimate.moment_sag", subject="midship") for each in (whole, cut)]
    assert moments[1] / moments[0] < 0.9


def test_its_net_section_is_that_of_the_other_checks_of_s11a():
    spaces = ["sea", "atmosphere", "ballast", "void", "fresh_water", "oil", "accommodation", "container_hold"]
    strakes = [
        plate("deck", (1.5 * number, 16), (1.5 * number + 1.5, 16), 16, "HP200x10", exposure=(space, "other"))
        for number, space in enumerate(spaces)
    ]
    result = hullcheck.check(
        ship(box(evolve(strakes[0], voluntary_addition=1), *strakes[1:])), only=["girder_ultimate"]
    )
    net = result.output("hull_girder").sections["mid"].properties
    assert result.output("girder_ultimate")["mid"].elements.area.sum() == approx(net.area)

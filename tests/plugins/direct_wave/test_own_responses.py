"""The user's responses and scatter diagrams, and the design values that follow from them."""

import numpy as np
import pytest
from scipy.optimize import brentq

import hullcheck
from hullcheck import InputError, Particulars, Ship
from hullcheck.testing import run_step

FREQUENCIES, HEADINGS = np.arange(0.1, 2.01, 0.02), np.arange(0, 181, 15)
SEAS = "Hs/Tz,8,11\n3,70,20\n9,4,6\n"


def moment(frequency, heading):
    return (
        1.1e6 * np.exp(-(((frequency - 0.45) / 0.15) ** 2)) * np.sqrt(0.1 + np.cos(np.radians(heading)) ** 2)
    )


def table(frequencies=FREQUENCIES, headings=HEADINGS, response=moment):
    rows = [f"{f:.3f},{h},{response(f, h):.1f}\n" for h in headings for f in frequencies]
    return "frequency,heading,moment\n" + "".join(rows)


@pytest.fixture
def tanker(tmp_path):
    def build(raos=None, scatter=None, use=None, **particulars):
        settings = {}
        for key, text in (("raos", raos or table()), ("scatter", scatter)):
            if text:
                (tmp_path / f"{key}.csv").write_text(text, "utf-8")
                settings[key] = str(tmp_path / f"{key}.csv")
        given = {
            "length": 320,
            "breadth": 58,
            "depth": 30,
            "draught": 20,
            "block_coefficient": 0.81,
        } | particulars
        return Ship(
            particulars=Particulars(name="Tanker", **given), settings={"direct_wave": settings}, use=use or {}
        )

    return build


def notes(run):
    return " ".join(note.text for note in run.notes if note.step == "direct_wave")


def test_the_prediction_is_that_of_the_clause_summed_term_by_term(tanker):
    """2.3.2 written out: the printed spectrum, (2/π)cos²θ, 24 headings, and Rayleigh's law."""
    omega, theta = np.linspace(0.1, 2, 400)[:, None], np.linspace(-np.pi / 2, np.pi / 2, 181)
    terms = []
    for height, period, share in ((3, 8, 0.70), (3, 11, 0.20), (9, 8, 0.04), (9, 11, 0.06)):
        spectrum = 124 * height**2 / period**4 / omega**5 * np.exp(-496 / (period * omega) ** 4)
        for heading in range(0, 360, 15):
            density = (
                2 / np.pi * np.cos(theta) ** 2 * spectrum * moment(omega, heading + np.degrees(theta)) ** 2
            )
            terms.append((share / 24, np.trapezoid(np.trapezoid(density, theta), omega[:, 0])))
    shares, variances = np.transpose(terms)
    expected = brentq(lambda level: shares @ np.exp(-(level**2) / (2 * variances)) - 1e-8, 1e6, 3e7)

    run = run_step("direct_wave", tanker(scatter=SEAS))
    assert run.value("direct_wave.long_term_moment") == pytest.approx(expected, rel=1e-3)
    assert run.curve("direct_wave.exceedance").at(expected) == pytest.approx(1e-8, rel=0.05)
    assert run.curve("direct_wave.share_by_sea_state", subject="9").y.sum() == pytest.approx(1)


@pytest.mark.parametrize(
    ("block", "hogging", "sagging"), [(0.81, 153.9 / 160, 166.1 / 160), (0.5, 114 / 128.5, 143 / 128.5)]
)
def test_design_moments(tanker, block, hogging, sagging):
    """2.3.4 by hand; a block coefficient of 0.5 counts as 0.6. M is a half at 0.2L."""
    run = run_step("direct_wave", tanker(block_coefficient=block))
    linear = run.value("direct_wave.long_term_moment")
    assert run.curve("direct_wave.moment_hog").at([0, 160, 320]) == pytest.approx([0, hogging * linear, 0])
    assert run.curve("direct_wave.moment_sag").at(64) == pytest.approx(-0.5 * sagging * linear)


@pytest.mark.parametrize(("length", "factor"), [(320, 1.3348), (310, 1.3312), (345, 1.33935)])
def test_the_shear_correction_is_the_tables(tanker, length, factor):
    run = run_step("direct_wave", tanker(length=length))
    assert run.value("direct_wave.shear_correction") == pytest.approx(factor)
    assert ("jumps" in notes(run)) == (length == 345)


def test_design_shear_is_from_amidships_and_nowhere_below_the_computed_one(tanker):
    """The shear is a hundredth of the midship moment at the quarter lengths, and 0.7 of that amidships."""
    rows = [
        f"{f:.2f},{h},{x},{moment(f, h) * (1.7 - share):.1f},{moment(f, h) * share / 100:.3f}\n"
        for f in FREQUENCIES
        for h in HEADINGS
        for x, share in ((80, 1), (160, 0.7), (240, 1))
    ]
    run = run_step("direct_wave", tanker("frequency,heading,x,moment,shear\n" + "".join(rows)))
    greatest = run.value("direct_wave.long_term_moment") / 100
    assert run.value("direct_wave.long_term_shear_amidships") == pytest.approx(0.7 * greatest, rel=1e-4)
    positive, negative = (run.curve(f"direct_wave.shear_{sign}") for sign in ("positive", "negative"))
    # Cs is 1.3348. F1 is 0.7 amidships and 1 from 0.7L to 0.85L; F2 is 0.92 from 0.2L to 0.3L.
    by_clause = 1.3348 * 0.7 * greatest
    assert run.value("direct_wave.design_shear") == pytest.approx(by_clause, rel=1e-4)
    assert positive.at([160, 240, 272]) == pytest.approx([0.7 * greatest, greatest, by_clause], rel=1e-4)
    assert negative.at([64, 80]) == pytest.approx([-0.92 * by_clause, -greatest], rel=1e-4)


def test_without_shears_the_formulas_stand(tanker):
    run = run_step("direct_wave", tanker())
    direct, formula = (run.output(step).envelope for step in ("direct_wave", "rule_wave"))
    assert direct.shear_max == pytest.approx(formula.shear_max)
    assert direct.shear_min == pytest.approx(formula.shear_min)
    assert "at least the formula's" in notes(run)


@pytest.mark.parametrize(
    "headings",
    [range(0, 360, 15), range(0, 361, 15), range(-180, 181, 15), range(180, 361, 15), range(0, 181, 30)],
)
def test_any_convention_of_headings_gives_the_same(tanker, headings):
    usual = run_step("direct_wave", tanker()).value("direct_wave.long_term_moment")
    other = run_step("direct_wave", tanker(table(headings=headings))).value("direct_wave.long_term_moment")
    assert other == pytest.approx(usual, rel=0.003)


@pytest.mark.parametrize(
    ("raos", "message"),
    [
        (table(frequencies=FREQUENCIES[25:]), "lacks frequencies with much wave energy: 0.6 to 2"),
        (table(frequencies=FREQUENCIES[:20]), "lacks frequencies with much wave energy: 0.1 to 0.48"),
        (table(frequencies=np.delete(FREQUENCIES, range(12, 24))), "between 0.32 and 0.58"),
        (table(frequencies=FREQUENCIES[:50], response=lambda f, h: 1e6 * f**2), "still large"),
        (table(frequencies=[0.5]), "lacks frequencies with much wave energy"),
        (table(headings=[180]), "lacks the headings"),
        (table(headings=range(90, 181, 15)), "lacks the headings"),
        (table(headings=[0, 90, 180]), "lacks the headings after 0°"),
        (table(response=lambda f, h: 0), "every moment is zero"),
        (table() + "0.5,7,-1\n", "line 1250: the moment is an amplitude"),
        (table() + "0.5,7,nan\n", "line 1250"),
        (table() + "0.1,0,1\n", "line 1250: repeats line 2"),
        (table() + "0.1,7,1\n", "no row for 0.12 rad/s at the heading 7°"),
        (table() + "0,7,1\n", "frequency must be positive"),
        ("frequency,heading,moment\n", "no rows"),
    ],
    ids=lambda text: text if len(text) < 50 and "\n" not in text else "",
)
def test_an_unsound_table_of_responses_is_refused(tanker, raos, message):
    with pytest.raises(InputError, match=message) as refusal:
        run_step("direct_wave", tanker(raos))
    assert "raos.csv" in str(refusal.value)


@pytest.mark.parametrize(
    ("scatter", "message"),
    [
        (SEAS.replace("4", "-4"), "line 3: the cell under 8 s is negative"),
        ("Hs/Tz,8,11\n3,0,0\n", "no sea state"),
        (SEAS.replace("Hs/Tz", "Hs"), "must name the rows and then the columns"),
        (SEAS.replace("Hs/Tz", "Tz/Hs"), "must name the rows and then the columns"),
        (SEAS.replace("11", "long"), "'long' is not a period"),
        (SEAS.replace("\n3", "\n0"), "wave height must be above 0"),
        (SEAS.replace("\n3", "\n9"), "height is given twice"),
    ],
)
def test_an_unsound_scatter_diagram_is_refused(tanker, scatter, message):
    with pytest.raises(InputError, match=message) as refusal:
        run_step("direct_wave", tanker(scatter=scatter))
    assert "scatter.csv" in str(refusal.value)


def test_a_scatter_diagrams_period_is_the_one_it_names(tanker):
    """For the P-M spectrum Tp = 1.4077·Tz."""
    by_tz, by_tp = (
        run_step("direct_wave", tanker(scatter=seas)).value("direct_wave.long_term_moment")
        for seas in (SEAS, SEAS.replace("Tz,8,11", "Tp,11.262,15.485"))
    )
    assert by_tp == pytest.approx(by_tz, rel=1e-4)


@pytest.mark.parametrize("corner", ["Hs_m/Tz_s", "Hs (m) / Tz (s)", "HS\\TZ"])
def test_a_scatter_diagrams_first_cell_may_carry_units(tanker, corner):
    plain, other = (
        run_step("direct_wave", tanker(scatter=SEAS.replace("Hs/Tz", each))) for each in ("Hs/Tz", corner)
    )
    assert other.value("direct_wave.long_term_moment") == plain.value("direct_wave.long_term_moment")


def test_a_unit_in_a_heading_is_converted(tanker):
    usual = run_step("direct_wave", tanker()).value("direct_wave.long_term_moment")
    in_newtons = table(response=lambda f, h: 1000 * moment(f, h)).replace("moment", "moment (N·m/m)")
    assert run_step("direct_wave", tanker(in_newtons)).value("direct_wave.long_term_moment") == pytest.approx(
        usual
    )


def test_responses_in_the_wrong_unit_do_not_pass(tanker):
    run = run_step("direct_wave", tanker(table(response=lambda f, h: moment(f, h) / 1000)))
    assert run.check("direct_wave.responses").status == "not_assessed"


@pytest.mark.parametrize(
    "particulars",
    [{"depth": 18, "draught": 12}, {"length": 500, "depth": 29.4}, {"length": 510, "depth": 40}],
)
def test_a_ship_outside_the_range_does_not_pass(tanker, particulars):
    run = run_step("direct_wave", tanker(**particulars))
    check = run.check("direct_wave.assessed")
    assert (check.status, check.required) == ("not_assessed", True)
    assert "GD05 2.3.1" in check.reason
    assert "L/D ≤ 17" in check.reason


def test_the_formula_drives_the_checks_unless_the_ship_file_says_otherwise(tanker):
    assert hullcheck.check(tanker()).output("wave_loads").source == "rule_wave"
    assert (
        hullcheck.check(tanker(use={"wave_loads": "direct_wave"})).output("wave_loads").source
        == "direct_wave"
    )


def test_revision_2_has_milder_seas_and_says_what_it_assumes(tanker):
    first, second = (run_step("direct_wave", tanker(), name) for name in (None, "ccs-gd05-2003-rec34-rev2"))
    ratio = second.value("direct_wave.long_term_moment") / first.value("direct_wave.long_term_moment")
    assert 0.7 < ratio < 0.95
    assert "are assumed" in notes(second)
    assert "are assumed" not in notes(first)

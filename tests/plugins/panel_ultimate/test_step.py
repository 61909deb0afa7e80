import numpy as np
import pytest
from pytest import approx

from hullcheck import Step, Text
from hullcheck.panels import CapacityProvider
from hullcheck.report import Plot
from hullcheck.testing import assert_conforms, barge, inline_plugin, run_step, tanker
from hullcheck_panel_ultimate._validation import PROBLEMS

STEP = "panel_ultimate"


def interaction(run):
    return run.check(f"{STEP}.interaction", None, "p")


def value(run, name):
    return run.value(f"{STEP}.{name}", None, "p")


def with_providers(ship, *answers):
    """Each answer is a function of the panels, and becomes an outside plugin's step."""
    steps = [Step(f"mine_{number}", returning(answer), "Mine") for number, answer in enumerate(answers)]
    role = f"[use]\npanel_capacities = {[step.name for step in steps]}"
    return run_step(STEP, ship, plugins=[inline_plugin(providers=steps)], rules=role)


def returning(answer):
    return lambda: CapacityProvider("my method", answer)


def test_conforms():
    assert_conforms(STEP, tanker())


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem.title)
def test_reference_problems(problem):
    assert {comparison.holds for comparison in problem.solve()} == {True}


def test_the_users_capacities_come_first_each_by_itself(ship_of):
    run = run_step(STEP, ship_of(compression_x=100, ultimate_x=125))
    assert interaction(run).utilisation == approx(0.8)
    assert run.output(STEP).findings[0].sources == ("the ship file", "UR S35, plate")
    assert not interaction(run).required


def test_a_capacity_above_yield_cannot_pass(ship_of):
    assert interaction(run_step(STEP, ship_of(compression_x=100, ultimate_x=2000))).status == "not_assessed"


def test_the_larger_edge_stress_counts(ship_of):
    run = run_step(STEP, ship_of(compression_x=(-50, 100), ultimate_x=125))
    assert interaction(run).utilisation == approx(0.8)


def test_corrosion_thins_every_part_and_keeps_the_forces(ship_of):
    run = run_step(STEP, ship_of("FB150x12", compression_x=100, compression_y=20, thickness_deduction=2))
    assert value(run, "compression_x") == approx(100 * (850 * 11 + 150 * 12) / (850 * 9 + 150 * 10))
    assert value(run, "compression_y") == approx(20 * 11 / 9)


@pytest.mark.parametrize(("settings", "net"), [(None, 10), ({"thickness_deduction": 0.5}, 10.5)])
def test_the_deduction_is_the_settings_or_else_table_9_1_1(ship_of, settings, net):
    assert value(run_step(STEP, ship_of(thickness_deduction=None, settings=settings)), "net_thickness") == net


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"stiffener": "FB300x10"}, "too slender"),
        ({"length": 800}, "longer side"),
        ({"thickness_deduction": 9}, "is not less than"),
    ],
)
def test_a_panel_outside_s35_cannot_pass(ship_of, changes, reason):
    check = interaction(run_step(STEP, ship_of(compression_x=1, **changes)))
    assert check.status == "not_assessed"
    assert reason in check.reason


@pytest.mark.parametrize("pressure", [400, -400])
def test_a_panel_that_fails_under_pressure_alone_fails_with_no_compression(ship_of, pressure):
    run = run_step(STEP, ship_of(pressure=pressure))
    assert interaction(run).status == run.check(f"{STEP}.pressure", None, "p").status == "fail"
    assert "pressure alone" in interaction(run).reason
    assert list(run.tables[f"{STEP}.panels_1"].columns["status"]) == ["fail"]


def test_the_users_capacities_do_not_hide_a_failure_under_pressure(ship_of):
    run = run_step(STEP, ship_of(pressure=400, ultimate_x=100, ultimate_y=50))
    assert run.check(f"{STEP}.pressure", None, "p").status == "fail"
    assert list(run.tables[f"{STEP}.panels_1"].columns["status"]) == ["fail"]


def test_pressure_on_the_stiffeners_side_weakens_more(ship_of):
    plate_side, stiffener_side = (run_step(STEP, ship_of(pressure=pressure)) for pressure in (150, -150))
    unpressed = value(plate_side, "ultimate_x_without_pressure")
    assert value(stiffener_side, "ultimate_x") < value(plate_side, "ultimate_x") <= unpressed


def test_a_panel_that_its_pressure_has_weakened_fails_at_its_collapse_load(ship_of):
    """CalculiX has P1A1 collapse at 105.6 N/mm² under this pressure, where UR S35 allows 170."""
    assert interaction(run_step(STEP, ship_of(pressure=224, compression_x=106))).status == "fail"
    own = ship_of(pressure=224, compression_x=106, ultimate_x=180)
    assert interaction(run_step(STEP, own)).utilisation == approx(106 / 180)


def test_the_model_factor_leaves_the_ultimate_strengths_as_their_source_gives_them(ship_of):
    """A published analysis has this panel collapse at 209 N/mm², and UR S35 at 246."""
    sizes = {"length": 4750, "breadth": 950, "thickness": 18.5}
    run = run_step(STEP, ship_of("T465x12+100x12", compression_x=1.02 * 209, **sizes))
    assert value(run, "ultimate_x") == approx(246, abs=0.5)
    capacity = value(run, "ultimate_x") * value(run, "model_factor_x")
    assert interaction(run).utilisation == approx(1.02 * 209 / capacity)
    assert 0.75 * 209 < capacity < 230


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"length": 8500}, "more slender"),
        ({"thickness": 6}, "more slender"),
        ({"length": 5000, "pressure": 40}, "bends"),
    ],
)
def test_a_panel_outside_the_calibration_cannot_pass(ship_of, changes, reason):
    check = interaction(run_step(STEP, ship_of(compression_x=2, **changes)))
    assert (check.status, reason in check.reason) == ("not_assessed", True)


def test_an_edition_can_still_ask_for_a_margin_under_pressure(ship_of):
    ship = ship_of("L383x12+100x17", pressure=200, compression_x=80)
    assert interaction(run_step(STEP, ship)).status == "pass"
    assert "pressure_loss" in interaction(run_step(STEP, ship, rules=f"[{STEP}]\npressure_loss = 0.9")).reason


@pytest.mark.parametrize("given", [{}, {"ultimate_x": 300, "ultimate_y": 200}])
@pytest.mark.parametrize(("x", "y"), [(200, -180), (-250, 110), (-330, -330)])
def test_tension_counts_in_the_rules_own_usage(ship_of, x, y, given):
    """UR S35 5.2.2.1 with B = 1, e0 = 2 and no reduction is von Mises' criterion."""
    run = run_step(STEP, ship_of("L383x12+100x17", thickness=22, compression_x=x, compression_y=y, **given))
    expected = approx(np.sqrt(x**2 - x * y + y**2) / 313.6)
    assert (value(run, "usage_s35"), interaction(run).utilisation) == (expected, expected)
    assert (interaction(run).status, interaction(run).clause) == ("fail", "IACS UR S35 5.2")


def test_the_rules_usage_in_compression_does_not_overrule_a_given_capacity(ship_of):
    run = run_step(STEP, ship_of(compression_x=200, ultimate_x=250))
    assert value(run, "usage_s35") > 1
    assert interaction(run).utilisation == approx(0.8)


@pytest.mark.parametrize("key", ["compression_x", "compression_y"])
def test_a_varying_stress_lies_between_its_mean_and_its_peak(ship_of, key):
    def usage(stress, **more):
        return interaction(run_step(STEP, ship_of("L383x12+100x17", **{key: stress}, **more))).utilisation

    varying = usage((60, 0))
    assert usage(30) < varying < 0.95 * usage(60)
    assert usage((0, 60)) == varying
    assert usage((60, 0), ultimate_x=100, ultimate_y=100) == approx(0.6)


@pytest.mark.parametrize(
    ("stop", "status"),
    [
        ((100, 0), "not_assessed"),
        ((125, 0), "pass"),
        ((0, 10), "pass"),
        ((0, 0), "not_assessed"),
        ((50, 10), "not_assessed"),
        ((np.nan, np.nan), "pass"),
    ],
)
def test_a_panel_cannot_pass_beyond_the_load_at_which_its_analysis_stopped(ship_of, stop, status):
    def stopped():
        return CapacityProvider("my method", lambda panels: (np.nan, np.nan), stops=lambda panels: [stop])

    plugins, role = [inline_plugin(providers=[stopped])], "[use]\npanel_capacities = ['stopped']"
    assert (
        interaction(run_step(STEP, ship_of(compression_x=120), plugins=plugins, rules=role)).status == status
    )


def test_the_refit_decides_on_request_and_only_within_its_range(ship_of):
    """CalculiX has P1A2 collapse at these stresses, with these capacities, under 224 kN/m²."""
    loads = {"compression_x": 164.5, "compression_y": 65.8, "ultimate_x": 193.4, "ultimate_y": 76.9}

    def check(pressure, exponents):
        ship = ship_of("L383x12+100x17", {"exponents": exponents}, pressure=pressure, **loads)
        return interaction(run_step(STEP, ship))

    assert check(224, "refit").utilisation == approx(1, abs=0.03)
    assert check(224, "refit").clause == "hullcheck refit"
    assert check(224, "paper").utilisation == approx(164.5 / 193.4 + 65.8 / 76.9)
    for pressure in (50, 300, -224):
        assert check(pressure, "refit").utilisation == check(pressure, "paper").utilisation


def test_sniped_stiffeners_are_weaker(ship_of):
    sniped = run_step(STEP, ship_of(settings={"sniped": ["bottom"]}))
    assert value(sniped, "ultimate_x") < 0.9 * value(run_step(STEP, ship_of()), "ultimate_x")


@pytest.mark.parametrize(("shear", "warned"), [(30, False), (-40, True)])
def test_significant_shear_is_warned_of(ship_of, shear, warned):
    notes = run_step(STEP, ship_of(shear=shear)).notes
    assert any(note.kind == "warning" and note.step == STEP for note in notes) == warned


def test_a_ship_with_no_stiffened_panel_is_told_what_to_add(ship_of):
    for ship in (ship_of(stiffener=None), barge()):
        assert "`stiffener`" in run_step(STEP, ship).check(f"{STEP}.assessed").reason


def test_an_outside_provider_replaces_s35_where_it_answers(ship_of):
    run = with_providers(ship_of(compression_x=100), lambda panels: (125, np.nan))
    assert interaction(run).utilisation == approx(0.8)
    assert run.output(STEP).findings[0].sources == ("my method", "UR S35, plate")


@pytest.mark.parametrize("strengths", [(125, 200), (200, 125)])
def test_of_two_providers_the_lesser_counts(ship_of, strengths):
    answers = [lambda panels, each=each: (each, 50) for each in strengths]
    assert value(with_providers(ship_of(), *answers), "ultimate_x") == 125


def test_a_provider_gains_nothing_from_pressure(ship_of):
    run = with_providers(ship_of(pressure=50), lambda panels: (125 + panels.pressure, 60 - panels.pressure))
    assert (value(run, "ultimate_x"), value(run, "ultimate_y")) == (125, 10)


@pytest.mark.parametrize("answer", [np.inf, -5])
def test_a_providers_impossible_answer_is_not_used(ship_of, answer):
    run = with_providers(ship_of(), lambda panels: (answer, answer))
    assert value(run, "ultimate_x") == value(run_step(STEP, ship_of()), "ultimate_x")


def test_a_providers_zero_is_a_failure(ship_of):
    assert interaction(with_providers(ship_of(pressure=10), lambda panels: (0, 0))).status == "fail"


def test_providers_can_be_turned_off(ship_of):
    run = with_providers(ship_of(settings={"providers": False}), lambda panels: (125, 50))
    assert "S35" in run.output(STEP).findings[0].sources[0]


@pytest.mark.parametrize(
    ("changes", "better"),
    [
        ({"compression_y": 50}, "A thicker plate"),
        ({"compression_x": 100, "thickness": 22, "length": 4000}, "A larger stiffener"),
        ({"pressure": 300, "thickness": 22}, "A larger stiffener"),
    ],
)
def test_what_gains_more_for_its_weight(ship_of, changes, better):
    """The paper's first conclusion: plate for transverse strength, stiffener for length and pressure."""
    assert run_step(STEP, ship_of(**changes)).output(STEP).findings[0].advice == better


def test_the_report_draws_the_deciding_curve_and_says_why(ship_of):
    loads = {"compression_x": 100, "compression_y": 30, "ultimate_x": 200, "ultimate_y": 80}
    run = run_step(STEP, ship_of("L383x12+100x17", pressure=224, **loads))
    (finding,) = run.output(STEP).findings
    assert "b = -0.828" in finding.decision
    assert finding.closure.value == approx(1)
    blocks = next(chapter for chapter in run.chapters() if chapter.name == STEP).blocks
    lines = {line.label: line for line in next(b for b in blocks if isinstance(b, Plot)).charts[0].lines}
    deciding = lines["Straight line (governs)"]
    assert deciding.x / 200 + deciding.y / 80 == approx(1)
    assert (lines["Load"].x, lines["Load"].y) == ([100], [30])
    assert isinstance(finding.decision, Text)
    assert "直线" in run.translator("zh")(finding.decision)

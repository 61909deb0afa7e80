"""Expected values here follow from the documented contract of verdicts."""

import math
import re

import pytest
from attrs import evolve
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from hullcheck import InputError, MissingInput, MissingTool, OutOfRange, ReportSection, Step, check
from hullcheck.testing import barge

LABELS = {"title": "Check", "clause": "1"}


def checking(demand, capacity=1.0, name="strength", **options):
    return Step(name, lambda out: out.check("it", demand, capacity, "kN", **LABELS, **options), name)


def raising(error, name="broken"):
    def function(out):
        out.value("early", 1.0, "", **LABELS)
        out.check("early", 0.5, 1.0, "", **LABELS)
        raise error

    return Step(name, function, name)


@pytest.mark.parametrize(
    ("demand", "capacity", "verdict"),
    [
        (1.0, 1.0, "pass"),
        (0.0, 1.0, "pass"),
        (math.nextafter(1.0, 2.0), 1.0, "fail"),
        (math.nan, 1.0, "incomplete"),
        (1.0, math.inf, "incomplete"),
        (-5.0, 1.0, "incomplete"),
        (1.0, -1.0, "incomplete"),
        (0.0, 0.0, "incomplete"),
    ],
)
def test_one_check_decides(run_only, demand, capacity, verdict):
    assert run_only([], [checking(demand, capacity)]).verdict == verdict


@settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(), st.floats())
def test_a_pass_always_has_a_sound_demand_within_a_sound_capacity(run_only, demand, capacity):
    passed = run_only([], [checking(demand, capacity)]).verdict == "pass"
    assert passed == (0 <= demand <= capacity < math.inf and capacity > 0)


def test_a_doubt_may_fail_but_not_pass(run_only):
    assert run_only([], [checking(0.5, doubt="Out of range.")]).verdict == "incomplete"
    assert run_only([], [checking(1.5, doubt="Out of range.")]).verdict == "fail"


def test_advisory_checks_do_not_sway_the_verdict_and_cannot_make_a_pass(run_only):
    assert run_only([], [checking(0.5), checking(2.0, name="extra")], advisory=["extra"]).verdict == "pass"
    assert run_only([], [checking(0.5)], advisory=["strength"]).verdict == "incomplete"


def test_a_criterion_that_checks_nothing_does_not_pass(run_only):
    run = run_only([], [checking(0.5), Step("idle", lambda: None, "Idle")])
    assert (run.verdict, run.check("idle.assessed").reason) == ("incomplete", "It made no check.")


def test_a_crash_is_named_voids_its_results_and_stops_nothing_else(run_only):
    run = run_only([], [raising(ZeroDivisionError("oops")), checking(0.5)])
    assert run.verdict == "incomplete"
    assert run.check("broken.early").status == "not_assessed"
    assert re.fullmatch(
        r"The plugin `inline` crashed: ZeroDivisionError: oops, in test_verdict.py line \d+",
        run.check("broken.assessed").reason,
    )
    assert not run.values
    assert run.check("strength.it").status == "pass"


def test_a_plugin_that_exits_has_crashed(run_only):
    assert run_only([], [raising(SystemExit(0)), checking(0.5)]).verdict == "incomplete"


@pytest.mark.parametrize(
    ("error", "verdict"),
    [
        (MissingInput("Add it."), "pass"),
        (OutOfRange("Too long."), "incomplete"),
        (MissingTool("Get it."), "incomplete"),
    ],
)
def test_a_provider_that_nothing_needs_holds_a_pass_back_unless_it_is_skipped(run_only, error, verdict):
    assert run_only([raising(error)], [checking(0.5)]).verdict == verdict


def test_a_criterion_says_what_its_provider_lacks(run_only):
    def strength(broken): ...

    run = run_only([raising(MissingInput("Add a hull."))], [strength])
    assert run.check("strength.assessed").reason == "It needs `broken`: Add a hull."


def test_an_advisory_provider_that_crashes_holds_back_a_required_user(run_only):
    def strength(out, broken=None):
        out.check("it", 0.5, 1.0, "", **LABELS)

    crashing = raising(KeyError("x"))
    assert run_only([crashing], [strength], advisory=["broken"]).verdict == "incomplete"
    assert run_only([crashing], [checking(0.5)], advisory=["broken"]).verdict == "pass"


def test_a_value_that_is_not_finite_holds_a_pass_back(run_only):
    def load(out):
        out.value("it", math.nan, "kN", **LABELS)

    run = run_only([load], [checking(0.5)])
    assert run.verdict == "incomplete"
    assert math.isnan(run.value("load.it"))


@pytest.mark.parametrize(
    "record",
    [
        lambda out: out.curve("it", [1, 0], [0, 0], "kN", **LABELS),
        lambda out: out.curve("it", [0, 1], [0, math.inf], "kN", **LABELS),
        lambda out: [out.check("it", 0, 1, "", **LABELS) for _ in range(2)],
    ],
)
def test_a_result_that_breaks_the_contract_is_a_crash(run_only, record):
    assert run_only([], [Step("strength", record, "Strength")]).steps[0].status == "crashed"


def test_wrong_input_found_by_a_step_refuses_the_run(run_only):
    with pytest.raises(InputError, match="tank: leaks"):
        run_only([raising(InputError("leaks", place="tank"))])


def test_a_ship_outside_the_scope_or_of_unknown_size_never_passes(tmp_path):
    edition = tmp_path / "narrow.toml"
    edition.write_text(
        'format = 1\nextends = "classical"\n[scope]\nlength_breadth = [7, 9]\ntypes = ["naval"]'
    )
    ship = barge()
    run = check(evolve(ship, particulars=evolve(ship.particulars, type="container")), edition)
    assert run.verdict == "incomplete"
    assert run.check("edition.scope", None, "L/B").reason.startswith("L/B is 6.25, outside")
    assert "container" in run.check("edition.scope", None, "type").reason
    run = check(evolve(ship, particulars=evolve(ship.particulars, breadth=None)), edition)
    assert run.check("edition.scope", None, "L/B").reason == "Add `breadth` to [ship]."


def test_each_clause_gets_its_status(run_only):
    def absent():
        raise MissingInput("Add it.")

    toml = """[clauses]
    "1.10" = { title = "", by = ["good"] }
    "1.2" = { title = "", by = ["bad.it"] }
    "2" = { title = "", by = ["absent"] }
    "3" = { title = "", by = ["absent"], optional = true }
    "4" = { title = "", by = ["good.other"] }
    "5" = { title = "" }
    """
    run = run_only([absent], [checking(0.5, name="good"), checking(2, name="bad")], toml=toml)
    assert [(clause.number, clause.status) for clause in run.clauses] == [
        ("1.2", "failed"),
        ("1.10", "passed"),
        ("2", "not_assessed"),
        ("3", "not_applicable"),
        ("4", "not_assessed"),
        ("5", "not_covered"),
    ]


def test_an_optional_clause_is_not_assessed_while_a_criterion_waits_for_its_provider(run_only):
    def strength(broken): ...

    toml = 'clauses = { "1" = { title = "", by = ["broken"], optional = true } }'
    (clause,) = run_only([raising(MissingInput("Add it."))], [strength], toml=toml).clauses
    assert clause.status == "not_assessed"


def test_a_step_gets_a_plain_section_and_a_crashing_section_is_named(run_only):
    def broken():
        raise KeyError("gone")

    run = run_only([], [checking(0.5)], sections=[ReportSection("extra", broken, "Extra")])
    chapters = {chapter.name: chapter for chapter in run.chapters()}
    assert chapters["strength"].blocks[0].checks == [run.check("strength.it")]
    assert "`inline` crashed: KeyError" in chapters["extra"].failure


def test_a_clause_is_passed_only_if_a_required_check_rests_on_it(run_only):
    def giving(name):
        return Step(name, lambda out: out.value("it", 1.0, "", title="It", clause="1") and 1, name)

    def strength(used, out):
        out.check("it", 0.5, 1, "", title="It", clause="1")

    toml = """use.role = "used"
    [clauses]
    "1" = { title = "", by = ["used"] }
    "2" = { title = "", by = ["idle"] }
    "3" = { title = "", by = ["extra"] }
    "4" = { title = "", by = ["used"], advice = true }
    "5" = { title = "", by = ["used"], used_if = { "use.role" = "idle" } }
    "6" = { title = "", by = ["used"], used_if = { "use.role" = "used" } }
    """
    criteria = [strength, checking(0.5, name="extra")]
    run = run_only([giving("used"), giving("idle")], criteria, advisory=["extra"], toml=toml)
    statuses = [clause.status for clause in run.clauses]
    assert statuses == ["passed", "not_used", "not_used", "advice", "not_used", "passed"]

"""An edition borrows a step from another edition."""

import pytest
from attrs import frozen
from pytest import approx

from hullcheck import InputError, check, key
from hullcheck.testing import barge, inline_plugin, tanker

S11_WITH_PRESSURES = """
extends = "iacs-ur-s11"

[borrow]
design_loads = "ccs-gd05-2003"
local_strength = "ccs-gd05-2003"
"""
PRESSURES = 'borrow.design_loads = "ccs-gd05-2003"\n'


@pytest.fixture
def edition(tmp_path):
    def write(text, name="own.toml"):
        (tmp_path / name).write_text(f"format = 1\n{text}", "utf-8")
        return tmp_path / name

    return write


def utilisations(run, step):
    return {(each.id, each.case, each.subject): each.utilisation for each in run.checks if each.step == step}


def test_s11_gains_design_pressures_and_local_strength(edition):
    run, s11 = check(tanker(), edition(S11_WITH_PRESSURES)), check(tanker(), "iacs-ur-s11")
    assert {*run.edition.steps} == {*s11.edition.steps, "design_loads", "local_strength"}
    assert [(each.key, each.value) for each in run.departures if each.key not in run.eased] == [
        ("borrow.design_loads", "ccs-gd05-2003"),
        ("borrow.local_strength", "ccs-gd05-2003"),
    ]
    # GD05 4.2.1 by hand: 10·d + 1.5·C, with C = 10.75 − 1.8^1.5 for L = 120 m.
    assert run.value("design_loads.sea_pressure", "method 1", "baseline") == approx(76 + 1.5 * 8.335047)
    gd05 = check(
        tanker(), edition('extends = "ccs-gd05-2003"\nsteps.direct_wave = "off"'), only=["local_strength"]
    )
    assert utilisations(run, "local_strength") == approx(utilisations(gd05, "local_strength"))
    assert utilisations(run, "local_strength")
    assert utilisations(run, "hull_girder") == utilisations(s11, "hull_girder")

    statuses = {each.number: each.status for each in run.clauses}
    assert statuses["ccs-gd05-2003 4.2.1"] == "passed" and "ccs-gd05-2003 2.3.1" not in statuses
    modes = {*run.edition.rules["coverage"].modes} - {*s11.edition.rules["coverage"].modes}
    assert modes == {"plate_pressure", "stiffener_pressure"}
    assert [each.status for each in run.checks if each.id == "coverage.members"] == ["pass"]
    assert "design_loads.toml" in run.provenance.edition


def test_a_borrowed_constant_can_be_changed_and_that_is_a_departure(edition):
    own = edition(f'extends = "iacs-ur-s11"\n{PRESSURES}design_loads.cargo.head = 1.0')
    run = check(barge(), own, only=["design_loads"])
    assert run.value("design_loads.cargo_pressure", subject="cargo") == approx(0.9 * 9.81 * (18 + 1))
    assert [(each.key, each.replaces) for each in run.departures if each.key.startswith("design_loads")] == [
        ("design_loads.cargo.head", 2.5)
    ]


def test_the_departures_of_the_lender_stay_on_record(edition):
    edition('extends = "ccs-gd05-2003"\ndesign_loads.cargo.head = 0.0', "lender.toml")
    run = check(
        barge(), edition('extends = "classical"\nborrow.design_loads = "lender.toml"'), only=["rule_wave"]
    )
    assert ("design_loads.cargo.head", 0) in [(each.key, each.value) for each in run.departures]
    assert {path.name for path in run.edition.own_files} == {"own.toml", "lender.toml"}


def test_a_step_that_the_edition_has_keeps_its_standing_and_shows_what_changed(edition):
    edition('extends = "classical-1962"\nsteps.static_wave = "advisory"', "lender.toml")
    run = check(
        barge(), edition('extends = "classical"\nborrow.static_wave = "lender.toml"'), only=["static_wave"]
    )
    assert run.value("static_wave.height") == 6  # The standard of 1962, for L = 200 m.
    assert run.edition.steps["static_wave"] == "required"
    assert [each.replaces for each in run.departures if each.key == "static_wave.standard"] == ["1958"]


def test_the_implementation_comes_with_the_step(edition):
    run = check(
        barge(), edition('extends = "classical"\nborrow.rule_wave = "iacs-ur-s11a"'), only=["still_water"]
    )
    assert run.edition.implementation["rule_wave"] == "s11a"
    assert run.edition.use["wave_loads"] == "static_wave"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('borrow.design_load = "ccs-gd05-2003"', "borrow.design_load: .*did you mean 'design_loads'"),
        ('borrow.design_loads = "ccs-gd5-2003"', "borrow.design_loads: there is no edition"),
        ('borrow.design_loads = "classical"', "'classical' has no step 'design_loads'"),
        ('borrow.design_loads = "own.toml"', "borrow.design_loads: is circular"),
        ('borrow = ["design_loads"]', "borrow: must give an edition for each step"),
        ('borrow.local_strength = "ccs-gd05-2003"', "'local_strength' needs 'design_loads'"),
    ],
)
def test_a_wrong_entry_is_refused(edition, text, message):
    with pytest.raises(InputError, match=message):
        check(barge(), edition(f'extends = "iacs-ur-s11"\n{text}'))


@frozen(kw_only=True)
class Limit:
    limit: float = key("A limit.")


def test_a_step_of_release_0_1_may_be_named_borrow(edition):
    def borrow(rules: Limit):
        return rules.limit

    own = edition('extends = "classical"\nsteps.borrow = "required"\nborrow.limit = 3')
    assert (
        check(barge(), own, only=["borrow"], plugins=[inline_plugin(providers=[borrow])]).output("borrow")
        == 3
    )

"""`design_loads` is also a role, which an outside provider can fill."""

import numpy as np
import pytest
from attrs import evolve
from pytest import approx

from hullcheck import MissingInput, Step, check
from hullcheck.pressures import DesignPressures
from hullcheck.testing import assert_conforms, barge, inline_plugin, run_step, tanker

BORROWED = 'borrow = { design_loads = "ccs-gd05-2003", local_strength = "ccs-gd05-2003" }\n'
IN_THE_ROLE = 'use.design_loads = "mine"\n'
SOUND = DesignPressures(
    method="static",
    sea=lambda x, y, z, draught, loading: 10 * np.maximum(draught - z, 0),
    deck=lambda x, draught, loading: np.zeros_like(x),
    liquid=lambda density, top, z: 9.81 * density * np.maximum(top - z, 0),
    tank=lambda x, y, z: np.zeros_like(z),
)


def scaled(at_sea=1.0, harbour=1.0, liquid=1.0):
    """A provider that starts from the built-in pressures."""

    def mine(design_loads):
        def sea(x, y, z, draught, loading):
            return (harbour if loading == "harbour" else at_sea) * design_loads.sea(x, y, z, draught, loading)

        return evolve(
            design_loads, method="mine", sea=sea, liquid=lambda *each: liquid * design_loads.liquid(*each)
        )

    return mine


@pytest.fixture
def run(tmp_path):
    def run(provider, ship=None, toml="", **options):
        edition = tmp_path / "own.toml"
        edition.write_text(f'format = 1\nextends = "iacs-ur-s11"\nsteps.mine = "required"\n{BORROWED}{toml}')
        plugin = inline_plugin(
            providers=[Step("mine", provider, "Mine")], criteria=options.pop("criteria", ())
        )
        return check(ship or tanker(use={"design_loads": "mine"}), edition, plugins=[plugin], **options)

    return run


def gaps(run):
    return {each.subject for each in run.checks if each.id == "coverage.loads" and each.status != "pass"}


def test_the_checks_and_a_plugin_of_release_0_1_get_the_providers_pressures(run):
    def old(design_loads, out):
        out.check("keel", design_loads.sea(60, 0, 0, 7.6, "full"), 1000, "kN/m²", title="Keel", clause="1")

    own, raised = (
        run(scaled(4), tanker(), f'steps.old = "required"\n{toml}', criteria=[old])
        for toml in ("", IN_THE_ROLE)
    )
    assert raised.check("old.keel").utilisation == approx(4 * own.check("old.keel").utilisation)
    before, after = (
        next(c for c in each.checks if (c.id, c.subject) == ("local_strength.stiffener", "bottom"))
        for each in (own, raised)
    )
    assert after.utilisation > 2 * before.utilisation
    assert ("use.design_loads", "mine", "design_loads") in [
        (d.key, d.value, d.replaces) for d in raised.departures
    ]
    section = next(each for each in raised.chapters() if each.name == "design_loads")
    assert "method 1" in str(section.blocks) and "mine" not in str(section.blocks)


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        ({"at_sea": 1.1, "liquid": 1.1}, set()),
        ({"at_sea": 0.9}, {"sea pressure"}),
        ({"liquid": 0.9}, {"tank pressure"}),
        ({"harbour": 1.2}, {"still-water pressure"}),
    ],
)
def test_a_ship_files_choice_is_a_departure_and_a_gap_if_it_eases_a_check(run, factors, expected):
    result = run(scaled(**factors))
    assert "use.design_loads" in result.eased
    assert gaps(result) == expected
    assert not expected or result.verdict != "pass"


def test_a_ship_files_choice_cannot_pass_without_the_editions_own_pressures(run):
    result = run(lambda: SOUND, toml="design_loads.length = [200, 500]")
    assert "sea pressure" in gaps(result)


def test_the_built_in_pressures_are_then_computed_but_not_used(run):
    assert [each.status for each in run(lambda: SOUND).clauses if each.number.endswith("4.2.1")] == [
        "not_used"
    ]


def test_a_skipped_provider_is_not_replaced_by_the_built_in_one(run):
    def mine():
        raise MissingInput("Add the model test.")

    assert "Add the model test" in run(mine, only=["local_strength"]).check("local_strength.assessed").reason


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (None, "must return DesignPressures"),
        (
            evolve(SOUND, sea=lambda x, y, z, draught, loading: 10 * (draught - z)),
            "`sea` must be finite, and never",
        ),
        (evolve(SOUND, sea=lambda *each: SOUND.sea(*each) / 1000), "pressures are in kN/m²"),
        (evolve(SOUND, sea=lambda *each: SOUND.sea(*each) * 1000), "in harbour"),
        (evolve(SOUND, deck=lambda x, draught, loading: x * np.nan), "`deck` must be finite"),
        (evolve(SOUND, deck=lambda x, draught, loading: np.zeros(2)), "one number for each point"),
        (evolve(SOUND, liquid=lambda density, top, z: 9.81 * density * z), "z runs up from the baseline"),
        (evolve(SOUND, tank=lambda x, y: 0), "TypeError"),
        (evolve(SOUND, tops={"crago": 18.0}), "did you mean 'cargo'"),
    ],
)
def test_unsound_pressures_are_blamed_on_their_provider(run, result, words):
    found = run(lambda: result, barge(use={"design_loads": "mine"}), only=["local_strength"])
    assert words in found.check("mine.assessed").reason
    assert found.check("local_strength.assessed").status == "not_assessed"


def test_unsound_pressures_do_not_conform():
    plugin = inline_plugin(providers=[Step("mine", lambda: evolve(SOUND, tops={"crago": 18.0}), "Mine")])
    with pytest.raises(AssertionError, match="crago"):
        assert_conforms("mine", barge(), "classical", plugins=[plugin])


@pytest.mark.parametrize(("length", "expected"), [(200, 9.75), (320, 10.75), (500, 9.75)])
def test_the_built_in_provider_needs_no_rule_wave(length, expected):
    # GD05 4.2.1 by hand: C is 10.75 less 1, at 100 m below 300 m and at 150 m above 350 m.
    ship = barge(particulars=evolve(barge().particulars, length=length), hull=None, conditions=())
    rules = 'steps.rule_wave = "off"\nsteps.direct_wave = "off"'
    found = run_step("design_loads", ship, "ccs-gd05-2003", rules=rules)
    assert found.value("design_loads.coefficient") == approx(expected)
    assert found.value("design_loads.sea_pressure", "method 1", "waterline") == approx(3 * expected)

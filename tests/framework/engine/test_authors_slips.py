"""Slips of a plugin's author that once passed a failing ship, or crashed far from their cause."""

import numpy as np
import pytest

from hullcheck import InputError, MissingInput, Plate, Profile, Quantity, Step, Tank, check
from hullcheck.loads import Envelope, WaveLoads
from hullcheck.testing import assert_conforms, barge, inline_plugin, run_step


def comparing(demand, capacity):
    def mine(ship, out):
        out.check(
            "gap",
            demand,
            Quantity(capacity.value * ship.length / ship.length, capacity.unit),
            title="Gap",
            clause="1",
        )

    return inline_plugin(criteria=[mine])


def test_a_demand_in_another_unit_is_converted():
    found = run_step("mine", barge(), plugins=[comparing(Quantity(0.020, "m"), Quantity(15, "mm"))]).check(
        "mine.gap"
    )
    assert (found.status, found.utilisation, found.demand.unit) == ("fail", pytest.approx(20 / 15), "mm")


def test_unlike_units_are_not_assessed_and_do_not_conform():
    plugins = [comparing(Quantity(1, "kN"), Quantity(15, "mm"))]
    assert run_step("mine", barge(), plugins=plugins).check("mine.gap").status == "not_assessed"
    with pytest.raises(AssertionError, match="measure different things"):
        assert_conforms("mine", barge(), plugins=plugins)


def waves(sagging=-1e5, points=2, **more):
    bounds = {"moment_max": 2e5, "moment_min": sagging, "shear_max": 1e3, "shear_min": -1e3}
    envelope = Envelope(
        x=np.array([0.0, 200]), **{name: np.full(points, each) for name, each in bounds.items()}
    )
    return WaveLoads(source="mine", envelope=envelope, **{"cases": {}, **more})


@pytest.fixture
def with_waves(tmp_path):
    def run(result):
        edition = 'format = 1\nextends = "iacs-ur-s11"\ntitle = "T"\n'
        edition += '[steps]\nmine = "required"\n[use]\nwave_loads = "mine"\n'
        (tmp_path / "own.toml").write_text(edition)
        return check(
            barge(),
            tmp_path / "own.toml",
            plugins=[inline_plugin(providers=[Step("mine", lambda: result, "Mine")], name="mine")],
            only=["hull_girder"],
        )

    return run


@pytest.mark.parametrize(
    ("result", "words"),
    [
        (waves(sagging=1e5), "moment_min must be negative"),
        (waves(sagging=3e5), "moment_min is above moment_max"),
        (waves(points=3), "one number for each x"),
        (waves(cases={"lodaed": waves().envelope}), "the case 'lodaed'"),
        (waves(excused=("balast",)), "the case 'balast'"),
        (waves().envelope, "must return WaveLoads, not Envelope"),
        (None, "must return WaveLoads, not NoneType"),
    ],
)
def test_unsound_wave_loads_are_blamed_on_their_step(with_waves, result, words):
    run = with_waves(result)
    blamed = run.check("mine.assessed")
    assert blamed.status == "not_assessed" and words in blamed.reason and "`mine`" in blamed.reason
    assert not [each for each in run.checks if each.id == "hull_girder.bending"]


def test_sound_wave_loads_are_used(with_waves):
    run = with_waves(waves(cases={barge().conditions[0].name: waves().envelope}))
    assert [each for each in run.checks if each.id == "hull_girder.bending"]


@pytest.mark.parametrize(
    ("result", "words"),
    [(waves(sagging=1e5), "must be negative"), (waves(cases={"lodaed": waves().envelope}), "'lodaed'")],
)
def test_unsound_wave_loads_do_not_conform(result, words):
    plugin = inline_plugin(providers=[Step("mine", lambda: result, "Mine")])
    with pytest.raises(AssertionError, match=words):
        assert_conforms("mine", barge(), "classical", plugins=[plugin])


def test_a_step_of_release_0_1_may_have_the_name_of_a_role_that_it_does_not_fill():
    def stresses(out):
        out.check("size", 1, 2, "m", title="Size", clause="1")

    run = run_step("stresses", barge(), "classical", plugins=[inline_plugin(criteria=[stresses])])
    assert run.check("stresses.size").status == "pass"


# Written as for release 0.1. On the barge, it records only `length`.
PLUGIN = """
from hullcheck import Step, hookimpl

def mine(ship, out):
    out.check("length", ship.length, 400, "m", title="Length", clause="1")
    if ship.length > 300:
        out.check("lengths", ship.length, 400, "m", title="Length", clause="1")
        for end in ("aft", "fore"):
            out.check(f"overhang_{end}", 1, 2, "m", title="Overhang", clause="1")

@hookimpl
def hullcheck_strength_criteria():
    return [Step("mine", mine, "Mine")]
"""


class TestIdsInAClause:
    @pytest.fixture
    def arguments(self, tmp_path):
        (tmp_path / "mine.py").write_text(PLUGIN)

        def of(id, key="by"):
            lists = {"by": [id.partition(".")[0]], key: [id]}
            rules = 'steps.mine = "required"\n[clauses."9.9"]\ntitle = "T"\n'
            rules += "".join(f"{name} = {ids}\n" for name, ids in lists.items())
            return {"ruleset": "iacs-ur-s11", "plugins": [tmp_path / "mine.py"], "rules": rules}

        return of

    @pytest.mark.parametrize("key", ["by", "rests_on"])
    @pytest.mark.parametrize(
        "id",
        ["mine.lenght", "mine.flexure", "mine.overhang_stern", "rule_wave.moment_hogging", "rule_wave.xyz"],
    )
    def test_a_wrong_id_is_not_assessed(self, arguments, id, key):
        run = run_step(id.partition(".")[0], barge(), **arguments(id, key))
        assert [each.status for each in run.clauses if each.number == "9.9"] == ["not_assessed"]
        assert any(f"names `{id}`, but that step has no such result" in note.text for note in run.notes)

    def test_a_wrong_id_does_not_conform(self, arguments):
        with pytest.raises(AssertionError, match=r"`mine\.flexure`.*It recorded: `length`"):
            assert_conforms("mine", barge(), **arguments("mine.flexure"))

    @pytest.mark.parametrize("id", ["mine.lengths", "mine.overhang_fore", "hull_girder.local_shear"])
    def test_an_id_that_only_other_ships_have_is_not_applicable(self, arguments, id):
        run = run_step(id.partition(".")[0], barge(), **arguments(id))
        assert [each.status for each in run.clauses if each.number == "9.9"] == ["not_applicable"]
        assert not [note for note in run.notes if id in note.text]


def test_a_check_of_the_structure_conforms():
    """The ship with no data must not keep the structure of the first ship."""

    def mine(structure, out):
        if not len(structure.panels):
            raise MissingInput("Add a [[section]].")
        out.check("thickness", 5, structure.panels.thickness.min(), "mm", title="Thickness", clause="1")

    assert_conforms("mine", barge(), "classical", plugins=[inline_plugin(criteria=[mine])])


class TestInPython:
    ENDS = {"start": (0, 0), "end": (5, 0), "thickness": 12}  # noqa: RUF012

    def test_a_plate_takes_what_the_ship_file_takes(self):
        typed = Plate(member="Bottom", yield_stress="AH32", stiffener="FB200x14", spacing=700, **self.ENDS)
        assert typed == Plate(
            member="bottom", yield_stress=315, stiffener=Profile.parse("FB200x14"), spacing=700, **self.ENDS
        )
        assert Tank(name="1", kind="压载舱", x=(0, 1), y=(0, 1), z=(0, 1), density=1.0).kind == "ballast"

    @pytest.mark.parametrize(
        ("keys", "words"),
        [
            ({"yield_stress": "AH99"}, "yield_stress: must be a yield stress"),
            ({"stiffener": "FB200", "spacing": 700}, "stiffener: 'FB200' is not a profile"),
            ({"thickness": "12"}, "thickness: must be a number"),
        ],
    )
    def test_wrong_text_is_refused_at_once(self, keys, words):
        with pytest.raises(InputError, match=words):
            Plate(**{"member": "bottom", "yield_stress": 235, **self.ENDS, **keys})

    def test_a_runs_edition_can_be_used_again_and_a_misspelt_output_is_an_error(self):
        run = check(barge(), "iacs-ur-s11", only=["rule_wave"])
        assert check(barge(), run.edition, only=["rule_wave"]).ruleset == "iacs-ur-s11"
        assert run.output("hold_model") is run.output("an_outside_step") is None
        with pytest.raises(KeyError, match="did you mean 'still_water'"):
            run.output("stil_water")

"""A `Checker` must give what a fresh `check` gives. A stale result would be a false pass."""

import copy

import attrs
import pytest
from attrs import evolve
from hypothesis import given, settings
from hypothesis import strategies as st

from hullcheck import Checker, Ship, Step, check, dump_results, hookimpl
from hullcheck._engine.needs import DeclaredStep, call
from hullcheck._engine.plugins import Registry
from hullcheck._engine.recorder import Recorded, Recorder
from hullcheck.testing import tanker

ONLY = ["hull_girder", "static_wave", "design_loads"]


@pytest.fixture(scope="module")
def quick(tmp_path_factory):
    """GD05 without the direct wave loads, which are slow."""
    file = tmp_path_factory.mktemp("edition") / "quick.toml"
    file.write_text('format = 1\nextends = "ccs-gd05-2003"\ntitle = "Quick"\n[steps]\ndirect_wave = "off"\n')
    return str(file)


def first(items, **changes):
    return (evolve(items[0], **changes), *items[1:])


def in_place(ship, size):
    ship.conditions[0].fill["1P"] = size / 2
    return ship


EDITS = {
    "plate": lambda ship, size: evolve(
        ship, sections=first(ship.sections, plates=first(ship.sections[0].plates, thickness=15 * size))
    ),
    "weight": lambda ship, size: evolve(ship, weights=first(ship.weights, mass=2900 * size)),
    "tank": lambda ship, size: evolve(ship, tanks=first(ship.tanks, density=0.85 * size)),
    "draught": lambda ship, size: evolve(ship, particulars=evolve(ship.particulars, draught=7.6 * size)),
    "settings": lambda ship, size: evolve(ship, settings={"static_wave": {"height": 6 * size}}),
    "role": lambda ship, size: evolve(ship, use={"wave_loads": "static_wave"} if size > 1 else {}),
    "in place": in_place,
    "nothing": lambda ship, size: ship,
}


@settings(max_examples=6, deadline=None, derandomize=True)
@given(
    st.lists(
        st.tuples(st.sampled_from(sorted(EDITS)), st.sampled_from([0.9, 1.0, 1.1])), min_size=3, max_size=5
    )
)
def test_after_any_edits_it_equals_a_fresh_run(quick, edits):
    checker, ship = Checker(), tanker(ruleset=quick)
    checker.check(ship, only=ONLY)
    for name, size in edits:
        ship = EDITS[name](ship, size)
        assert dump_results(checker.check(ship, only=ONLY)) == dump_results(check(ship, only=ONLY))


def test_a_change_of_scantlings_keeps_the_loads_and_repeats_the_checks(quick):
    checker, ship = Checker(), tanker(ruleset=quick)
    before, after = (checker.check(each, only=ONLY) for each in (ship, EDITS["plate"](ship, 0.9)))
    kept = {name for name in ("still_water", "rule_wave", *ONLY) if before.output(name) is after.output(name)}
    assert kept == {"still_water", "rule_wave", "static_wave", "design_loads"}


def kept_step(function, *arguments):
    """A plugin with a step that keeps `function(*arguments(ship), out)`."""

    def mine(ship, out):
        return out.kept(function, *(each(ship) for each in arguments), out)

    class Plugin:
        @hookimpl
        def hullcheck_strength_criteria(self):
            return [Step("mine", mine, "Mine")]

    return Plugin()


@pytest.fixture
def only_mine(tmp_path):
    file = tmp_path / "mine.toml"
    file.write_text('format = 1\nextends = "iacs-ur-s11"\ntitle = "Mine"\n[steps]\nmine = "required"\n')
    return file


def test_a_kept_call_records_again_and_follows_its_arguments(only_mine):
    calls = []

    def depth_check(depth, out):
        calls.append(depth)
        out.check("depth", depth, 12, "m", title="Depth", clause="1")
        out.parts("depth", [0, 1], [depth / 12, float("nan")])
        out.warn("Deep.")
        return depth

    plugin = kept_step(depth_check, lambda ship: ship.depth)
    checker, ship = Checker(only_mine, plugins=[plugin]), tanker()
    deeper = evolve(ship, particulars=evolve(ship.particulars, depth=13))
    runs = [checker.check(each, only=["mine"]) for each in (ship, EDITS["plate"](ship, 0.9), deeper, ship)]
    assert calls == [11, 13, 11]
    assert [run.check("mine.depth").status for run in runs] == ["pass", "pass", "fail", "pass"]
    fresh = check(ship, only_mine, plugins=[plugin], only=["mine"])
    assert repr(runs[1]._runner.recorded["mine"]) == repr(fresh._runner.recorded["mine"])


def test_a_call_is_repeated_if_its_argument_cannot_be_compared_or_its_file_changed(only_mine, tmp_path):
    calls, file = [], tmp_path / "limit.txt"

    def read(_, out):
        calls.append(file.read_text())
        out.input_file(file)

    for argument, expected in (lambda ship: 1, ["a", "b"]), (lambda ship: lambda: 1, ["a", "a", "b"]):
        checker = Checker(only_mine, plugins=[kept_step(read, argument)])
        calls.clear()
        for text in "aab":
            file.write_text(text)
            checker.check(tanker(), only=["mine"])
        assert calls == expected


def test_an_edited_scatter_diagram_is_read_again(tmp_path):
    """It is named in the step's table. The hydrodynamics that depend on it are kept calls."""
    file, moments, checker = tmp_path / "sea.csv", [], Checker()
    ship = tanker(settings={"direct_wave": {"scatter": str(file)}})
    ship = evolve(ship, conditions=ship.conditions[:1])
    for height in 4, 8:
        file.write_text(f"Hs/Tz,8.5\n{height},1\n")
        run = checker.check(ship, only=["direct_wave"])
        moments.append(
            [run.value(f"direct_wave.{name}", "full") for name in ("long_term_moment", "pressure_keel")]
        )
    assert moments[1] == pytest.approx([2 * each for each in moments[0]], rel=1e-4)


def test_an_edited_edition_is_read_again(tmp_path):
    file = tmp_path / "office.toml"
    checker, stiffness = Checker(file), []
    for modulus in 206000, 190000:
        file.write_text(
            f'format = 1\nextends = "iacs-ur-s11"\ntitle = "Office"\n[steel]\nyoungs_modulus = {modulus}\n'
        )
        stiffness.append(checker.check(tanker(), only=["rule_wave"]).edition.steel.youngs_modulus)
    assert stiffness == [206000, 190000]


class Unreadable:
    def __getattribute__(self, name):
        raise AssertionError("the step reads a field that it does not declare")

    __bool__ = __iter__ = __len__ = lambda self: self.anything


@pytest.mark.parametrize(
    "declared", [each for each in Registry().steps.values() if each.can_be_kept], ids=lambda each: each.label
)
def test_a_built_in_step_reads_only_what_it_declares(quick, declared):
    edition = "iacs-ur-s11a" if declared.step.implementation else None
    ship = tanker(ruleset="" if declared.name == "direct_wave" else quick)
    runner = check(ship, edition, only=[declared.name])._runner
    blind = copy.copy(ship)
    for name in attrs.fields_dict(Ship).keys() - {*declared.step.reads}:
        object.__setattr__(blind, name, Unreadable())
    recorded = Recorded()
    arguments = runner.arguments(declared.name, declared.needs)
    call(
        declared.step.function,
        arguments | {"ship": blind, "out": Recorder(declared.name, "", recorded, lambda *_: None)},
    )
    assert recorded.values.keys() == runner.recorded[declared.name].values.keys()


def test_a_misspelt_field_is_refused():
    with pytest.raises(TypeError, match="'tank', which is not a field"):
        DeclaredStep.of(Step("mine", lambda ship: None, "Mine", reads=("tank",)), "plugin", False)

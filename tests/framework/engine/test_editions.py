import pytest

from hullcheck import InputError, check, dump_results
from hullcheck.testing import barge, inline_plugin


@pytest.fixture
def edition(tmp_path):
    def write(text, name="own.toml"):
        (tmp_path / name).write_text(f"format = 1\n{text}", "utf-8")
        return tmp_path / name

    return write


def test_a_users_edition_changes_one_number_and_the_departure_is_on_record(edition):
    run = check(barge(), edition('extends = "classical"\n[static_wave]\nshift = 0.1\nstandard = "1958"'))
    assert run.edition.rules["static_wave"].shift == 0.1
    assert [(each.key, each.value, each.replaces, each.origin) for each in run.departures] == [
        ("static_wave.shift", 0.1, 0.05, "own.toml")
    ]
    assert [path.name for path in run.edition.own_files] == ["own.toml"]


def test_a_users_file_cannot_pose_as_a_shipped_edition(edition):
    run = check(barge(), edition('extends = "classical"\n[static_wave]\nshift = 0.0', "classical.toml"))
    assert (run.ruleset, len(run.departures)) == ("classical.toml", 1)


def test_another_plugins_edition_departs_from_the_one_that_it_extends(edition):
    plugin = inline_plugin(rulesets=[edition('extends = "classical-1962"\n[static_wave]\nshift = 0.0')])
    assert [each.key for each in check(barge(), "own", plugins=[plugin]).departures] == ["static_wave.shift"]


def test_a_step_can_be_turned_off(edition):
    run = check(barge(), edition('extends = "classical"\n[steps]\nhull_girder = "off"'))
    assert "hull_girder" not in {step.name for step in run.steps}
    assert run.verdict == "incomplete"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'extends = "classical"\n[static_wave]\nshfit = 1',
            "static_wave: unknown key 'shfit'; did you mean 'shift'",
        ),
        ('extends = "classical"\n[statik_wave]\nshift = 1', "did you mean 'static_wave'"),
        ('extends = "classical"\n[static_wave]\nshift = "wide"', "static_wave.shift: must be a number"),
        ('extends = "classical"\n[static_wave]\nshift = nan', "must be a finite number"),
        ('title = "Bare"\n[steps]\nstatic_wave = "required"', "static_wave: the key 'shift' is missing"),
        ('extends = "clasical"', "extends: there is no edition 'clasical'; did you mean 'classical'"),
        ('extends = "own.toml"', "extends: is circular: own.toml → own.toml"),
        ('extends = "classical"\n[steps]\nfatigue = "required"', "no plugin supplies 'fatigue'"),
        ('extends = "classical"\n[implementation]\nstatic_wave = "x"', "no plugin supplies 'static_wave:x'"),
        ('extends = "classical"\n[requires]\nfatigue = ">=1"', "the plugin 'fatigue' is not loaded"),
        ('extends = "classical"\n[requires]\nstill_water = ">=99"', "needs the plugin 'still_water' >=99"),
        ('extends = "classical"\n[requires]\nstill_water = "new"', "is not a version range"),
        ('extends = "classical"\n[use]\nwave_loads = "rule"', "use.wave_loads: 'rule' is not in"),
        ('extends = "classical"\ninclude = ["gone.toml"]', "no file matches 'gone.toml'"),
        (
            'extends = "classical"\n[static_wave.standards.1958]\nheights = [{ formula = "__import__(\'os\')" }]',
            "is not a formula",
        ),
    ],
)
def test_a_faulty_edition_is_refused_with_the_cause(edition, text, message):
    with pytest.raises(InputError, match=message) as error:
        check(barge(), edition(text))
    assert "own.toml" in str(error.value)


def test_a_longer_circle_is_named(edition):
    edition('extends = "b.toml"', "a.toml")
    with pytest.raises(InputError, match=r"b\.toml → a\.toml → b\.toml"):
        check(barge(), edition('extends = "a.toml"', "b.toml"))


def test_an_edition_whose_plugin_is_disabled_is_refused():
    with pytest.raises(InputError, match=r"no plugin supplies 'static_wave'.*'static_wave' is disabled"):
        check(barge(), "classical", disable=["static_wave"])


def test_two_editions_in_one_process_do_not_affect_each_other():
    ship = barge()
    first = check(ship, "classical-1958")
    before = dump_results(first)
    second = check(ship, "classical-1962")
    # The two standards for L = 200 m: L/20, and 6 m.
    assert (first.value("static_wave.height"), second.value("static_wave.height")) == (10, 6)
    assert dump_results(first) == before == dump_results(check(ship, "classical-1958"))


def test_an_inherited_step_goes_off_with_the_steps_that_it_needs(edition):
    """So an office's edition still loads when the one that it extends gains such a step."""

    def first(): ...
    def second(first): ...
    def third(second): ...
    def by_role(role): ...

    plugins = [inline_plugin(providers=[first, second, third, by_role])]
    steps = "".join(f'{name} = "required"\n' for name in ("first", "second", "third", "by_role"))
    edition(f'extends = "classical"\nuse.role = ["first"]\n[steps]\n{steps}', "base.toml")
    run = check(barge(), edition('extends = "base.toml"\nsteps.first = "off"'), plugins=plugins)
    off = {each.key for each in run.departures if each.value == "off"}
    assert off == {"steps.first", "steps.second", "steps.third", "steps.by_role"}
    assert "hull_girder" in run.edition.steps
    with pytest.raises(InputError, match="'second' needs 'first'"):
        own = edition('extends = "base.toml"\nsteps = { first = "off", second = "advisory" }')
        check(barge(), own, plugins=plugins)

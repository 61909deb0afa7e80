"""A plugin for release 0.1 may use names that hullcheck has taken since."""

import pytest
from attrs import frozen

from hullcheck import ReportSection, Step, check, key
from hullcheck._engine import catalogue
from hullcheck.report import Paragraph
from hullcheck.structure import Structure
from hullcheck.testing import barge, inline_plugin, run_step


@frozen(kw_only=True)
class Limit:
    limit: float = key("A limit.")


def edition(tmp_path, text, parent="classical"):
    path = tmp_path / "office.toml"
    path.write_text(f"format = 1\nextends = '{parent}'\n{text}", "utf-8")
    return path


def user(structure, out):
    out.check("size", structure, 10, "m", title="Size", clause="Office 1")


def new_user(structure: Structure):
    return structure


def pages(structure):
    yield Paragraph(f"{structure}")


def test_a_role_named_structure_reaches_the_parameters_that_are_not_annotated(tmp_path):
    own = Step("own", lambda: 4, "Own")
    plugin = inline_plugin(
        providers=[own, new_user], criteria=[user], sections=[ReportSection("a", pages, "A")]
    )
    steps = 'steps = {own = "required", user = "required", new_user = "required"}\nuse.structure = "own"'
    run = check(barge(), edition(tmp_path, steps), plugins=[plugin])
    assert run.check("user.size").utilisation == 0.4
    assert run.output("new_user") is run.structure
    assert next(each for each in run.chapters() if each.name == "a").blocks == (Paragraph("4"),)


def test_a_step_named_structure_keeps_its_table(tmp_path):
    def structure(settings: Limit):
        return settings.limit

    ship = tmp_path / "ship.toml"
    ship.write_text('format = 1\n[ship]\nname = "A"\n[structure]\nlimit = 3', "utf-8")
    steps = edition(tmp_path, 'steps = {structure = "required", user = "required"}')
    run = check(ship, steps, plugins=[inline_plugin(providers=[structure], criteria=[user])])
    assert run.check("user.size").utilisation == 0.3


@pytest.fixture
def namesake(monkeypatch):
    """As if `hull_girder` were later than release 0.1."""
    monkeypatch.setattr(catalogue, "_FIRST_STEPS", catalogue._FIRST_STEPS - {"hull_girder"})

    def hull_girder(rules: Limit, out):
        out.check("own", 1, rules.limit, "m", title="Size", clause="Office 1")

    def own_pages():
        yield Paragraph("Own")

    section = ReportSection("hull_girder", own_pages, "Own", step="hull_girder")
    return [inline_plugin(criteria=[hull_girder], sections=[section])]


LISTED = 'steps.hull_girder = "required"\nhull_girder.limit = 2'


def test_a_namesake_runs_in_its_own_edition(tmp_path, namesake):
    (tmp_path / "base.toml").write_text(
        'format = 1\nextends = "classical"\nsteps.hull_girder = "off"', "utf-8"
    )
    run = check(barge(), edition(tmp_path, LISTED, "base.toml"), plugins=namesake)
    assert run.check("hull_girder.own").utilisation == 0.5
    assert not [each for each in run.steps if each.name.startswith("built_in")]
    assert [each.title for each in run.chapters() if each.name.startswith("hull_girder")] == ["Own"]


def test_a_namesake_leaves_the_built_in_editions_alone(namesake):
    run, alone = (check(barge(), "iacs-ur-s11", plugins=plugins) for plugins in (namesake, ()))
    assert [(c.id, c.utilisation) for c in run.checks] == [(c.id, c.utilisation) for c in alone.checks]
    assert [each.title for each in run.chapters()] == [each.title for each in alone.chapters()]


def test_a_namesake_in_place_of_a_required_step_cannot_pass(tmp_path, namesake):
    run = check(barge(), edition(tmp_path, LISTED, "iacs-ur-s11"), plugins=namesake)
    gap = run.check("built_in_hull_girder.assessed")
    assert run.check("hull_girder.own").status == "pass"
    assert (gap.status, gap.required) == ("not_assessed", True) and "Rename the step" in gap.reason
    assert run.verdict != "pass"


def test_the_test_kit_runs_the_namesake(namesake):
    run = run_step("hull_girder", barge(), "iacs-ur-s11", plugins=namesake, rules="hull_girder.limit = 4")
    assert run.check("hull_girder.own").utilisation == 0.25

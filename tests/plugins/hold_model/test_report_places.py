"""The report of a hold model's checks, as a surveyor reads it beside the drawings."""

import re

import numpy as np
import pytest
from attrs import evolve

import hullcheck
from hullcheck._model.frames import Frames
from hullcheck.report import Figure, Plot, Table
from hullcheck_reports._commands import explain
from hullcheck_reports._sections import readings

from ...framework.stresses.meshing import panes
from .holds import case, tanker

CASES = [case(["C", "-", "C"], 9.5, at_sea=True)]
PLACE = r"Fr [\d.]+, x = [\d.]+ m, y = -?[\d.]+ m, z = [\d.]+ m"


@pytest.fixture(scope="module")
def run():
    """Its floors fail at a manhole, where the model is thinner than the ship."""
    ship = tanker(case=CASES, opening=[{"member": "floor", "at": [4.2, 1], "height": 1595, "length": 800}])
    return hullcheck.check(
        evolve(ship, frames=Frames(spacing=750)), only=["plate_buckling", "allowable_stress"]
    )


@pytest.fixture(scope="module")
def chapters(run):
    return {each.name: each.blocks for each in run.chapters()}


@pytest.fixture(scope="module")
def rows(chapters):
    """Of the table whose caption starts so, each as a mapping from the columns' titles."""

    def find(section, caption):
        (table,) = (b for b in chapters[section] if isinstance(b, Table) and b.caption.startswith(caption))
        return [dict(zip((each.title for each in table.columns), row, strict=True)) for row in table.rows]

    return find


def test_a_row_is_one_element_with_its_allowable_values(run, rows):
    elements = run.tables["allowable_stress.plates"].columns
    plates = [row for row in rows("allowable_stress", "The governing element") if row["σe"]]
    assert len(plates) > 8
    for row in plates:
        assert re.search(PLACE, row["Element"])
        pairs = [row[name].split("/") for name in ("σe", "σl", "σw", "τ") if row.get(name)]
        assert max(int(a) / int(b) for a, b in pairs) == pytest.approx(row["Utilisation"], abs=0.015)
        own = (elements["element"] == int(re.search(r"element (\d+)", row["Element"])[1])) & (
            elements["case"] == row["Case"]
        )
        if own.any():
            assert int(pairs[0][0]) == pytest.approx(elements["von_mises"][own][0], abs=0.5)


def test_a_proposal_starts_from_the_thickness_as_built(run, rows):
    (summary,) = run.output("allowable_stress").models
    thinned = [each for each in summary.remedies if each.modelled < each.thickness]
    assert thinned
    for each in thinned:
        assert each.thickness == summary.model.part_of(each.element).thickness
        assert each.proposed == np.ceil(2 * each.thickness * each.utilisation) / 2
        assert each.utilisation_after <= 1
    for row in rows("allowable_stress", "What would pass"):
        assert re.search(PLACE, row["Element"])


def test_each_panel_has_its_place(rows):
    for caption in ("Sizes and coefficients", "Stresses of the governing panels"):
        assert all(re.search(PLACE, row["Member"]) for row in rows("plate_buckling", caption))


def test_the_moment_along_the_model_meets_the_end_moments_and_the_elements_stresses(run):
    """Statics against the stresses of the solved elements, and the shear against the moment's slope."""
    model = run.output("hold_model")
    for row, name in enumerate(model.cases):
        shear, moment = (run.curve(f"hold_model.{each}", name) for each in ("shear", "moment"))
        assert moment.y[[0, -1]] == pytest.approx(model.end_moments[row], rel=1e-6)
        assert moment.at(model.holds.middle) == pytest.approx(model.reached[row], rel=0.005)
        assert shear.y[-1] == pytest.approx(run.value("hold_model.reaction", name, "fore"), rel=1e-6)
        x = model.mesh.frames[
            (model.mesh.frames > model.holds.bounds[1]) & (model.mesh.frames < model.holds.bounds[2])
        ]
        assert np.diff(moment.at(x)) / np.diff(x) == pytest.approx(
            shear.at((x[1:] + x[:-1]) / 2), abs=0.01 * np.abs(shear.y).max()
        )


def test_the_moments_are_plotted_against_their_targets(run, chapters):
    moments, _ = (each for each in chapters["hold_model"] if isinstance(each, Plot))
    for chart, loaded in zip(
        moments.charts, sorted(run.output("hold_model").load_cases, key=lambda c: -c.sense), strict=True
    ):
        lines = {each.label: each for each in chart.lines}
        assert set(lines["Target"].y) == {loaded.target / 1000}
        assert lines["LC1"].y == pytest.approx(run.curve("hold_model.moment", loaded.name).y / 1000)


def test_each_governing_plate_is_ringed_in_a_view_of_its_case(run, chapters):
    for step in ("allowable_stress", "plate_buckling"):
        views = panes(each for each in chapters[step] if isinstance(each, Figure))
        ringed = {(each.headings[0].rpartition(", ")[2], each.headings[1].split(",")[0]) for each in views}
        worst = max(
            (each for each in run.checks if each.step == step and each.subject == "floor"),
            key=lambda each: each.utilisation or 0,
        )
        assert (worst.case, f"○ {worst.utilisation:.3f}") in ringed


def test_explain_gives_an_elements_place(run):
    worst = max((c for c in run.checks if c.id == "allowable_stress.von_mises"), key=lambda c: c.utilisation)
    element = re.search(r"element (\d+)", worst.where)[1]
    (place,) = explain._places(run, element)
    assert place.startswith(worst.where)
    assert list(explain._places(run, "99999999")) == []


def test_only_the_readings_and_references_of_this_run_are_listed(run):
    clauses = {each.clause for each in readings.used(run)}
    assert {"GD05 4.2.2", "GD05 4.3.5", "GD05 9.2.2"} <= clauses
    assert "GD05 7" not in clauses, "the ship has its own tank patterns"
    assert not {"Jiao §2", "Jiao §5.1", "GD05 3.3.1", "Wan et al. 2025"} & clauses
    references = " ".join(row[0] for row in list(readings.blocks(run))[-1].rows)
    assert "Oil Tanker" in references and "S35" in references and "Container" not in references

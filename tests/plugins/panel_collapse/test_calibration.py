"""The model factors of `panel_ultimate`, against the stored runs of CalculiX."""

from pathlib import Path

import attrs
import numpy as np
import pytest
from pytest import approx

from hullcheck_panel_collapse._calibration._command import fitted_factors, passes
from hullcheck_panel_collapse._calibration._fit import fit_factor
from hullcheck_panel_collapse._calibration._runs import read_runs
from hullcheck_panel_collapse._paper._points import assessed, read_points
from hullcheck_panel_collapse._study import check_panels

DATA = Path(__file__).parents[3] / "docs" / "data"


@pytest.fixture(scope="module")
def runs():
    return read_runs(DATA / "panel-calibration.csv")


@pytest.fixture(scope="module")
def checked(runs):
    run = check_panels(runs.panels, "panel_ultimate", {})
    return run.edition.rules["panel_ultimate"].model_factors, run.tables["panel_ultimate.panels_1"].columns


def test_the_editions_factors_are_the_fit_to_the_stored_runs(runs, checked):
    rule, table = checked
    for name, fit in fitted_factors(runs, table).items():
        assert attrs.asdict(getattr(rule, name)) == approx(fit, abs=6e-4)


def test_the_step_evaluates_the_formula_that_is_fitted(runs, checked):
    """Fitted to the step's own capacities, with the margin put back, the fit gives the edition's terms again."""
    rule, table = checked
    fit, pressure = rule.along, np.maximum(table["hinge_usage"], table["yield_line_usage"])
    margin = np.exp(rule.margin * np.hypot(fit.scatter, fit.pressure_scatter * pressure))
    share = table["model_factor_x"] * table["ultimate_x"] / table["reference_x"] * margin
    within = (table["column_slenderness"] > rule.column_range[0]) & (
        table["plate_slenderness"] > rule.plate_range[0]
    )
    found = fit_factor(table, share, within & (table["model_factor_x"] < 1))
    assert found == approx(attrs.asdict(fit) | {"scatter": 0, "pressure_scatter": 0}, abs=1e-4)


def test_at_most_3_percent_pass_beyond_collapse(runs):
    passed = passes(runs, 1.02)
    assert passed[runs.held_out].mean() <= 0.03
    assert passed[~runs.held_out].mean() <= 0.03


def test_85_percent_pass_at_three_quarters_of_their_longitudinal_strength(runs, checked):
    along = (runs.stress[1] == 0) & (checked[1]["lateral_pressure"] == 0)
    assert passes(runs, 0.75)[along & runs.held_out].mean() >= 0.85


def test_none_of_the_papers_panels_passes_beyond_collapse():
    """They have girders, and took no part in the fit."""
    points = read_points(DATA / "panel-paper-buckling-mode.csv")
    assert len(points.panel) > 15
    assert (1.02 * assessed(points, own_capacities=False)["utilisation"] > 1).all()

"""The buckling factors against Timoshenko and Gere, Theory of Elastic Stability, chapters 9 and 11."""

import tomllib
from importlib.resources import files

import numpy as np
import pytest

from hullcheck_formulas.s35 import curved, factors

_TABLES = (files("hullcheck_rulesets") / "common/girder_buckling_plating.toml").read_text("utf-8")
FLAT, CURVED = (tomllib.loads(_TABLES)["girder_buckling"][name] for name in ("flat", "curved"))


def test_a_long_plate_from_uniform_compression_to_pure_bending():
    found = factors.factor_along(FLAT, ratio=[1, 0, -1], edge_factor=1).value
    assert found == pytest.approx([4, 7.81, 23.9], rel=0.025)


def test_a_square_plate_is_alike_in_both_directions():
    found = factors.factor_across(FLAT, ratio=[1, 0, -1], aspect=1).value
    assert found == pytest.approx([4, 7.81, 25.6], rel=0.07)


@pytest.mark.parametrize("aspect", [1.05, 1.3, 1.6, 2.5, 4, 7, 15])
def test_the_ranges_of_case_two_join_up(aspect):
    """A misread range or coefficient would leave a step."""
    found = factors.factor_across(FLAT, ratio=np.linspace(1, -25, 26_001), aspect=aspect).value
    assert np.abs(np.diff(np.log(found))).max() < 0.03


def test_shear_and_a_free_edge():
    assert factors.factor_shear(FLAT, aspect=[1, 1e6]).value / 3**0.5 == pytest.approx([9.34, 5.35], rel=0.01)
    found = factors.factor_free_edge(FLAT, ratio=1, length=[1, 2], breadth=1).value
    assert found == pytest.approx([1.44, 0.698], rel=0.04)


def test_the_curves_of_curved_plating_join_up():
    """The rule's rounded coefficients leave steps of about 1%."""
    slenderness, length = np.linspace(0.1, 3, 3000), np.geomspace(50, 1e6, 8000)
    for found in (
        curved.reduction_axial(CURVED, slenderness=slenderness, single_field=False),
        curved.reduction_shear(CURVED, slenderness=slenderness),
        curved.factor_axial(CURVED, length=length, radius=2000, thickness=15),
        curved.factor_shear(CURVED, length=length, radius=2000, thickness=15),
    ):
        assert np.abs(np.diff(np.log(found.value))).max() < 0.015


def test_a_cylinder_of_middle_length_has_the_classical_stress():
    """0.605·E·t/R."""
    factor = curved.factor_axial(CURVED, length=3000, radius=2000, thickness=15).value
    assert factor * 0.9038 * (15 / 3000) ** 2 == pytest.approx(0.605 * 15 / 2000, rel=0.01)

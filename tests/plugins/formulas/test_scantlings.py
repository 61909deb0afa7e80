"""Plating and stiffeners under pressure, against beam theory."""

import numpy as np
import pytest

from hullcheck_formulas.scantlings import (
    Bending,
    Plating,
    permissible_share,
    required_modulus,
    required_thickness,
)

PLATING = Plating(plate=0.0158, aspect=(1.2, 2.1))
BENDING = Bending(longitudinal=(0.9, 0.5, 0.8), transverse=(0.9, 1.0, 0.8), other=(0.75, 0, 0.8))


def test_a_long_plate_needs_the_thickness_of_a_clamped_strip_with_three_hinges():
    # p·s²/16 = σ·t²/4, with p in N/mm². The rule rounds √(1/4000) to 0.0158.
    thickness = required_thickness(
        PLATING, "office", pressure=[100, -100], short_side=800, long_side=4000, share=1, yield_stress=235
    )
    assert thickness.value == pytest.approx([800 * np.sqrt(0.1 / (4 * 235))] * 2, rel=1e-3)
    assert thickness.at(0).constants == ("office.plate",)


def test_a_fixed_stiffener_reaches_its_permissible_stress_at_the_ends():
    # The end moment is p·s·l²/12 = 100 × 0.8 × 9/12 = 60 kN·m, and the stress is 200 N/mm².
    modulus = required_modulus(
        pressure=[100, -100], spacing=800, span=3, moment_factor=12, share=0.8, yield_stress=250
    )
    assert modulus.value == pytest.approx([300, 300])


def test_each_kind_has_its_row_and_an_unknown_kind_has_none():
    kinds = ["longitudinal", "transverse", "other", "diagonal"]
    share = permissible_share(BENDING, "office", kind=kinds, girder_stress=-100, yield_stress=250)
    np.testing.assert_allclose(share.value, [0.7, 0.5, 0.75, np.nan])


@pytest.mark.parametrize("share", [0, -0.1, np.nan])
@pytest.mark.parametrize("pressure", [0, 100])
def test_no_strength_left_gives_no_requirement(share, pressure):
    load = {"pressure": pressure, "share": share, "yield_stress": 235}
    assert np.isnan(required_thickness(PLATING, "", short_side=800, long_side=4000, **load).value)
    assert np.isnan(required_modulus(spacing=800, span=3, moment_factor=12, **load).value)

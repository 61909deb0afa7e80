"""Beam properties and net scantlings, against sums by hand and the `sectionproperties` package."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from hullcheck import InputError, Profile, testing
from hullcheck.structure import BeamProperties, CorrosionTable, Structure, net_section

from .ships import CORRUGATION, PLATE, WEBS, of_plates, plate, tanker

SIDE = plate("side", (4, 0), (4, 3))
FACES = CorrosionTable(one_side={"sea": 1.0, "ballast": 1.2, "other": 0.5}, reserve=0.5)


def test_a_flat_bar_on_plating():
    beam = BeamProperties.of(Profile.parse("FB200x10"), 10, 800)
    axis = (8000 * 5 + 2000 * 110) / 10_000
    inertia = 800 * 10**3 / 12 + 8000 * (axis - 5) ** 2 + 10 * 200**3 / 12 + 2000 * (110 - axis) ** 2
    assert (beam.area, beam.shear_area, beam.neutral_axis) == approx((10_000, 2100, 26))
    assert (beam.inertia, beam.modulus, beam.modulus_plate) == approx((inertia, inertia / 184, inertia / 26))


def test_a_tee_agrees_with_sectionproperties():
    analysis, pre = (pytest.importorskip(f"sectionproperties.{name}") for name in ("analysis", "pre"))
    boxes = shapely.box(-400, 0, 400, 12), shapely.box(-5, 12, 5, 262), shapely.box(-50, 262, 50, 276)
    peer = analysis.Section(pre.Geometry(shapely.union_all(boxes)).create_mesh(0))
    peer.calculate_geometric_properties()
    bottom = plate("bottom", (0, 0), (4, 0), "T250x10+100x14", spacing=800)
    beam = of_plates(bottom, SIDE).stiffeners.take(1).properties()
    ours = np.ravel([beam.area, beam.inertia, beam.modulus_flange, beam.modulus_plate])
    assert ours == approx([peer.get_area(), peer.get_ic()[0], *peer.get_z()[:2]])


def test_a_corrugation_is_one_flange_and_one_web(tmp_path):
    bars = tanker(tmp_path, WEBS + PLATE + CORRUGATION).stiffeners
    folded = bars.take(bars.kind == "corrugation")
    # Four webs fit the half breadth of 7 m.
    flange, web = 1750 - 1600 / math.tan(math.radians(70)), 1600 / math.sin(math.radians(70))
    assert (folded.spacing[0], folded.flange_breadth[0], folded.span[0]) == approx((1750, flange, 5000))
    inertia = 18 * flange * 800**2 + 18 * web * 1600**2 / 12
    assert folded.properties().modulus == approx(inertia / 800)
    assert folded.net(2.0).properties().area == approx(16 * (flange + web))


def test_net_scantlings_lose_thickness_only():
    bottom = plate(
        "bottom",
        (0, 0),
        (4, 0),
        "T250x10+100x14",
        spacing=800,
        exposure=("ballast", "sea"),
        voluntary_addition=1,
    )
    structure = of_plates(bottom, SIDE)
    assert structure.panels.net(FACES).thickness[0] == approx(12 - 1 - 2.7)
    net = structure.stiffeners.net(FACES, 0.5).take(0)
    sizes = np.ravel(
        [net.thickness, net.web_thickness, net.flange_thickness, net.web_height, net.flange_breadth]
    )
    assert sizes == approx([11 - 2.7 / 2, 9 - 2.9 / 2, 13 - 2.9 / 2, 250, 100])
    thin, _ = net_section(structure.section, *np.divide(FACES.of_section(structure.section), 2)).plates
    assert [thin.thickness, thin.stiffener.web_thickness, thin.stiffener.web_height] == approx(
        sizes[[0, 1, 3]]
    )


def test_the_greatest_addition_holds():
    table = CorrosionTable(general=1, members={"deck": 3}, upper=2, upper_depth=1.5)
    assert table.additions(["side", "side", "side", "deck"], [1.4, 1.6, np.nan, 0]).tolist() == [2, 1, 1, 3]
    assert FACES.additions(["side"] * 2, exposure=[("", "sea"), ("oil", "sea")]) == approx([2.7, 2.0])
    with pytest.raises(InputError, match="needs 'other'"):
        CorrosionTable(one_side={"sea": 1})


TANKER = Structure(testing.tanker())


@settings(max_examples=15)
@given(st.floats(0, 20), st.floats(0, 20), st.floats(0, 12), st.floats(0, 1))
def test_net_never_exceeds_gross_and_never_vanishes(general, upper, depth, share):
    table = CorrosionTable(general=general, upper=upper, upper_depth=depth)
    panels, bars = TANKER.panels, TANKER.stiffeners
    thickness, net = panels.net(table, share).thickness, bars.net(table, share)
    assert ((thickness > 0) & (thickness <= panels.thickness)).all()
    for name in "thickness", "web_thickness", "flange_thickness":
        assert (getattr(net, name) <= getattr(bars, name)).all()
    assert ((net.properties().modulus > 0) & (net.properties().area <= bars.properties().area)).all()

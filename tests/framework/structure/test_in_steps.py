"""The structure as the hold model and an outside plugin use it."""

import numpy as np
import pytest
from pytest import approx

from hullcheck import check
from hullcheck.report import Figure, Table
from hullcheck.structure import CorrosionTable
from hullcheck.testing import assert_conforms, inline_plugin, run_step

from .ships import (
    CORRUGATION,
    DOUBLE_HULL,
    OPEN,
    PLANE,
    PLATE,
    SINGLE_HULL,
    STRINGER,
    TOPSIDE,
    WEBS,
    tanker_file,
)

INSERT = (
    '[[structure.insert]]\nmember = "deck"\nreach = 1500\ny = [1, 3]\nthickness = 23\nyield_stress = 355\n'
)
RING = "".join(
    f'[[structure.transverse]]\non = "{on}"\ndepth = 1000\nthickness = {thickness}\n{OPEN}\n'
    for on, thickness in (("side", 10), ("bottom", 11), ("deck", 12))
)
SHIPS = {
    "plane": {"structure": PLANE + INSERT},
    "corrugated": {"structure": WEBS + PLATE + CORRUGATION},
    "topside": {"plates": DOUBLE_HULL + TOPSIDE},
    "single hull": {"structure": RING + PLATE + STRINGER, "plates": SINGLE_HULL},
    "undescribed hold": {"holds": 5, "hold_model": 'tank = "C3"', "structure": PLANE + INSERT},
}


@pytest.mark.parametrize("name", SHIPS)
def test_each_element_has_the_scantlings_of_its_part(tmp_path, name):
    run = run_step("allowable_stress", tanker_file(tmp_path, **SHIPS[name]))
    parts, model = run.structure.parts, run.output("hold_model")
    shells, bars = model.mesh.shells, model.mesh.bars
    assert min(shells.part.min(), bars.part.min()) >= 0
    # A frame in an end section has half its thickness.
    halved = np.isclose(shells.corners[..., 0, None], model.holds.ends).all(axis=1).any(axis=1)
    assert (shells.thickness * (1 + halved)).tolist() == [parts[each].thickness for each in shells.part]
    assert shells.member.tolist() == [parts[each].member for each in shells.part]
    assert bars.profile.tolist() == [parts[each].profile.name for each in bars.part]
    assert {*shells.part, *bars.part} == set(range(len(parts)))
    checks = [each for each in run.checks if each.step == "allowable_stress" and each.utilisation]
    assert checks and all(each.part and each.part in each.where for each in checks)
    assert ("topside" in shells.member) == (name == "topside")


def test_both_spellings_give_the_same_results_and_pages(tmp_path):
    figure = pytest.importorskip("matplotlib.figure")
    found = []
    for table in "structure", "hold_model":
        run = check(tanker_file(tmp_path, PLANE + INSERT, table=table), only=["hold_model"])
        (chapter,) = (each for each in run.chapters() if each.name == "hold_model")
        assert not chapter.failure
        for block in [each for each in chapter.blocks if isinstance(each, Figure)][:3]:
            block.draw(figure.Figure(), str)
        (scantlings,) = (b for b in chapter.blocks if isinstance(b, Table) and "as modelled" in b.caption)
        found.append((run.structure.transverse, [each.value for each in run.values], list(scantlings.rows)))
    assert found[0] == found[1]
    assert ("Floor", "10", "235", "FB150x12") in [(name, *sizes) for name, _, *sizes in found[0][2]]


def slenderness(structure, out):
    panels = structure.panels.net(CorrosionTable(general=2))
    if not len(panels):
        return
    ratio = panels.breadth / panels.thickness
    worst = ratio.argmax()
    out.check(
        "ratio",
        ratio[worst],
        100,
        "",
        title="Breadth over thickness",
        clause="Office 1",
        part=structure.part(panels.part[worst]),
        where=structure.where(panels.part[worst], panels.centre[worst]),
    )


def test_an_outside_check_needs_no_geometry(tmp_path):
    path, plugins = tanker_file(tmp_path), [inline_plugin(criteria=[slenderness])]
    result = run_step("slenderness", path, "classical", plugins=plugins).check("slenderness.ratio")
    # The bilge panel runs from the last longitudinal of the bottom to the first of the side, which is thinnest.
    assert result.demand.value == approx((2000 + 500 * np.pi) / (14 - 2))
    assert (result.status, result.part) == ("fail", "Side shell, plate 3")
    assert result.where.startswith("Side shell, plate 3; x = 38.0 m, y = 8.00 m")
    assert_conforms("slenderness", path, "classical", plugins=plugins)

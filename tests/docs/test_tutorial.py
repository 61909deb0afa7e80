"""The tutorial's plugin passes its own tests, and sizing can use its check."""

import runpy
import sys
from pathlib import Path

import pytest

import hullcheck
from hullcheck.sizing import SizeOptions, size

from .blocks import write_files

PAGE = Path(__file__).parents[2] / "docs" / "plugin-tutorial.md"

BOX = """
format = 1
ship = { name = "Box", type = "other", length = 100, breadth = 16, depth = 9, draught = 6, block_coefficient = 0.8 }
still_water.design = [{ moment_hog = 1e5, moment_sag = -1e5, shear_positive = 3e3, shear_negative = -3e3 }]

[[section]]
name = "midship"
x = 50
frame_spacing = 2400
"""
PLATE = """
[[section.plate]]
member = "{}"
from = {}
to = {}
thickness = 16
yield_stress = 235
stiffener = "T300x12+120x16"
spacing = 1000
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The least that an installer would write, so that no network is needed. CI installs the package with pip."""
    write_files(PAGE, tmp_path)
    info = tmp_path / "hullcheck_shell-0.1.0.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Name: hullcheck-shell\nVersion: 0.1.0\n")
    (info / "entry_points.txt").write_text("[hullcheck]\nshell = hullcheck_shell\n")
    monkeypatch.syspath_prepend(tmp_path)
    yield tmp_path
    for name in [name for name in sys.modules if name.startswith("hullcheck_shell")]:
        del sys.modules[name]


@pytest.mark.parametrize(("file", "count"), [("test_shell.py", 2), ("test_crest.py", 3)])
def test_its_own_tests_pass(folder, file, count):
    tests = [each for name, each in runpy.run_path(str(folder / file)).items() if name.startswith("test_")]
    assert len(tests) == count
    for test in tests:
        test()


def test_sizing_finds_the_thickness_that_the_check_needs(folder):
    plates = [("bottom", [0, 0], [8, 0]), ("side", [8, 0], [8, 9]), ("deck", [8, 9], [0, 9])]
    (folder / "ship.toml").write_text(BOX + "".join(PLATE.format(*each) for each in plates))
    (folder / "own.toml").write_text(
        'format = 1\nextends = "s11-with-shell"\nsteps = { girder_buckling = "off", girder_ultimate = "off" }'
    )
    sized = size(
        folder / "ship.toml", folder / "sized", SizeOptions(repair=True), ruleset=folder / "own.toml"
    )
    # The centreline is no support, so s = 2000 mm. With p = 60 + 1.5 × 7.92 = 71.9 kN/m², a clamped strip
    # needs t = s·√(p / (2000 × 0.8 × 235)) + 2 = 29.7 mm. The next size is 30 mm.
    assert hullcheck.load_ship(sized.ship).sections[0].plates[0].thickness == 30
    assert sized.met

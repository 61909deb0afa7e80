"""The three examples of release 0.1 open as they are, and give the results that 0.1 gave.

`expected.json` has release 0.1's sum of the absolute values, or of the utilisations, under each id.
Sloshing is left out: it now checks the structure, and adds the static head. So is `panel_ultimate`, whose
section panels lacked some pressures.
"""

import json
from collections import Counter
from pathlib import Path

import pytest

import hullcheck

FOLDER = Path(__file__).parents[1] / "fixtures" / "release-0.1"
STEPS = ["static_wave", "hull_girder", "allowable_stress", "plate_buckling"]
OF_THE_MESH = ["nodes", "plates", "triangles", "beams", "rods", "aspect", "skew", "warp", "reaction_axial"]
OF_THE_RESPONSE = [
    "deflection",
    "local_deflection",
    "moment_reached",
    "reaction",
    "reaction_torque",
    "shortfall",
    "end_moment",
]


@pytest.mark.parametrize(
    "name", ["no_bulkhead", "one_bulkhead", pytest.param("tanker", marks=pytest.mark.slow)]
)
def test_the_results_are_the_same(name):
    expected = json.loads((FOLDER / name / "expected.json").read_text("utf-8"))
    run, sums = hullcheck.check(FOLDER / name / "ship.toml", only=STEPS), Counter()
    # Release 0.1 ran most cases of the hold model in one sense. The other sense has a new name.
    cases = run.output("hold_model").load_cases
    new = {each.name for each in cases if each.name.endswith(("-H", "-S")) and not each.case.bending}
    for value in (each for each in run.values if each.case not in new):
        if (value.id, value.case) == ("direct_wave.long_term_shear_amidships", None):
            continue  # The envelope of the conditions is new.
        sums[f"value {value.id}"] += abs(value.value or 0)
    for check in (each for each in run.checks if each.case not in new):
        sums[f"check {check.id}"] += check.utilisation or 0
    # Release 0.1 checked the web at an opening as a thinner plate, which governed the floors and girders.
    corrected = ("check plate_buckling.factor", "value plate_buckling.critical_")
    # It took Fw as the greatest shear, which Cs then raised again; and a tank's head from below the camber.
    corrected += ("value direct_wave.design_shear", "value design_loads.cargo_pressure")
    # Its mesh had webs one or two elements deep, which read low, and kinked stiffeners.
    corrected += ("check allowable_stress.", *(f"value hold_model.{name}" for name in OF_THE_MESH))
    expected = {key: value for key, value in expected.items() if not key.startswith(corrected)}
    response = {key: expected.pop(key) for key in (f"value hold_model.{name}" for name in OF_THE_RESPONSE)}
    assert {key: sums[key] for key in response} == pytest.approx(response, rel=0.03)
    assert {key: sums[key] for key in expected} == pytest.approx(expected, rel=1e-6, abs=1e-3)

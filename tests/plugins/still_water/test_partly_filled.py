"""UR S11.2.1.3 and S11.2.1.4, against the same combinations typed as conditions."""

from itertools import product

import pytest

from hullcheck import Condition, Tank
from hullcheck.testing import barge, run_step

S11 = "iacs-ur-s11"


def ballast(name, x, y=(-16, 16)):
    return Tank(name=name, kind="ballast", x=x, y=y, z=(0, 18), density=1.025)


TANKS = (
    ballast("peak", (190, 200)),
    ballast("P", (90, 110), (8, 16)),
    ballast("S", (90, 110), (-16, -8)),
    Tank(name="cargo", kind="cargo", x=(10, 90), y=(-16, 16), z=(0, 18), density=0.9),
)


def run(*conditions, ruleset=S11, **keys):
    return run_step("still_water", barge(tanks=TANKS, conditions=conditions), ruleset, **keys)


def test_every_combination_is_in_the_envelope():
    found = run(Condition(name="light", fill={"peak": 0.3, "P": 0.5}, fill_mass={"S": 1476}))
    typed = [
        Condition(name=f"{peak} {wings}", fill={"peak": peak, "P": wings, "S": wings})
        for peak, wings in product((0, 0.3, 1), (0, 0.5, 1))
    ]
    assert found.value("still_water.ballast_fills", "light") == 8
    each = run(*typed, ruleset="classical")
    for id, worst in ("still_water.moment_max", max), ("still_water.shear_min", min):
        expected = worst(value.value for value in each.values if value.id == id)
        (envelope,) = (curve for curve in found.curves if (curve.id, curve.case) == (id, None))
        assert worst(envelope.y) == pytest.approx(expected, rel=1e-6)


def test_with_cargo_only_the_peaks_vary_and_full_tanks_never():
    found = run(
        Condition(name="loaded", fill={"cargo": 0.3, "peak": 0.5, "P": 0.5, "S": 0.5}),
        Condition(name="light", fill={"peak": 0.99}),
    )
    assert found.value("still_water.peak_fills", "loaded") == 2
    assert found.value("still_water.ballast_fills", "light") == 0


def test_too_many_combinations_are_not_assessed():
    condition = Condition(name="light", fill={"peak": 0.3, "P": 0.5})
    found = run(condition, rules="[still_water.partly_filled]\nmost_tanks = 1")
    assert found.check("still_water.ballast_fills", "light").status == "not_assessed"

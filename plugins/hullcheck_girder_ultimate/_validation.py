"""Problems with known answers, for `hullcheck validate`."""

from collections.abc import Iterator

from attrs import evolve

import hullcheck
from hullcheck import Comparison, Member, Particulars, Plate, ReferenceProblem, Run, Section, Ship, Text

_BREADTH, _DEPTH, _YIELD, _MODULUS = 12.0, 8.0, 235.0, 206_000.0


def _plate(member: Member, start: tuple[float, float], end: tuple[float, float], net: float) -> Plate:
    """If neither face corrodes, only half of the reserve thickness is deducted."""
    plate = Plate(member=member, start=start, end=end, thickness=net + 0.25, yield_stress=_YIELD)
    return evolve(plate, exposure=("accommodation", "accommodation"))


def _box(deck: float, side: float, bottom: float) -> Run:
    """These net thicknesses in mm, on frames so close that nothing buckles."""
    half = _BREADTH / 2
    plates = (
        _plate("deck", (0, _DEPTH), (half, _DEPTH), deck),
        _plate("side", (half, _DEPTH), (half, 0), side),
        _plate("bottom", (half, 0), (0, 0), bottom),
    )
    section = Section(name="box", x=50, plates=plates, frame_spacing=100)
    ship = Ship(particulars=Particulars(name="Box", length=100), sections=(section,))
    return hullcheck.check(ship, ruleset="iacs-ur-s11", only=["girder_ultimate"])


def _without_buckling() -> Iterator[Comparison]:
    """The plastic neutral axis halves the area. The elastic one is at the centroid."""
    run = _box(deck=30, side=40, bottom=45)
    deck, sides, bottom = 0.030 * _BREADTH, 2 * 0.040 * _DEPTH, 0.045 * _BREADTH
    area = deck + sides + bottom
    below = (area / 2 - bottom) / sides * _DEPTH
    above = _DEPTH - below
    plastic = 1000 * _YIELD * (deck * above + bottom * below + sides / _DEPTH * (above**2 + below**2) / 2)
    for name, sense, title in (
        ("hog", 1, Text("Ultimate moment, hogging")),
        ("sag", -1, Text("Ultimate moment, sagging")),
    ):
        yield Comparison(
            title, sense * plastic, run.value(f"girder_ultimate.moment_{name}", subject="box"), 5e-3, "kN·m"
        )
    inertia = (deck + sides / 3) * _DEPTH**2 - ((deck + sides / 2) * _DEPTH) ** 2 / area
    curve = run.curve("girder_ultimate.moment", subject="box")
    slope = float(curve.at(1e-6) - curve.at(-1e-6)) / 2e-6
    yield Comparison(Text("First slope, E·I"), 1000 * _MODULUS * inertia, slope, 1e-3, "kN·m²")


PROBLEMS = [
    ReferenceProblem(
        "girder_ultimate", Text("Box girder that does not buckle"), Text("Closed form"), _without_buckling
    )
]

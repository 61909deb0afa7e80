"""Problems with known answers."""

import math
from collections.abc import Iterator

from hullcheck import Comparison, Particulars, Plate, Profile, ReferenceProblem, Section, Ship, Text, check


def _beam_and_strip() -> Iterator[Comparison]:
    """A box whose side has a longitudinal of 200 × 20 at mid-depth, which is the neutral axis."""
    corners = {"bottom": ((0, 0), (10, 0)), "side": ((10, 0), (10, 10)), "deck": ((10, 10), (0, 10))}
    bars = {"side": {"stiffener": Profile.parse("FB200x20"), "positions": (5000,)}}
    plates = tuple(
        Plate(member=member, start=start, end=end, thickness=20, yield_stress=235, **bars.get(member, {}))  # type: ignore[arg-type]
        for member, (start, end) in corners.items()
    )
    design = {"moment_hog": 1e5, "moment_sag": -1e5, "shear_positive": 1e3, "shear_negative": -1e3}
    ship = Ship(
        particulars=Particulars(
            name="Box", length=100, breadth=20, depth=10, draught=7, block_coefficient=0.8
        ),
        sections=(Section(name="midship", x=50, plates=plates, frame_spacing=3000),),
        settings={"still_water": {"design": [design]}},
    )
    run = check(ship, "ccs-gd05-2003", only=["local_strength"])
    pressure = float(run.output("design_loads").sea(50, 10, 5, 7, "full"))
    load = pressure * 5 * 3  # kN, on a breadth of 5 m and a span of 3 m
    bending, shear = (
        run.check(f"local_strength.{name}", "sea", "side").demand for name in ("stiffener", "stiffener_shear")
    )
    yield Comparison(
        Text("Modulus for the end moment W·l/12"),
        load * 3 / 12 / (0.95 * 235) * 1e3,
        float(bending or math.nan),
        1e-9,
        "cm³",
    )
    yield Comparison(
        Text("Web area for the end shear W/2"),
        load / 2 / (0.9 * 235 / math.sqrt(3)) * 10,
        float(shear or math.nan),
        1e-9,
        "cm²",
    )


PROBLEMS = [
    ReferenceProblem(
        "local_strength", Text("A fixed beam under the sea's pressure"), Text("Closed form"), _beam_and_strip
    )
]

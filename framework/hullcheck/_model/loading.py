"""What the ship carries: weights, tanks, loading conditions and sequences."""

from collections.abc import Mapping
from typing import Literal

from attrs import frozen

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.origin import Origin, origin_field

WeightShape = Literal[
    "trapezoid", "trapezoid-fine", "trapezoid-full", "kurdyumov-fine", "kurdyumov-full", "parabolic", "girth"
]
TankKind = Literal["cargo", "ballast", "fuel", "fresh_water", "other"]


@frozen(kw_only=True)
class Weight:
    """A mass spread over a length."""

    name: str = key("The weight's name in the report.")
    mass: float = key("Its mass.", unit="t", at_least=0)
    start: float = key("Its aft end.", name="from", unit="m", kind="x")
    end: float = key("Its forward end.", name="to", unit="m", kind="x")
    lcg: float | None = key(
        "Its centre of gravity, from the aft perpendicular. Default: the centre of its shape.",
        default=None,
        unit="m",
        kind="x",
    )
    vcg: float | None = key("Its centre of gravity above the baseline.", default=None, unit="m")
    shape: WeightShape = key(
        "How the mass is distributed. All shapes except `trapezoid` are for a whole hull.",
        default="trapezoid",
    )

    def __attrs_post_init__(self) -> None:
        if self.end <= self.start:
            raise InputError(f"'to' ({self.end:g}) must lie forward of 'from' ({self.start:g})")
        if self.lcg is not None and not self.start < self.lcg < self.end:
            raise InputError(f"{self.lcg:g} must lie between {self.start:g} and {self.end:g}", place="lcg")


@frozen(kw_only=True)
class Tank:
    """A tank: a box, without the parts that lie outside the hull, outside `outline` or in the tanks of `around`."""

    name: str = key("Its name.")
    kind: TankKind = key("What it holds.")
    x: tuple[float, float] = key("Its aft and forward ends.", unit="m", kind="x")
    y: tuple[float, float] = key("Its starboard and port sides; port is positive.", unit="m")
    z: tuple[float, float] = key("Its bottom and top.", unit="m")
    density: float = key("The density of its contents.", unit="t/m³", above=0, at_most=25)
    permeability: float = key("The share of it that liquid can fill.", default=1.0, above=0, at_most=1)
    outline: tuple[tuple[float, float], ...] = key(
        "The [y, z] corners of a convex cross-section that cuts the box, for example at a hopper.",
        default=(),
        unit="m",
    )
    around: tuple[str, ...] | None = key(
        "The tanks that lie inside it and take their volume from it. Default: for a ballast tank, every tank of "
        "another kind.",
        default=None,
    )
    mirror: bool | str | None = key(
        "Adds a mirrored tank on the other side. Give that tank's name, or true to make the name from an ending "
        "such as P or S.",
        default=None,
    )
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        for axis, (low, high) in zip("xyz", (self.x, self.y, self.z), strict=True):
            if high <= low:
                raise InputError(f"give the lesser value first, not [{low:g}, {high:g}]", place=axis)
        corners = self.outline
        turns = [
            (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0])
            for a, b, c in zip(corners, corners[1:] + corners[:1], corners[2:] + corners[:2], strict=True)
        ]
        if corners and (not any(turns) or (min(turns) < -1e-9 and max(turns) > 1e-9)):
            raise InputError("must be a convex polygon, with its corners in order", place="outline")
        if isinstance(self.mirror, str) and self.mirror.strip().casefold() in ("", "true", "false"):
            raise InputError("must be the twin's name, or true or false without quotes", place="mirror")
        if self.mirror and self.y[0] < 0 < self.y[1]:
            raise InputError(
                f"the tank crosses the centreline (y runs from {self.y[0]:g} to {self.y[1]:g}), "
                "so it would overlap its twin",
                place="mirror",
            )


@frozen(kw_only=True)
class Stage:
    """One stage of a loading sequence. It gives what changes from the stage before."""

    name: str = key("Its name.")
    fill: Mapping[str, float] = key(
        "The filled share of each tank's volume. A key is a tank's name, a pattern such as `WB*`, or a kind.",
        default={},
        at_least=0,
        at_most=1,
    )
    fill_mass: Mapping[str, float] = key(
        "The mass in each tank, by the tank's name.", default={}, unit="t", at_least=0
    )
    density: Mapping[str, float] = key(
        "The density in each tank, if it differs from the tank's own. The keys are as in `fill`.",
        default={},
        unit="t/m³",
        above=0,
        at_most=25,
    )
    weights: tuple[Weight, ...] = key("The weights that belong only to it.", default=(), name="weight")

    def __attrs_post_init__(self) -> None:
        if twice := sorted(self.fill.keys() & self.fill_mass.keys()):
            raise InputError(f"tank '{twice[0]}' is in both 'fill' and 'fill_mass'")


@frozen(kw_only=True)
class Condition(Stage):
    """A loading condition. Tanks that it does not name are empty."""

    kind: Literal["full", "ballast", "normal"] | None = key(
        "Full load, ballast, or a naval ship's normal displacement.", default=None
    )


@frozen(kw_only=True)
class LoadingSequence:
    """Loading or discharge, stage by stage. A stage's weight replaces earlier weights of the same name."""

    name: str = key("Its name.")
    start: str | None = key("The condition that it starts from. Default: the light ship.", default=None)
    stages: tuple[Stage, ...] = key("Its stages, in order.", name="stage")

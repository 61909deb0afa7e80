"""The entries of `[structure]` that make a web frame."""

import math
from collections.abc import Iterable
from typing import Literal

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike

from hullcheck._model.errors import InputError
from hullcheck._model.keys import key
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile
from hullcheck._model.sheets import Direction, Plain, Sheet, Typed, Zone
from hullcheck._model.units import Floats

_FACET = math.radians(30)
_BEHIND = 0.3
"""How far a bracket's outline reaches behind its arms, in m."""


@frozen(kw_only=True)
class Web(Sheet, Zone):
    """A part of the web frame."""

    stiffener_direction: Direction | None = key(
        "How its stiffeners run. Default: across the web's depth.", default=None
    )
    ship_side: Literal["both", "port", "starboard"] | None = key(
        "The side of the ship that has it. Default: both. For a web on a centreline bulkhead that `y` limits, and"
        " for its brackets, the default is port.",
        default=None,
    )
    frames: tuple[int, ...] = key(
        "The web frames of each hold that have it: 1 is the aftmost, and -1 the foremost. Default: all.",
        default=(),
    )


@frozen(kw_only=True)
class OpenWeb(Web):
    """A web in a cargo tank. It has a free edge with a face plate."""

    face_plate: Profile = key("The face plate on its edge, such as FB500x25.")
    tripping_spacing: float | None = key(
        "The spacing of its tripping brackets, which support stiffeners that run along the web.",
        default=None,
        unit="mm",
        at_least=100,
    )


@frozen(kw_only=True)
class TrippingBracket(Plain):
    """Brackets perpendicular to a web, from its face plate to a longitudinal."""

    arm: float = key("Their length along the longitudinal.", unit="mm", at_least=300)


@frozen(kw_only=True)
class Transverse(OpenWeb):
    """A deck transverse, a vertical web or a single bottom's transverse."""

    on: Literal[
        "deck", "longitudinal_bulkhead", "inner_side", "side", "bottom", "inner_bottom", "hopper", "topside"
    ] = key("The plating that it stands on. `y` limits it to one side of a bulkhead.")
    depth: float = key("Its depth, measured vertically or horizontally.", unit="mm", at_least=300)
    side: Literal["down", "up"] = key(
        "`up` for a deck transverse that stands above the deck.", default="down"
    )
    tripping_bracket: TrippingBracket | None = key(
        "Puts the tripping brackets in the model, at most `tripping_spacing` apart.", default=None
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.side == "up" and self.on != "deck":
            raise InputError("only a transverse on the deck can stand above its plating", place="side")
        if self.tripping_bracket and not self.tripping_spacing:
            raise InputError("needs 'tripping_spacing'", place="tripping_bracket")

    @property
    def level(self) -> bool:
        """Whether it is horizontal."""
        return self.on in ("deck", "bottom", "inner_bottom", "hopper", "topside")

    def outlines(self, edges: Iterable[ArrayLike]) -> list[Floats]:
        """The [y, z] corners of the band that it fills on both sides of each edge of its plating."""
        depth = np.roll([0, self.depth / 1000], 0 if self.level else 1)
        return [np.asarray(edge)[[0, 1, 1, 0]] + np.outer([1, 1, -1, -1], depth) for edge in edges]


@frozen(kw_only=True)
class CrossTie(OpenWeb):
    """A strut across a tank, between the heights in `z`."""

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if self.y is None or self.z is None:
            raise InputError("a cross-tie needs both 'y' and 'z'")


@frozen(kw_only=True)
class Bracket(OpenWeb):
    """A triangle in the corner between two members. Its free edge may be curved."""

    corner: tuple[float, float] = key("[y, z] of its right angle.", unit="m")
    arms: tuple[float, float] = key("Its arms along y and z; negative is inboard or down.", unit="mm")
    radius: float | None = key(
        "Makes its free edge an arc that curves towards the corner.", default=None, unit="mm", above=0
    )

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        least = math.hypot(*self.arms) ** 2 / 2 / max(min(map(abs, self.arms)), 1)
        if self.radius and self.radius < least - 1:
            raise InputError(
                f"must be at least {least:.0f} mm, or the edge would cross an arm", place="radius"
            )
        if min(map(abs, self.arms)) < 300:
            raise InputError("must each be at least 300 mm long", place="arms")

    @property
    def centre(self) -> Floats:
        """[y, z] of its centroid. For a curved bracket, it is a point near the corner."""
        return np.array(self.corner) + np.divide(self.arms, 1000) / (8 if self.radius else 3)

    def outline(self) -> Floats:
        """Its [y, z] corners, with the free edge first. It extends behind its arms, to meet members that slope
        away.
        """
        arms = np.divide(self.arms, 1000)
        y, z = _BEHIND / np.abs(arms)
        corners = arms * np.array([(1 + z, -z), (-y, 1 + y), (-y, -z)])
        return np.array(self.corner) + np.insert(corners, 1, self._arc(arms), axis=0)

    def _arc(self, arms: Floats) -> Floats:
        """The corners of a curved edge's facets from toe to toe, measured from the right angle."""
        if self.radius is None:
            return np.empty((0, 2))
        radius, chord = self.radius / 1000, float(np.hypot(*arms))
        along, outward = arms * (-1, 1) / chord, np.abs(arms[::-1]) * np.sign(arms) / chord
        half = math.asin(min(chord / 2 / radius, 1))
        angles = np.linspace(-half, half, 1 + max(2, math.ceil(2 * half / _FACET - 1e-6)))[:, None]
        return arms / 2 + radius * (np.sin(angles) * along + (math.cos(half) - np.cos(angles)) * outward)


@frozen(kw_only=True)
class SwashOpening(Typed):
    """A rectangular opening of a swash bulkhead. It may reach the plating."""

    y: tuple[float, float] = key("The least and greatest distance from the centreline.", unit="m", at_least=0)
    z: tuple[float, float] = key("The least and greatest height above the baseline.", unit="m")
    origin: Origin | None = origin_field()

    def __attrs_post_init__(self) -> None:
        for name, (low, high) in ("y", self.y), ("z", self.z):
            if high < low + 0.3:
                raise InputError("give the lesser value first, and make it at least 0.3 m wide", place=name)


@frozen(kw_only=True)
class SwashStringer(Typed):
    """A horizontal beam that supports the stiffeners of a swash bulkhead. It has the plating's steel."""

    z: float = key("Its height.", unit="m")
    stiffener: Profile = key("Its profile, such as T1400x16+300x22.")
    origin: Origin | None = origin_field()


@frozen(kw_only=True)
class SwashBulkhead(Web):
    """A plane bulkhead with openings. Within its limits, it replaces the other webs of the cargo tanks."""

    frames: tuple[int, ...] = key(
        "The web frames of each hold that have it: 1 is the aftmost, and -1 the foremost."
    )
    stiffener_direction: Direction | None = key("How its stiffeners run. Default: vertically.", default=None)
    face_plate: Profile | None = key(
        "The face plate on its free edges, such as around its openings.", default=None
    )
    openings: tuple[SwashOpening, ...] = key("Its openings.", default=(), name="opening")
    stringers: tuple[SwashStringer, ...] = key("Its stringers.", default=(), name="stringer")

    def __attrs_post_init__(self) -> None:
        super().__attrs_post_init__()
        if not self.frames:
            raise InputError("list at least one", place="frames")

"""What the entries of `[structure]` share: an origin, plating, and limits."""

from typing import Literal

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from hullcheck._model.errors import InputError, Problem
from hullcheck._model.keys import key
from hullcheck._model.origin import Origin, origin_field
from hullcheck._model.profile import Profile
from hullcheck._model.units import Floats

Direction = Literal["vertical", "horizontal", "both"]


class Typed:
    """An entry that records its place in the ship file."""

    __slots__ = ()
    origin: Origin | None

    def refusal(self, place: str, cause: str) -> InputError:
        """An error at this entry's line. `place` is its path from `[structure]`, such as "floor #2"."""
        origin = self.origin or Origin("", 0, ("structure",), "")
        path = f"{origin.route[0]}.{place}".rstrip(".")
        return InputError.of([Problem(cause, path, origin.file, origin.line)])


@frozen(kw_only=True)
class Sheet(Typed):
    """Plating with its stiffeners."""

    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    stiffener: Profile | None = key("The profile of its stiffeners.", default=None)
    stiffener_spacing: float | None = key(
        "The spacing of its stiffeners. Default: they are in line with the longitudinals.",
        default=None,
        unit="mm",
        at_least=100,
    )
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()


@frozen(kw_only=True, slots=False)
class Zone:
    """Limits an entry to part of the section. Where two entries overlap, the later one applies."""

    y: tuple[float, float] | None = key(
        "The least and greatest distance from the centreline.", default=None, unit="m", at_least=0
    )
    z: tuple[float, float] | None = key(
        "The least and greatest height above the baseline.", default=None, unit="m"
    )

    def __attrs_post_init__(self) -> None:
        for name, limits in ("y", self.y), ("z", self.z):
            if limits and limits[1] <= limits[0]:
                raise InputError("give the lesser value first", place=name)

    def covers(self, points: Floats) -> NDArray[np.bool_]:
        """Which [y, z] points lie within its limits."""
        return self.distance(points) == 0

    def distance(self, points: Floats) -> Floats:
        """How far each [y, z] point lies outside its limits, in m."""
        low, high = np.array([limits or (-np.inf, np.inf) for limits in (self.y, self.z)]).T
        return np.linalg.norm(points - np.clip(points, low, high), axis=1)


@frozen(kw_only=True)
class Plain(Typed):
    """A bracket that has a face plate on its free edge, and no stiffeners."""

    thickness: float = key("Its thickness as built.", unit="mm", at_least=1, at_most=300)
    yield_stress: float = key(
        "The yield stress of its steel.", unit="N/mm²", kind="steel", at_least=100, at_most=1000
    )
    face_plate: Profile = key("The face plate or flange on its free edge.")
    name: str | None = key("Its name in the report.", default=None)
    origin: Origin | None = origin_field()

"""Stiffener profiles, with their usual designations."""

import re
from typing import Literal, Self

from attrs import frozen

from hullcheck._model.errors import InputError

_SIZE = r"(\d+(?:\.\d+)?)[X×*](\d+(?:\.\d+)?)"
_PATTERN = re.compile(rf"(FB|HP|L|T){_SIZE}(?:\+{_SIZE})?")


@frozen
class Profile:
    """A stiffener's profile: a web and a flange. A bulb flat is stored as its equivalent angle (IACS UR S35)."""

    name: str
    """Its designation, such as "FB200x14"."""
    kind: Literal["flat", "angle", "tee", "bulb"]
    """Its shape."""
    web_height: float
    """The height of the web without the flange, in mm."""
    web_thickness: float
    """The thickness of the web, in mm."""
    flange_breadth: float = 0.0
    """The breadth of the flange, in mm. It is 0 for a flat bar."""
    flange_thickness: float = 0.0
    """The thickness of the flange, in mm. It is 0 for a flat bar."""

    @classmethod
    def parse(cls, name: str) -> Self:
        """Make one from a designation such as `FB200x14`, `L138x9+90x12`, `T400x11+150x18` or `HP240x11`."""
        match = _PATTERN.fullmatch("".join(name.upper().split()))
        if not match or (match[1] in "LT") != bool(match[4]):
            raise InputError(
                f"'{name}' is not a profile; write FB200x14, HP240x11, L138x9+90x12 or T400x11+150x18"
            )
        sizes = [float(size) for size in match.groups()[1:] if size]
        if min(sizes) <= 0 or sizes[1] >= sizes[0] or (match[1] == "HP" and sizes[0] < 60):
            raise InputError(f"'{name}' has an impossible size; give height x thickness, in mm")
        if match[1] == "HP":
            return cls(name, "bulb", *_equivalent_angle(*sizes))
        return cls(name, "flat" if match[1] == "FB" else "angle" if match[1] == "L" else "tee", *sizes)

    def __str__(self) -> str:
        return self.name

    @property
    def height(self) -> float:
        """From the foot of the web to the top of the flange, in mm."""
        return self.web_height + self.flange_thickness

    @property
    def area(self) -> float:
        """The area of its cross-section, in mm²."""
        return self.web_height * self.web_thickness + self.flange_breadth * self.flange_thickness

    @property
    def centroid(self) -> float:
        """The centroid's distance from the foot of the web, in mm."""
        flange = self.flange_breadth * self.flange_thickness
        web_moment = self.web_thickness * self.web_height**2 / 2
        return (web_moment + flange * (self.web_height + self.flange_thickness / 2)) / self.area

    @property
    def inertia(self) -> float:
        """The second moment about its own centroid, for bending in the web's plane, in mm⁴."""
        web, top = self.web_height, self.height
        about_foot = (self.web_thickness * web**3 + self.flange_breadth * (top**3 - web**3)) / 3
        return about_foot - self.area * self.centroid**2

    @property
    def lateral_inertia(self) -> float:
        """The second moment about its own centroid, for bending across the web, in mm⁴."""
        web, flange = self.web_height * self.web_thickness, self.flange_breadth * self.flange_thickness
        offset = 0.0 if self.kind == "tee" else (self.flange_breadth - self.web_thickness) / 2
        own = (web * self.web_thickness**2 + flange * self.flange_breadth**2) / 12
        return own + web * flange / self.area * offset**2


def _equivalent_angle(height: float, thickness: float) -> tuple[float, float, float, float]:
    flange_thickness = height / 9.2 - 2
    widening = 1.1 + (120 - height) ** 2 / 3000 if height <= 120 else 1.0
    return height - flange_thickness, thickness, widening * (thickness + height / 6.7 - 2), flange_thickness

"""What one collapse run is: the panel, its loads, its initial deflections and its mesh.

Sizes are in mm and stresses, the pressure included, in N/mm². x runs along the stiffeners from a
frame, y across them from a girder, and z from the plate's mid-plane towards the flanges.
"""

import math
from typing import Literal

import attrs

Extent = Literal["whole", "half", "quarter"]
"""How much of the two bays and two spans is solved.

The half is exact, since the panel is symmetric about midspan. The quarter also mirrors each bay about its
middle, or a panel without girders about the middle of each plate. That reverses the flange of every second
angle bar. Either falls back to the larger model where the symmetry does not hold.
"""


@attrs.frozen(kw_only=True)
class Specimen:
    """A continuous stiffened panel of elastic, perfectly plastic steel."""

    span: float
    spacing: float
    thickness: float
    web_height: float
    web_thickness: float
    flange_breadth: float = 0.0
    flange_thickness: float = 0.0
    angle: bool = False
    """Whether the flange stands to one side of the web."""
    stiffeners: int | None = None
    """How many lie between two girders. None is a panel so wide that no girder helps it."""
    yield_stress: float
    youngs_modulus: float
    poissons_ratio: float

    @property
    def plate_slenderness(self) -> float:
        return self.spacing / self.thickness * math.sqrt(self.yield_strain)

    @property
    def yield_strain(self) -> float:
        return self.yield_stress / self.youngs_modulus

    @property
    def plates(self) -> int:
        """Plate strips across the model: two bays, or the two after which a wide panel repeats."""
        return 2 if self.stiffeners is None else 2 * (self.stiffeners + 1)

    def has_stiffener(self, line: int) -> bool:
        """Whether the line at y = line·spacing is a stiffener, and not a girder."""
        return self.stiffeners is None or line % (self.stiffeners + 1) != 0


@attrs.frozen
class Loading:
    """Compressions in a constant ratio, after a pressure that is positive on the plate side."""

    share_x: float
    share_y: float
    pressure: float = 0.0


@attrs.frozen
class Imperfections:
    """Amplitudes of the three initial deflections (the paper's equations 1 to 3)."""

    plate: float
    column: float
    tripping: float
    half_waves: int


@attrs.frozen
class MeshDensity:
    """Node intervals across a plate strip, up a web and across a flange, as the paper counts."""

    plate: int
    web: int
    flange: int
    increment: float
    """The greatest step of shortening, in yield strains."""


@attrs.frozen
class Run:
    """Everything that decides one load-shortening curve."""

    specimen: Specimen
    loading: Loading
    imperfections: Imperfections
    density: MeshDensity
    extent: Extent = "half"

    @property
    def mirrored_along(self) -> bool:
        """Whether every midspan is a plane of symmetry, so that half of the two spans is enough."""
        return self.extent != "whole" and self.imperfections.half_waves % 2 == 1

    @property
    def mirrored_across(self) -> bool:
        """Whether the model ends in the middle of each bay, which must then be plating."""
        stiffeners = self.specimen.stiffeners
        return self.extent == "quarter" and (stiffeners is None or stiffeners % 2 == 0)
